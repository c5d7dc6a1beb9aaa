using NanoPanel.Esp32;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;
using NanoPanel.Toppoly;
using Xunit.Abstractions;

namespace NanoPanel.HostTests.Firmware;

/// <summary>What watching the video costs, how soon it darkens the panel, and how well it measures.</summary>
public class VideoWatchTests(ITestOutputHelper output)
{
    private const string Qvga = "td028theb1 rgb-dummy-qvga";
    private const string Pal = "td028theb1 yuv-pal";
    private const string Lvds = "vm28b2";
    private const long Jitter = 500 * Time.Microsecond;

    // The modes' own rates, from the datasheet's clocks and totals.
    private const double QvgaHz = 25e6 / 1560 / 262;
    private const double PalHz = 50;

    [Theory]
    [InlineData(Qvga, 0)]
    [InlineData(Qvga, Jitter)]
    [InlineData(Pal, Jitter)]
    [InlineData(Lvds, 0)]
    [InlineData(Lvds, Jitter)]
    public void A_lit_idle_panel_takes_at_most_3_percent_of_the_processor(string panel, long jitter) => Run(panel, 1, jitter, (rig, _) =>
    {
        const long length = 10 * Time.Second;
        long idle = rig.Machine.IdleNanoseconds;
        rig.Machine.Delay(length);
        double share = 1 - ((double)(rig.Machine.IdleNanoseconds - idle) / length);

        output.WriteLine($"{panel}, jitter {jitter} ns: {share:P2} of the processor");
        Assert.True(rig.Model.IsLit);
        Assert.InRange(share, 0.001, 0.03);
    });

    [Theory]
    [InlineData(Qvga, 0, 0, 90)]
    [InlineData(Pal, 0, 0, 90)]
    [InlineData(Lvds, 0, 0, 90)]
    [InlineData(Qvga, 0, 75, 500)]
    [InlineData(Qvga, 0, QvgaHz * 0.95 * 0.98, 700)]
    [InlineData(Qvga, 0, QvgaHz * 1.05 * 1.02, 700)]
    [InlineData(Pal, 0, PalHz * 0.95 * 0.98, 800)]
    [InlineData(Pal, 0, PalHz * 1.05 * 1.02, 800)]
    [InlineData(Lvds, 0, 63 * 1.02, 700)]
    [InlineData(Lvds, 47, 47 * 0.98, 1000)]
    [InlineData(Lvds, 63, 63 * 1.02, 1000)]
    [InlineData(Qvga, 0, QvgaHz * 1.05 * 1.007, 2000)]
    [InlineData(Pal, 0, PalHz * 0.95 * 0.993, 2000)]
    [InlineData(Lvds, 47, 47 * 0.993, 3500)]
    public void Bad_video_darkens_it_in_time_also_with_jitter_and_beside_a_busy_thread(string panel, double fromHz, double toHz, int limitMilliseconds)
    {
        long slowest = 0;
        for (int phase = 0; phase < 12; phase++)
        {
            Run(panel, phase, phase % 2 * Jitter, startHz: fromHz, firmware: (rig, _) =>
            {
                var darkenings = rig.Edges(rig.Wiring.Has("BL") ? "BL" : "ONOFF", Level.Low);
                long spoiltAt = rig.Machine.Now + (long)(23.3 * phase * OnRig.Ms);
                rig.Circuit.Clock.At(spoiltAt, toHz == 0 ? rig.Source.Stop : () => rig.Source.Hertz = toHz);
                long length = spoiltAt - rig.Machine.Now + ((limitMilliseconds + 300) * OnRig.Ms);
                (phase % 4 < 2 ? rig.Machine.Compute : (Action<long>)rig.Machine.Delay)(length);
                Assert.False(rig.Model.IsLit);
                slowest = Math.Max(slowest, Assert.Single(darkenings) - spoiltAt);
            });
        }

        output.WriteLine($"{panel}, from {fromHz} to {toHz:F2} Hz: dark within {Time.Format(slowest)}");
        Assert.InRange(slowest, 0, limitMilliseconds * OnRig.Ms);
    }

