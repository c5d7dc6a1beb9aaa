using NanoPanel.Simulator.Panels.Backlights;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Simulator;

public class BacklightModelTests
{
    private const long Us = Time.Microsecond;

    private readonly Circuit _circuit = new();
    private readonly Driver _pin;

    public BacklightModelTests() => _pin = _circuit["BLEN"].AddDriver("host");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Pwm_is_measured_and_stays_lit_between_pulses(bool activeLow)
    {
        var light = new SimulatedPwmBacklight(_circuit, "BLEN", activeLow);
        Assert.False(light.IsLit);

        for (int pulse = 0; pulse < 5; pulse++)
        {
            Hold(!activeLow, 250 * Us);
            Hold(activeLow, 750 * Us);
        }

        Assert.Equal((true, false, 0.25, 1000.0, 1), (light.IsLit, light.IsDriven, light.Brightness, light.FrequencyHz, light.TimesLit));
        Hold(activeLow, 2000 * Us);
        Assert.Equal((false, 0.0, 0.0, 1), (light.IsLit, light.Brightness, light.FrequencyHz, light.TimesDarkened));
        Hold(!activeLow, 5000 * Us);
        Assert.Equal((1.0, 0.0, 2), (light.Brightness, light.FrequencyHz, light.TimesLit));
    }

    [Fact]
    public void The_shortest_flash_is_counted()
    {
        var light = new SimulatedPwmBacklight(_circuit, "BLEN");

        Hold(true, 1);
        Hold(false, 1);

        Assert.Equal((false, 1), (light.IsLit, light.TimesLit));
    }

    [Theory]
    [InlineData(0, 32)]
    [InlineData(1, 31)]
    [InlineData(31, 1)]
    [InlineData(32, 32)]
    [InlineData(33, 31)]
    public void Blen_steps_down_once_a_pulse_and_wraps(int pulses, int level)
    {
        var light = new SimulatedPulseBacklight(_circuit, DimmerChip.Blen, "BLEN");

        Pulse(pulses);

        Assert.Equal((level, level / 32.0), (light.Level, light.Brightness));
        Assert.Empty(_circuit.Findings.Violations);
    }

    [Fact]
    public void Blen_shuts_down_after_2_ms_and_comes_back_at_full()
    {
        var light = new SimulatedPulseBacklight(_circuit, DimmerChip.Blen, "BLEN");
        Pulse(5);

        Hold(false, (2000 * Us) - 1);
        Assert.Equal(27, light.Level);
        Hold(false, 1);
        Assert.False(light.IsLit);
        Hold(true, 0);
        Assert.Equal((32, 2), (light.Level, light.TimesLit));
    }

    [Fact]
    public void Blen_keeps_the_time_spent_at_each_level()
    {
        var light = new SimulatedPulseBacklight(_circuit, DimmerChip.Blen, "BLEN");

        Pulse(10);
        Hold(false, 5000 * Us);

        Assert.Equal((30 * Us, 2002 * Us, 3000 * Us), (light.TimeAbove(22), light.TimeAt(22), light.TimeAt(0)));
    }

    [Theory]
    [InlineData(1_999, 1_000, "blen-high")]
    [InlineData(2_000, 999, "blen-low")]
    [InlineData(2_000, 250_000, null)]
    [InlineData(2_000, 250_001, "blen-low-undefined")]
    [InlineData(2_000, 1_999_999, "blen-low-undefined")]
    [InlineData(2_000, 2_000_000, null)]
    public void Blen_pulses_have_limits(long high, long low, string rule)
    {
        _ = new SimulatedPulseBacklight(_circuit, DimmerChip.Blen, "BLEN");

        Hold(true, high);
        Hold(false, low);
        Hold(true, 2000 * Us);

        Assert.Equal(rule, _circuit.Findings.Violations.SingleOrDefault()?.Rule);
    }

    [Theory]
    [InlineData(29_999, 500, 15, "aw9364-first-high")]
    [InlineData(30_000, 499, 16, "aw9364-low")]
    [InlineData(30_000, 500, 15, null)]
    [InlineData(30_000, 500_000, 15, null)]
    [InlineData(30_000, 500_001, 16, "aw9364-low-undefined")]
    [InlineData(30_000, 2_499_999, 16, "aw9364-low-undefined")]
    [InlineData(30_000, 2_500_000, 16, null)]
    public void An_AW9364_has_16_levels_and_limits_of_its_own(long high, long low, int level, string rule)
    {
        var light = new SimulatedPulseBacklight(_circuit, DimmerChip.Aw9364, "BLEN");

        Hold(true, high);
        Hold(false, low);
        Hold(true, 2000 * Us);

        Assert.Equal((level, level / 16.0, rule), (light.Level, light.Brightness, _circuit.Findings.Violations.SingleOrDefault()?.Rule));
    }

    [Theory]
    [InlineData(990, 2000, null)]
    [InlineData(1010, 2000, "blen-low-undefined")]
    [InlineData(990, 200, "blen-low-undefined")]
    public void An_undefined_low_is_accepted_only_when_a_shutdown_follows_at_once(long highMicroseconds, long lowMicroseconds, string rule)
    {
        _ = new SimulatedPulseBacklight(_circuit, DimmerChip.Blen, "BLEN");
        Hold(true, 2 * Us);
        Hold(false, 400 * Us);

        Hold(true, highMicroseconds * Us);
        Hold(false, lowMicroseconds * Us);
        Hold(true, 5000 * Us);

        Assert.Equal(rule, _circuit.Findings.Violations.SingleOrDefault()?.Rule);
    }

    private void Pulse(int count)
    {
        Hold(true, 2 * Us);
        for (int pulse = 0; pulse < count; pulse++)
        {
            Hold(false, Us);
            Hold(true, 2 * Us);
        }
    }

    private void Hold(bool high, long nanoseconds)
    {
        _pin.Set(high);
        _circuit.Clock.Advance(nanoseconds);
    }
}
