using System.Device.Gpio;
using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;
using NanoPanel.St7789;

namespace NanoPanel.HostTests.Simulator;

public class RigTests
{
    [Fact]
    public void A_second_panel_shares_the_bus_and_has_its_own_picture() => OnRig.Run("st7789-spi", rig =>
    {
        var second = rig.AddPanel("st7789-spi", new RigOptions { Pins = "CS=4,DC=21,RES=22,BL=none,TE=none" });
        var left = Module(chipSelect: 5, dataCommand: 27, reset: 33).Open();
        var right = Module(chipSelect: 4, dataCommand: 21, reset: 22).Open();

        left.Fill(0, 0, 1, 1, 0xF800);
        right.Fill(0, 0, 1, 1, 0x001F);

        Assert.Equal((0xFF0000, 0x0000FF), (rig.Look()[0, 0], second.Look()[0, 0]));
    }, new RigOptions { Pins = "BL=none", HasPsram = true });

    [Fact]
    public void A_second_panel_cannot_take_a_pin_of_the_first()
    {
        using var rig = Rig.For("vm28b2");

        Assert.Contains("GPIO 22", Assert.Throws<FormatException>(() => rig.AddPanel("td028theb1", new RigOptions())).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Dropping_the_boards_own_power_is_a_violation_unless_a_reset_does_it()
    {
        using var rig = Rig.For("m5stickc-plus2");
        rig.Machine.Run(() => Raise(4));
        rig.Raise(RigEvent.Reboot);
        rig.Machine.RunFor(Time.Millisecond);
        Assert.Equal("board-power-hold", Assert.Single(rig.Findings.Unavoidable).Rule);
        Assert.Empty(rig.Findings.Violations);

        rig.Machine.Run(() => Raise(4).Write(PinValue.Low));

        Assert.Equal("board-power-hold", Assert.Single(rig.Findings.Violations).Rule);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_backlight_of_either_polarity_is_pulled_dark(bool activeLow)
    {
        using var rig = Rig.For("st7789-spi", new RigOptions { BacklightIsActiveLow = activeLow });

        Assert.Equal(activeLow ? Level.High : Level.Low, rig.Circuit["BL"].Level);
        Assert.False(rig.Model.IsLit);
    }

    [Fact]
    public void Without_its_own_pin_SHDB_follows_VCC() => OnRig.Run("td028theb1", rig =>
    {
        Assert.True(rig.Circuit["SHDB"].IsLow);
        Raise(22);
        Assert.True(rig.Circuit["SHDB"].IsHigh);
    }, new RigOptions { Pins = "SHDB=none" });

    private static GpioPin Raise(int gpio)
    {
        var pin = new GpioController().OpenPin(gpio, PinMode.Output);
        pin.Write(PinValue.High);
        return pin;
    }

    private static St7789Board Module(int chipSelect, int dataCommand, int reset) =>
        new(St7789Model.Ips240x320, new SpiWiring { IsShared = true, ClockPin = 18, MosiPin = 23, MisoPin = 36, ChipSelectPin = chipSelect, DataCommandPin = dataCommand })
        {
            ResetPin = reset,
        };
}
