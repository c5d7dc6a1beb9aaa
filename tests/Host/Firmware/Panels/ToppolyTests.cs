using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;
using NanoPanel.Simulator.Video;
using NanoPanel.Toppoly;
using ToppolyGlass = NanoPanel.Simulator.Panels.Toppoly.ToppolyGlass;

namespace NanoPanel.HostTests.Firmware;

public class ToppolyTests
{
    private const string Board = "td028theb1";

    public static IEnumerable<object[]> EveryMode =>
        from glass in ToppolyGlass.All from format in glass.Formats from width in new[] { 40, 64_000 } select new object[] { glass.Name, format.Name, width };

    [Theory]
    [MemberData(nameof(EveryMode))]
    public void It_lights_within_3_frames_of_the_earliest_moment_and_goes_down(string name, string mode, int vsyncNanoseconds) => OnRig.Run(
        name,
        rig =>
        {
            var board = (ToppolyBoard)Boards.Find(name);
            board.Mode = board.Model.GetMode(mode);
            using var panel = board.Open().Reach(PanelState.On);
            rig.Wait(200);

            Assert.InRange((rig.Toppoly.LitAt - rig.Toppoly.ReadyAt) * rig.Source.Hertz / Time.Second, 0, 3);
            Assert.Equal((0xC1, null), (panel.ChipId, panel.Warning));
            panel.TurnOff();
            panel.Reach(PanelState.Off);
            Assert.True(rig.Circuit["VCC"].IsLow);
        },
        new RigOptions { Mode = mode, VsyncNanoseconds = vsyncNanoseconds });

    // The TD020THEG1's through mode, as the TD025THEG1's datasheet prints it.
    [Fact]
    public void A_related_panel_is_described_as_data() => OnRig.Run(
        Board,
        rig =>
        {
            var model = new ToppolyModel("TD020THEG1", 20, ToppolyMode.Through(12_900_000, 640, 820, 117)) { ChipId = 0xB1 };
            var board = new ToppolyBoard(model, Boards.Td028Theb1.Bus) { SupplyPin = 22, ResetPin = 33, ShutdownPin = 25, VideoEnablePin = 21, VSyncPin = 34 };
            board.Mode = model.GetMode("through");
            rig.Toppoly.ChipId = 0xB1;
            using var panel = board.Open().Reach(PanelState.On);
            Assert.Equal((0x02, null), ((int)rig.Toppoly.Latched[2], panel.Warning));
            Assert.Throws<ArgumentException>(() => panel.Mode = ToppolyModel.Td028Theb1.GetMode("through"));

            var (syncs, shutdowns) = (rig.Edges("VSYNC", Level.Low), rig.Edges("SHDB", Level.Low));
            panel.TurnOff();
            panel.Reach(PanelState.Off);
            Assert.InRange(syncs.Count(at => at > shutdowns[0]), 21, 23);
        },
        new RigOptions { Pins = "BL=none", Format = new("through", VideoEncoding.Through, 12.9e6, new(117, 640, 63), new(14, 240, 8)) });

    [Theory]
    [InlineData(12_900, 640, 820, 117, "dotClockHz")]
    [InlineData(12_900_000, 820, 640, 117, "activeClocks")]
    [InlineData(12_900_000, 640, 820, 181, "backPorchClocks")]
    public void A_through_mode_that_does_not_add_up_is_refused(int clockHz, int active, int total, int backPorch, string name) => OnRig.Run(
        Board, _ => Assert.Equal(name, Assert.Throws<ArgumentOutOfRangeException>(() => ToppolyMode.Through(clockHz, active, total, backPorch)).ParamName));

    [Fact]
    public void States_and_faults_have_their_names() => OnRig.Run(Board, _ =>
    {
        Assert.Equal(Enum.GetNames<PanelState>(), Enum.GetValues<PanelState>().Select(state => state.GetName()));
        Assert.Equal(Enum.GetNames<PanelFault>(), Enum.GetValues<PanelFault>().Select(fault => fault.GetName()));
        Assert.Equal("99", ((PanelState)99).GetName());
    });

