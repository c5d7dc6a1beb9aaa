using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Timeline;

/// <summary>One edge, or a burst of them from first to last, and the level that it leaves.</summary>
internal readonly record struct TrackMark(long From, long To, Level Level, bool IsBurst);

/// <summary>The history of one wire in bounded memory: edges that crowd together are kept as one burst.</summary>
internal sealed class SignalTrack : IByteListener
{
    public const int MostMarks = 2048;

    /// <summary>Marks that are never merged later, so that a long run still shows its power-up.</summary>
    private const int KeptMarks = 256;

    /// <summary>So few edges close together are a reset pulse or the like, and are drawn as they are.</summary>
    private const int MostPlainEdges = 6;

    private readonly Clock _clock;
    private readonly Wire _wire;
    private readonly List<TrackMark> _marks = [];

    // Longer than a period of the slowest PWM, and shorter than a frame.
    private long _quietTime = 6 * Time.Millisecond;
    private long _lastEdgeAt = Time.LongAgo;
    private int _closeEdges;
    private bool _isBursting;

    public SignalTrack(Circuit circuit, string name)
    {
        _clock = circuit.Clock;
        _wire = circuit[name];
        FirstLevel = _wire.Level;
        _wire.Listen(() => Note(_clock.Now), this);
    }

    public string Name => _wire.Name;

    public Level FirstLevel { get; }

    public IReadOnlyList<TrackMark> Marks
    {
        get
        {
            ExtendBurst(_wire.Level);
            return _marks;
        }
    }

    public bool TakesBytes => true;

    public void TakeBytes(ReadOnlySpan<byte> bytes, double nanosecondsPerByte) => Note(_clock.Now + (long)(bytes.Length * nanosecondsPerByte));

    // A bus clock comes here millions of times, so a burst's own mark is brought up to date only when it ends.
    private void Note(long until)
    {
        bool isClose = _clock.Now - _lastEdgeAt < _quietTime;
        if (!isClose)
        {
            ExtendBurst(_wire.PreviousLevel);
            _isBursting = false;
            _closeEdges = 0;
            MakeRoom();
        }

        _lastEdgeAt = Math.Max(_lastEdgeAt, until);
        if (_isBursting)
        {
            return;
        }

        _marks.Add(new TrackMark(_clock.Now, _clock.Now, _wire.Level, IsBurst: false));
        if (++_closeEdges > MostPlainEdges)
        {
            _marks.RemoveRange(_marks.Count - _closeEdges + 1, _closeEdges - 1);
            _isBursting = true;
        }
    }

    private void ExtendBurst(Level level)
    {
        if (_isBursting)
        {
            _marks[^1] = new TrackMark(_marks[^1].From, _lastEdgeAt, level, IsBurst: true);
        }
    }

    private void MakeRoom()
    {
        while (_marks.Count + MostPlainEdges >= MostMarks)
        {
            _quietTime *= 2;
            int last = KeptMarks;
            for (int next = last + 1; next < _marks.Count; next++)
            {
                if (_marks[next].From - _marks[last].To < _quietTime)
                {
                    _marks[last] = _marks[next] with { From = _marks[last].From, IsBurst = true };
                }
                else
                {
                    _marks[++last] = _marks[next];
                }
            }

            _marks.RemoveRange(last + 1, _marks.Count - last - 1);
        }
    }
}
