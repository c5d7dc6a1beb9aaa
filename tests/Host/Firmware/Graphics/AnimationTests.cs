using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Firmware;

/// <summary>Screens that run for a long time without PSRAM.</summary>
public class AnimationTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Stage.Setting("NANOPANEL_ANIMATIONS", Animation.Backgrounds))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_random_animation_stays_right_and_takes_no_more_heap_or_time_as_it_runs(int seed) => CanvasRig.Run(hasPsram: false, rig =>
    {
        const int Periods = 10;
        byte[] held = rig.Machine.Heap.Track(new byte[new Random(seed).Next(5) * 10 * 1024]);
        var animation = new Animation(rig, seed);
        long[] steps = new long[Periods];
        long[] heap = new long[Periods];
        for (int frame = 0; frame < Periods * Animation.Period; frame++)
        {
            // Frames 2 to 5 have next to nothing behind them, and draw what the same frames of every later period do.
            int phase = frame % Animation.Period;
            if (phase == 2)
            {
                steps[frame / Animation.Period] = -rig.Machine.Steps;
            }

            animation.Draw(frame);
            rig.Display.Flush();
            if (phase == 5)
            {
                steps[frame / Animation.Period] += rig.Machine.Steps;
                heap[frame / Animation.Period] = rig.Machine.Heap.MeasureLiveBytes();
            }

            if (frame % 7 == 0)
            {
                rig.Check($"Frame {frame}");
            }
        }

        Assert.All(steps, late => Assert.InRange(late, 1, steps[0] * 3 / 2));
        Assert.All(heap[4..], late => Assert.InRange(late, 0, heap[1..4].Max() + 1024));
        rig.LoseMemory();
        rig.Check("The repaint");
        Assert.Equal(0, rig.RedrawRequests);
        GC.KeepAlive(held);
    });

    [Fact]
    public void A_clock_whose_hands_and_text_are_erased_by_drawing_them_again_can_be_restored() => CanvasRig.Run(hasPsram: false, rig =>
    {
        const Color Face = (Color)0x2945;
        Canvas canvas = rig.Canvas;
        static (int X, int Y) At(int degrees, int radius) => (120 + (int)(radius * double.SinPi(degrees / 180.0)), 140 - (int)(radius * double.CosPi(degrees / 180.0)));
        void Line((int X, int Y) from, (int X, int Y) to, Color color) => canvas.DrawLine(from.X, from.Y, to.X, to.Y, color);
        canvas.FillCircle(120, 140, 100, Face);
        canvas.DrawCircle(120, 140, 100, Color.White);
        for (int hour = 1; hour <= 12; hour++)
        {
            Line(At(hour * 30, 90), At(hour * 30, 98), Color.White);
            canvas.DrawText($"{hour}", At(hour * 30, 78).X - 6, At(hour * 30, 78).Y - 8, Fonts.Small, Color.White);
        }

        for (int second = 1; second <= 200; second++)
        {
            Line(At(0, 0), At((second - 1) * 6, 64), Face);
            Line(At(0, 0), At(second * 6, 64), Color.Red);
            canvas.DrawText($"{second - 1}", 10, 250, Fonts.Large, Color.Black);
            canvas.DrawText($"{second}", 10, 250, Fonts.Large, Color.Yellow);
            rig.Display.Flush();
        }

        ushort[] shown = [.. rig.Screen.Pixels];
        rig.LoseMemory();
        Assert.Equal(0, rig.RedrawRequests);
        Assert.Equal(shown, rig.Screen.Pixels);
    });

    [Fact]
    public void A_chart_that_grows_by_one_line_a_flush_can_be_restored() => CanvasRig.Run(hasPsram: false, rig =>
    {
        RandomCalls calls = rig.Calls(0);
        for (int x = 0, y = 160; x < 239; x++)
        {
            calls.Invoke("DrawLine", x, y, x + 1, y = 160 + (int)(100 * Math.Sin(x / 9.0)), Color.Yellow);
            calls.Invoke("DrawPixel", x, 300 - (x * 7 % 20), Color.Red);
            rig.Display.Flush();
        }

        rig.LoseMemory();
        rig.Check();
        Assert.Equal(0, rig.RedrawRequests);
    });

    [Fact]
    public void A_still_picture_that_is_too_fine_for_runs_is_kept_under_a_blinking_dot() => CanvasRig.Run(hasPsram: false, rig =>
    {
        RandomCalls calls = rig.Calls(0);
        for (int i = 0; i < 80; i++)
        {
            calls.Invoke("DrawLine", 0, i * 4, 239, 319 - (i * 4), (Color)(i * 700));
        }

        for (int frame = 0; frame < 100; frame++)
        {
            calls.Invoke("FillCircle", 60, 100, 5, frame % 2 == 0 ? Color.Red : Color.Black);
            rig.Display.Flush();
        }

        rig.LoseMemory();
        rig.Check();
        Assert.Equal(0, rig.RedrawRequests);
    });
}
