using System.Device.Adc;
using System.Device.Gpio;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Simulator.Esp32;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Simulator;

public class AdcTests
{
    // The datasheets: ADC1_CH6 and ADC2_CH8 on an ESP32; ADC1_CH3 and ADC2_CH0 on an S3.
    [Theory]
    [InlineData(ChipKind.Esp32, 6, 34)]
    [InlineData(ChipKind.Esp32, 18, 25)]
    [InlineData(ChipKind.Esp32S3, 3, 4)]
    [InlineData(ChipKind.Esp32S3, 10, 11)]
    public void A_channel_reads_what_was_scripted_for_its_pin_also_after_a_reboot(ChipKind kind, int channel, int gpio)
    {
        using var chip = new ChipHarness(kind);
        chip.Chip.Analog.Set(gpio, 1365);
        chip.Clock.At(Time.Second, () => chip.Chip.Analog.Set(gpio, 4095));
        chip.Machine.Reboot(ResetKind.Hard);

        chip.Run(() =>
        {
            var input = new AdcController().OpenChannel(channel);
            Assert.Equal((1365, 1 / 3.0), (input.ReadValue(), input.ReadRatio()));
            chip.Machine.Delay(Time.Second);
            Assert.Equal(4095, input.ReadValue());
            input.Dispose();
            Assert.Throws<ObjectDisposedException>(() => input.ReadValue());
        });
        Assert.Equal([gpio], chip.Chip.Analog.Opened);
        Assert.Empty(chip.Machine.Notes);
    }

    [Fact]
    public void Opening_a_channel_takes_its_pin_from_an_output_and_an_unscripted_one_reads_zero()
    {
        using var chip = new ChipHarness();
        chip.Run(() =>
        {
            new GpioController().OpenPin(32, PinMode.Output);
            Assert.Equal(0, new AdcController().OpenChannel(4).ReadValue());
        });

        Assert.Equal(Level.Floating, chip[32].Level);
        Assert.Contains("GPIO 32", Assert.Single(chip.Machine.Notes));
    }

    [Fact]
    public void Bad_channels_pins_and_values_are_refused()
    {
        using var chip = new ChipHarness();

        Assert.Contains("GPIO 5 has no ADC channel", Assert.Throws<FormatException>(() => chip.Chip.Analog.Set(5, 0)).Message);
        Assert.Contains("4096", Assert.Throws<FormatException>(() => chip.Chip.Analog.Set(34, 4096)).Message);
        chip.Run(() =>
        {
            Assert.Throws<ArgumentException>(() => new AdcController().OpenChannel(34));
            Assert.Throws<ArgumentException>(() => Configuration.SetPinFunction(34, DeviceFunction.ADC1_CH6));
            Assert.Equal(34, Configuration.GetFunctionPin(DeviceFunction.ADC1_CH6));
        });
    }
}
