using NanoPanel.Simulator.Esp32.Analog;
using NanoPanel.Simulator.Esp32.I2c;
using NanoPanel.Simulator.Esp32.Pins;
using NanoPanel.Simulator.Esp32.Power;
using NanoPanel.Simulator.Esp32.Uart;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Esp32;

public enum ChipKind
{
    Esp32,

    /// <summary>Its PSRAM, if it has any, is octal.</summary>
    Esp32S3,
}

/// <summary>The peripherals of an ESP32 that runs stock nanoFramework. It attaches itself to the machine, and follows its reboots.</summary>
public sealed class Chip
{
    /// <summary>What an SPI, I2C or RMT transfer or an LEDC change costs, besides its steps and its time on the wire.</summary>
    internal const long DriverCallNanoseconds = 30 * Time.Microsecond;

    internal const int BusClockHertz = 80_000_000;

    private readonly List<Terminal> _terminals = [];

    public Chip(Machine machine, ChipKind kind = ChipKind.Esp32)
    {
        Machine = machine;
        Kind = kind;
        Clock = machine.Circuit.Clock;
        Pads = new PadRing(machine.Circuit, kind, machine.Options.HasPsram);
        Parts = new Peripherals(this);
        Analog = new AnalogInputs(this);
        Sleep = new SleepControl(this);
        machine.Attach(this);
        machine.Resetting += Reset;
    }

    public ChipKind Kind { get; }

    public FaultInjector Faults { get; } = new();

    public AnalogInputs Analog { get; }

    public I2cTargets I2c { get; } = new();

    public SleepControl Sleep { get; }

    /// <summary>Bytes clocked on either SPI bus since power-on.</summary>
    public long SpiBytes { get; internal set; }

    public long SpiTransfers { get; internal set; }

    /// <summary>What the microsecond clock reads at a hard reset. Set it near 2^32 to find code that truncates the time.</summary>
    public long MicrosecondsAtBoot { get; set; }

    /// <summary>What a pulse counter reads when it is started, for the same purpose.</summary>
    public long PulseCountAtStart { get; set; }

    /// <summary>From an edge until the interrupt handler reads the pin. A shorter pulse gives no event.</summary>
    public long InterruptLatencyNanoseconds { get; set; } = 3 * Time.Microsecond;

    internal Machine Machine { get; }

    internal Clock Clock { get; }

    internal PadRing Pads { get; }

    internal Peripherals Parts { get; private set; }

    internal IReadOnlyList<Terminal> Terminals => _terminals;

    internal bool IsS3 => Kind == ChipKind.Esp32S3;

    internal string Name => IsS3 ? "ESP32-S3" : "ESP32";

    /// <summary>Joins a pin to a wire. Several pins may share one.</summary>
    public void Connect(int gpio, Wire wire, Strength strength = Strength.Output) => Pads.Require(gpio).Connect(wire, strength);

    /// <summary>The wire on a pin. One that was never connected has a wire of its own.</summary>
    public Wire WireOf(int gpio) => Pads.Require(gpio).Wire;

    /// <summary>Plugs a USB serial adapter into the pins on which the chip is to send and receive.</summary>
    public Terminal ConnectTerminal(int txGpio, int rxGpio, int baudRate = 115_200)
    {
        var terminal = new Terminal(this, txGpio, rxGpio, baudRate);
        _terminals.Add(terminal);
        return terminal;
    }

    /// <summary>Begins a driver call that <see cref="Faults"/> may fail.</summary>
    internal Peripherals Call(Peripheral peripheral)
    {
        Faults.Count(peripheral);
        return Parts;
    }

    /// <summary>Notes that the program asks for a pin which only the other kind of chip has.</summary>
    internal void NoticePin(int gpio)
    {
        if (!PadRing.Has(Kind, gpio) && PadRing.Has(IsS3 ? ChipKind.Esp32 : ChipKind.Esp32S3, gpio))
        {
            Machine.Note(
                $"the program seems to be for another chip. It uses GPIO {gpio}, which an {(IsS3 ? "ESP32" : "ESP32-S3")} has and this board's {Name} does not.", kind: "chip", most: 1);
        }
    }

    internal void Report(string rule, string measured, string limit) => Machine.Circuit.Findings.Report(rule, measured, limit);

    private void Reset(ResetKind kind)
    {
        if (kind == ResetKind.Hard)
        {
            Pads.Float();
            Parts.Halt();
            Parts = new Peripherals(this);
            Sleep.Reset();
        }
        else
        {
            Parts.SoftReboot();
        }

        Pads.ForgetReservations();
    }
}
