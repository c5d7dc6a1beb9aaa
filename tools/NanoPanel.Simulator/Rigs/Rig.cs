using NanoPanel.Simulator.Esp32;
using NanoPanel.Simulator.Esp32.Uart;
using NanoPanel.Simulator.Panels.Bridge;
using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;
using NanoPanel.Simulator.Video;

namespace NanoPanel.Simulator.Rigs;

/// <summary>A whole board: an ESP32, its panel with the parts around it, and a terminal on the console's pins.</summary>
public sealed class Rig : WiredPanel, IDisposable
{
    // A model may judge pins that moved together a moment later.
    private const long ResetLasts = 2 * Time.Microsecond;

    private static readonly string[] PulledDown = ["BLEN", "PWR", "VCC", "VIDEO", "GREST", "SHDB", "SEL", "SCEN", "SCL", "SDA", "VDD", "VDDB", "LVDS", "ONOFF", "DIM"];

    private readonly List<WiredPanel> _benches = [];
    private long _resetAt = Time.LongAgo;

    private Rig(Circuit circuit, Wiring wiring, RigOptions options)
        : base(circuit, wiring, FitParts(circuit, wiring, options), Adjustment(options))
    {
        long? heapBytes = options.Machine.HeapBytes ?? (wiring.HasPsram ? null : wiring.InternalHeapBytes);
        Machine = new Machine(circuit, options.Machine with { Seed = options.Seed, HasPsram = wiring.HasPsram, HeapBytes = heapBytes });

        // Before the chip's own handler, which lets the pins go.
        Machine.Resetting += OnResetting;
        Chip = new Chip(Machine, wiring.IsS3 ? ChipKind.Esp32S3 : ChipKind.Esp32);
        Terminal = Chip.ConnectTerminal(wiring.ConsolePins.Tx, wiring.ConsolePins.Rx);
        Findings.IsUnavoidable = rule => circuit.Clock.Now - _resetAt <= ResetLasts || rule == "st7789-supply-off-at-host-reset";
        Switches = new Switches(this);
        Connect(this);
        foreach (int gpio in wiring.ButtonPins.Except(wiring.Pins.Values))
        {
            Chip.WireOf(gpio).Pull(Level.High);
        }
    }

    public Machine Machine { get; }

    public Chip Chip { get; }

    public Terminal Terminal { get; }

    public Switches Switches { get; }

    /// <summary>Whether the firmware has a port open on the terminal's pins. What is typed before that is lost.</summary>
    public bool ConsoleIsOpen => Chip.Parts.Uart.ListeningOn(Terminal.RxGpio) is not null;

    /// <summary>Builds a board, with its power just switched on and its machine not yet booted.</summary>
    /// <exception cref="FormatException">The board, a pin or the mode is not one that exists.</exception>
    public static Rig For(string board, RigOptions? options = null) => For(Wirings.Get(board), options);

    /// <inheritdoc cref="For(string, RigOptions?)"/>
    public static Rig For(Wiring wiring, RigOptions? options = null)
    {
        options ??= new RigOptions();
        return new Rig(new Circuit(), Rewire(wiring, options), options);
    }

    /// <summary>Wires another board's panel to the same ESP32. It shares SCK, MOSI and MISO where they are on the same GPIOs.</summary>
    public WiredPanel AddPanel(string board, RigOptions options)
    {
        var wiring = Rewire(Wirings.Get(board) with { IsS3 = Wiring.IsS3 }, options);
        var shared = wiring.Pins.Intersect(Wiring.Pins).Select(pin => pin.Key).Intersect(["SCK", "MOSI", "MISO"]).ToList();
        var taken = _benches.SelectMany(bench => bench.Wiring.Pins.Values).ToHashSet();
        if (wiring.Pins.Keys.Except(shared).FirstOrDefault(signal => taken.Contains(wiring.Pins[signal])) is { } clash)
        {
            throw new FormatException($"GPIO {wiring.Pins[clash]} is in use; move the second panel's {clash}.");
        }

        var circuit = Circuit.Beside(shared);
        var second = new WiredPanel(circuit, wiring, FitParts(circuit, wiring, options), Adjustment(options));
        Connect(second, shared);
        return second;
    }

