using System.Device.Gpio;
using System.Device.I2c;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Simulator.Esp32;

namespace NanoPanel.HostTests.Simulator;

public sealed class I2cTests : IDisposable
{
    private const int Address = 0x48;

    private readonly ChipHarness _chip = new();

    public void Dispose() => _chip.Dispose();

    [Fact]
    public void Reads_and_writes_run_on_from_the_chosen_register()
    {
        _chip.Chip.I2c.Put(Address, 0x10, [1, 2, 3, 4]);
        _chip.Run(() =>
        {
            var device = Open();
            var result = device.Write(new byte[] { 0x12, 9 });

            Assert.Equal((I2cTransferStatus.FullTransfer, 2u), (result.Status, result.BytesTransferred));
            Assert.Equal([2, 9], Read(device, 2, 0x11));
            Assert.Equal(4, device.ReadByte());
        });
        Assert.Equal([1, 2, 9, 4, 0], _chip.Chip.I2c.Peek(Address, 0x10, 5));
    }

    [Fact]
    public void Neighbouring_registers_of_sixteen_bits_keep_their_own_values()
    {
        _chip.Chip.I2c.Put(Address, 0, [0x19, 0x80]);
        _chip.Chip.I2c.Put(Address, 1, [0x85, 0x83]);
        _chip.Run(() =>
        {
            var device = Open();
            Assert.Equal([0x85, 0x83], Read(device, 2, 1));
            Assert.Equal([0x19, 0x80], Read(device, 2, 0));
            Assert.Equal([0x19, 0x80], Read(device, 2));
        });
    }

    [Fact]
    public void A_register_number_may_have_two_bytes_or_none()
    {
        _chip.Chip.I2c.Put(0x50, 0x1234, [5, 6, 7], registerBytes: 2);
        _chip.Chip.I2c.Put(0x23, 0, [8, 9, 10], registerBytes: 0);
        _chip.Run(() =>
        {
            Assert.Equal([6, 7], Read(Open(0x50), 2, 0x12, 0x35));
            Assert.Equal([8, 9, 10], Read(Open(0x23), 3, 0xAC, 0x33));
            Assert.Equal([8], Read(Open(0x23), 1));
        });
    }

    [Fact]
    public void An_empty_address_is_not_acknowledged_and_a_scan_leaves_few_notes()
    {
        _chip.Run(() =>
        {
            for (int address = 8; address < 0x78; address++)
            {
                using var device = Open(address);
                var result = device.WriteByte(0);
                Assert.Equal((I2cTransferStatus.SlaveAddressNotAcknowledged, 0u), (result.Status, result.BytesTransferred));
            }
        });

        Assert.Equal(4, _chip.Machine.Notes.Count);
        Assert.Contains("0x08", _chip.Machine.Notes[0]);
    }

    // 100 more bytes are 900 more clocks.
    [Theory]
    [InlineData(I2cBusSpeed.StandardMode, 9_000_000)]
    [InlineData(I2cBusSpeed.FastMode, 2_250_000)]
    [InlineData(I2cBusSpeed.FastModePlus, 900_000)]
    public void A_transfer_takes_its_time_on_the_wire(I2cBusSpeed speed, long nanoseconds)
    {
        _chip.Chip.I2c.Put(Address, 0, []);
        _chip.Run(() =>
        {
            var device = I2cDevice.Create(new I2cConnectionSettings(1, Address, speed));
            Assert.Equal(nanoseconds, _chip.NanosecondsFor(() => Read(device, 101, 0)) - _chip.NanosecondsFor(() => Read(device, 1, 0)));
        });
    }

    [Fact]
    public void A_bus_needs_free_pins_and_an_S3_has_none_until_they_are_set()
    {
        using var s3 = new ChipHarness(ChipKind.Esp32S3);
        _chip.Run(() =>
        {
            new GpioController().OpenPin(18, PinMode.Output);
            Assert.Contains("GPIO 18", Assert.Throws<Exception>(() => Open()).Message);
        });
        s3.Run(() =>
        {
            Assert.Contains("has no pins", Assert.Throws<Exception>(() => Open()).Message);
            Configuration.SetPinFunction(8, DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(9, DeviceFunction.I2C1_CLOCK);
            Open();
        });
        Assert.True(s3[8].IsHigh);
    }

    [Theory]
    [InlineData(0xEC, 0, 1, "halve it")]
    [InlineData(Address, 0x100, 1, "register 0x100")]
    [InlineData(Address, 0, 257, "no room for 257")]
    public void A_bad_script_is_refused(int address, int register, int count, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => _chip.Chip.I2c.Put(address, register, new byte[count])).Message);

    private static I2cDevice Open(int address = Address) => I2cDevice.Create(new I2cConnectionSettings(1, address));

    private static byte[] Read(I2cDevice device, int count, params byte[] written)
    {
        byte[] bytes = new byte[count];
        device.WriteRead(written, bytes);
        return bytes;
    }
}
