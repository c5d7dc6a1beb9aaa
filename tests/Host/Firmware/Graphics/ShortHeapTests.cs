using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Firmware;

/// <summary>What the canvas takes of a heap without PSRAM, and what it does when the program takes the rest.</summary>
public class ShortHeapTests
{
    private const int Kilobyte = 1024;

    [Fact]
    public void On_default_settings_everything_stays_within_48_KB_and_no_allocation_fails() => OnRig.Run("cyd-st7789", rig =>
    {
        long before = rig.Machine.Heap.MeasureLiveBytes();
        Display display = Boards.CydSt7789.Open();
        for (int frame = 0; frame < 12; frame++)
        {
            DrawBusyFrame(display.Canvas, frame);
            Assert.InRange(rig.Machine.Heap.MeasureLiveBytes() - before, 0, 48 * Kilobyte);
            display.Flush();
            Assert.InRange(rig.Machine.Heap.MeasureLiveBytes() - before, 0, 48 * Kilobyte);
        }

        Assert.Equal(0, rig.Machine.Heap.FailedAllocations);
    });

    [Theory]
    [InlineData("ttgo-t-display")]
    [InlineData("topway-8080")]
    public void App_draws_its_test_card_in_a_heap_of_40_KB(string board)
    {
        using var rig = Rig.For(board, new RigOptions { Machine = new MachineOptions { HeapBytes = 40 * Kilobyte } });
        rig.BootApp();

        // The card has a white square in its corner.
        Assert.Equal(0xFFFFFF, rig.Look(0)[2, 2]);
        rig.AssertNoViolation();
    }

    [Fact]
    public void Two_displays_on_default_settings_show_what_one_does()
    {
        using var machine = new Machine();
        ushort[] alone = new ushort[240 * 320];
        machine.Run(() => Show(new MemoryScreen(alone, 240, 0)), long.MaxValue / 2);
        machine.Run(
            () =>
            {
                MemoryScreen[] screens = [new(new ushort[alone.Length], 240, 0), new(new ushort[alone.Length], 240, 0)];
                Show(screens);
                Assert.All(screens, screen => Assert.Equal(alone, screen.Pixels));
            },
            long.MaxValue / 2);

        static void Show(params MemoryScreen[] screens)
        {
            for (int frame = 0; frame < 3; frame++)
            {
                Array.ForEach(screens, screen => DrawBusyFrame(screen.Display.Canvas, frame));
                Array.ForEach(screens, screen => screen.Display.Flush());
            }
        }
    }

    [Fact]
    public void When_the_program_takes_all_that_is_free_drawing_goes_on_and_later_recovers() => OnRig.Run("cyd-st7789", rig =>
    {
        Display display = Boards.CydSt7789.Open();
        Heap heap = rig.Machine.Heap;
        long ShowPage()
        {
            long start = rig.Machine.Now;
            for (int row = 0; row < 6; row++)
            {
                display.Canvas.FillCircle(200, row * 16, 9, Color.Red);
                display.Canvas.DrawText("The quick brown fox", 0, row * 16, Fonts.Small, Color.White, Color.Blue);
            }

            display.Canvas.FillRectangle(0, 0, 50, 100, Color.Green);
            display.Flush();
            return rig.Machine.Now - start;
        }

        ShowPage();
        long usual = Math.Max(ShowPage(), ShowPage());
        int[] page = rig.Look(0).Pixels;
        for (int round = 0; round < 2; round++)
        {
            heap.CapacityBytes = heap.MeasureLiveBytes() + 40;
            display.Canvas.Clear();
            display.Flush();
            ShowPage();
            Assert.Equal(page, rig.Look(0).Pixels);
        }

        Assert.Equal((PanelState.On, PanelFault.None), (display.State, display.Fault));
        heap.CapacityBytes = 80 * Kilobyte;
        Assert.InRange(Enumerable.Range(0, 20).Select(_ => ShowPage()).ToArray()[^1], 0, usual * 11 / 10);
    });

    [Fact]
    public void With_no_memory_at_all_a_call_throws_and_the_next_works_once_there_is_some() => CanvasRig.Run(hasPsram: false, rig =>
    {
        rig.Machine.Heap.FailureChance = 1;
        Assert.Throws<OutOfMemoryException>(() => rig.Canvas.Clear(Color.Red));
        rig.Machine.Heap.FailureChance = 0;
        RandomCalls calls = rig.Calls(1);
        Array.ForEach(["Clear", .. RandomCalls.Primitives], calls.Make);
        rig.FlushAndCheck();
    });

    [Fact]
    public void A_large_picture_that_the_program_holds_is_not_charged_and_can_be_restored() => CanvasRig.Run(hasPsram: false, rig =>
    {
        byte[] pixels = new byte[120 * 120 * 2];
        new Random(1).NextBytes(pixels);
        var picture = new Picture(120, 120, pixels);
        rig.Canvas.DrawPicture(picture, 10, 10);
        rig.Reference.Write(10, 10, 120, 120, pixels);
        rig.Display.Flush();
        rig.LoseMemory();
        rig.Check();
        Assert.Equal(0, rig.RedrawRequests);
        GC.KeepAlive(picture);
    });

    [Fact]
    public void A_flush_from_another_thread_shows_every_drawing() => CanvasRig.RunSmall(hasPsram: false, rig =>
    {
        bool isDone = false;
        rig.Machine.Start(() =>
        {
            while (!isDone)
            {
                rig.Display.Flush();
            }
        });
        RandomCalls calls = rig.Calls(2);
        for (int i = 0; i < 3000; i++)
        {
            calls.MakeAny();
        }

        isDone = true;
        rig.FlushAndCheck();
    });

    // Text in three fonts, shapes that pile up, and pictures that only the canvas keeps.
    private static void DrawBusyFrame(Canvas canvas, int frame)
    {
        for (int row = 0; row < 8; row++)
        {
            string text = new([.. Enumerable.Range(0, 9).Select(i => (char)(33 + (((frame * 8) + row + (i * 11)) % 94)))]);
            canvas.DrawText(text, 0, row * 32, row % 3 == 0 ? Fonts.Large : row % 3 == 1 ? Fonts.Medium : Fonts.Small, Color.White, (Color)(row % 2));
        }

        canvas.FillArc(120, 200, 110, 9, frame * 20, 50, (Color)(frame * 999));
        canvas.FillTriangle(frame, 0, 239, frame * 5, 100, 319, (Color)(frame * 77));
        canvas.DrawPicture(new Picture(20, 20, new byte[800]), frame * 21 % 220, 260 + (frame / 11 * 15));
    }
}
