using System.Device.Gpio;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Simulator.Esp32;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Simulator;

public sealed class CounterAndTimerTests : IDisposable
{
    private readonly ChipHarness _harness = new();

    public void Dispose() => _harness.Dispose();

    [Theory]
    [InlineData(GpioPulsePolarity.Falling, 0, 40, 1)]
    [InlineData(GpioPulsePolarity.Rising, 0, 40, 1)]
    [InlineData(GpioPulsePolarity.Both, 0, 40, 2)]
    [InlineData(GpioPulsePolarity.Falling, 100, 90, 0)]
    [InlineData(GpioPulsePolarity.Falling, 100, 110, 1)]
    public void A_counter_sees_any_pulse_longer_than_its_filter(GpioPulsePolarity polarity, ushort filter, long nanoseconds, long expected) => _harness.Run(() =>
    {
        var source = _harness.Source(34, high: true);
        var counter = new GpioPulseCounter(34) { Polarity = polarity, FilterPulses = filter };
        _harness.Pulse(source, nanoseconds);
        counter.Start();
        _harness.Pulse(source, nanoseconds);
        counter.Stop();
        _harness.Pulse(source, nanoseconds);
        var reading = counter.Reset();
        Assert.Equal(expected, reading.Count);
        Assert.InRange(reading.RelativeTime.TotalMilliseconds, 300, 302);
        Assert.Equal(0, counter.Read().Count);
    });

    [Fact]
    public void Two_pins_count_up_in_one_direction_and_down_in_the_other() => _harness.Run(() =>
    {
        var (a, b) = (_harness.Source(34, high: false), _harness.Source(35, high: false));
        var counter = new GpioPulseCounter(34, 35) { Polarity = GpioPulsePolarity.Rising };
        counter.Start();
        a.Set(true);
        Assert.Equal(-1, counter.Read().Count);
        b.Set(true);
        Assert.Equal(0, counter.Read().Count);
    });

    [Fact]
    public void A_counter_shares_a_pin_that_was_opened_first_and_refuses_calls_out_of_order() => _harness.Run(() =>
    {
        var gpio = new GpioController();
        gpio.OpenPin(4, PinMode.Input);
        var counter = new GpioPulseCounter(4);
        Assert.True(_harness[4].IsHigh);
        Assert.Throws<InvalidOperationException>(counter.Stop);
        counter.Start();
        Assert.Throws<InvalidOperationException>(counter.Start);
        Assert.Throws<InvalidOperationException>(() => counter.Polarity = GpioPulsePolarity.Both);

        using var first = new GpioPulseCounter(13);
        Assert.Throws<InvalidOperationException>(() => gpio.OpenPin(13));
    });

    [Fact]
    public void A_disposed_counter_frees_a_shared_pin_whose_old_GpioPin_then_takes_the_events() => _harness.Run(() =>
    {
        var source = _harness.Source(34, high: true);
        var gpio = new GpioController();
        string seen = "";
        gpio.OpenPin(34, PinMode.Input).ValueChanged += (_, _) => seen += "old ";
        new GpioPulseCounter(34).Dispose();
        gpio.OpenPin(34, PinMode.Input).ValueChanged += (_, _) => seen += "new ";
        _harness.Pulse(source, 50_000);
        Assert.Equal("old old ", seen);
    });

    [Theory]
    [InlineData(ChipKind.Esp32, 8)]
    [InlineData(ChipKind.Esp32S3, 4)]
    public void Only_a_hard_reset_gives_a_counter_back(ChipKind kind, int units)
    {
        using var harness = new ChipHarness(kind);
        static void Use() => new GpioPulseCounter(4).Dispose();
        for (int boot = 0; boot < units; boot++)
        {
            harness.Run(Use);
            harness.Machine.Reboot(ResetKind.Soft);
        }

        harness.Run(() => Assert.Throws<NotSupportedException>(Use));
        harness.Machine.Reboot(ResetKind.Hard);
        harness.Run(Use);
    }

    [Fact]
    public void The_clock_and_a_count_can_start_just_below_2_to_the_32() => _harness.Run(() =>
    {
        _harness.Chip.MicrosecondsAtBoot = _harness.Chip.PulseCountAtStart = uint.MaxValue;
        var source = _harness.Source(34, high: true);
        var counter = new GpioPulseCounter(34);
        counter.Start();
        _harness.Pulse(source, 40);
        Assert.Equal(1L << 32, counter.Read().Count);
        Assert.InRange(HighResTimer.GetCurrent() - (1UL << 32), 100_000UL, 101_000UL);
    });

    [Theory]
    [InlineData(ResetKind.Hard, 0)]
    [InlineData(ResetKind.Soft, 1000)]
    public void The_microsecond_clock_restarts_only_at_a_hard_reset(ResetKind kind, long milliseconds)
    {
        _harness.Run(() => _harness.Machine.Delay(Time.Second));
        _harness.Machine.Reboot(kind);
        Assert.Equal(milliseconds, (long)_harness.Machine.Run(HighResTimer.GetCurrent) / 1000);
    }

    [Fact]
    public void A_periodic_timer_s_events_come_in_bursts_at_the_tick() => _harness.Run(() =>
    {
        var timer = new HighResTimer();
        var milliseconds = new List<long>();
        timer.OnHighResTimerExpired += (_, _) => milliseconds.Add(_harness.Machine.Now / Time.Millisecond);
        timer.StartOnePeriodic(3000);
        _harness.Machine.Sleep(30);
        timer.Stop();
        _harness.Machine.Sleep(30);
        Assert.Equal([10, 10, 10, 20, 20, 20], milliseconds[..6]);
        Assert.InRange(milliseconds.Count, 9, 10);
    });

    [Fact]
    public void There_are_ten_timers() => _harness.Run(() =>
    {
        HighResTimer[] timers = [.. Enumerable.Range(0, 10).Select(_ => new HighResTimer())];
        Assert.Throws<Exception>(() => new HighResTimer());
        timers[0].Dispose();
        new HighResTimer().Dispose();
    });
}
