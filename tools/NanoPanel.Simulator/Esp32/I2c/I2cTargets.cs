namespace NanoPanel.Simulator.Esp32.I2c;

/// <summary>The devices that a script has put on I2C. Each answers on both buses, and outlasts a reboot.</summary>
public sealed class I2cTargets
{
    private const int LargestAddress = 0x7F;

    private readonly Dictionary<int, RegisterFile> _devices = [];

    /// <exception cref="FormatException">The address, the register or the number of bytes is out of range.</exception>
    public static void Check(int address, int register, byte[] bytes, int registerBytes = 1)
    {
        ArgumentNullException.ThrowIfNull(bytes);
        if (address is < 0 or > LargestAddress)
        {
            throw new FormatException($"An I2C address is from 0x00 to 0x7F, and 0x{address:X2} is not. If the datasheet's address includes the read/write bit, halve it.");
        }

        if (registerBytes is < 0 or > 2)
        {
            throw new FormatException($"A register's number has 0, 1 or 2 bytes, not {registerBytes}.");
        }

        int size = RegisterFile.SizeFor(registerBytes);
        if (register < 0 || register >= size || bytes.Length > size)
        {
            throw new FormatException($"A device with {registerBytes}-byte register numbers holds {size} bytes. It has no room for {bytes.Length} at register 0x{register:X2}.");
        }
    }

    /// <summary>Makes a device answer at a 7-bit address if none does yet, and stores bytes in it from a register on.</summary>
    /// <param name="address">The 7-bit address.</param>
    /// <param name="register">Where the first byte goes.</param>
    /// <param name="bytes">The bytes, in the order in which they are read.</param>
    /// <param name="registerBytes">How many bytes at the start of a write choose the register. With 0, every read starts at the first byte.</param>
    /// <exception cref="FormatException">The address, the register or the number of bytes is out of range.</exception>
    public void Put(int address, int register, byte[] bytes, int registerBytes = 1)
    {
        Check(address, register, bytes, registerBytes);
        if (Find(address) is not { } device)
        {
            _devices[address] = device = new RegisterFile();
        }

        device.Put(registerBytes, register, bytes);
    }

    /// <summary>What a device's registers hold now, with all that the program has written.</summary>
    /// <exception cref="KeyNotFoundException">No device has that address.</exception>
    public byte[] Peek(int address, int register, int count) => _devices[address].Peek(register, count);

    internal RegisterFile? Find(int address) => _devices.GetValueOrDefault(address);
}
