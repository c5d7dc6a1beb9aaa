using NanoPanel.Esp32;
using NanoPanel.Lvds;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;
using NanoPanel.Simulator.Video;

namespace NanoPanel.HostTests.Firmware;

public class LvdsTests
{
    private const string Board = "vm28b2";

    // t7 + T1 + T2 + T3.
    private const long EarliestLight = (1000 + 20 + 250 + 2200) * OnRig.Ms;

    [Fact]
    public void App_lights_it_within_100_ms_of_the_earliest_moment_after_each_kind_of_boot()
    {
        using var rig = Rig.For(Board);
        rig.BootApp();
        foreach (var reboot in new[] { RigEvent.Reboot, RigEvent.SoftReboot, RigEvent.Reboot })
        {
            rig.Machine.RunUntil(rig.Machine.BootedAt + (4 * Time.Second));
            Assert.InRange(rig.Vm28b2.LitAt - rig.Machine.BootedAt, EarliestLight, EarliestLight + (100 * OnRig.Ms));
            rig.Raise(reboot);
            rig.Machine.RunFor(OnRig.Ms);
        }

        rig.AssertNoViolation();
    }

    [Theory]
    [InlineData(200)]
    [InlineData(300)]
    [InlineData(500)]
    public void Any_level_above_zero_maps_into_10_to_100_percent(int hertz) => OnRig.Run(Board, rig =>
    {
        var board = Boards.Vm28B2;
        board.DimHz = hertz;
        using var panel = board.Open().Reach(PanelState.On);
        foreach (var (level, duty) in new[] { (1e-6, 0.1), (0.5, 0.1 + (0.9 * 0.1842)), (0, 0), (1, 1), (0, 0), (0.01, 0.101) })
        {
            panel.Backlight.FadeTo(level, 100);
            rig.Wait(150);
            Assert.Equal(duty, rig.Vm28b2.BacklightLevel, 0.002);
        }
    });

    [Theory]
    [InlineData(0)]
    [InlineData(300)]
    public void Off_then_on_waits_out_the_fall_of_vdd_and_t7_and_sleep_wakes_at_once(int fallMilliseconds) => OnRig.Run(Board, rig =>
    {
        var board = Boards.Vm28B2;
        board.LogicFallMilliseconds = fallMilliseconds;
        using var panel = board.Open().Reach(PanelState.On);
        var (offs, ons) = (rig.Edges("VDD", Level.Low), rig.Edges("VDD", Level.High));
        panel.Sleep();
        panel.Reach(PanelState.Asleep).Wake();
        panel.Reach(PanelState.On, 30).TurnOff();
        panel.Reach(PanelState.Off, 50).TurnOn();
        panel.Reach(PanelState.On);

        Assert.InRange(Assert.Single(ons) - Assert.Single(offs) - (fallMilliseconds * OnRig.Ms), 1000 * OnRig.Ms, 1050 * OnRig.Ms);
    });

    [Theory]
    [InlineData("vm28b2", "VDD", "VDDB")]
    [InlineData("td028theb1", "VCC", "GREST")]
    public void A_video_panel_keeps_its_sequence_on_the_programs_own_lines(string name, string first, string second) => OnRig.Run(name, rig =>
    {
        var (one, other) = (new ExpanderLine(rig.Circuit[first].AddDriver("expander")), new ExpanderLine(rig.Circuit[second].AddDriver("expander")));
        var board = Boards.Find(name);
        if (board is LvdsBoard lvds)
        {
            (lvds.LogicSupplyPin, lvds.LogicSupplyLine, lvds.BacklightSupplyPin, lvds.BacklightSupplyLine) = (-1, one, -1, other);
        }
        else if (board is ToppolyBoard toppoly)
        {
            (toppoly.SupplyPin, toppoly.SupplyLine, toppoly.ResetPin, toppoly.ResetLine) = (-1, one, -1, other);
        }

        using var panel = board.Connect();
        panel.TurnOn();
        panel.Reach(PanelState.On);
        rig.Wait(10);
        Assert.True(rig.Model.IsLit);
        panel.Dispose();
        rig.AssertSafe();
    });

