using NanoPanel.Simulator.Esp32.Pins;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Esp32.I2c;

/// <summary>The native side of System.Device.I2c. It moves whole transfers to <see cref="I2cTargets"/>, and makes no edges.</summary>
internal sealed class I2cDriver(Chip chip)
{
    private const int BusCount = 2;

    // Eight bits and the acknowledge.
    private const int ClocksPerByte = 9;

    private readonly (int Devices, int Hertz)[] _buses = new (int, int)[BusCount];

    /// <summary>Each new device sets the speed of its whole bus. The pins must be free, but are not reserved.</summary>
    public void Open(int busId, int speed)
    {
        if (busId is < 1 or > BusCount)
        {
            throw new ArgumentException($"There is no I2C bus {busId}. The buses are 1 and 2.");
        }

        int[] pins = [chip.Parts.Functions[DeviceKind.I2c, busId, PinFunctions.I2cData], chip.Parts.Functions[DeviceKind.I2c, busId, PinFunctions.I2cClock]];
        if (pins.Where(chip.Pads.IsBusy).ToList() is [var busy, ..])
        {
            string fault = busy == PinFunctions.None ? "has no pins" : $"would use GPIO {busy}, which is in use";
            throw NativeError.Plain($"I2C bus {busId} {fault}. Choose its pins first, with Configuration.SetPinFunction.");
        }

        foreach (var pad in pins.Select(chip.Pads.Take))
        {
            pad.Park();
        }

        _buses[busId - 1] = (_buses[busId - 1].Devices + 1, speed switch { 2 => 1_000_000, 1 => 400_000, _ => 100_000 });
    }

    public void Close(int busId) => _buses[busId - 1].Devices--;

    public void CloseAll() => Array.Clear(_buses);

    /// <summary>Writes and then reads, with a repeated start between. Gives whether the address was acknowledged.</summary>
    public bool Transfer(int busId, int address, ReadOnlySpan<byte> write, Span<byte> read)
    {
        var (devices, hertz) = _buses[busId - 1];
        if (devices == 0)
        {
            throw new InvalidOperationException($"I2C bus {busId} is closed, since all its devices have been disposed.");
        }

        var device = chip.I2c.Find(address);
        long clocks = 1 + (device is null ? ClocksFor(0) : (write.IsEmpty ? 0 : ClocksFor(write.Length)) + (read.IsEmpty ? 0 : ClocksFor(read.Length)));
        chip.Machine.Stall(Chip.DriverCallNanoseconds + (clocks * Time.Second / hertz));
        if (device is null)
        {
            chip.Machine.Note($"nothing answered at I2C address 0x{address:X2}, since no registers were scripted for it.", kind: "i2c");
            return false;
        }

        device.Write(write);
        device.Read(read);
        return true;
    }

    /// <summary>A start condition, the address and the data.</summary>
    private static long ClocksFor(int dataBytes) => 1 + ((1L + dataBytes) * ClocksPerByte);
}
