using NanoPanel.Esp32;
using NanoPanel.Esp32.Pins;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Esp32;
using NanoPanel.Simulator.Rigs;
using NanoPanel.St7789;
using Xunit.Abstractions;

namespace NanoPanel.HostTests.Firmware;

/// <summary>Fails one call or allocation of a panel's whole life. NANOPANEL_SWEEP sets how many of them are tried in each case.</summary>
public class ErrorTests(ITestOutputHelper output)
{
    private static readonly int Points = Stage.Setting("NANOPANEL_SWEEP", 6);

    private static readonly Action<Panel>[] Life =
    [
        panel => Go(panel, panel.TurnOn, PanelState.On),
        panel => (panel as Display)?.Rotation = Rotation.Degrees90,
        panel => (panel as Display)?.Rotation = Rotation.Degrees0,
        panel => panel.Mark(Color.Blue),
        panel => panel.Backlight.FadeTo(0.5, 20),
        panel => Go(panel, panel.Sleep, PanelState.Asleep),
        panel => Go(panel, panel.Wake, PanelState.On),
        panel => Go(panel, panel.TurnOff, PanelState.Off),
    ];

    [Theory]
    [MemberData(nameof(BoardNames.Kinds), MemberType = typeof(BoardNames))]
    public void After_any_failed_allocation_it_is_safe_and_starts_again(string board) => Sweep(
        board,
        rig => rig.Machine.Heap.Allocations,
        (rig, nth) => rig.Machine.Heap.FailAllocation(nth));

    [Theory]
    [InlineData("topway-8080", Peripheral.Gpio)]
    [InlineData("topway-8080", Peripheral.Pwm)]
    [InlineData("topway-bridge", Peripheral.Gpio)]
    [InlineData("t-display-s3", Peripheral.Gpio)]
    [InlineData("t-display-s3", Peripheral.Pwm)]
    [InlineData("st7789-spi", Peripheral.Spi)]
    [InlineData("st7789-240x240", Peripheral.Spi)]
    [InlineData("st7789-240x240", Peripheral.Gpio)]
    [InlineData("cyd-st7789", Peripheral.Spi)]
    [InlineData("cyd-st7789", Peripheral.Gpio)]
    [InlineData("m5stickc-plus2", Peripheral.Pwm)]
    [InlineData("td028theb1", Peripheral.Spi)]
    [InlineData("td028theb1", Peripheral.Gpio)]
    [InlineData("td028theb1", Peripheral.Counter)]
    [InlineData("td028theb1-standalone", Peripheral.Gpio)]
    [InlineData("vm28b2", Peripheral.Gpio)]
    [InlineData("vm28b2", Peripheral.Pwm)]
    public void After_any_failed_call_it_is_safe_and_starts_again(string board, Peripheral peripheral) => Sweep(
        board,
        rig => rig.Chip.Faults.Calls(peripheral),
        (rig, nth) => rig.Chip.Faults.Fail(peripheral, nth));

    [Theory]
    [InlineData("st7789-spi", Peripheral.Spi)]
    [InlineData("td028theb1", Peripheral.Spi)]
    [InlineData("td028theb1", Peripheral.Counter)]
    [InlineData("vm28b2", Peripheral.Counter)]
    public void A_peripheral_that_keeps_failing_still_lets_it_power_down(string board, Peripheral peripheral) => OnRig.Run(board, rig =>
    {
        using var panel = rig.Light();
        rig.Chip.Faults.Fail(peripheral, 1, int.MaxValue);
        panel.Reach(PanelState.Failed);

        rig.AssertSafe();
        Assert.Equal(PanelFault.Error, panel.Fault);
        rig.Chip.Faults.Fail(peripheral, 1, 0);
        AssertStartsAgain(rig, panel);
    });

