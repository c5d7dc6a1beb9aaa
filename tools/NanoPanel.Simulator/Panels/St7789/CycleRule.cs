using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>
/// A minimum cycle time. In a capture, one cycle may seem short by up to a sample period. A whole run of cycles has only that
/// same error, so the shortfalls are added up: cycles that each pass alone are reported once their sum cannot be sampling.
/// </summary>
internal sealed class CycleRule(Clock clock, Findings findings, string rule)
{
    /// <summary>The analyser's clock and the host's are both crystals, and differ by far less than this.</summary>
    private const double ClockTolerance = 0.001;

    private long _lastEndedAt = Time.LongAgo;
    private long _runStartedAt;
    private long _cycles;
    private double _shortfall;

    /// <summary>Checks the cycle that ends now.</summary>
    public void Check(long since, long minimum)
    {
        long length = clock.Now - since;
        if (findings.Slack == 0 || length < minimum - findings.Slack)
        {
            findings.AtLeast(rule, since, minimum);
            return;
        }

        if (since != _lastEndedAt || _shortfall <= 0)
        {
            (_runStartedAt, _cycles, _shortfall) = (since, 0, 0);
        }

        (_lastEndedAt, _cycles) = (clock.Now, _cycles + 1);
        _shortfall += (minimum * (1 - ClockTolerance)) - length;
        if (_shortfall > findings.Slack)
        {
            findings.Report(rule, $"{Time.Format(clock.Now - _runStartedAt)} for {_cycles} cycles", $">= {Time.Format(minimum)} each");
            _shortfall = 0;
        }
    }
}
