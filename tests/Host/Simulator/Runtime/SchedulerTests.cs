using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Runtime.CoreLibrary;
using static NanoPanel.Simulator.Signals.Time;

namespace NanoPanel.HostTests.Simulator;

public sealed class SchedulerTests : IDisposable
{
    private static readonly FirmwareImage s_empty = NanoProgram.Load("class P { }");

    private readonly Machine _machine = NanoProgram.Boot(s_empty);

    public void Dispose() => _machine.Dispose();

    [Theory]
    [InlineData(0, 1, 10)]
    [InlineData(9, 10, 10)]
    [InlineData(9, 11, 20)]
    [InlineData(17, 120, 130)]
    [InlineData(3, 0, 3)]
    public void Sleep_counts_from_the_last_tick(int startMilliseconds, int sleepMilliseconds, int endMilliseconds)
    {
        _machine.RunUntil(startMilliseconds * Millisecond);

        _machine.Run(() => _machine.Sleep(sleepMilliseconds));

        Assert.Equal(endMilliseconds * Millisecond, _machine.Now);
    }

    [Fact]
    public void A_computing_thread_keeps_the_processor_until_the_second_tick()
    {
        _machine.RunUntil(7 * Millisecond);
        _machine.StartBusyThread();

        long startedAt = _machine.Run(() => _machine.Now);

        Assert.InRange(startedAt, 20 * Millisecond, (20 * Millisecond) + (60 * Microsecond));
    }

    [Fact]
    public void A_stall_holds_every_thread_up()
    {
        _machine.Start(() => _machine.Stall(131 * Millisecond));

        Assert.Equal(131 * Millisecond, _machine.Run(() => _machine.Now));
    }

    [Fact]
    public void Sleep_of_zero_lets_the_others_run()
    {
        string log = "";
        foreach (char name in "ab")
        {
            _machine.Start(() => Enumerable.Range(0, 3).ToList().ForEach(_ =>
            {
                log += name;
                _machine.Sleep(0);
            }));
        }

        _machine.RunFor(Millisecond);

        Assert.Equal("ababab", log);
    }

    [Fact]
    public void Each_level_of_priority_doubles_the_share()
    {
        long[] slices = new long[2];
        foreach (int level in (int[])[0, 1])
        {
            _machine.Start(
                () =>
                {
                    while (true)
                    {
                        _machine.Spend(100);
                        Meter.Step(1, 0, "");
                        slices[level]++;
                    }
                },
                ThreadPriority.Normal + level);
        }

        _machine.RunFor(6 * Second);

        Assert.InRange((double)slices[1] / slices[0], 1.95, 2.05);
    }

    [Fact]
    public void A_lock_goes_to_the_longest_waiter_even_if_its_owner_asks_again()
    {
        string log = "";
        void Hold(char name)
        {
            NanoMonitor.Enter(this);
            NanoMonitor.Enter(this);
            log += name;
            NanoMonitor.Exit(this);
            _machine.Sleep(10);
            log += name;
            NanoMonitor.Exit(this);
        }

        _machine.Run(() =>
        {
            _machine.Start(() => Hold('b'));
            _machine.Start(() => Hold('c'));
            Hold('a');
            Hold('a');
        });

        Assert.Equal("aabbccaa", log);
    }

    [Theory]
    [InlineData(true, "woken, timed out")]
    [InlineData(false, "woken, woken")]
    public void An_event_that_resets_itself_wakes_one_thread(bool resetsItself, string expected)
    {
        NanoWaitHandle handle = resetsItself ? new NanoAutoResetEvent(false) : new NanoManualResetEvent(false);
        var log = new List<string>();
        void Wait() => log.Add(handle.WaitOne(50, false) ? "woken" : "timed out");
        _machine.Start(Wait);
        _machine.Start(Wait);

        _machine.Run(handle.Set);
        _machine.RunFor(Second);

        Assert.Equal(expected, string.Join(", ", log));
    }

    [Fact]
    public void A_timer_goes_by_the_tick_and_stops_when_disposed()
    {
        var times = new List<long>();
        _machine.Run(() =>
        {
            using var timer = new NanoTimer(_ => times.Add(_machine.Now / Millisecond), null, 5, 25);
            _machine.Sleep(100);
        });
        _machine.RunFor(Second);

        // Due at 5, 30, 55 and 80 ms.
        Assert.Equal([10, 30, 60, 80], times);
        Assert.True(_machine.HasEnded);
    }

    [Theory]
    [InlineData(false, 10)]
    [InlineData(true, 20)]
    public void An_event_waits_for_the_next_tick_or_for_the_quantum_to_end(bool isBusy, long milliseconds)
    {
        long deliveredAt = 0;
        _machine.Circuit.Clock.At(Millisecond, () => _machine.Events.Post(() => deliveredAt = _machine.Now));
        if (isBusy)
        {
            _machine.StartBusyThread();
        }

        _machine.RunFor(100 * Millisecond);

        Assert.Equal(milliseconds, deliveredAt / Millisecond);
    }

    [Fact]
    public void A_full_ring_drops_its_oldest_events()
    {
        var delivered = new List<int>();
        Enumerable.Range(0, 130).ToList().ForEach(number => _machine.Events.Post(() => delivered.Add(number)));

        _machine.RunFor(Second);

        Assert.Equal(Enumerable.Range(2, 128), delivered);
        Assert.Equal(2, _machine.Events.Dropped);
    }

    [Fact]
    public void A_handler_that_sleeps_delays_the_next_event()
    {
        long deliveredAt = 0;
        _machine.Events.Post(() => _machine.Sleep(50));
        _machine.Events.Post(() => deliveredAt = _machine.Now);

        _machine.RunFor(Second);

        Assert.InRange(deliveredAt, 50 * Millisecond, 61 * Millisecond);
    }

    [Fact]
    public void The_seed_decides_which_events_are_late_or_lost()
    {
        static List<long> Lateness(int seed)
        {
            using var machine = NanoProgram.Boot(s_empty, new MachineOptions { Seed = seed, EventDropChance = 0.5, EventDelayNanoseconds = 40 * Millisecond });
            var lateness = new List<long>();
            for (int i = 0; i < 200; i++)
            {
                long postedAt = machine.Now;
                machine.Events.Post(() => lateness.Add(machine.Now - postedAt));
                machine.RunFor(100 * Millisecond);
            }

            return lateness;
        }

        var first = Lateness(1);

        Assert.InRange(first.Count, 70, 130);
        Assert.InRange(first.Max(), 30 * Millisecond, 51 * Millisecond);
        Assert.Equal(first, Lateness(1));
        Assert.NotEqual(first, Lateness(2));
    }
}