    [Fact]
    public void A_step_of_powering_down_that_kept_failing_is_done_at_the_next_request() => OnRig.Run("cyd-st7789", rig =>
    {
        // With no reset line, only the bus can put this controller to sleep.
        using var panel = rig.Light();
        rig.Chip.Faults.Fail(Peripheral.Spi, 1, int.MaxValue);
        Assert.ThrowsAny<Exception>(() => panel.Mark(Color.Red));
        panel.Reach(PanelState.Failed);
        Assert.Equal((false, true), (rig.Model.IsLit, rig.St7789.Registers.Awake));

        rig.Chip.Faults.Fail(Peripheral.Spi, 1, 0);
        panel.TurnOff();
        panel.Reach(PanelState.Off);

        rig.AssertSafe();
    });

    [Theory]
    [InlineData("t-display-s3")]
    [InlineData("cyd-st7789")]
    [InlineData("td028theb1")]
    [InlineData("vm28b2")]
    public void A_handler_that_throws_at_any_state_fails_the_panel_and_it_starts_again(string board) => OnRig.Run(board, rig =>
    {
        using var panel = Boards.Find(board).Connect();
        var error = new FormatException();
        int eventsLeft = 0;
        panel.StateChanged += (_, _) => _ = --eventsLeft == 0 ? throw error : 0;
        for (int nth = 1; eventsLeft <= 0; nth++)
        {
            eventsLeft = nth;
            Go(panel, panel.TurnOn, PanelState.On);
            if (eventsLeft > 0)
            {
                Go(panel, panel.TurnOff, PanelState.Off);
            }

            if (eventsLeft <= 0)
            {
                Assert.Same(error, panel.Reach(PanelState.Failed).Error);
                rig.AssertSafe();
            }
        }

        eventsLeft = 0;
        AssertStartsAgain(rig, panel);
    });

    [Fact]
    public void Handlers_that_always_throw_leave_it_failed_and_idle() => OnRig.Run("st7789-spi", rig =>
    {
        using var display = (Display)Boards.St7789Spi.Connect();
        display.StateChanged += (_, _) => throw new FormatException();
        display.FaultChanged += (_, _) => throw new FormatException();
        display.TurnOn();
        display.Reach(PanelState.Failed);
        rig.Wait(100);
        long steps = rig.Machine.Steps;
        rig.Wait(1000);

        Assert.Equal(steps, rig.Machine.Steps);
        rig.AssertSafe();
    });

    [Theory]
    [InlineData("st7789-spi")]
    [InlineData("topway-bridge")]
    [InlineData("t-display-s3")]
    [InlineData("td028theb1")]
    [InlineData("vm28b2")]
    public void With_no_memory_at_all_it_still_powers_down_and_later_starts_again(string board) => OnRig.Run(board, rig =>
    {
        using var panel = rig.Light();
        (rig.Machine.Heap.WaitsAllocate, rig.Machine.Heap.FailureChance) = (true, 1);
        panel.Fail(new FormatException());
        panel.Reach(PanelState.Failed);
        rig.Machine.Heap.FailureChance = 0;
        panel.Mark(Color.Blue);

        rig.AssertSafe();
        AssertStartsAgain(rig, panel);
    });

    [Theory]
    [InlineData("st7789-spi")]
    [InlineData("topway-bridge")]
    [InlineData("td028theb1")]
    public void After_a_spell_with_no_memory_at_all_it_starts_again(string board) => OnRig.Run(board, rig =>
    {
        using var panel = rig.Light();
        rig.Machine.Heap.FailureChance = 1;
        panel.Backlight.Off();
        rig.Wait(10_000);
        Assert.False(rig.Model.IsLit);
        rig.Machine.Heap.FailureChance = 0;

        panel.Backlight.On();
        AssertStartsAgain(rig, panel);
    });

    [Fact]
    public void A_heap_that_is_nearly_full_loses_no_pin() => OnRig.Run("ttgo-t-display", rig =>
    {
        var heap = rig.Machine.Heap;
        Assert.False(PinPool.IsOpen(4));
        long live = heap.MeasureLiveBytes();
        for (int room = 0; room < 200; room += 24)
        {
            heap.CapacityBytes = live + room;
            Assert.Equal(Record.Exception(() => PinPool.Reserve(4)) is null, PinPool.IsOpen(4));
            PinPool.Free(4);
        }
    });

