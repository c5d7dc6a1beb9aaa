using NanoPanel.Simulator.Video;
using static NanoPanel.HostTests.Support.PinHarness;

namespace NanoPanel.HostTests.Simulator;

public class Vm28b2Tests
{
    private const string Buffer = Vm28b2Harness.Buffer;

    private readonly Vm28b2Harness _harness = new();

    [Fact]
    public void A_correct_host_goes_up_dims_goes_down_and_comes_up_again()
    {
        _harness.Light().Pwm("DIM", 200, 0.1, 50 * Ms);
        _harness.Pwm("DIM", 500, 0.5, 50 * Ms);
        Assert.Equal(0.5, _harness.Model.BacklightLevel);
        var screen = _harness.Model.Look();
        Assert.Equal((1920, 360, 0xBFBF00), (screen.Width, screen.Height, screen[240, 0]));
        _harness.Drop("ONOFF", "DIM", Buffer, "VDDB", "VDD");
        Assert.Equal(0, _harness.Model.Look().Pixels.Max());
        _harness.Light().AssertBroke();
        Assert.Equal(
            ["blu-t1", "blu-t2", "blu-t3", "blu-t4", "blu-t5", "t1", "t2", "t3", "t4", "t5", "t7"],
            _harness.Circuit.Findings.Intervals.Select(interval => interval.Rule["vm28b2-".Length..]).Distinct().Order());
    }

    [Theory]
    [InlineData("t7", "vm28b2-t7")]
    [InlineData("t2", "vm28b2-t2")]
    [InlineData("T2", "vm28b2-blu-t2")]
    [InlineData("T3", "vm28b2-blu-t3")]
    public void A_wait_a_nanosecond_short_is_reported(string wait, string rule) => _harness.Light(wait).AssertBroke(rule);

    [Theory]
    [InlineData(399, 30_000, "vm28b2-t1")]
    [InlineData(30_001, 30_000, "vm28b2-t1")]
    [InlineData(5_000, 19_999, "vm28b2-blu-t1")]
    public void A_switch_that_rises_too_fast_or_slowly_is_reported(long vddMicroseconds, long vddbMicroseconds, string rule)
    {
        var harness = new Vm28b2Harness(vddMicroseconds * Us, vddbMicroseconds * Us);
        harness.Wait(1000 * Ms);
        harness.High("VDD", "VDDB");
        harness.Wait(50 * Ms);
        harness.AssertBroke(rule);
    }

    [Fact]
    public void VDD_stays_off_for_a_second_between_runs()
    {
        _harness.Light().Drop("ONOFF", Buffer, "VDD");
        _harness.Wait(989 * Ms);
        _harness.High("VDD");
        _harness.AssertBroke("vm28b2-t7");
    }

    [Theory]
    [InlineData(640, new string[0])]
    [InlineData(639, new[] { "vm28b2-t3" })]
    public void The_backlight_waits_for_t3_after_the_video_returns(long milliseconds, string[] rules)
    {
        _harness.Light().Source.Stop();
        _harness.Drop("ONOFF");
        _harness.Wait(500 * Ms);
        _harness.Source.Start();
        _harness.Wait(milliseconds * Ms);
        _harness.High("ONOFF");
        _harness.AssertBroke(rules);
    }

    [Fact]
    public void The_backlight_does_not_come_on_with_the_buffer_closed()
    {
        _harness.Light().Drop("ONOFF", Buffer);
        _harness.High("ONOFF");
        _harness.AssertBroke("vm28b2-t3");
    }

    [Theory]
    [InlineData("vm28b2-t4", Buffer)]
    [InlineData("vm28b2-t5", "ONOFF", "VDD")]
    [InlineData("vm28b2-blu-t4", "DIM")]
    [InlineData("vm28b2-blu-t5", "ONOFF", "VDDB")]
    public void A_line_dropped_out_of_order_is_reported(string rule, params string[] wires)
    {
        _harness.Light().Drop(wires);
        _harness.AssertBroke(rule);
    }

    [Theory]
    [InlineData("VDD", "VDDB", Buffer, "DIM", "ONOFF")]
    [InlineData("ONOFF", "DIM", Buffer, "VDDB", "VDD")]
    [InlineData(Buffer, "VDDB", "ONOFF", "VDD", "DIM")]
    public void A_host_that_resets_breaks_nothing_in_whatever_order_its_lines_are_called(params string[] wires)
    {
        _harness.Light().Low(wires);
        _harness.Wait(10 * Ms);
        _harness.AssertBroke();
    }

