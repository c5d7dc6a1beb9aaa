using NanoPanel.Simulator.Panels.Toppoly;
using NanoPanel.Simulator.Signals;
using static NanoPanel.HostTests.Support.PinHarness;

namespace NanoPanel.HostTests.Simulator;

public class ToppolyPowerTests
{
    private readonly ToppolyHarness _harness = new();

    [Theory]
    [InlineData("td028theb1", "rgb-dummy-qvga", 0x00, 0x01, 40)]
    [InlineData("td028theb1", "yuv-pal-1280", 0x05, 0x00, 64_000)]
    [InlineData("td025theg1", "yuv-ntsc", 0x09, 0x00, 40)]
    [InlineData("td025theg1", "rgb-dummy-pal-interlaced", 0x04, 0x00, 40)]
    [InlineData("tj015nc02aa", "through", 0x02, 0x01, 64_000)]
    [InlineData("tj015nc02aa", "yuv-pal-progressive", 0x0D, 0x01, 40)]
    public void A_correct_host_goes_up_sleeps_wakes_and_goes_down(string panel, string mode, int r02, int r03, long pulse)
    {
        var harness = new ToppolyHarness(panel, mode);
        harness.Source.PulseNanoseconds = pulse;
        harness.Light(r02, r03).Pwm("BL", 5000, 0.3, 200 * Ms);
        Assert.True(harness.Model.IsLit);
        harness.Standby();
        harness.WaitFrames(3);
        harness.Write(0x04, 0x0F);
        harness.WaitFrames(11);
        harness.Pwm("BL", 5000, 0.3, 50 * Ms);
        harness.Standby();
        harness.WaitFrames(10);
        harness.CutPower();
        Assert.Equal(ToppolyStage.Off, harness.Model.Stage);
        Assert.Equal("9 frames in standby", harness.Interval("toppoly-discharge").Measured);
        harness.AssertBroke();
    }

    [Fact]
    public void The_stages_come_at_the_2nd_3rd_9th_and_11th_VSYNC()
    {
        _harness.Reset().Command();
        long commanded = _harness.Now - Us;
        string stages = "";
        for (int frame = 1; frame <= 11; frame++)
        {
            _harness.WaitFrames(1);
            stages += _harness.Model.Stage.ToString()[0];
        }

        _harness.High("BL");
        _harness.Wait(Ms);
        Assert.Equal("SACCCCCCPPR", stages);
        Assert.Equal((commanded, _harness.Now - Ms - Us, _harness.Now - Ms), (_harness.Model.NormalCommandAt, _harness.Model.ReadyAt, _harness.Model.LitAt));
    }

    [Theory]
    [InlineData(ToppolyHarness.Buffer)]
    [InlineData("SCEN")]
    public void Signals_are_still_for_2_ms_after_VCC(string wire)
    {
        _harness.High("VCC");
        _harness.Wait((2 * Ms) - 1);
        _harness.High(wire);
        _harness.AssertBroke("toppoly-vcc-settle");
    }

    [Fact]
    public void GREST_is_low_for_more_than_160_us()
    {
        _harness.Reset().Low("GREST");
        _harness.Wait(160 * Us);
        _harness.High("GREST");
        _harness.AssertBroke("toppoly-reset-pulse");
    }

    [Fact]
    public void GREST_released_as_soon_as_VCC_is_stable_is_no_pulse()
    {
        _harness.High("VCC");
        _harness.Wait(2 * Ms);
        _harness.High("GREST", "SCEN", ToppolyHarness.Buffer);
        _harness.Wait(Ms);
        _harness.Command().AssertBroke("toppoly-reset-missing");
    }

    [Fact]
    public void The_backlight_waits_for_the_11th_VSYNC()
    {
        _harness.Reset().Command().WaitFrames(10);
        _harness.High("BL");
        _harness.AssertBroke("toppoly-backlight-wait");
    }

    [Fact]
    public void The_count_starts_again_when_SHDB_rises()
    {
        _harness.Reset().Low("SHDB");
        _harness.Command().WaitFrames(5);
        _harness.High("SHDB");
        _harness.WaitFrames(10);
        _harness.High("BL");
        _harness.AssertBroke("toppoly-backlight-wait");
    }

    [Fact]
    public void Writing_normal_mode_again_does_not_start_the_count_again()
    {
        _harness.Light().Command().WaitFrames(2);
        _harness.AssertBroke();
    }

    [Fact]
    public void The_backlight_needs_a_normal_mode_command()
    {
        _harness.Reset().WaitFrames(20);
        _harness.High("BL");
        _harness.AssertBroke("toppoly-backlight-standby");
    }

