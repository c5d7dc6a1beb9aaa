using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.Backlights;

/// <summary>A backlight on a plain or pulse-width modulated line. A floating line is off in either polarity.</summary>
public sealed class SimulatedPwmBacklight : BacklightModel
{
    /// <summary>Pulses further apart than this are seen as separate flashes.</summary>
    private const long LongestPeriod = 20 * Time.Millisecond;

    private readonly Clock _clock;
    private readonly Wire _line;
    private readonly Level _activeLevel;
    private bool _driven;
    private long _startedAt = Time.LongAgo;
    private long _endedAt = Time.LongAgo;
    private long _period;
    private long _width;

    public SimulatedPwmBacklight(Circuit circuit, string wire, bool activeLow = false)
    {
        _clock = circuit.Clock;
        _line = circuit[wire];
        _activeLevel = activeLow ? Level.Low : Level.High;
        _line.Listen(OnEdge);
        OnEdge();
    }

    public override bool IsDriven => _driven;

    public override bool IsLit => _driven || _clock.Now - _endedAt < 2 * _period;

    /// <summary>The duty of the last whole period; 1 or 0 on a line at rest.</summary>
    public override double Brightness => IsPulsing ? Math.Min(1, _width / (double)_period) : IsLit ? 1 : 0;

    /// <summary>Whether a whole period has been seen and the line has not come to rest since.</summary>
    public bool IsPulsing => _clock.Now - _startedAt < 2 * _period;

    /// <summary>The rate of the last whole period; 0 on a line at rest.</summary>
    public double FrequencyHz => IsPulsing ? Time.Second / (double)_period : 0;

    private void OnEdge()
    {
        if (_driven == (_line.Level == _activeLevel))
        {
            return;
        }

        _driven = !_driven;
        if (!_driven)
        {
            _endedAt = _clock.Now;
            return;
        }

        long period = _clock.Now - _startedAt;
        bool wasDark = _clock.Now - _endedAt >= (_period > 0 ? 2 * _period : LongestPeriod);
        TimesLit += wasDark ? 1 : 0;
        if (!wasDark && period <= LongestPeriod)
        {
            (_period, _width) = (period, _endedAt - _startedAt);
        }
        else
        {
            _period = 0;
        }

        _startedAt = _clock.Now;
        OnDriven();
    }
}
