using static NanoPanel.HostTests.Support.PinHarness;

namespace NanoPanel.HostTests.Simulator;

public class ToppolyVideoTests
{
    private readonly ToppolyHarness _harness = new();

    [Theory]
    [InlineData(100, new string[0])]
    [InlineData(101, new[] { "toppoly-video-loss" })]
    public void The_backlight_is_off_within_100_ms_of_a_loss(long milliseconds, string[] rules)
    {
        _harness.Light().Source.Stop();
        _harness.Pwm("BL", 10_000, 0.5, milliseconds * Ms);
        _harness.Wait(10 * Ms);
        Assert.Equal(rules.Length == 0, _harness.Interval("toppoly-video-loss").Holds);
        _harness.AssertBroke(rules);
    }

    // QVGA is 25 MHz / 1560 / 262 = 61.17 Hz, so the limits are 58.11 and 64.22 Hz. The first wrong field takes up to 40 ms to end.
    [Theory]
    [InlineData(57.9, 6000, true)]
    [InlineData(64.5, 6000, true)]
    [InlineData(57.7, 5000, true)]
    [InlineData(57.7, 5040, false)]
    [InlineData(65.4, 5000, true)]
    [InlineData(65.4, 5040, false)]
    [InlineData(65.6, 1000, true)]
    [InlineData(65.6, 1040, false)]
    [InlineData(56.9, 1040, false)]
    [InlineData(0.5, 120, false)]
    public void The_time_to_notice_a_wrong_rate_depends_on_how_wrong_it_is(double hertz, long milliseconds, bool holds)
    {
        _harness.Light().Source.Hertz = hertz;
        _harness.Wait(milliseconds * Ms);
        _harness.AssertBroke(holds ? [] : ["toppoly-video-loss"]);
    }

    [Theory]
    [InlineData("DCLK")]
    [InlineData("HSYNC")]
    [InlineData("VSYNC_OUT")]
    [InlineData("DIN")]
    public void A_hosts_own_line_floats_while_the_buffer_is_open_and_is_low_without_VCC(string line)
    {
        var open = new ToppolyHarness(hasHostSyncs: true).Reset();
        open.Circuit[line].AddDriver("host").Set(false);
        open.Wait(Ms);
        open.AssertBroke("toppoly-video-contention");

        var unpowered = new ToppolyHarness(hasHostSyncs: true);
        unpowered.Circuit[line].AddDriver("host").Set(true);
        unpowered.Wait(Ms);
        unpowered.AssertBroke("toppoly-unpowered-input");
    }

    // Through mode is 18.42 MHz, with 1171 clocks a line.
    [Theory]
    [InlineData(20_000_000, 17_079, true)]
    [InlineData(10_000_000, 8540, false)]
    [InlineData(20_000_000, 15_734, false)]
    public void A_hosts_own_clock_is_near_that_of_through_mode(int clockHertz, int lineHertz, bool holds)
    {
        var harness = new ToppolyHarness(hasHostSyncs: true).Reset();
        harness.Low(ToppolyHarness.Buffer);
        (harness.Circuit["DCLK"].Hertz, harness.Circuit["HSYNC"].Hertz) = (clockHertz, lineHertz);

        Assert.True(harness.Circuit["VIDEO"].IsHigh);
        harness.AssertBroke(holds ? [] : ["toppoly-host-timing"]);
    }

    [Fact]
    public void A_loss_during_a_wrong_rate_still_has_100_ms()
    {
        _harness.Light().Source.Hertz = 75;
        _harness.Wait(200 * Ms);
        _harness.Source.Stop();
        _harness.Wait(101 * Ms);
        _harness.AssertBroke("toppoly-video-loss");
    }

    [Theory]
    [InlineData("rgb-dummy-qvga", 0x01, 0x01)]
    [InlineData("rgb-dummy-qvga", 0x04, 0x01)]
    [InlineData("rgb-dummy-qvga", 0x08, 0x01)]
    [InlineData("rgb-dummy-qvga", 0x10, 0x01)]
    [InlineData("rgb-dummy-qvga", 0x20, 0x01)]
    [InlineData("rgb-dummy-qvga", 0x40, 0x01)]
    [InlineData("rgb-dummy-qvga", 0x00, 0x00)]
    [InlineData("yuv-ntsc", 0x09, 0x04)]
    public void Registers_that_disagree_with_the_source_are_reported_and_spoil_the_picture(string mode, int r02, int r03)
    {
        var harness = new ToppolyHarness(mode: mode).Light(r02, r03);
        Assert.NotEqual(0xBFBFBF, harness.Model.Look()[0, 10]);
        harness.AssertBroke("toppoly-format");
    }