    [Theory]
    [InlineData("SHDB", "toppoly-backlight-standby")]
    [InlineData("GREST", "toppoly-backlight-standby")]
    [InlineData(ToppolyHarness.Buffer, "toppoly-backlight-video")]
    public void The_backlight_goes_off_first(string wire, string rule)
    {
        _harness.Light().Low(wire);
        _harness.AssertBroke(rule);
    }

    [Fact]
    public void A_dimmed_backlight_is_caught_in_standby_though_it_was_between_pulses()
    {
        _harness.Light().Standby();
        _harness.Pwm("BL", 5000, 0.1, 20 * Ms);
        _harness.AssertBroke("toppoly-backlight-standby");
        Assert.Equal(1, _harness.Circuit.Findings.ViolationCounts["toppoly-backlight-standby"]);
    }

    [Theory]
    [InlineData("td028theb1", 8, false)]
    [InlineData("td025theg1", 8, false)]
    [InlineData("td025theg1", 9, true)]
    [InlineData("tj015nc02aa", 6, false)]
    [InlineData("tj015nc02aa", 7, true)]
    public void VCC_outlasts_the_discharge_frames_counted_from_the_latch(string panel, int frames, bool holds)
    {
        var harness = new ToppolyHarness(panel).Light();
        harness.Standby();
        harness.WaitFrames(1 + frames);
        harness.CutPower();
        harness.AssertBroke(holds ? [] : ["toppoly-discharge"]);
    }

    [Fact]
    public void SHDB_low_and_the_full_count_is_an_ordinary_power_down()
    {
        _harness.Light().Low("BL", "SHDB");
        _harness.WaitFrames(9);
        _harness.CutPower();
        _harness.AssertBroke();
    }

    [Fact]
    public void A_panel_that_never_started_needs_no_discharge()
    {
        _harness.Reset().CutPower();
        _harness.AssertBroke();
    }

    [Theory]
    [InlineData(true, 200, new string[0])]
    [InlineData(true, 199, new[] { "toppoly-emergency-wait" })]
    [InlineData(false, 200, new[] { "toppoly-discharge" })]
    public void The_emergency_power_down_needs_a_loss_and_200_ms(bool lost, long milliseconds, string[] rules)
    {
        _harness.Light();
        if (lost)
        {
            _harness.Source.Stop();
        }

        _harness.Wait(60 * Ms);
        _harness.Low("BL", "SHDB", ToppolyHarness.Buffer);
        _harness.Wait(milliseconds * Ms);
        _harness.CutPower();
        _harness.AssertBroke(rules);
    }

    [Fact]
    public void An_old_loss_does_not_excuse_an_emergency_power_down()
    {
        _harness.Light().Source.Stop();
        _harness.Wait(30 * Ms);
        _harness.Source.Start();
        _harness.Wait(2000 * Ms);
        _harness.Low("BL", "SHDB", ToppolyHarness.Buffer);
        _harness.Wait(200 * Ms);
        _harness.CutPower();
        _harness.AssertBroke("toppoly-discharge");
    }

    [Theory]
    [InlineData("GREST")]
    [InlineData("SHDB")]
    [InlineData("SCEN")]
    [InlineData("SCL")]
    [InlineData("SDA")]
    [InlineData(ToppolyHarness.Buffer)]
    public void No_line_is_high_with_VCC_off(string wire)
    {
        _harness.High(wire);
        _harness.AssertBroke("toppoly-unpowered-input");
    }

    [Fact]
    public void A_line_left_high_as_VCC_falls_is_reported()
    {
        _harness.Reset().Low("VCC");
        _harness.AssertBroke("toppoly-unpowered-input");
    }

    [Fact]
    public void A_host_that_resets_breaks_only_the_discharge()
    {
        _harness.Light().Low("VCC", "GREST", "SHDB", ToppolyHarness.Buffer, "SCEN", "SDA", "BL");
        _harness.AssertBroke("toppoly-discharge");
    }

    [Fact]
    public void A_capture_that_starts_with_VCC_high_finds_the_panel_running()
    {
        var circuit = new Circuit();
        Array.ForEach(["VCC", "GREST", "SHDB", "SCEN", "VSYNC", "VIDEO"], name => circuit[name].AddDriver("capture").Set(true));
        var model = new SimulatedToppoly(circuit, ToppolyGlass.Td028Theb1, source: null) { CountsAsLit = true };
        Assert.Equal(ToppolyStage.Ready, model.Stage);
        Assert.Equal(0xBFBFBF, model.Look()[0, 0]);
    }
}
