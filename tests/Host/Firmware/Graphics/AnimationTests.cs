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