    [Theory]
    [InlineData(100, new string[0])]
    [InlineData(101, new[] { "toppoly-format" })]
    public void A_host_has_100_ms_to_notice_a_new_format(long milliseconds, string[] rules)
    {
        _harness.Light().Source.Format = _harness.Glass.FindFormat("yuv-ntsc");
        _harness.Wait(milliseconds * Ms);
        _harness.Low("BL");
        _harness.Command(0x09, 0x00).WaitFrames(1);
        _harness.High("BL");
        _harness.Wait(200 * Ms);
        _harness.AssertBroke(rules);
    }

    [Fact]
    public void The_mode_does_not_change_while_lit()
    {
        _harness.Light().Source.Format = _harness.Glass.FindFormat("yuv-ntsc");
        _harness.Command(0x09, 0x00).WaitFrames(1);
        _harness.AssertBroke("toppoly-mode-change");
    }

    [Theory]
    [InlineData(9_900, new string[0])]
    [InlineData(10_100, new[] { "toppoly-format", "toppoly-mode-change" })]
    public void A_host_has_10_s_to_mend_upset_registers(long milliseconds, string[] rules)
    {
        _harness.Light().Model.Upset();
        Assert.Equal(0x09, _harness.Read(0x02));
        _harness.Wait(milliseconds * Ms);
        _harness.Command().Wait(1000 * Ms);
        _harness.AssertBroke(rules);
    }

    [Fact]
    public void The_boost_converter_lights_at_the_11th_VSYNC_and_follows_R04_and_SHDB()
    {
        var harness = new ToppolyHarness(usesBoost: true).Reset().Command();
        bool LitAfter(int frames)
        {
            harness.WaitFrames(frames);
            return harness.Model.IsLit;
        }

        Assert.Equal((false, true), (LitAfter(10), LitAfter(1)));
        harness.Write(0x04, 0x0B);
        Assert.Equal((true, false), (LitAfter(0), LitAfter(1)));
        harness.Write(0x04, 0x0F);
        Assert.True(LitAfter(1));
        harness.Low("SHDB");
        Assert.False(LitAfter(0));
        harness.AssertBroke();
    }

    // The source has a 75% white bar at the top left, and its ramp ends in full white at the bottom right.
    [Theory]
    [InlineData(0x2B, 0, 0, 319, 239)]
    [InlineData(0x2A, 319, 0, 0, 239)]
    [InlineData(0x29, 0, 239, 319, 0)]
    [InlineData(0x28, 319, 239, 0, 0)]
    public void Each_flip_shows(int r05, int barX, int barY, int rampX, int rampY)
    {
        _harness.Light().Write(0x05, r05);
        _harness.WaitFrames(1);
        var screen = _harness.Model.Look();
        Assert.Equal((0xBFBFBF, 0xFFFFFF), (screen[barX, barY], screen[rampX, rampY]));
    }

    [Theory]
    [InlineData(0x09, 0x10, 0x5F5F5F)]
    [InlineData(0x09, 0x3F, 0xFFFFFF)]
    [InlineData(0x0A, 0x10, 0x5FBFBF)]
    [InlineData(0x0B, 0x00, 0xBFBF00)]
    [InlineData(0x0C, 0x00, 0xAFAFAF)]
    public void Contrast_and_brightness_show(int address, int value, int white)
    {
        _harness.Light().Write(address, value);
        _harness.WaitFrames(1);
        Assert.Equal(white, _harness.Model.Look()[0, 0]);
    }

    [Fact]
    public void The_screen_has_the_glasses_size_and_is_black_while_dark()
    {
        var harness = new ToppolyHarness("tj015nc02aa").Reset().Command();
        harness.WaitFrames(11);
        var screen = harness.Model.Look();
        Assert.Equal((160, 240, 0), (screen.Width, screen.Height, screen.Pixels.Max()));
    }
}