    [Theory]
    [InlineData(Buffer)]
    [InlineData("SEL")]
    [InlineData("DIM")]
    public void Nothing_is_driven_into_an_unpowered_input(string wire)
    {
        _harness.High(wire);
        _harness.AssertBroke("vm28b2-unpowered-input");
    }

    [Theory]
    [InlineData(19, new[] { "vm28b2-t8" })]
    [InlineData(20, new string[0])]
    [InlineData(50, new string[0])]
    [InlineData(51, new[] { "vm28b2-t8" })]
    public void A_driven_SEL_comes_20_to_50_ms_after_VDD(long milliseconds, string[] rules)
    {
        _harness.Wait(1000 * Ms);
        _harness.High("VDD");
        _harness.Wait((5 + milliseconds) * Ms);
        _harness.High("SEL");
        _harness.Drop("SEL", "VDD");
        _harness.AssertBroke(rules);
    }

    [Fact]
    public void SEL_goes_off_before_VDD()
    {
        _harness.Wait(1000 * Ms);
        _harness.High("VDD");
        _harness.Wait(35 * Ms);
        _harness.High("SEL");
        _harness.Drop("VDD");
        _harness.AssertBroke("vm28b2-t9");
    }

    // NS bits read as JEIDA land two places higher: 10111111 becomes 11111110.
    [Theory]
    [InlineData(VideoEncoding.LvdsJeida, 0xBFBFBF, new string[0])]
    [InlineData(VideoEncoding.LvdsNs, 0xFEFEFE, new[] { "vm28b2-mapping" })]
    public void SEL_low_needs_a_JEIDA_source(VideoEncoding sent, int white, string[] rules)
    {
        _harness.Source.Format = _harness.Source.Format with { Encoding = sent };
        _harness.Low("SEL");
        Assert.Equal(white, _harness.Light().Model.Look()[0, 0]);
        _harness.AssertBroke(rules);
    }

    [Theory]
    [InlineData(199, 0.5, "vm28b2-dim-frequency")]
    [InlineData(502, 0.5, "vm28b2-dim-frequency")]
    [InlineData(300, 0.099, "vm28b2-dim-duty")]
    public void DIM_keeps_its_range_while_on(double hertz, double duty, string rule)
    {
        _harness.Light().Pwm("DIM", hertz, duty, 50 * Ms);
        _harness.AssertBroke(rule);
    }

    [Theory]
    [InlineData(0, 100, true)]
    [InlineData(0, 101, false)]
    [InlineData(46.8, 6000, true)]
    [InlineData(63.3, 6000, true)]
    [InlineData(46.7, 5000, true)]
    [InlineData(46.7, 5001, false)]
    [InlineData(64.2, 5000, true)]
    [InlineData(64.3, 1000, true)]
    [InlineData(64.3, 1001, false)]
    public void The_backlight_is_off_in_time_after_a_loss_or_a_wrong_rate(double hertz, long milliseconds, bool holds)
    {
        _harness.Light();
        if (hertz == 0)
        {
            _harness.Source.Stop();
        }
        else
        {
            _harness.Source.Hertz = hertz;
        }

        _harness.Wait(milliseconds * Ms);
        _harness.Drop("ONOFF");
        _harness.AssertBroke(holds ? [] : ["vm28b2-video-loss"]);
    }

    [Theory]
    [InlineData(1000, new string[0])]
    [InlineData(1001, new[] { "vm28b2-blu-t6" })]
    public void A_dip_lowers_PGOOD_and_may_be_ridden_out_for_a_second(long milliseconds, string[] rules)
    {
        _harness.Light().Model.DipBacklightSupply(milliseconds * Ms);
        Assert.Equal((true, false), (_harness.Circuit["PGOOD"].IsLow, _harness.Model.IsLit));
        _harness.Wait(milliseconds * Ms);
        Assert.Equal((true, true), (_harness.Circuit["PGOOD"].IsHigh, _harness.Model.IsLit));
        _harness.AssertBroke(rules);
    }

    [Fact]
    public void A_run_that_ends_in_a_long_dip_reports_it()
    {
        _harness.Light().Model.DipBacklightSupply(5000 * Ms);
        _harness.Wait(1001 * Ms);
        _harness.AssertBroke("vm28b2-blu-t6");
    }

    [Theory]
    [InlineData(250, new string[0])]
    [InlineData(249, new[] { "vm28b2-blu-t2" })]
    public void After_a_long_dip_the_sequence_runs_again(long milliseconds, string[] rules)
    {
        _harness.Light().Model.DipBacklightSupply(2000 * Ms);
        _harness.Drop("ONOFF", "DIM");
        _harness.Wait((1980 + milliseconds) * Ms);
        _harness.High("DIM");
        _harness.AssertBroke(rules);
    }
}
