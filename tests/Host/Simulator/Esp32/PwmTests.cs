using System.Device.Gpio;
using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Simulator.Esp32;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Simulator;

// 1,250 Hz and its multiples by two divide 80 MHz exactly, so the widths are round.
public sealed class PwmTests : IDisposable
{
    private readonly ChipHarness _harness = new();

    public void Dispose() => _harness.Dispose();

    [Fact]
    public void The_pin_floats_until_Start_runs_from_the_second_period_and_is_Low_after_Stop() => _harness.Run(() =>
    {
        var scope = _harness.Watch(4);
        var channel = Create(4, DeviceFunction.PWM1, 1250, 0.25);
        Assert.Empty(scope.Edges);
        Assert.Equal(30_000, _harness.NanosecondsFor(channel.Start));
        _harness.WaitMicroseconds(1700);
        Assert.Equal([800_000, 200_000, 600_000], scope.Widths);
        channel.Stop();
        Assert.True(_harness[4].IsLow);
    });

    [Fact]
    public void Bad_requests_are_refused_as_upstream_refuses_them() => _harness.Run(() =>
    {
        Assert.Null(PwmChannel.CreateFromPin(4));
        Assert.Throws<ArgumentException>(() => PwmChannel.Create(0, 0));
        Assert.Throws<ArgumentException>(() => Create(34, DeviceFunction.PWM3));
        Assert.Throws<ArgumentException>(() => Create(4, DeviceFunction.PWM1, 0));
        Assert.Throws<ArgumentException>(() => Create(4, DeviceFunction.PWM1, 1250, 1.01));
        Assert.Throws<ArgumentException>(Create(4, DeviceFunction.PWM1, 41_000_000).Start);
    });

    [Fact]
    public void At_5_MHz_the_duty_has_three_bits() => _harness.Run(() =>
    {
        Create(4, DeviceFunction.PWM1, 5_000_000, 0.49).Start();
        Assert.Equal((75, 125), Measure(4, microseconds: 2));
    });

    [Theory]
    [InlineData(0, Level.Low)]
    [InlineData(1, Level.High)]
    public void A_duty_of_0_or_1_makes_no_edges(double duty, Level expected) => _harness.Run(() =>
    {
        Create(4, DeviceFunction.PWM1, 1250, duty).Start();
        _harness.WaitMicroseconds(1000);
        Assert.Equal(expected, _harness[4].Level);
        Assert.Equal(Time.Never, _harness.Clock.NextDueAt);
    });

    [Theory]
    [InlineData(ChipKind.Esp32, 800_000)]
    [InlineData(ChipKind.Esp32S3, 30_000)]
    public void A_duty_waits_for_the_period_s_end_and_the_classic_chip_spins_until_then(ChipKind kind, long secondChangeNanoseconds)
    {
        using var harness = new ChipHarness(kind);
        harness.Run(() =>
        {
            var channel = Create(4, DeviceFunction.PWM1, 1250, 0.5);
            channel.Start();
            var scope = harness.Watch(4);
            Assert.Equal(secondChangeNanoseconds, harness.NanosecondsFor(() => channel.DutyCycle = 0.5));
            harness.WaitMicroseconds(2000);
            channel.DutyCycle = 0.125;
            harness.WaitMicroseconds(2000);
            Assert.Equal([100_000, 400_000, 700_000], scope.Widths.Distinct().Order());
        });
    }

    [Fact]
    public void An_S3_stops_at_the_period_s_end()
    {
        using var harness = new ChipHarness(ChipKind.Esp32S3);
        harness.Run(() =>
        {
            var channel = Create(4, DeviceFunction.PWM1, 1250, 1);
            channel.Start();
            var scope = harness.Watch(4);
            harness.WaitMicroseconds(1000);
            channel.Stop();
            harness.WaitMicroseconds(1000);
            Assert.Equal([800_000], scope.Widths);
        });
    }

    [Fact]
    public void Full_duty_at_100_Hz_overflows_to_18_percent() => _harness.Run(() =>
    {
        Create(4, DeviceFunction.PWM1, 100, 1).Start();
        var (high, low) = Measure(4, microseconds: 40_000);
        Assert.Equal(0.181, high / (double)(high + low), precision: 3);
        Assert.Equal(["esp32-pwm-duty-overflow"], _harness.Rules);
    });

    [Fact]
    public void After_one_channel_stops_another_s_changes_are_stored_and_not_applied() => _harness.Run(() =>
    {
        var (running, stopped) = StartTwo(DeviceFunction.PWM3);
        stopped.Stop();
        running.DutyCycle = 0.25;
        Assert.Equal(0.25, running.DutyCycle);
        Assert.Equal((400_000, 400_000), Measure(4, microseconds: 60_000));
        Assert.Equal(["esp32-pwm-change-lost"], _harness.Rules);
    });

    [Fact]
    public void A_stored_change_is_applied_by_Start() => _harness.Run(() =>
    {
        var (running, stopped) = StartTwo(DeviceFunction.PWM3);
        stopped.Stop();
        running.DutyCycle = 0.25;
        running.Start();
        Assert.Equal((200_000, 600_000), Measure(4, microseconds: 60_000));
        Assert.Empty(_harness.Rules);
    });

