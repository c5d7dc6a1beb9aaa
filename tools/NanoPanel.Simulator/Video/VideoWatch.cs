using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Video;

/// <summary>Remembers since when the source has been failing, and holds a backlight to the time that a host has to notice.</summary>
internal sealed class VideoWatch(Circuit circuit, string rule, Action graceEnded)
{
    /// <summary>How long a host may take to notice that the source has stopped.</summary>
    public const long Grace = 100 * Time.Millisecond;

    /// <summary>How long it may take to notice a rate that is well past its limit.</summary>
    public const long RateGrace = Time.Second;

    // A rate within 2% of its limit takes longer to measure. Within 0.5%, a host with hysteresis may give either verdict.
    private const long NearRateGrace = 5 * Time.Second;
    private const double NearLimit = 0.02;
    private const double EitherVerdict = 0.005;

    private string _failure = "";
    private long _allowed;
    private bool _awaitsDark;
    private bool _isBlamed;

    /// <summary>When the most urgent of the present failures began, or <see cref="Time.Never"/>.</summary>
    public long FailingSince { get; private set; } = Time.Never;

    public bool IsFailing => FailingSince != Time.Never;

    /// <summary>Whether the source fails, but so lately that the host need not know.</summary>
    public bool IsInGrace => IsFailing && circuit.Clock.Now - FailingSince <= _allowed + circuit.Findings.Slack;

    /// <summary>Notes that the video has been absent since a moment.</summary>
    public void Lose(long since, bool isLit) => Fail("the video stopped", since, Grace, isLit);

    /// <summary>Notes the present rate, and gives whether a host may take it for right.</summary>
    public bool Accepts(double hertz, double lowest, double highest, bool isLit)
    {
        double excess = Math.Max((hertz / highest) - 1, 1 - (hertz / lowest));
        if (excess > EitherVerdict)
        {
            string failure = FormattableString.Invariant($"the rate left {lowest:0.#} to {highest:0.#} Hz");
            Fail(failure, circuit.Clock.Now, excess > NearLimit ? RateGrace : NearRateGrace, isLit);
        }

        return excess <= EitherVerdict;
    }

    public void Recover()
    {
        FailingSince = Time.Never;
        _awaitsDark = false;
    }

    /// <summary>The backlight gives light at this moment.</summary>
    public void CheckShining()
    {
        if (IsFailing && !IsInGrace && !_isBlamed)
        {
            _isBlamed = true;
            _awaitsDark = false;
            circuit.Findings.Measure(rule, FailingSince, $"lit {Time.Format(circuit.Clock.Now - FailingSince)} after {_failure}", Limit, holds: false);
        }
    }

    /// <summary>The backlight has been dark since a moment: keeps the host's reaction time for the timing diagram.</summary>
    public void NoteDark(long since)
    {
        if (_awaitsDark)
        {
            _awaitsDark = false;
            circuit.Findings.Measure(rule, FailingSince, $"dark {Time.Format(Math.Max(0, since - FailingSince))} after {_failure}", Limit, holds: true);
        }
    }

    private string Limit => $"dark within {Time.Format(_allowed)}";

    private void Fail(string failure, long since, long allowed, bool isLit)
    {
        if (!IsFailing || since + allowed < FailingSince + _allowed)
        {
            (FailingSince, _allowed, _failure, _awaitsDark, _isBlamed) = (since, allowed, failure, isLit, false);
            circuit.Clock.At(since + allowed + circuit.Findings.Slack + 1, graceEnded);
        }
    }
}
