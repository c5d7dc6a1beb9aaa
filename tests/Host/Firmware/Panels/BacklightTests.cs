using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Simulator.Panels.Backlights;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Firmware;

public class BacklightTests
{
    // CIE 1976: a lightness of 50 is 18.42% of white.
    private const double HalfLight = 0.1842;

    [Theory]
    [InlineData("st7789-spi", false, 5000)]
    [InlineData("st7789-spi", true, 5000)]
    [InlineData("st7789-spi", true, 152)]
    [InlineData("cardputer", false, 300)]
    [InlineData("cardputer", true, 20_000)]
    public void Pwm_dims_and_off_is_off_for_both_polarities_also_after_dispose(string name, bool activeLow, int hertz) => OnRig.Run(
        name,
        rig =>
        {
            var board = (St7789Board)Boards.Find(name);
            board.Backlight = new PwmBacklight(board.Backlight.Pin) { IsActiveLow = activeLow, FrequencyHz = hertz };
            var display = board.Open();
            foreach (var (level, duty) in new[] { (1, 1), (0.5, HalfLight), (0, 0), (0.95, 0.8762) })
            {
                display.Backlight.Level = level;
                rig.Wait(50);
                Assert.Equal(duty, rig.Brightness, 0.001);
            }

            Assert.Equal(hertz, ((SimulatedPwmBacklight)rig.Backlight).FrequencyHz, hertz * 0.005);
            display.Backlight.Level = 1e-6;
            rig.Wait(50);
            Assert.InRange(rig.Brightness, 1e-5, 0.002);

            display.Dispose();
            rig.Wait(50);
            Assert.False(rig.Model.IsLit);
            Assert.Equal(activeLow ? Level.High : Level.Low, rig.Circuit["BL"].Level);
        },
        new RigOptions { BacklightIsActiveLow = activeLow });

    [Fact]
    public void Levels_span_the_minimum_and_maximum_duty() => OnRig.Run("ttgo-t-display", rig =>
    {
        var board = Boards.TtgoTDisplay;
        board.Backlight = new PwmBacklight(4) { MinimumDuty = 0.2, MaximumDuty = 0.7 };
        using var display = board.Open();
        foreach (var (level, duty) in new[] { (1, 0.7), (0.5, 0.2 + (0.5 * HalfLight)), (1e-6, 0.2), (0, 0) })
        {
            display.Backlight.Level = level;
            rig.Wait(30);
            Assert.Equal(duty, rig.Brightness, 0.001);
        }
    });

    [Fact]
    public void A_fade_does_not_block_and_only_goes_one_way() => OnRig.Run("ttgo-t-display", rig =>
    {
        using var display = Boards.TtgoTDisplay.Open();
        long before = rig.Machine.Now;
        display.Backlight.FadeTo(0.5, 500);
        Assert.InRange(rig.Machine.Now - before, 0, OnRig.Ms);

        rig.Wait(5);
        var seen = Enumerable.Range(0, 11).Select(_ =>
        {
            rig.Wait(50);
            return rig.Brightness;
        }).ToList();
        Assert.Equal(seen.OrderDescending(), seen);
        Assert.True(seen.Distinct().Count() >= 10);
        Assert.Equal(HalfLight, seen[^1], 0.001);
    });

    [Fact]
    public void A_channel_that_the_program_stops_does_not_freeze_the_backlight() => OnRig.Run("st7789-spi", rig =>
    {
        Configuration.SetPinFunction(13, DeviceFunction.PWM1);
        var own = PwmChannel.CreateFromPin(13, 1000, 0.5);
        own.Start();
        var rises = new List<long>();
        rig.Chip.WireOf(13).Listen(() => rises.AddRange(rig.Chip.WireOf(13).IsHigh ? [rig.Circuit.Clock.Now] : []));
        using var display = Boards.St7789Spi.Open();
        Assert.All(rises.Zip(rises.Skip(1)), pair => Assert.Equal(OnRig.Ms, pair.Second - pair.First, 2000.0));

        own.Stop();
        display.Backlight.Level = 0.5;
        rig.Wait(30);
        Assert.Equal(HalfLight, rig.Brightness, 0.001);
    });

    [Theory]
    [InlineData("st7789-spi")]
    [InlineData("waveshare-s3-147")]
    public void Two_panels_at_different_frequencies_do_not_disturb_each_other(string name) => OnRig.Run(name, rig =>
    {
        var other = rig.AddPanel("ttgo-t-display", new RigOptions { Pins = "SCK=14,MOSI=15,CS=4,DC=16,RES=17,BL=21" });
        var otherBoard = new St7789Board(
            St7789.St7789Model.Ips135x240, new SpiWiring { BusId = 1, ClockPin = 14, MosiPin = 15, MisoPin = 0, ChipSelectPin = 4, DataCommandPin = 16 })
        {
            Module = Boards.Find(name).Module,
            ResetPin = 17,
            Backlight = new PwmBacklight(21) { FrequencyHz = 400 },
        };
        using var first = ((St7789Board)Boards.Find(name)).Open();
        first.Backlight.Level = 0.5;
        rig.Wait(30);
        var rises = rig.Edges("BL", Level.High);
        var falls = rig.Edges("BL", Level.Low);

        for (int i = 0; i < 2; i++)
        {
            using var second = otherBoard.Open();
            second.Backlight.FadeTo(0.3, 100);
            rig.Wait(150);
            Assert.Equal(400, ((SimulatedPwmBacklight)other.Backlight).FrequencyHz, 1.0);
        }

        Assert.True(rises.Count > 4000);
        Assert.All(rises.Zip(rises.Skip(1)).Concat(falls.Zip(falls.Skip(1))), pair => Assert.Equal(200_000, pair.Second - pair.First, 100.0));
    });

    [Theory]
    [InlineData("m5stickc-plus2", 40)]
    [InlineData("cardputer", 16)]
    public void The_M5_boards_dim_at_256_hertz_down_to_their_makers_lowest_duty(string name, int lowestOf255) => OnRig.Run(name, rig =>
    {
        using var display = ((St7789Board)Boards.Find(name)).Open();
        display.Backlight.Level = 1e-6;
        rig.Wait(50);

        Assert.Equal(lowestOf255 / 255.0, rig.Brightness, 0.001);
        Assert.Equal(256, ((SimulatedPwmBacklight)rig.Backlight).FrequencyHz, 1.0);
    });
}
