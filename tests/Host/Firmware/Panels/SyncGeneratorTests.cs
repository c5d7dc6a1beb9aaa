using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Simulator.Esp32;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;
using NanoPanel.Toppoly;

namespace NanoPanel.HostTests.Firmware;

/// <summary>A Toppoly that the ESP32 clocks itself.</summary>
public class SyncGeneratorTests
{
    private const string Board = "td028theb1-standalone";
    private const int ColorBarsWhite = 0xBFBFBF;

    [Fact]
    public void With_no_source_App_lights_it_answers_reg_and_shows_white_and_black()
    {
        using var rig = Rig.For(Board);
        rig.Source.Stop();
        var app = rig.BootApp();
        Assert.Equal(("On", "ok 0x01 0xC1", "ok 0x02 0x02"), (app.State, app.Ask("reg 01"), app.Ask("reg 02")));
        Assert.EndsWith("fault=NoVideo", app.Ask("status"));

        var darkenings = rig.Edges("BL", Level.Low);
        foreach (var (pattern, color) in new[] { ("white", 0xFFFFFF), ("black", 0) })
        {
            Assert.Equal("ok", app.Ask("pattern " + pattern));
            rig.Machine.RunFor(30 * OnRig.Ms);
            Assert.Equal([color], rig.Look().Pixels.Distinct());
        }

        Assert.EndsWith("fault=None", app.Ask("status"));
        Assert.StartsWith("error there is no pattern 'card'", app.Ask("pattern card"));
        Assert.True(rig.Model.IsLit);
        Assert.Empty(darkenings);
        rig.AssertNoViolation();
    }

    [Theory]
    [InlineData("td028theb1", 20_000_000, 17_079, 65)]
    [InlineData("tj015nc02aa", 10_000_000, 15_175, 58)]
    public void It_makes_through_modes_timing_and_lights_within_3_frames_of_the_earliest_moment(string name, int clockHz, int lineHz, int frameHz) => OnRig.Run(
        name,
        rig =>
        {
            rig.Source.Stop();
            var board = (ToppolyBoard)Boards.Find(name);
            board.SyncGenerator = new SyncGeneratorWiring { ClockPin = 19, HSyncPin = 13, VSyncPin = 4, DataPin = 14 };
            using var panel = board.Open().Reach(PanelState.On);
            var syncs = rig.Edges("VSYNC", Level.Low);
            long idle = rig.Machine.IdleNanoseconds;
            rig.Wait(10_000);

            Assert.Equal((clockHz, lineHz), (rig.Circuit["DCLK"].Hertz, rig.Circuit["HSYNC"].Hertz));
            Assert.InRange(syncs.Count, (10 * frameHz) - 1, (10 * frameHz) + 1);
            Assert.InRange((double)(rig.Toppoly.LitAt - rig.Toppoly.ReadyAt) * frameHz / Time.Second, 1, 3.5);
            Assert.InRange(rig.Machine.IdleNanoseconds - idle, 9700 * OnRig.Ms, 10_000 * OnRig.Ms);
        },
        new RigOptions { Pins = "DCLK=19, HSYNC=13, VSYNC_OUT=4, DIN=14" });

    [Fact]
    public void After_a_loss_it_discharges_by_frames_and_waits_for_the_video() => OnRig.Run(Board, rig =>
    {
        using var panel = Boards.Td028Theb1Standalone.Open().Reach(PanelState.On);
        rig.Source.Stop();
        var syncs = rig.Edges("VSYNC", Level.Low);
        Assert.Equal(PanelFault.VideoLost, panel.Reach(PanelState.WaitingForVideo).Fault);
        rig.Wait(1000);

        Assert.InRange(syncs.Count, 9, 14);
        Assert.True(Assert.Single(rig.Findings.Intervals, interval => interval.Rule is "toppoly-discharge").Holds);
        Assert.DoesNotContain(rig.Findings.Intervals, interval => interval.Rule is "toppoly-emergency-wait");
        rig.AssertSafe();
    });

    [Fact]
    public void It_changes_between_the_source_and_a_pattern_by_way_of_off() => OnRig.Run(Board, rig =>
    {
        rig.Source.Stop();
        var supplies = rig.Edges("VCC", Level.High);
        using var panel = Boards.Td028Theb1Standalone.Open().Reach(PanelState.On);
        rig.Source.Start();
        panel.Reach(PanelState.PoweringDown).Reach(PanelState.On);
        rig.Wait(5);
        Assert.Equal((ColorBarsWhite, PanelFault.None), (rig.Look()[0, 0], panel.Fault));

        foreach (var (pattern, color) in new[] { (ToppolyPattern.White, 0xFFFFFF), (ToppolyPattern.Video, ColorBarsWhite) })
        {
            panel.Pattern = pattern;
            panel.Reach(PanelState.On);
            rig.Wait(5);
            Assert.Equal(color, rig.Look()[0, 0]);
        }

        Assert.Equal(4, supplies.Count);
    });

    [Theory]
    [InlineData(Peripheral.Pwm)]
    [InlineData(Peripheral.Gpio)]
    public void A_failed_call_while_it_starts_leaves_the_panel_safe(Peripheral peripheral)
    {
        for (int nth = 1; nth < 60; nth += 2)
        {
            OnRig.Run(Board, rig =>
            {
                rig.Source.Stop();
                using var panel = Boards.Td028Theb1Standalone.Open();
                rig.Wait(215);
                rig.Chip.Faults.Fail(peripheral, nth);
                panel.WaitFor(PanelState.On, 3000);
                panel.TurnOff();
                rig.Wait(2000);
                rig.AssertSafe();

                rig.Chip.Faults.Fail(peripheral, 1, 0);
                panel.TurnOn();
                panel.Reach(PanelState.On);
            });
        }
    }

    [Fact]
    public void With_no_memory_at_all_it_still_stops_its_lines_before_the_supply() => OnRig.Run(Board, rig =>
    {
        using var panel = Boards.Td028Theb1Standalone.Open();
        panel.Pattern = ToppolyPattern.White;
        panel.Reach(PanelState.On);
        (rig.Machine.Heap.WaitsAllocate, rig.Machine.Heap.FailureChance) = (true, 1);
        panel.Fail(new FormatException());
        panel.Reach(PanelState.Failed);
        rig.Machine.Heap.FailureChance = 0;

        rig.AssertSafe();
    });

    [Fact]
    public void A_pattern_without_a_generator_is_refused() => OnRig.Run("td028theb1", rig =>
    {
        using var panel = Boards.Td028Theb1.Open();

        Assert.Contains("SyncGenerator", Assert.Throws<InvalidOperationException>(() => panel.Pattern = ToppolyPattern.White).Message);
    });
}