    [Fact]
    public void Each_stage_shows_at_its_vsync() => OnRig.Run(Board, rig =>
    {
        var syncs = rig.Edges("VSYNC", Level.Low);
        var seen = new List<(PanelState, int)>();
        using var panel = Boards.Td028Theb1.Connect();
        panel.StateChanged += (_, _) => seen.Add((panel.State, syncs.Count(at => at > rig.Toppoly.NormalCommandAt)));
        panel.TurnOn();
        panel.Reach(PanelState.On);

        Assert.Equal([(PanelState.AnalogSupplyOn, 2), (PanelState.ChargePumpOn, 3), (PanelState.OutputsOn, 9), (PanelState.BacklightReady, 11), (PanelState.On, 12)], seen[^5..]);
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Plain_gpio_writes_and_reads_even_beside_a_busy_thread(bool busy) => OnRig.Run(Board, rig =>
    {
        var board = Boards.Td028Theb1;
        board.Bus.BusId = ThreeWireWiring.NoSpiBus;
        board.Settings.Contrast = 1.25;
        if (busy)
        {
            rig.Machine.StartBusyThread();
        }

        using var panel = board.Open().Reach(PanelState.On);
        panel.Settings.Brightness = 5;
        rig.Wait(2000);

        Assert.Equal((0x28, 0x15), (rig.Toppoly.Latched[0x09], rig.Toppoly.Latched[0x0C]));
        Assert.Equal((0x28, 0xC1, null), (panel.ReadRegister(0x09), panel.ChipId, panel.Warning));
    });

    [Theory]
    [InlineData(0xB1, "The chip ID is B1")]
    [InlineData(0x00, "does not answer reads")]
    public void An_unexpected_id_warns_and_the_panel_still_lights(byte id, string warning) => OnRig.Run(Board, rig =>
    {
        rig.Toppoly.ChipId = id;
        using var panel = Boards.Td028Theb1.Open().Reach(PanelState.On);

        Assert.Contains(warning, panel.Warning);
    });

    [Fact]
    public void Verifying_works_if_reads_give_only_latched_values() => OnRig.Run(Board, rig =>
    {
        rig.Toppoly.ReadsLatchedValues = true;
        using var panel = Boards.Td028Theb1.Open().Reach(PanelState.On);
        panel.RecoversFromNoise = true;
        for (int i = 0; i < 60; i++)
        {
            panel.Settings.Brightness = i % 40;
            rig.Wait(37);
        }

        Assert.Null(panel.Warning);
    });

    [Theory]
    [InlineData(StandbyMethod.Register, false)]
    [InlineData(StandbyMethod.ShutdownPin, false)]
    [InlineData(StandbyMethod.Register, true)]
    [InlineData(StandbyMethod.ShutdownPin, true)]
    public void It_sleeps_and_wakes_either_way_with_either_backlight(StandbyMethod method, bool boost) => OnRig.Run(
        Board,
        rig =>
        {
            var board = Boards.Td028Theb1;
            (board.Standby, board.Backlight) = (method, boost ? null : board.Backlight);
            using var panel = board.Open().Reach(PanelState.On);
            panel.Sleep();
            panel.Reach(PanelState.Asleep);
            Assert.False(rig.Model.IsLit);
            Assert.Equal(method == StandbyMethod.Register ? (true, 0) : (false, 1), (rig.Circuit["SHDB"].IsHigh, rig.Toppoly.Written[4] & 1));

            panel.Wake();
            panel.Reach(PanelState.On);
            rig.Wait(30);
            Assert.True(rig.Model.IsLit);
            Assert.InRange((rig.Toppoly.LitAt - rig.Toppoly.ReadyAt) * rig.Source.Hertz / Time.Second, 0, 3);
        },
        new RigOptions { Pins = boost ? "BL=none" : "" });

    [Theory]
    [InlineData("yuv-ntsc", 0x09)]
    [InlineData("rgb-dummy-pal", 0x04)]
    public void A_mode_change_passes_through_darkness(string mode, int formatRegister) => OnRig.Run(Board, rig =>
    {
        using var panel = Boards.Td028Theb1.Open().Reach(PanelState.On);
        rig.Wait(50);
        var darkenings = rig.Edges("BL", Level.Low);
        panel.Mode = panel.Model.GetMode(mode);
        rig.Source.Format = ToppolyGlass.Td028Theb1.FindFormat(mode);
        panel.Reach(PanelState.On);

        Assert.Single(darkenings);
        Assert.Equal(formatRegister, rig.Toppoly.Latched[2]);
    });

    [Fact]
    public void The_automatic_setting_follows_the_source_between_pal_and_ntsc() => OnRig.Run(
        Board,
        rig =>
        {
            var board = Boards.Td028Theb1;
            (board.Mode, board.ChoosesStandard) = (board.Model.GetMode("yuv-ntsc"), true);
            using var panel = board.Open().Reach(PanelState.On);
            Assert.Equal(("yuv-pal", 0x0D), (panel.Mode.Name, (int)rig.Toppoly.Latched[2]));

            rig.Source.Format = ToppolyGlass.Td028Theb1.FindFormat("yuv-ntsc");
            rig.Wait(1500);
            Assert.Equal((PanelState.On, "yuv-ntsc"), (panel.State, panel.Mode.Name));
            Assert.Equal(59.94, panel.FrameRateHz, 1.0);
        },
        new RigOptions { Mode = "yuv-pal" });

    [Theory]
    [InlineData(0.947, false)]
    [InlineData(0.953, true)]
    [InlineData(1.047, true)]
    [InlineData(1.053, false)]
    [InlineData(2, false)]
    public void It_starts_only_within_5_percent_of_the_rate(double ratio, bool starts) => OnRig.Run(Board, rig =>
    {
        rig.Source.Hertz *= ratio;
        var supplies = rig.Edges("VCC", Level.High);
        using var panel = Boards.Td028Theb1.Open();
        rig.Wait(4000);

        Assert.Equal(starts ? (PanelState.On, PanelFault.None, 1) : (PanelState.WaitingForVideo, PanelFault.WrongFrameRate, 0), (panel.State, panel.Fault, supplies.Count));
    });

    [Theory]
    [InlineData(40, false)]
    [InlineData(64_000, false)]
    [InlineData(64_000, true)]
    public void Lost_video_is_reported_and_the_panel_returns_with_its_settings(int vsyncNanoseconds, bool hostile) => OnRig.Run(
        Board,
        rig =>
        {
            rig.Source.Stop();
            var faults = new List<PanelFault>();
            using var panel = (ToppolyPanel)Boards.Td028Theb1.Connect();
            panel.FaultChanged += (_, _) => faults.Add(panel.Fault);
            panel.Settings.FlipHorizontal = true;
            if (hostile)
            {
                rig.Machine.StartBusyThread();
            }

            panel.TurnOn();
            rig.Wait(500);
            rig.Source.Start();
            panel.Reach(PanelState.On);
            rig.Source.Stop();
            panel.Reach(PanelState.WaitingForVideo);
            Assert.True(rig.Circuit["VCC"].IsLow);
            rig.Source.Start();
            panel.Reach(PanelState.On);

            Assert.Equal([PanelFault.NoVideo, PanelFault.None, PanelFault.VideoLost, PanelFault.None], faults);
            Assert.Equal(0x2A, rig.Toppoly.Latched[5]);
        },
        new RigOptions
        {
            VsyncNanoseconds = vsyncNanoseconds,
            Machine = hostile ? new MachineOptions { EventDelayNanoseconds = 20 * OnRig.Ms, EventDropChance = 0.3 } : new MachineOptions(),
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_setting_survives_a_gap_in_dclk_that_vsync_does_not_show(bool reads) => OnRig.Run(Board, rig =>
    {
        const long gap = 5 * OnRig.Ms;
        var board = Boards.Td028Theb1;
        board.Bus.CanRead = reads;
        using var panel = board.Open().Reach(PanelState.On);
        var (syncs, darkenings) = (rig.Edges("VSYNC", Level.Low), rig.Edges("BL", Level.Low));
        rig.Wait(100);

        // The source's first VSYNC comes half a field after it starts, so this gap leaves every VSYNC in its place.
        long gapEnds = syncs[^1] + (long)(2.5 * Time.Second / rig.Source.Hertz);
        rig.Circuit.Clock.At(gapEnds - gap, rig.Source.Stop);
        rig.Circuit.Clock.At(gapEnds, rig.Source.Start);
        rig.Machine.Compute(gapEnds - gap - rig.Machine.Now);
        panel.Settings.Contrast = 1.25;
        var frames = rig.Edges("SCEN", Level.High);
        rig.Wait(150);

        Assert.InRange(frames[0], gapEnds - gap, gapEnds);
        Assert.Equal(40, rig.Toppoly.Latched[0x09]);
        Assert.Empty(darkenings);
    });
}