    /// <summary>Makes something happen now. A clock action may call this.</summary>
    public void Raise(RigEvent happening)
    {
        _ = Machine.Now;
        Action action = happening switch
        {
            RigEvent.VideoStop => Source.Stop,
            RigEvent.VideoStart => Source.Start,
            RigEvent.Reboot => () => Machine.Reboot(ResetKind.Hard),
            RigEvent.SoftReboot => () => Machine.Reboot(ResetKind.Soft),
            RigEvent.SupplyDip => Vm28b2.Upset,
            _ => Model.Upset,
        };
        action();
    }

    /// <summary>Checks the rules that are still open, on every panel.</summary>
    public void Finish()
    {
        _ = Machine.Now;
        Machine.FlushOutput();
        _benches.ForEach(bench => bench.Model.Finish());
    }

    public void Dispose() => Machine.Dispose();

    private static Wiring Rewire(Wiring wiring, RigOptions options) => wiring.WithPins(options.Pins) with
    {
        HasPsram = options.HasPsram ?? wiring.HasPsram,
        Glass = options.Glass ?? wiring.Glass,
        BacklightIsActiveLow = options.BacklightIsActiveLow || wiring.BacklightIsActiveLow,
    };

    private static Func<St7789Module, St7789Module> Adjustment(RigOptions options) =>
        module => module with { Seed = options.Seed, MemoryReadDummyBits = options.MemoryReadDummyBits };

    /// <summary>Fits all that lies between the ESP32 and the panel, and gives the video source if there is one.</summary>
    private static VideoSource? FitParts(Circuit circuit, Wiring wiring, RigOptions options)
    {
        foreach (string signal in PulledDown.Where(wiring.Has))
        {
            circuit[Link.WireOnPin(signal)].Pull(Level.Low);
        }

        circuit["BL"].Pull(wiring.BacklightIsActiveLow ? Level.High : Level.Low);
        if (wiring.Link == Link.Bridge)
        {
            circuit["RD"].Pull(Level.High);
            _ = new SpiBridge(circuit);
        }

        if (wiring.Toppoly is not null && !wiring.Has("SHDB"))
        {
            circuit["SHDB"].TieTo(circuit["VCC"]);
        }

        if (wiring.Formats.Count == 0)
        {
            return null;
        }

        var source = new VideoSource(circuit, options.Format ?? wiring.Format(options.Mode), senseIsLevel: wiring.Has("VALID"));
        source.Hertz = options.VideoHertz ?? source.Hertz;
        source.PulseNanoseconds = options.VsyncNanoseconds ?? source.PulseNanoseconds;
        return source;
    }

    private void Connect(WiredPanel bench, params List<string> shared)
    {
        _benches.Add(bench);
        foreach (var (signal, gpio) in bench.Wiring.Pins.Where(pin => !shared.Contains(pin.Key)))
        {
            Chip.Connect(gpio, bench.Circuit[Link.WireOnPin(signal)], signal == "SDA" ? Strength.Series : Strength.Output);
        }

        if (bench.Wiring.PowerHoldsBoard)
        {
            var hold = bench.Circuit["PWR"];
            hold.Listen(() =>
            {
                if (hold.PreviousLevel == Level.High)
                {
                    Findings.Report("board-power-hold", "PWR fell, which on battery switches the board off", "PWR high from when it is first raised");
                }
            });
        }
    }

    private void OnResetting(ResetKind kind)
    {
        _resetAt = kind == ResetKind.Hard && !Machine.IsAsleep ? Circuit.Clock.Now : _resetAt;
        _benches.ForEach(bench => (bench.Model as SimulatedSt7789)?.HostReset());
    }
}