    [Fact]
    public void Off_during_the_long_wait_takes_effect_at_once_and_never_lights() => OnRig.Run(Board, rig =>
    {
        var lightings = rig.Edges("ONOFF", Level.High);
        using var panel = Boards.Vm28B2.Open();
        rig.Wait(2000);
        panel.TurnOff();
        panel.Reach(PanelState.Off, 50);

        Assert.Empty(lightings);
    });

    [Theory]
    [InlineData(46.9, false)]
    [InlineData(47, true)]
    [InlineData(63, true)]
    [InlineData(63.1, false)]
    public void The_backlight_never_comes_on_before_valid_video(double hertz, bool lights) => OnRig.Run(
        Board,
        rig =>
        {
            using var panel = Boards.Vm28B2.Open();
            rig.Wait(7000);
            Assert.Equal(lights, rig.Vm28b2.LitAt != Time.Never);
        },
        new RigOptions { VideoHertz = hertz });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Video_is_lost_and_regained_by_frame_signal_or_valid_line(bool byLine) => OnRig.Run(
        Board,
        rig =>
        {
            var board = Boards.Vm28B2;
            (board.FramePin, board.VideoValidPin) = byLine ? (-1, 34) : (34, -1);
            using var panel = board.Open().Reach(PanelState.On);
            rig.Source.Stop();
            rig.Wait(100);
            Assert.Equal((false, PanelFault.VideoLost), (rig.Model.IsLit, panel.Fault));

            rig.Source.Start();
            Assert.Equal(PanelFault.None, panel.Reach(PanelState.On).Fault);
        },
        new RigOptions { Pins = byLine ? "FRAME=none,VALID=34" : "" });

    [Theory]
    [InlineData(LvdsMapping.Ns, Level.High)]
    [InlineData(LvdsMapping.Jeida, Level.Low)]
    public void The_select_line_keeps_t8_beside_a_busy_thread(LvdsMapping mapping, Level level) => OnRig.Run(
        Board,
        rig =>
        {
            var board = Boards.Vm28B2;
            (board.SelectPin, board.Mapping) = (19, mapping);
            rig.Source.Format = rig.Source.Format with { Encoding = mapping == LvdsMapping.Ns ? VideoEncoding.LvdsNs : VideoEncoding.LvdsJeida };
            rig.Machine.StartBusyThread();
            using var panel = board.Open().Reach(PanelState.On);
            Assert.Equal(level, rig.Circuit["SEL"].Level);
        },
        new RigOptions { Pins = "SEL=19" });

    [Theory]
    [InlineData(1)]
    [InlineData(200)]
    [InlineData(1500)]
    public void A_supply_dip_runs_the_backlight_sequence_again_and_leaves_vdd_on(int milliseconds) => OnRig.Run(
        Board,
        rig =>
        {
            var board = Boards.Vm28B2;
            board.PowerGoodPin = 36;
            using var panel = board.Open().Reach(PanelState.On);
            var logicOffs = rig.Edges("VDD", Level.Low);
            long back = rig.Machine.Now + (milliseconds * OnRig.Ms);
            rig.Vm28b2.DipBacklightSupply(milliseconds * OnRig.Ms);
            rig.Wait(40);
            Assert.Equal((false, PanelFault.SupplyDip), (rig.Model.IsLit, panel.Fault));

            panel.Reach(PanelState.On);
            rig.Wait(5);
            Assert.InRange(rig.Vm28b2.LitAt - back, (250 + 2200) * OnRig.Ms, 2600 * OnRig.Ms);
            Assert.Empty(logicOffs);
        },
        new RigOptions { Pins = "PGOOD=36" });

    private sealed class ExpanderLine(Driver driver) : IOutput
    {
        public void Set(bool high) => driver.Set(high);
    }
}
