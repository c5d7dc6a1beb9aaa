using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.Backlights;

/// <summary>The Topway's LED driver, which counts low pulses on BLEN (LMT028DHHFWL section 3.3).</summary>
public sealed class SimulatedBlenBacklight : BacklightModel
{
    public const int Levels = 32;

    private const long ShortestHigh = 2 * Time.Microsecond;
    private const long ShortestStepLow = Time.Microsecond;
    private const long LongestStepLow = 250 * Time.Microsecond;
    private const long ShutdownLow = 2 * Time.Millisecond;

    private readonly Clock _clock;
    private readonly Findings _findings;
    private readonly Wire _line;
    private readonly long[] _timeAtLevel = new long[Levels + 1];
    private bool _high;
    private int _level;
    private long _edgeAt = Time.LongAgo;
    private long _countedTo;

    public SimulatedBlenBacklight(Circuit circuit, string wire = "BLEN")
    {
        _clock = circuit.Clock;
        _findings = circuit.Findings;
        _line = circuit[wire];
        _countedTo = _clock.Now;
        _line.Listen(OnEdge);
        OnEdge();

        // A line that is high already has been so for an unknown time.
        _edgeAt = Time.LongAgo;
    }

    public override bool IsDriven => _high;

    public override bool IsLit => Level > 0;

    /// <summary>Taken as linear in the level, which the datasheet does not state.</summary>
    public override double Brightness => Level / (double)Levels;

    /// <summary>From 1 to 32, or 0 when shut down.</summary>
    public int Level
    {
        get
        {
            CatchUp();
            return _level;
        }
    }

    /// <summary>The nanoseconds spent so far at levels above this one.</summary>
    public long TimeAbove(int level) => Enumerable.Range(level + 1, Levels - level).Sum(TimeAt);

    /// <summary>The nanoseconds spent so far at one level.</summary>
    public long TimeAt(int level)
    {
        CatchUp();
        return _timeAtLevel[level];
    }

    private void CatchUp()
    {
        if (_level > 0 && !_high && _clock.Now - _edgeAt >= ShutdownLow)
        {
            CountTo(_edgeAt + ShutdownLow);
            _level = 0;
        }

        CountTo(_clock.Now);
    }

    private void CountTo(long time)
    {
        _timeAtLevel[_level] += time - _countedTo;
        _countedTo = time;
    }

    private void OnEdge()
    {
        if (_high == _line.IsHigh)
        {
            return;
        }

        CatchUp();
        long since = _edgeAt;
        (_high, _edgeAt) = (!_high, _clock.Now);
        if (_high)
        {
            EndLow(since);
            OnDriven();
        }
        else
        {
            _findings.AtLeast("blen-high", since, ShortestHigh);
        }
    }

    private void EndLow(long since)
    {
        long length = _clock.Now - since;
        if (_level == 0 || length + _findings.Slack >= ShutdownLow)
        {
            _level = Levels;
            TimesLit++;
        }
        else if (length - _findings.Slack > LongestStepLow)
        {
            _findings.Report("blen-low-undefined", Time.Format(length), $"<= {Time.Format(LongestStepLow)} or >= {Time.Format(ShutdownLow)}");
        }
        else if (length + _findings.Slack < ShortestStepLow)
        {
            _findings.AtLeast("blen-low", since, ShortestStepLow);
        }
        else
        {
            _level = _level == 1 ? Levels : _level - 1;
        }
    }
}
