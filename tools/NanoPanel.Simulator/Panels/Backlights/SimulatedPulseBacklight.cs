using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.Backlights;

/// <summary>An LED driver that comes on at its top level, and goes one level down for each low pulse on its enable pin.</summary>
public sealed class SimulatedPulseBacklight : BacklightModel
{
    /// <summary>A pulse that leaves the level undefined does no lasting harm if the host starts a shutdown within this time.</summary>
    private const long AtOnce = Time.Millisecond;

    private readonly Clock _clock;
    private readonly Findings _findings;
    private readonly Wire _line;
    private readonly long[] _timeAtLevel;
    private bool _high;
    private bool _justStarted;
    private int _level;
    private long _edgeAt = Time.LongAgo;
    private long _countedTo;
    private Violation? _undefined;

    public SimulatedPulseBacklight(Circuit circuit, DimmerChip chip, string wire)
    {
        Chip = chip;
        _timeAtLevel = new long[chip.Levels + 1];
        _clock = circuit.Clock;
        _findings = circuit.Findings;
        _line = circuit[wire];
        _countedTo = _clock.Now;
        _line.Listen(OnEdge);
        OnEdge();

        // A line that is high already has been so for an unknown time.
        _edgeAt = Time.LongAgo;
    }

    public DimmerChip Chip { get; }

    /// <summary>How many lows were too long for a pulse and too short for a shutdown, including those that the host made good.</summary>
    public int UndefinedLows { get; private set; }

    public override bool IsDriven => _high;

    public override bool IsLit => Level > 0;

    /// <summary>Taken as linear in the level, which the datasheet does not state.</summary>
    public override double Brightness => Level / (double)Chip.Levels;

    /// <summary>From 1 to the top level, or 0 when shut down.</summary>
    public int Level
    {
        get
        {
            CatchUp();
            return _level;
        }
    }

    /// <summary>The nanoseconds spent so far at levels above this one.</summary>
    public long TimeAbove(int level) => Enumerable.Range(level + 1, Chip.Levels - level).Sum(TimeAt);

    /// <summary>The nanoseconds spent so far at one level.</summary>
    public long TimeAt(int level)
    {
        CatchUp();
        return _timeAtLevel[level];
    }

    private void CatchUp()
    {
        if (_level > 0 && !_high && _clock.Now - _edgeAt >= Chip.ShutdownLow)
        {
            CountTo(_edgeAt + Chip.ShutdownLow);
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
            EndHigh(since);
        }
    }

    private void EndHigh(long since)
    {
        long longest = _clock.Now - since + _findings.Slack;
        if (longest < Chip.ShortestHigh)
        {
            _findings.AtLeast($"{Chip.Name}-high", since, Chip.ShortestHigh);
        }
        else if (_justStarted && longest < Chip.FirstHigh)
        {
            LeaveUndefined("first-high", since, $">= {Time.Format(Chip.FirstHigh)}");
        }
    }

    private void EndLow(long since)
    {
        long length = _clock.Now - since;
        _justStarted = _level == 0 || length + _findings.Slack >= Chip.ShutdownLow;
        if (_justStarted)
        {
            (_level, _undefined) = (Chip.Levels, null);
            TimesLit++;
            return;
        }

        ReportUnlessShuttingDown();
        if (length - _findings.Slack > Chip.LongestLow)
        {
            UndefinedLows++;
            LeaveUndefined("low-undefined", since, $"<= {Time.Format(Chip.LongestLow)} or >= {Time.Format(Chip.ShutdownLow)}");
        }
        else if (length + _findings.Slack < Chip.ShortestLow)
        {
            _findings.AtLeast($"{Chip.Name}-low", since, Chip.ShortestLow);
        }
        else
        {
            _level = _level == 1 ? Chip.Levels : _level - 1;
        }
    }

    private void LeaveUndefined(string rule, long since, string limit)
    {
        _undefined ??= new Violation($"{Chip.Name}-{rule}", _clock.Now, Time.Format(_clock.Now - since), $"{limit}, or a shutdown within {Time.Format(AtOnce)}");
        _clock.After(AtOnce, ReportUnlessShuttingDown);
    }

    private void ReportUnlessShuttingDown()
    {
        if (_high && _undefined is { } broken && _clock.Now - broken.At >= AtOnce)
        {
            _undefined = null;
            _findings.Report(broken.Rule, broken.Measured, broken.Limit);
        }
    }
}