    [Fact]
    public void A_pin_that_could_not_be_closed_after_detaching_it_is_not_lost() => OnRig.Run("ttgo-t-display", rig =>
    {
        var heap = rig.Machine.Heap;
        heap.WaitsAllocate = true;
        PinPool.Detach(4);
        long before = heap.Allocations;
        PinPool.Detach(4);

        // The last allocation is the lock that closing takes.
        heap.FailAllocation(heap.Allocations - before);
        Assert.Throws<OutOfMemoryException>(() => PinPool.Detach(4));

        Assert.False(PinPool.IsOpen(4));
    });

    private static void Go(Panel panel, Action request, PanelState state)
    {
        request();
        panel.WaitFor(state, 8000);
    }

    private static void AssertStartsAgain(Rig rig, Panel panel)
    {
        panel.TurnOn();
        (panel.Reach(PanelState.On) as Display)?.Rotation = Rotation.Degrees0;
        panel.Mark(Color.Red);
        rig.Wait(20);
        Assert.Equal(PanelFault.None, panel.Fault);
        Assert.True(rig.Wiring.Glass is null ? rig.Model.IsLit : rig.ShowsMarks(0xFF0000), "The picture is wrong after starting again.");
    }

    /// <summary>Lives until the fault has struck, then looks at what it left.</summary>
    /// <returns>False if the platform has lost a pin.</returns>
    private static bool Live(Rig rig, Func<bool> hasStruck)
    {
        Panel panel = null;
        bool isWhole = true;

        // Only an injected fault gets past the test of the heap that comes before OpenPin, and no caller can undo it.
        rig.Machine.Heap.Refusing += () => isWhole &= !Stage.IsInsideOpenPin;
        try
        {
            panel = Boards.Find(rig.Wiring.Name).Connect();
            panel.RecoversFromNoise = true;
            foreach (var act in Life.TakeWhile(_ => !hasStruck()))
            {
                act(panel);
            }
        }
        catch (Exception) when (hasStruck())
        {
            // The program has been told.
        }

        if (panel is not null && hasStruck())
        {
            // The panel's thread may have been switched out between the fault and its report.
            rig.Wait(1);
            if (panel.Error is not null)
            {
                Assert.Equal(PanelFault.Error, panel.Reach(PanelState.Failed).Fault);
                rig.AssertSafe();
            }

            if (isWhole)
            {
                AssertStartsAgain(rig, panel);
            }
        }

        if (Record.Exception(() => panel?.Dispose()) is not null && isWhole)
        {
            Assert.True(hasStruck());
            panel.Dispose();
        }

        rig.AssertSafe();
        return isWhole;
    }

    private void Sweep(string board, Func<Rig, long> count, Action<Rig, long> fail)
    {
        long total = 0;
        Run(rig =>
        {
            long before = count(rig);
            Live(rig, () => false);
            total = count(rig) - before;
        });

        var random = new Random(1);
        var failures = new List<string>();
        long stride = Math.Max(1, (total + Points - 1) / Points);
        for (long first = 1; first <= total; first += stride)
        {
            long nth = Math.Min(total, first + random.NextInt64(stride));
            var error = Record.Exception(() => Run(rig =>
            {
                long target = count(rig) + nth;
                fail(rig, nth);
                bool isWhole = Live(rig, () => count(rig) >= target);
                Assert.True(count(rig) >= target);
                using var again = isWhole ? rig.Light() : null;
            }));
            if (error is not null)
            {
                failures.Add($"{nth} of {total}: {error.Message.ReplaceLineEndings(" ")}");
            }
        }

        output.WriteLine($"{board}: {(total + stride - 1) / stride} of {total} tried");
        Assert.NotEqual(0, total);
        Assert.True(failures.Count == 0, string.Join('\n', failures));

        void Run(Action<Rig> firmware) => OnRig.Run(board, rig =>
        {
            rig.Machine.Heap.WaitsAllocate = true;
            firmware(rig);
        });
    }
}
