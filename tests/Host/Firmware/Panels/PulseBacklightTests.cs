using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Panels.Backlights;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Firmware;

public class PulseBacklightTests
{
    private const long Us = Time.Microsecond;

    [Theory]
    [InlineData("topway-bridge", 32)]
    [InlineData("t-display-s3", 16)]
    public void Every_change_ends_on_its_level_beside_a_busy_thread_and_is_too_bright_for_under_a_millisecond(string board, int levels) => OnRig.Run(board, rig =>
    {
        using var panel = OpenBesideABusyThread(rig, out var chip);
        foreach (int next in EveryChange(levels))
        {
            int brightest = Math.Max(chip.Level, next);
            long tooBright = chip.TimeAbove(brightest);
            Change(rig, panel, next, levels);
            Assert.InRange(chip.TimeAbove(brightest) - tooBright, 0, Time.Millisecond);
        }

        Assert.Equal(0, chip.UndefinedLows);
    });

    [Theory]
    [InlineData("topway-bridge", 32)]
    [InlineData("t-display-s3", 16)]
    public void Every_change_ends_on_its_level_beside_a_busy_thread_with_stalls(string board, int levels) => OnRig.Run(board, rig =>
    {
        using var panel = OpenBesideABusyThread(rig, out var chip);
        rig.Machine.StallAtRandom(gap: (1000 * Us, 4000 * Us), length: (50 * Us, 3000 * Us));
        foreach (int next in EveryChange(levels))
        {
            Change(rig, panel, next, levels);
        }

        Assert.InRange(chip.UndefinedLows, 5, int.MaxValue);
    });

    [Theory]
    [InlineData(300)]
    [InlineData(1900)]
    [InlineData(30_000)]
    public void A_stall_at_any_moment_of_a_train_is_made_good(int microseconds) => OnRig.Run("topway-bridge", rig =>
    {
        using var panel = Boards.TopwayBridge.Open();
        long? stallAfter = null;
        rig.Circuit["BLEN"].Listen(() =>
        {
            if (stallAfter is { } delay)
            {
                rig.Machine.StallAt(rig.Circuit.Clock.Now + delay, microseconds * Us);
                stallAfter = null;
            }
        });

        for (long delay = Us; delay < 1000 * Us; delay += 7 * Us)
        {
            Change(rig, panel, 0, 32);
            rig.Wait(3);
            stallAfter = delay;
            Change(rig, panel, 1, 32);
        }
    });

    [Fact]
    public void A_processor_four_times_as_slow_still_reaches_the_lowest_level() => OnRig.Run(
        "topway-bridge",
        rig =>
        {
            using var panel = Boards.TopwayBridge.Open();
            Change(rig, panel, 1, 32);

            // It has learnt that once, so later changes do not blink.
            int timesLit = rig.Backlight.TimesLit;
            Change(rig, panel, 2, 32);
            Assert.Equal(timesLit, rig.Backlight.TimesLit);
        },
        new RigOptions { Machine = new MachineOptions { StepNanoseconds = 4 * CostModel.StepNanoseconds } });

    [Fact]
    public void A_processor_that_is_stalled_in_every_train_fails_the_panel_and_leaves_it_dark() => OnRig.Run("topway-bridge", rig =>
    {
        using var panel = Boards.TopwayBridge.Open();
        rig.Machine.StallAtRandom(gap: (300 * Us, 300 * Us), length: (300 * Us, 300 * Us));
        panel.Backlight.Level = 0.01;

        panel.Reach(PanelState.Failed);
        Assert.Contains("every pulse train", panel.Error.Message, StringComparison.Ordinal);
        Assert.False(rig.Backlight.IsLit);
    });

    [Fact]
    public void Nothing_is_allocated_during_a_train() => OnRig.Run("topway-bridge", rig =>
    {
        using var panel = Boards.TopwayBridge.Open();
        var allocations = new List<long>();
        rig.Circuit["BLEN"].Listen(() => allocations.Add(rig.Machine.Heap.Allocations));

        Change(rig, panel, 1, 32);

        Assert.Equal(2 * 31, allocations.Count);
        Assert.Single(allocations.Distinct());
    });

    private static Display OpenBesideABusyThread(Rig rig, out SimulatedPulseBacklight chip)
    {
        var panel = ((St7789Board)Boards.Find(rig.Wiring.Name)).Open();
        chip = (SimulatedPulseBacklight)rig.Backlight;

        // The scheduler gives a new thread five slices in a row.
        rig.Machine.StartBusyThread();
        rig.Wait(150);
        return panel;
    }

    /// <summary>Levels in an order that holds the change from each one to each other one, off included.</summary>
    private static IEnumerable<int> EveryChange(int levels) =>
        from one in Enumerable.Range(0, levels + 1)
        from other in Enumerable.Range(one + 1, levels - one)
        from level in new[] { one, other, one }
        select level;

    private static void Change(Rig rig, Display panel, int level, int levels)
    {
        var chip = (SimulatedPulseBacklight)rig.Backlight;
        var line = rig.Circuit[rig.Wiring.Has("BLEN") ? "BLEN" : "BL"];

        // CIE 1976 lightness, which is what Level means.
        panel.Backlight.Level = level == 0 ? 0 : Math.Min(1, (1.16 * Math.Cbrt(level / (double)levels)) - 0.16);
        rig.Machine.WaitUntil(() => chip.Level == level && rig.Circuit.Clock.Now - line.ChangedAt > 35 * Time.Millisecond, 1000);
        Assert.Equal(level, chip.Level);
    }
}
