using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.Lvds;

/// <summary>The DIM pin of VM28B2 section 4.2: 200 to 500 Hz and 10 to 100% while the backlight is on.</summary>
internal sealed class DimInput
{
    /// <summary>The low part of a period at 200 Hz and 10%.</summary>
    public const long LongestLow = LongestPeriod * 9 / 10;

    private const long ShortestPeriod = Time.Second / 500;
    private const long LongestPeriod = Time.Second / 200;

    /// <summary>A PWM timer divides a crystal and cannot hit a limit exactly.</summary>
    private const double FrequencyTolerance = 0.001;

    private readonly Circuit _circuit;
    private readonly Wire _wire;
    private readonly Func<bool> _isOn;
    private readonly Action<bool> _activeChanged;
    private readonly Action _checkStopped;
    private long _roseAt = Time.LongAgo;
    private long _period;
    private string? _blamed;

    /// <param name="circuit">The circuit.</param>
    /// <param name="isOn">Whether ON/OFF is high.</param>
    /// <param name="activeChanged">Called at the first rise, and once the line has stayed low for a longest period.</param>
    public DimInput(Circuit circuit, Func<bool> isOn, Action<bool> activeChanged)
    {
        _circuit = circuit;
        _isOn = isOn;
        _activeChanged = activeChanged;
        _checkStopped = CheckStopped;
        _wire = circuit["DIM"];
        _wire.Listen(OnEdge);
        ActiveSince = _wire.IsHigh || isOn() ? Time.LongAgo : Time.Never;
    }

    /// <summary>When the present run of pulses began, or <see cref="Time.Never"/>.</summary>
    public long ActiveSince { get; private set; }

    public long FellAt { get; private set; } = Time.LongAgo;

    private long Now => _circuit.Clock.Now;

    private void OnEdge()
    {
        if (!_wire.IsHigh)
        {
            if (_wire.PreviousLevel == Level.High)
            {
                FellAt = Now;
                _circuit.Clock.After(LongestPeriod, _checkStopped);
            }

            return;
        }

        if (ActiveSince == Time.Never)
        {
            ActiveSince = Now;
            _activeChanged(true);
        }
        else if (_roseAt != Time.LongAgo)
        {
            CheckPeriod(high: FellAt - _roseAt, period: Now - _roseAt);
        }

        _roseAt = Now;
    }

    private void CheckPeriod(long high, long period)
    {
        // One long period is a stretch at 100%; only a repeated one is a frequency.
        bool repeats = Math.Abs(period - _period) <= period / 100;
        long slack = _circuit.Findings.Slack + 1;
        _period = period;
        if (!_isOn())
        {
            _blamed = null;
        }
        else if (period + slack < ShortestPeriod * (1 - FrequencyTolerance) || (repeats && period - slack > LongestPeriod * (1 + FrequencyTolerance)))
        {
            Blame("vm28b2-dim-frequency", $"{(double)Time.Second / period:0.#} Hz", "200 to 500 Hz");
        }
        else if ((high + slack) * 10 < period)
        {
            Blame("vm28b2-dim-duty", $"{100.0 * high / period:0.##}%", "10% to 100%");
        }
        else
        {
            _blamed = null;
        }
    }

    private void Blame(string rule, string measured, string limit)
    {
        if (_blamed != rule)
        {
            _blamed = rule;
            _circuit.Findings.Report(rule, measured, limit);
        }
    }

    private void CheckStopped()
    {
        if (!_wire.IsHigh && Now == FellAt + LongestPeriod)
        {
            ActiveSince = Time.Never;
            _activeChanged(false);
        }
    }
}
