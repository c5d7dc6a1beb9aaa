using NanoPanel.Simulator.Esp32.Pins;

namespace NanoPanel.Simulator.Esp32.Spi;

/// <summary>What SpiConnectionSettings asks for. <paramref name="Duplex"/> is a SpiBusConfiguration.</summary>
internal sealed record SpiRequest(int BusId, int SelectPin, bool SelectsHigh, int Hertz, int Mode, bool LowBitFirst, int Duplex, int WordBits);

/// <summary>The native side of System.Device.Spi.</summary>
internal sealed class SpiDriver(Chip chip)
{
    private const int HalfDuplex = 1;
    private const int Simplex = 2;
    private const int FastestMatrixHertz = 40_000_000;
    private const int NoDevice = -1;

    private readonly SpiBus[] _buses = [new(chip, 1), new(chip, 2)];
    private readonly List<SpiDeviceState> _devices = [];

    public int Open(SpiRequest request)
    {
        if (request.SelectPin < -1 || request.BusId is not (1 or 2))
        {
            throw new ArgumentException($"There is no chip select {request.SelectPin} on SPI bus {request.BusId}.");
        }

        var bus = _buses[request.BusId - 1];
        int slot = FindSlot(bus, request.SelectPin);
        if (bus.Format is null)
        {
            bus.Open();
        }

        var select = chip.Pads.Find(request.SelectPin);
        Deselect(select, request.SelectsHigh);
        bool isClockRefused = bus.Format is null && request.Hertz is < 0 or > Chip.BusClockHertz;
        if (request.Duplex == Simplex || isClockRefused)
        {
            CloseIfUnused(bus);

            // A refused clock is not reported here: each transfer throws instead.
            return request.Duplex == Simplex ? throw new NotSupportedException("Simplex is not supported.") : NoDevice;
        }

        if (request.SelectPin >= 0 && !chip.Pads.Reserve(request.SelectPin))
        {
            bus.Format ??= ChooseFormat(request);
            throw NativeError.Plain($"GPIO{request.SelectPin} is not free to be a chip select.");
        }

        Deselect(select, request.SelectsHigh);
        Adopt(bus, request);
        var device = bus.Slots[slot] = new SpiDeviceState(bus, request.SelectPin, select, request.SelectsHigh);
        _devices.Add(device);

        // Upstream wakes the bus with a write and a read of two bytes each, and ignores the outcome.
        bus.Transfer(device, isWellFormed: true, new byte[4], new byte[4]);
        return _devices.Count - 1;
    }

    /// <summary>Writes or reads, or with <paramref name="together"/> does both.</summary>
    public void Transfer(int handle, SpiBuffer write, SpiBuffer read, bool together, bool inWords)
    {
        var device = handle != NoDevice ? _devices[handle] : throw new ArgumentException("The SPI clock is above 80 MHz.");
        int length = together ? Math.Max(write.Length, read.Length) : write.Length + read.Length;
        bool isWellFormed = length <= SpiBus.LongestTransferBytes && length >= (write.Exists ? 1 : 0);
        byte[] received = isWellFormed && read.Exists ? new byte[length] : [];
        if (!device.Bus.Transfer(device, isWellFormed, isWellFormed ? write.Load(length) : [], received))
        {
            throw new ArgumentException(
                $"An SPI transfer of {length} bytes was refused. It needs an open device, 1 to {SpiBus.LongestTransferBytes} bytes, and full duplex to read.");
        }

        device.Bus.CheckInterrupts();
        if ((write.Distortion ?? read.Distortion) is { } distortion)
        {
            chip.Report("esp32-spi-slice", distortion, "start and length <= 32767");
        }

        if (write.Exists && read.Exists && write.Length != read.Length)
        {
            chip.Report("esp32-spi-overrun", $"buffers of {write.Length} and {read.Length} bytes", "equal lengths");
        }

        if (received.Length > 0)
        {
            device.Bus.CheckReadClock();
            bool losesHalf = inWords && !together;
            read.Store(received.AsSpan(0, losesHalf ? length / 2 : length));
            if (losesHalf)
            {
                chip.Report("esp32-spi-word-read", $"{length / 2} of {length} bytes were stored", "read into bytes");
            }
        }
    }

    /// <summary>The chip select stays an output.</summary>
    public void Close(int handle)
    {
        if (handle != NoDevice)
        {
            Close(_devices[handle]);
        }
    }

    public void CloseAll()
    {
        _devices.FindAll(device => device.IsOpen).ForEach(Close);
        _devices.Clear();
        foreach (var bus in _buses)
        {
            bus.Format = null;
        }
    }

    private static int FindSlot(SpiBus bus, int selectPin)
    {
        int free = Array.IndexOf(bus.Slots, null);
        if (free < 0)
        {
            throw NativeError.IndexOutOfRange("An SPI bus takes three devices.");
        }

        return bus.Slots.Take(free).All(other => other!.SelectPin != selectPin) ? free : throw new NotSupportedException("That chip select is in use.");
    }

    private static void CloseIfUnused(SpiBus bus)
    {
        if (bus.Slots.All(device => device is null))
        {
            bus.Close();
        }
    }

    private void Close(SpiDeviceState device)
    {
        device.Bus.Slots[Array.IndexOf(device.Bus.Slots, device)] = null;
        chip.Pads.Release(device.SelectPin);
        CloseIfUnused(device.Bus);
    }

    private void Deselect(Pad? select, bool selectsHigh)
    {
        if (select is not null)
        {
            chip.Parts.Gpio.Configure(select.Number, GpioMode.Output, startsHigh: !selectsHigh);
        }
    }

    private SpiFormat ChooseFormat(SpiRequest request) =>
        new(SpiClock.Nearest(request.Hertz <= 0 ? FastestMatrixHertz : request.Hertz, chip.Kind), request.Mode, request.LowBitFirst, request.Duplex == HalfDuplex);

    /// <summary>Gives the bus its format if this is its first device, and reports each setting that the device does not get.</summary>
    private void Adopt(SpiBus bus, SpiRequest request)
    {
        var wanted = ChooseFormat(request);
        var format = bus.Slots.All(device => device is null) ? bus.Format = wanted : bus.Format!;
        string megahertz = $"{format.Clock.Hertz / 1e6:0.###} MHz";
        if (format != wanted)
        {
            chip.Report("esp32-spi-shared-settings", $"a device that asked for {request.Hertz / 1e6:0.###} MHz in mode {request.Mode} gets {megahertz} in mode {format.Mode}",
                "one clock, mode, bit order and duplex on a bus");
        }
        else if (request.Hertz > 0 && format.Clock.Hertz > request.Hertz * 1.01)
        {
            chip.Report("esp32-spi-clock", megahertz, $"<= the {request.Hertz / 1e6:0.###} MHz asked for; ask for 80 MHz divided by a whole number");
        }

        if (bus.IsSlowedByMatrix && format.Clock.Hertz > FastestMatrixHertz)
        {
            chip.Report("esp32-spi-matrix-clock", megahertz, "<= 40 MHz through the GPIO matrix");
        }

        if (request.WordBits % 8 != 0)
        {
            chip.Report("esp32-spi-word-size", $"DataBitLength {request.WordBits} is ignored", "whole bytes");
        }
    }
}
