using NanoPanel.Simulator.Runtime;
using NanoMath = Nano.System.Math;

namespace NanoPanel.HostTests.Simulator;

public sealed class MathAndTimeTests : IDisposable
{
    private readonly Machine _machine = new();

    public void Dispose() => _machine.Dispose();

    [Fact]
    public void Math_works_in_single_precision_as_on_the_ESP32_images() => _machine.Run(() =>
    {
        Assert.Equal(1.41421353816986083984375, NanoMath.Sqrt(2));
        Assert.Equal(16_777_216, NanoMath.Floor(16_777_217.0));
        Assert.Equal(0.5, NanoMath.Sin(NanoMath.PI / 6), 1e-7);
        Assert.Equal(NanoMath.PI / 2, NanoMath.Atan2(1, 0), 1e-7);
        Assert.Equal([2, 4, -2], new[] { 2.5, 3.5, -2.5 }.Select(NanoMath.Round));
    });

    [Fact]
    public void Math_has_upstreams_edge_cases() => _machine.Run(() =>
    {
        Assert.Equal((7, -3, 3, int.MinValue), (NanoMath.Max(-3, 7), NanoMath.Min(-3, 7), NanoMath.Abs(-3), NanoMath.Abs(int.MinValue)));
        Assert.Equal((0, -1), (NanoMath.Sign(double.NaN), NanoMath.Sign(-2f)));
        Assert.Equal((5L, 1.0, 9.0), (NanoMath.Clamp(9L, 0, 5), NanoMath.Clamp(-9.0, 1, 5), NanoMath.Clamp(9, 1, double.NaN)));
        Assert.Throws<ArgumentException>(() => NanoMath.Clamp(1L, 2, 0));
    });

    [Fact]
    public void A_stopwatch_moves_in_ticks_and_each_start_counts_from_zero() => _machine.Run(() =>
    {
        var watch = Nano.System.Diagnostics.Stopwatch.StartNew();
        _machine.Delay(37_000_000);
        watch.Stop();
        _machine.Delay(50_000_000);
        Assert.Equal((30, false), (watch.ElapsedMilliseconds, watch.IsRunning));

        watch.Start();
        _machine.Delay(20_000_000);
        Assert.Equal(TimeSpan.FromMilliseconds(20), watch.Elapsed);
    });

    [Fact]
    public void A_short_delay_lasts_until_the_next_tick() => _machine.Run(() =>
    {
        _machine.Delay(3_000_000);
        System.Device.DelayHelper.DelayMicroseconds(5, allowThreadYield: true);

        Assert.InRange(_machine.Now, 10_000_000, 10_100_000);
    });

    [Theory]
    [InlineData(9, 0)]
    [InlineData(19, 10)]
    [InlineData(21, 30)]
    public void A_short_spin_is_rounded_down_to_ticks_and_a_long_one_sleeps(int milliseconds, int lasts)
    {
        using var machine = NanoProgram.Boot(NanoProgram.Load("class P { static void Spin(int ms) => SpinWait.SpinUntil(ms); }"));
        machine.Call("P", "Spin", milliseconds);

        Assert.Equal(lasts, machine.Now / 1_000_000);
    }

    // Each figure is the call's price and the caller's own instructions: its arguments and its return.
    [Theory]
    [InlineData("static object M() { Math.Floor(1.5); return null; }", 17 + 4)]
    [InlineData("static object M() { Math.Sin(1.5); return null; }", 25 + 4)]
    [InlineData("static object M() { Math.Max(1, 2); return null; }", 11 + 5 + 5)]
    public void A_call_costs_a_native_call_or_its_managed_code(string method, int steps)
    {
        using var machine = NanoProgram.Boot(NanoProgram.Load($"class P {{ {method} }}"));
        long before = machine.Steps;
        machine.Call("P", "M");

        Assert.Equal(steps, machine.Steps - before);
    }
}