    [Theory]
    [InlineData(ChipKind.Esp32)]
    [InlineData(ChipKind.Esp32S3)]
    public void Two_objects_on_one_pin_share_a_channel_so_a_fast_one_shortens_the_first_Low(ChipKind kind)
    {
        using var harness = new ChipHarness(kind);
        var scope = harness.Watch(4);
        harness.Run(() =>
        {
            var slow = Create(4, DeviceFunction.PWM1, 1250, 1);
            Create(4, DeviceFunction.PWM1, 10_000_000, 1).Start();
            slow.DutyCycle = 1;
            slow.Start();
            harness.WaitMicroseconds(60_000);
        });
        Assert.Equal([100], scope.Widths);
        Assert.Empty(harness.Rules);
    }

    [Fact]
    public void A_new_duty_restarts_a_stopped_channel() => _harness.Run(() =>
    {
        var (stopped, other) = StartTwo(DeviceFunction.PWM3);
        stopped.Stop();
        other.Start();
        stopped.DutyCycle = 0.25;
        Assert.Equal((200_000, 600_000), Measure(4));
        Assert.Equal(["esp32-pwm-restarted"], _harness.Rules);
    });

    [Fact]
    public void A_channel_made_while_another_runs_throws_or_hangs_at_its_Start() => _harness.Run(() =>
    {
        Create(4, DeviceFunction.PWM3).Start();
        Assert.Throws<ArgumentException>(() => Create(13, DeviceFunction.PWM9));
        Create(14, DeviceFunction.PWM5).Start();
        Assert.Equal(["esp32-pwm-watchdog"], _harness.Rules);
    });

    [Theory]
    [InlineData(DeviceFunction.PWM2, 400_000)]
    [InlineData(DeviceFunction.PWM9, 800_000)]
    public void The_frequency_of_PWM2_or_PWM9_retunes_PWM1(DeviceFunction function, long highNanoseconds) => _harness.Run(() =>
    {
        var (_, other) = StartTwo(function);

        // PWM1 keeps its counts beside PWM2, but PWM9 writes its own rescaled duty into PWM1's channel.
        other.Frequency = 625;
        Assert.Equal((highNanoseconds, 1_600_000 - highNanoseconds), Measure(4));
        Assert.Equal(["esp32-pwm-shared-timer"], _harness.Rules);
    });

    [Fact]
    public void PWM9_on_an_S3_overruns_the_table()
    {
        using var harness = new ChipHarness(ChipKind.Esp32S3);
        harness.Run(() => Configuration.SetPinFunction(4, DeviceFunction.PWM9));
        Assert.Equal(["esp32-pwm-table-overrun"], harness.Rules);
    }

    [Fact]
    public void A_disposed_channel_runs_on_and_then_follows_the_next_one_made() => _harness.Run(() =>
    {
        var first = Create(4, DeviceFunction.PWM1);
        first.Start();
        first.Dispose();
        Assert.Equal((400_000, 400_000), Measure(4));
        Create(13, DeviceFunction.PWM3, 2500, 0.25).Start();
        Assert.Equal((100_000, 300_000), Measure(4));
    });

    [Fact]
    public void PWM_takes_an_open_pin_and_SetPinMode_takes_it_back() => _harness.Run(() =>
    {
        var pin = new GpioController().OpenPin(4, PinMode.Output);
        Create(4, DeviceFunction.PWM1).Start();
        pin.Toggle();
        Assert.Equal((400_000, 400_000), Measure(4));
        pin.SetPinMode(PinMode.Output);
        var scope = _harness.Watch(4);
        pin.Toggle();
        _harness.WaitMicroseconds(4000);
        Assert.Equal("1", scope.Levels);
    });

    [Fact]
    public void PWM_runs_through_a_soft_reboot_and_not_through_a_reset()
    {
        _harness.Run(() => Create(4, DeviceFunction.PWM1).Start());
        _harness.Machine.Reboot(ResetKind.Soft);
        _harness.Run(() =>
        {
            Assert.Equal((400_000, 400_000), Measure(4));

            // The started flag has survived too, so making the channel is enough to change it.
            PwmChannel.CreateFromPin(4, 1250, 0.25);
            Assert.Equal((200_000, 600_000), Measure(4));
        });
        _harness.Machine.Reboot(ResetKind.Hard);
        _harness.Machine.RunFor(Time.Second);
        Assert.Equal(Level.Floating, _harness[4].Level);
        Assert.Equal(Time.Never, _harness.Clock.NextDueAt);
    }

    [Fact]
    public void An_edge_allocates_nothing()
    {
        _harness.Run(() => Create(4, DeviceFunction.PWM1, 4_000_000).Start());
        int edges = 0;
        _harness[4].Listen(() => edges++);
        _harness.Clock.Advance(Time.Microsecond);
        edges = 0;
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        _harness.Clock.Advance(40 * Time.Millisecond);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 10_000);
        Assert.Equal(320_000, edges);
    }

    private static PwmChannel Create(int pin, DeviceFunction function, int hertz = 1250, double duty = 0.5)
    {
        Configuration.SetPinFunction(pin, function);
        return PwmChannel.CreateFromPin(pin, hertz, duty);
    }

    private static (PwmChannel OnPin4, PwmChannel OnPin13) StartTwo(DeviceFunction second)
    {
        var channels = (Create(4, DeviceFunction.PWM1), Create(13, second));
        channels.Item1.Start();
        channels.Item2.Start();
        return channels;
    }

    private (long High, long Low) Measure(int pin, long microseconds = 8000)
    {
        var scope = _harness.Watch(pin);
        _harness.WaitMicroseconds(microseconds);
        return scope.LastCycle;
    }
}