    [Theory]
    [InlineData(Qvga, QvgaHz * 0.95)]
    [InlineData(Qvga, QvgaHz * 1.05)]
    [InlineData(Qvga, QvgaHz * 1.05 * 1.002)]
    [InlineData(Qvga, QvgaHz * 1.05 * 1.004)]
    [InlineData(Pal, PalHz * 0.95 * 0.997)]
    [InlineData(Lvds, 47)]
    [InlineData(Lvds, 63)]
    public void A_rate_at_the_limit_never_cycles_the_panel(string panel, double hertz) => Run(panel, 1, Jitter, (rig, _) =>
    {
        var supplies = rig.Edges(rig.Wiring.Has("VCC") ? "VCC" : "VDD", Level.High);
        rig.Source.Hertz = hertz;
        rig.Wait(30_000);

        Assert.Empty(supplies);
    });

    [Theory]
    [InlineData(Qvga, false)]
    [InlineData(Qvga, true)]
    [InlineData(Lvds, false)]
    [InlineData(Lvds, true)]
    public void The_reported_rate_is_within_2_percent_whether_or_not_it_is_the_fault(string name, bool busy) => Run(name, 1, Jitter, (rig, panel) =>
    {
        double right = rig.Source.Hertz;
        if (busy)
        {
            rig.Machine.StartBusyThread();
        }

        foreach (double hertz in new[] { 75, right, 62.5, 59, 120, 30, 24, 10, 45, 1000, right })
        {
            rig.Source.Hertz = hertz;
            rig.Wait(hertz < 40 ? 3500 : 1000);
            for (int look = 0; look < 10; look++)
            {
                rig.Wait(37);
                Assert.Equal(hertz, panel.FrameRateHz, hertz * 0.02);
                Assert.Equal(hertz is > 58 and < 63 ? PanelFault.None : PanelFault.WrongFrameRate, panel.Fault);
            }
        }
    });

    [Theory]
    [InlineData(75)]
    [InlineData(50)]
    public void The_rate_is_already_right_when_the_fault_is_raised(double hertz) => Run(Qvga, 1, Jitter, (rig, panel) =>
    {
        var reported = new List<double>();
        panel.FaultChanged += (_, _) => reported.Add(panel.FrameRateHz);
        rig.Source.Hertz = hertz;
        panel.Reach(PanelState.WaitingForVideo);

        Assert.Equal(hertz, Assert.Single(reported), hertz * 0.02);
    });

    [Theory]
    [InlineData(Qvga)]
    [InlineData(Pal)]
    public void The_supply_rises_within_5_frames_of_the_videos_return(string name) => Run(name, 1, 0, (rig, panel) =>
    {
        var supplies = rig.Edges("VCC", Level.High);
        for (int phase = 0; phase < 6; phase++)
        {
            rig.Source.Stop();
            panel.Reach(PanelState.WaitingForVideo);
            rig.Wait(3.3 * phase);
            long returnedAt = rig.Machine.Now;
            rig.Source.Start();
            panel.Reach(PanelState.On);
            Assert.InRange((supplies[^1] - returnedAt) * rig.Source.Hertz / Time.Second, 1, 5);
        }
    });

    [Theory]
    [InlineData("td028theb1", "")]
    [InlineData("vm28b2", "PGOOD=36")]
    public void A_sensed_pin_that_moves_all_through_the_opening_does_not_reboot_the_chip(string board, string pins) => OnRig.Run(
        board,
        rig =>
        {
            var record = Boards.Find(board);
            (record as LvdsBoard)?.PowerGoodPin = 36;

            // An edge every 5 µs, so that one meets any handler that is added.
            (rig.Source.Hertz, rig.Source.PulseNanoseconds) = (100_000, 5000);
            using var panel = record.Connect();
            rig.Source.Hertz = rig.Source.Format.FieldHertz;
            panel.TurnOn();
            panel.Reach(PanelState.On);
        },
        new RigOptions { Pins = pins });

    /// <summary>Runs firmware on a panel that has been lit for a while, with recovery from noise on as in the flashed program.</summary>
    private static void Run(string panel, int seed, long jitter, Action<Rig, VideoPanel> firmware, double startHz = 0)
    {
        var (name, mode) = (panel.Split(' ')[0], panel.Split(' ').ElementAtOrDefault(1));
        var options = new RigOptions { Seed = seed, Mode = mode, VideoHertz = startHz == 0 ? null : startHz };
        OnRig.Run(name, Light, options);

        void Light(Rig rig)
        {
            rig.Source.JitterNanoseconds = jitter;
            var lit = (VideoPanel)Boards.Find(name).Connect();
            (lit as ToppolyPanel)?.Mode = ((ToppolyPanel)lit).Model.GetMode(mode);
            lit.RecoversFromNoise = true;
            lit.TurnOn();
            lit.Reach(PanelState.On);
            rig.Wait(500);
            firmware(rig, lit);
        }
    }
}
