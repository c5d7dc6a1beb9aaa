using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Rigs;
using Xunit.Abstractions;

namespace NanoPanel.HostTests.Firmware;

public class RecoveryTests(ITestOutputHelper output)
{
    private const int Red = 0xFF0000;
    private const int Blue = 0x0000FF;

    private static readonly Action<SimulatedSt7789>[] Upsets =
    [
        chip => chip.Upset(),
        chip => chip.Corrupt(chip.Registers.InversionOn ? Opcode.InversionOff : Opcode.InversionOn),
        chip => chip.Corrupt(Opcode.Madctl, 0xC8),
        chip => chip.Corrupt(Opcode.PixelFormat, (byte)(chip.Registers.Chip.PixelFormats.Contains(3) ? 0x53 : 0x66)),
        chip => chip.Corrupt(Opcode.DisplayOff),
        chip => chip.Corrupt(Opcode.SleepIn),

        // Behind smaller glass this would bring memory into view that nobody has written.
        chip => chip.Corrupt(Opcode.ScrollStart, 0, (byte)(chip.Module.Glass.Height == 320 ? 100 : 0)),
        chip => chip.Corrupt(Opcode.Gamma, 4),
        chip => chip.Corrupt(Opcode.PartialOn),
        chip => chip.Corrupt(Opcode.IdleOn),
    ];

    [Theory]
    [MemberData(nameof(BoardNames.St7789), MemberType = typeof(BoardNames))]
    public void The_picture_is_back_in_time_after_a_reset_or_a_changed_mode(string board) => OnRig.Run(board, rig =>
    {
        using var panel = rig.Light();
        var random = new Random(1);
        double slowest = 0;
        for (int i = 0; i < Upsets.Length; i++)
        {
            // The first comes just after the panel was looked at, which is the worst moment.
            rig.Wait(i == 0 ? 0 : random.Next(Limit(rig)));
            Upsets[i](rig.St7789);
            long struckAt = rig.Machine.Now;
            panel.Mark(i % 2 == 0 ? Color.Red : Color.Blue);
            slowest = Math.Max(slowest, AwaitMark(rig, i % 2 == 0 ? Red : Blue, struckAt, $"upset {i}"));
        }

        output.WriteLine($"{board}: back within {slowest:0} ms");
        Assert.Equal(0, rig.Backlight.TimesDarkened);
    });

    [Theory]
    [InlineData("st7789-spi", 990)]
    [InlineData("cyd-st7789", 990)]
    [InlineData("ttgo-t-display", 8980)]
    public void A_reset_at_any_moment_of_a_check_or_a_refresh_is_mended(string board, int sinceLastMilliseconds) => OnRig.Run(board, rig =>
    {
        using var panel = rig.Light();
        panel.Mark(Color.Red);
        long restoredAt = 0;
        rig.St7789.Received += (command, _, _) => restoredAt = command == Opcode.Gamma ? rig.Circuit.Clock.Now : restoredAt;
        for (int offset = 0; offset < 36; offset += 2)
        {
            long before = restoredAt;
            Assert.True(rig.Machine.WaitUntil(() => restoredAt != before, 10_000));
            long at = restoredAt + ((sinceLastMilliseconds + offset) * OnRig.Ms);
            rig.Circuit.Clock.At(at, rig.St7789.Upset);
            rig.Machine.Delay(at - rig.Machine.Now + 1);
            AwaitMark(rig, Red, at, $"offset {offset}");
            rig.Wait(200);
        }
    });

    [Theory]
    [InlineData("topway-8080")]
    [InlineData("st7789-spi")]
    [InlineData("topway-bridge")]
    public void A_reset_in_the_middle_of_a_flush_is_mended_while_drawing_goes_on(string board) => OnRig.Run(board, rig =>
    {
        using var panel = rig.Light();
        bool isArmed = true;
        long struckAt = 0;
        rig.St7789.Received += (command, _, _) =>
        {
            if (isArmed && command == Opcode.WriteMemory)
            {
                (isArmed, struckAt) = (false, rig.Circuit.Clock.Now);
                rig.Circuit.Clock.After(1, rig.St7789.Upset);
            }
        };
        panel.Mark(Color.Red);
        while (rig.Machine.Now - struckAt < (Limit(rig) - 100) * OnRig.Ms)
        {
            panel.Mark(Color.White, Stage.MarkSize);
            panel.Mark(Color.Blue, Stage.MarkSize);
            rig.Wait(20);
        }

        Assert.False(isArmed);
        Assert.True(rig.ShowsMarks(Red, Blue));
    });

    [Theory]
    [InlineData("t-display-s3")]
    [InlineData("st7789-spi")]
    [InlineData("cyd-st7789")]
    [InlineData("ttgo-t-display")]
    public void What_was_drawn_after_a_reset_in_sleep_is_right_after_waking(string board) => OnRig.Run(board, rig =>
    {
        using var panel = rig.Light();
        panel.Sleep();
        panel.Reach(PanelState.Asleep);
        rig.Wait(500);
        rig.St7789.Upset();
        rig.Wait(500);
        panel.Mark(Color.Red);
        panel.Wake();

        AwaitMark(rig, Red, rig.Machine.Now, "waking");
    });

    [Theory]
    [InlineData("topway-8080")]
    [InlineData("st7789-spi")]
    [InlineData("ttgo-t-display")]
    public void A_reset_during_the_first_painting_never_shows_snow(string board) => OnRig.Run(board, rig =>
    {
        bool isArmed = true;
        rig.St7789.Received += (command, _, _) =>
        {
            if (isArmed && command == Opcode.WriteMemory && rig.St7789.Registers.Columns.End > 0)
            {
                isArmed = false;
                rig.Circuit.Clock.After(2 * OnRig.Ms, rig.St7789.Upset);
            }
        };
        using var panel = rig.Light();

        Assert.False(rig.St7789.ShowsPicture);
        AwaitMark(rig, 0, rig.Machine.Now, "lighting");
    });

