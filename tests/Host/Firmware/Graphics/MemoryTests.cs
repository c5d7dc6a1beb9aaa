using NanoPanel.Graphics;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Firmware;

public class MemoryTests
{
    // The panel's own objects, beside the canvas's budget.
    private const int PanelBytes = 6 * 1024;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Values_that_are_updated_for_ever_keep_a_flat_heap_and_can_be_restored(bool hasPsram) => CanvasRig.Run(hasPsram, rig =>
    {
        rig.Canvas.Clear(Color.Blue);
        long early = 0;
        for (int tick = 0; tick < 2000; tick++)
        {
            rig.Canvas.FillRectangle(10, 10, tick % 200, 2, Color.Green);
            rig.Canvas.FillRectangle(10 + tick % 200, 10, 200 - tick % 200, 2, Color.Gray);
            rig.Canvas.FillCircle(20, 60, 5, (Color)tick);
            rig.Canvas.FillRectangle(100, 100, 12, 12, Color.Black);
            rig.Canvas.DrawLine(100, 100, 111, 100 + tick % 12, Color.White);
            rig.Display.Flush();
            early = tick == 199 ? rig.Machine.Heap.MeasureLiveBytes() : early;
        }

        // Beside a frame, up to 12 KB of recent drawings come and go.
        Assert.InRange(rig.Machine.Heap.MeasureLiveBytes(), 0, early + (hasPsram ? 12 * 1024 : 200));
        ushort[] shown = [.. rig.Screen.Pixels];
        rig.LoseMemory();
        Assert.Equal(0, rig.RedrawRequests);
        Assert.Equal(shown, rig.Screen.Pixels);
    });

    [Theory]
    [InlineData(false, 9_000)]
    [InlineData(true, 36_000)]
    public void Thousands_of_calls_between_flushes_stay_within_the_budget(bool hasPsram, int budgetBytes) => CanvasRig.RunSmall(hasPsram, rig =>
    {
        RandomCalls calls = rig.Calls(7);
        for (int i = 0; i < 3000; i++)
        {
            calls.Make(RandomCalls.Primitives[i % 4 == 0 ? calls.Next(RandomCalls.Primitives.Length) : i % 2]);
            if (i % 37 == 0)
            {
                Assert.InRange(rig.Machine.Heap.MeasureLiveBytes(), 0, budgetBytes + PanelBytes);
            }
        }

        rig.FlushAndCheck();
    });

    [Fact]
    public void With_no_free_block_above_32_KB_the_same_picture_is_drawn_in_bands() => CanvasRig.Run(hasPsram: true, rig =>
    {
        rig.Machine.Heap.LargestFreeBlockBytes = 32 * 1024;
        foreach (int budgetBytes in new[] { 0, 1_000_000 })
        {
            rig.Display.MemoryBudgetBytes = budgetBytes;
            Assert.False(rig.Display.HasFrame);
            rig.Reference.Clear(0);
            RandomCalls calls = rig.Calls(8);
            Array.ForEach(RandomCalls.Primitives, calls.Make);
            rig.FlushAndCheck();
        }
    });

    [Fact]
    public void A_small_glass_takes_a_frame_without_PSRAM_only_when_asked()
    {
        using var machine = new Machine();
        machine.Run(() =>
        {
            Display display = new MemoryScreen(new ushort[135 * 160], 135, 0).Display;
            Assert.False(display.HasFrame);
            display.MemoryBudgetBytes = 135 * 160 * 2 + 24 * 1024;
            Assert.True(display.HasFrame);
        });
    }

    [Fact]
    public void A_failed_allocation_names_the_size_and_changes_nothing() => CanvasRig.Run(hasPsram: false, rig =>
    {
        rig.Calls(9).Make("FillCircle");
        rig.Machine.Heap.LargestFreeBlockBytes = 4096;
        Assert.Contains("8192 bytes", Assert.Throws<OutOfMemoryException>(() => rig.Display.MemoryBudgetBytes = 24 * 1024).Message);
        Assert.Contains("8192", Assert.Throws<ArgumentOutOfRangeException>(() => rig.Display.MemoryBudgetBytes = 8191).Message);
        Assert.Equal(0, rig.Display.MemoryBudgetBytes);
        rig.FlushAndCheck();
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_flush_that_runs_out_of_memory_gives_some_back_and_goes_on(bool hasPsram)
    {
        int failures = 0;
        for (int nth = 1; nth < 20; nth++)
        {
            CanvasRig.RunSmall(hasPsram, rig =>
            {
                RandomCalls calls = rig.Calls(10);
                Array.ForEach(["DrawRectangle", "FillPolygon", "DrawPixel", "DrawLine", "DrawPixel"], calls.Make);
                rig.Machine.Heap.FailAllocation(nth);
                rig.FlushAndCheck($"Allocation {nth}");
                failures += (int)rig.Machine.Heap.FailedAllocations;
            });
        }

        Assert.True(failures >= 5);
    }
}
