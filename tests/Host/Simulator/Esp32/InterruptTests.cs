using System.Device.Gpio;
using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Simulator;

public sealed class InterruptTests : IDisposable
{
    private const long Us = Time.Microsecond;

    private readonly ChipHarness _harness = new();

    public void Dispose() => _harness.Dispose();

    [Fact]
    public void A_stall_delays_the_firmware_by_its_own_length() => _harness.Run(() =>
    {
        var machine = _harness.Machine;
        machine.StallAt(machine.Now + (100 * Us), 700 * Us);

        Assert.Equal((600 + 700) * Us, _harness.NanosecondsFor(() => machine.Spend(1000)));
    });

    [Fact]
    public void A_thread_that_wakes_during_a_stall_waits_for_its_end() => _harness.Run(() =>
    {
        var machine = _harness.Machine;
        machine.StallAt(machine.Now + (100 * Us), 700 * Us);

        Assert.Equal(800 * Us, _harness.NanosecondsFor(() => _harness.WaitMicroseconds(200)));
    });

    [Theory]
    [InlineData(18, false)]
    [InlineData(23, false)]
    [InlineData(18, true)]
    public void Spi_on_a_former_GpioPin_is_reported_unless_the_bus_was_closed_once(int gpio, bool closesOnce) => _harness.Run(() =>
    {
        var controller = new GpioController();
        controller.OpenPin(gpio, PinMode.Output);
        controller.ClosePin(gpio);
        Configuration.SetPinFunction(18, DeviceFunction.SPI2_CLOCK);
        Configuration.SetPinFunction(23, DeviceFunction.SPI2_MOSI);
        Configuration.SetPinFunction(19, DeviceFunction.SPI2_MISO);
        if (closesOnce)
        {
            SpiDevice.Create(new SpiConnectionSettings(2)).Dispose();
        }

        SpiDevice.Create(new SpiConnectionSettings(2)).WriteByte(1);

        Assert.Equal(closesOnce ? [] : ["esp32-spi-interrupt"], _harness.Rules);
    });
}
