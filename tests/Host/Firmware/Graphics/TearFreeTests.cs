using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;
using NanoPanel.St7789;

namespace NanoPanel.HostTests.Firmware;

public class TearFreeTests
{
    private const string Board = "st7789-spi";

    public static IEnumerable<object[]> RotationsAndModules => new[] { 0, 90, 180, 270 }.SelectMany(degrees => new object[][] { [degrees, false], [degrees, true] });

    [Theory]
    [MemberData(nameof(RotationsAndModules))]
    public void Two_colours_alternate_and_no_scanned_frame_mixes_them(int degrees, bool hasPsram) =>
        Assert.Equal(0, TornFrames(degrees, hasPsram, isTearFree: true, (canvas, color) => canvas.Clear(color)));

    [Fact]
    public void Without_the_mode_they_are_mixed() => Assert.NotEqual(0, TornFrames(90, hasPsram: false, isTearFree: false, (canvas, color) => canvas.Clear(color)));

    [Theory]
    [MemberData(nameof(RotationsAndModules))]
    public void Text_and_shapes_at_both_ends_change_in_one_frame(int degrees, bool hasPsram) => Assert.Equal(0, TornFrames(degrees, hasPsram, isTearFree: true, (canvas, color) =>
    {
        canvas.DrawText("12:34", 0, 0, Fonts.Large, color, Color.Black);
        canvas.FillCircle(120, 120, 30, color);
        canvas.FillRectangle(canvas.Width - 50, canvas.Height - 50, 50, 50, color);
    }));

    [Theory]
    [InlineData(0)]
    [InlineData(270)]
    public void With_a_frame_a_busy_full_screen_does_not_tear(int degrees) => Assert.Equal(0, TornFrames(degrees, hasPsram: true, isTearFree: true, (canvas, color) =>
    {
        canvas.FillVerticalGradient(0, 0, 320, 320, color, Color.White);
        for (int y = 0; y < 320; y += 16)
        {
            canvas.DrawText("The quick brown fox jumps over it", 0, y, Fonts.Small, Color.Black, color);
        }
    }));

    [Fact]
    public void A_flush_starts_after_the_edge() => OnRig.Run(Board, rig =>
    {
        Display display = Boards.St7789Spi.Open();
        display.IsTearFree = true;
        rig.Machine.Sleep(100);
        List<string> events = [];
        Wire tearing = rig.Circuit["TE"];
        tearing.Listen(() => events.Add($"TE {tearing.Level}"));
        rig.St7789.Received += (_, _, _) => events.Add("byte");
        display.Canvas.DrawPixel(0, 0, Color.Red);
        display.Flush();

        Assert.Equal("TE Low", events.TakeWhile(name => name != "byte").LastOrDefault());
    });

    [Fact]
    public void With_TE_dead_a_flush_times_out_warns_and_still_draws() => OnRig.Run(
        Board,
        rig =>
        {
            Display display = Boards.St7789Spi.Open();
            display.IsTearFree = true;
            long start = rig.Machine.Now;
            display.Canvas.Clear(Color.Red);
            display.Flush();

            Assert.InRange(rig.Machine.Now - start, 60 * Time.Millisecond, 120 * Time.Millisecond);
            Assert.All(rig.Look(0).Pixels, pixel => Assert.Equal(0xFF0000, pixel));
            Assert.Contains("TE", display.Warning);
        },
        new RigOptions { Pins = "TE=none" });

    [Fact]
    public void A_board_without_TE_refuses_the_mode() => OnRig.Run("ttgo-t-display", _ =>
    {
        Display display = Boards.TtgoTDisplay.Open();
        Assert.Contains("TE", Assert.Throws<InvalidOperationException>(() => display.IsTearFree = true).Message);
        Assert.False(display.IsTearFree);
    });

    private static long TornFrames(int degrees, bool hasPsram, bool isTearFree, Action<Canvas, Color> draw)
    {
        long torn = 0;
        OnRig.Run(
            Board,
            rig =>
            {
                Display display = Boards.St7789Spi.Open();
                display.Rotation = (Rotation)degrees;
                display.IsTearFree = isTearFree;
                rig.Machine.Sleep(50);
                FrameWatcher watcher = rig.St7789.WatchFrames();
                for (int i = 0; i < 4; i++)
                {
                    watcher.BeginGeneration();
                    draw(display.Canvas, i % 2 == 0 ? Color.Red : Color.Blue);
                    display.Flush();
                    Assert.Contains(i % 2 == 0 ? 0xFF0000 : 0x0000FF, rig.Look(0).Pixels);
                    rig.Machine.Delay(i * 7 * Time.Millisecond);
                }

                rig.Machine.Sleep(60);
                torn = watcher.TornFrames;
            },
            new RigOptions { HasPsram = hasPsram });
        return torn;
    }
}
