using NanoPanel.Cli.Live;
using NanoPanel.Cli.Reports;
using NanoPanel.Cli.Simulation;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;
using SkiaSharp;

namespace NanoPanel.HostTests.Command.Live;

public class LiveBoardTests
{
    [Theory]
    [MemberData(nameof(BoardNames.All), MemberType = typeof(BoardNames))]
    public void Each_board_is_shown_dark_and_then_on_and_takes_each_event_that_it_offers(string name)
    {
        using var scratch = new ScratchFolder();
        using var run = new SimRun(new SimPlan(Wirings.Get(name), new RigOptions()), new OutputFolder(scratch["out"]));
        var board = new LiveBoard(run);
        var first = board.Capture(isPaused: false, speed: null);
        while (run.Driver.State != "On" || !run.Rig.Model.IsLit || run.Now < Time.Second)
        {
            Assert.InRange(run.Now, 0, 10 * Time.Second);
            run.Advance();
        }

        var last = board.Capture(isPaused: false, speed: null);
        using var screen = SKBitmap.Decode(board.ScreenPng.Value);
        Assert.NotEqual("On", first.Power);
        Assert.Equal((0, "On", true), (first.Backlight, last.Power, last.Backlight > 0));
        Assert.Equal(run.Look().Pixels, screen.Pixels.Select(color => (int)((uint)color & 0xFFFFFF)));
        Assert.Contains("reboot", last.Events);
        Assert.All(last.Events, happening => board.Do(new LiveRequest("event", happening)));
    }

    [Theory]
    [InlineData(2, null)]
    [InlineData(40, 0.25)]
    public void The_pace_is_real_time_or_else_the_shortfall_is_measured(int millisecondsAStep, double? speed)
    {
        var pacer = new Pacer();
        long real = 0, simulated = 0;
        while (real < 5 * Time.Second)
        {
            real += Math.Max(0, pacer.Lead(real, simulated)) + (millisecondsAStep * Time.Millisecond);
            simulated += 10 * Time.Millisecond;
        }

        Assert.Equal(speed, pacer.Speed);
        Assert.Equal(speed ?? 1, simulated / (double)real, tolerance: 0.01);
    }

    [Fact]
    public void Time_that_was_lost_is_not_made_up_by_racing()
    {
        var pacer = new Pacer();

        Assert.Equal(-200 * Time.Millisecond, pacer.Lead(60 * Time.Second, 0));
        Assert.True(pacer.Lead(60 * Time.Second, 210 * Time.Millisecond) > 0);
    }
}
