using NanoPanel.Simulator.Esp32.Pins;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Esp32.Spi;

/// <summary>One SPI bus as ESP-IDF runs it: its three pins, and a transfer from chip select to chip select.</summary>
internal sealed class SpiBus(Chip chip, int id)
{
    /// <summary>The 16,384 bytes that upstream asks for, rounded up to whole DMA descriptors of 4,092.</summary>
    public const int LongestTransferBytes = 20_460;

    private const long SelectSetupNanoseconds = 5 * Time.Microsecond;
    private const long SelectHoldNanoseconds = Time.Microsecond;
    private const double FastestMatrixReadHertz = 26_700_000;

    private readonly SpiShifter _shifter = new(chip.Clock, restsDataLow: chip.IsS3);
    private (Pad Clock, Pad Miso, Pad Mosi)? _pads;
    private bool _usesOwnPins;

    public SpiDeviceState?[] Slots { get; } = new SpiDeviceState?[3];

    /// <summary>Null while no device is open.</summary>
    public SpiFormat? Format { get; set; }

    /// <summary>The classic chip's GPIO matrix delays a signal enough to limit the clock.</summary>
    public bool IsSlowedByMatrix => !chip.IsS3 && !_usesOwnPins;

    private int[] MappedPins => [Mapped(PinFunctions.SpiClock), Mapped(PinFunctions.SpiMiso), Mapped(PinFunctions.SpiMosi)];

    /// <summary>Upstream routes the pins before it checks that they are free, and does not undo that.</summary>
    public void Open()
    {
        int[] pins = MappedPins;
        if (pins.Any(pin => chip.Pads.Find(pin) is null))
        {
            throw new ArgumentException($"SPI bus {id} needs a clock, a MOSI and a MISO pin.");
        }

        _pads ??= Route(pins[0], pins[1], pins[2]);
        if (pins.Any(chip.Pads.IsBusy) || !pins.All(chip.Pads.Reserve))
        {
            throw new ArgumentException($"One of SPI bus {id}'s pins ({string.Join(", ", pins)}) is in use.");
        }
    }

    /// <summary>The pins that were routed get weak pull-ups. The pins that are mapped now lose their reservation.</summary>
    public void Close()
    {
        _pads?.Mosi.Park();
        _pads?.Miso.Park();
        _pads?.Clock.Park();
        _pads = null;
        Format = null;
        Array.ForEach(MappedPins, chip.Pads.Release);
    }

    /// <summary>Returns false, with the device still selected, if ESP-IDF refuses the transfer.</summary>
    public bool Transfer(SpiDeviceState device, bool isWellFormed, ReadOnlySpan<byte> sent, Span<byte> received)
    {
        chip.Clock.Advance(Chip.DriverCallNanoseconds - SelectSetupNanoseconds - SelectHoldNanoseconds);
        device.Select?.SetLatch(device.SelectsHigh);
        if (!isWellFormed || !device.IsOpen || Format is null || _pads is null || (Format.IsHalfDuplex && !received.IsEmpty))
        {
            return false;
        }

        // The clock's idle level is set here, in the first transfer: modes 2 and 3 give one rising edge too many.
        chip.Clock.Advance(SelectSetupNanoseconds - Pad.StepNanoseconds);
        _shifter.Sck.Set(Format.IdlesHigh);
        chip.Clock.Advance(Pad.StepNanoseconds + (chip.Machine.Options.HasPsram ? sent.Length * chip.Machine.NanosecondsPerByte : 0));
        _shifter.Shift(Format, sent, received, _pads.Value.Miso);
        chip.Clock.Advance(SelectHoldNanoseconds);
        device.Select?.SetLatch(!device.Select.Latch);
        chip.SpiBytes += sent.Length;
        chip.SpiTransfers++;
        return true;
    }

    /// <summary>A pin that has been a GpioPin interrupts the processor at every edge, until closing the bus resets it.</summary>
    public void CheckInterrupts()
    {
        if (_pads is var (clock, _, mosi) && (clock.Interrupts || mosi.Interrupts))
        {
            int gpio = (clock.Interrupts ? clock : mosi).Number;
            chip.Report("esp32-spi-interrupt", $"GPIO{gpio} still has the edge interrupt of a GpioPin", "open and close the bus once before using it");
        }
    }

    public void CheckReadClock()
    {
        if (IsSlowedByMatrix && Format is { Clock.Hertz: > FastestMatrixReadHertz })
        {
            chip.Report("esp32-spi-matrix-clock", $"a read at {Format.Clock.Hertz / 1e6:0.###} MHz", "<= 26.667 MHz through the GPIO matrix");
        }
    }

    private int Mapped(int role) => chip.Parts.Functions[DeviceKind.Spi, id, role];

    private (Pad Clock, Pad Miso, Pad Mosi) Route(int clockPin, int misoPin, int mosiPin)
    {
        var (clock, miso, mosi) = (chip.Pads.Take(clockPin), chip.Pads.Take(misoPin), chip.Pads.Take(mosiPin));
        _usesOwnPins = (chip.IsS3, id, clockPin, misoPin, mosiPin) is (false, 1, 14, 12, 13) or (false, 2, 18, 19, 23) or (true, 1, 12, 13, 11);
        _shifter.Sck.Set(false);
        _shifter.Mosi.Set(false);
        Prepare(mosi);
        mosi.Drive(_shifter.Mosi);
        if (miso != mosi)
        {
            Prepare(miso);
            miso.StopDriving();
        }

        Prepare(clock);
        clock.Drive(_shifter.Sck);
        return (clock, miso, mosi);
    }

    /// <summary>On its way into the matrix a pin, MISO too, is an ordinary output for a moment.</summary>
    private void Prepare(Pad pad)
    {
        pad.SetReads(true);
        if (!_usesOwnPins)
        {
            pad.DriveLatch();
            chip.Clock.Advance(Pad.StepNanoseconds);
        }
    }
}

internal sealed class SpiDeviceState(SpiBus bus, int selectPin, Pad? select, bool selectsHigh)
{
    public SpiBus Bus => bus;

    public int SelectPin => selectPin;

    public Pad? Select => select;

    public bool SelectsHigh => selectsHigh;

    public bool IsOpen => Array.IndexOf(bus.Slots, this) >= 0;
}