    [Theory]
    [MemberData(nameof(BoardNames.Kinds), MemberType = typeof(BoardNames))]
    public void A_healthy_panel_never_blinks(string board) => OnRig.Run(board, rig =>
    {
        using var panel = rig.Light();
        panel.Mark(Color.Red);
        rig.Wait(100);
        int[] picture = rig.Look().Pixels;
        var states = new List<PanelState>();
        panel.StateChanged += (_, _) => states.Add(panel.State);
        int darkMoments = 0;
        rig.Machine.WaitUntil(() => (darkMoments += rig.Model.IsLit ? 0 : 1) < 0, 20_000);

        Assert.Equal((0, 0, null), (darkMoments, rig.Wiring.Glass is null ? 0 : rig.St7789.Blinks, panel.Warning));
        Assert.Empty(states);
        Assert.True(picture.AsSpan().SequenceEqual(rig.Look().Pixels));
    });

    [Fact]
    public void No_scanned_frame_differs_while_a_healthy_panel_is_refreshed() => OnRig.Run("ttgo-t-display", rig =>
    {
        using var display = (Display)rig.Light();
        TestCard.Draw(display.Canvas);
        display.Flush();
        int[] card = rig.Look(0).Pixels;
        rig.Wait(8500);
        long bytes = rig.St7789.BytesReceived;
        var same = new List<bool>();
        rig.St7789.WatchFrames().FrameScanned += frame => same.Add(card.AsSpan().SequenceEqual(frame.Pixels));
        rig.Wait(600);

        Assert.True(rig.St7789.BytesReceived - bytes > 2 * card.Length);
        Assert.Equal([true], same.Distinct());
    });

    [Theory]
    [InlineData("td028theb1", true, false)]
    [InlineData("td028theb1", true, true)]
    [InlineData("td025theg1", false, false)]
    [InlineData("tj015nc02aa", false, true)]
    public void Toppoly_registers_are_back_within_2_s(string name, bool reads, bool strikesInSleep) => OnRig.Run(name, rig =>
    {
        var board = (ToppolyBoard)Boards.Find(name);
        board.Bus.CanRead = reads;
        board.Settings.Contrast = 1.25;
        using var panel = board.Open();
        panel.RecoversFromNoise = true;
        panel.Reach(PanelState.On);
        rig.Wait(100);
        int[] picture = rig.Look().Pixels;
        double slowest = 0;
        for (int phase = 0; phase < 1000; phase += 170)
        {
            rig.Wait(phase);
            if (strikesInSleep)
            {
                panel.Sleep();
                panel.Reach(PanelState.Asleep);
            }

            rig.Toppoly.Upset();
            long struckAt = rig.Machine.Now;
            panel.Wake();
            Assert.True(rig.Machine.WaitUntil(() => rig.Model.IsLit && rig.Toppoly.Latched[0x09] == 0x28 && rig.Toppoly.ReadyAt <= rig.Circuit.Clock.Now
                && picture.AsSpan().SequenceEqual(rig.Look().Pixels), 2000), $"Phase {phase}");
            slowest = Math.Max(slowest, (rig.Machine.Now - struckAt) / OnRig.Ms);
        }

        output.WriteLine($"{name}: back within {slowest:0} ms");
    });

    [Theory]
    [MemberData(nameof(BoardNames.Spi), MemberType = typeof(BoardNames))]
    public void In_App_supervision_is_on_and_takes_under_1_percent_of_the_time(string board)
    {
        double share = BusyShare(board);

        output.WriteLine($"{board}: {share:P2}");
        Assert.InRange(share, 0.0005, 0.01);
    }

    [Theory]
    [InlineData("td028theb1")]
    [InlineData("vm28b2")]
    public void In_App_a_lit_video_panel_takes_at_most_3_percent_of_the_time(string board)
    {
        double share = BusyShare(board);

        output.WriteLine($"{board}: {share:P2}");
        Assert.InRange(share, 0.005, 0.03);
    }

    private static int Limit(Rig rig) => rig.St7789.Module.HasReads && rig.Wiring.Name != "topway-bridge" ? 2000 : 10_000;

    /// <returns>The milliseconds that it took.</returns>
    private static double AwaitMark(Rig rig, int color, long since, string after)
    {
        for (long seen = -1; rig.Machine.Now - since < Limit(rig) * OnRig.Ms; rig.Wait(10))
        {
            if (seen != (seen = rig.St7789.Changes + (rig.Model.IsLit ? 1L << 40 : 0))
                && rig.St7789.Registers is { GammaCurve: 0, IsPartial: false, Idle: false } && rig.ShowsMarks(color))
            {
                return (rig.Machine.Now - since) / OnRig.Ms;
            }
        }

        throw new TimeoutException($"The picture is not back {Limit(rig)} ms after {after}.");
    }

    // All that App does once its picture is up, the console's polling included.
    private static double BusyShare(string board)
    {
        const long length = 18_000 * OnRig.Ms;
        using var rig = Rig.For(board);
        rig.BootApp();
        long idle = rig.Machine.IdleNanoseconds;
        rig.Machine.RunFor(length);
        rig.AssertNoViolation();
        return 1 - ((rig.Machine.IdleNanoseconds - idle) / (double)length);
    }
}
