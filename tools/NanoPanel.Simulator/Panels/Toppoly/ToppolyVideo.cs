using NanoPanel.Simulator.Signals;
using NanoPanel.Simulator.Video;

namespace NanoPanel.Simulator.Panels.Toppoly;

/// <summary>The panel's video input: whether DCLK runs, the fall of each VSYNC, and whether the rate is the mode's.</summary>
internal sealed class ToppolyVideo
{
    private const double RateTolerance = 0.05;

    // A clock with no VSYNC for this long is lost video, not a low rate.
    private const long LongestField = 50 * Time.Millisecond;

    private readonly Circuit _circuit;
    private readonly ToppolyGlass _glass;
    private readonly VideoSource? _source;
    private readonly HostSyncs? _host;
    private readonly Wire _video;
    private readonly Wire _vsync;
    private readonly Func<bool> _isLit;
    private readonly Action _changed;
    private readonly Action _checkOverdue;
    private long _vsyncFellAt = Time.Never;
    private long _overdueAt = Time.Never;
    private long _stoppedAt = Time.LongAgo;
    private long _recoveredAt = Time.LongAgo;
    private bool _isStopped;

    public ToppolyVideo(Circuit circuit, ToppolyGlass glass, VideoSource? source, HostSyncs? host, Func<bool> isLit, Action changed)
    {
        _circuit = circuit;
        _glass = glass;
        _source = source;
        _host = host;
        _isLit = isLit;
        _changed = changed;
        _checkOverdue = CheckOverdue;
        Watch = new VideoWatch(circuit, "toppoly-video-loss", changed);
        _video = circuit["VIDEO"];
        _vsync = circuit["VSYNC"];
        _video.Listen(OnVideo);
        _vsync.Listen(OnVsync);
        source?.Changed += () => NoteStopped(!HasVideoToOffer);
        _isStopped = source is { IsRunning: false };
    }

    public event Action? FrameBegan;

    public VideoWatch Watch { get; }

    public bool HasClock => _video.IsHigh;

    public bool StoppedJustNow => Now - _stoppedAt <= VideoWatch.Grace;

    /// <summary>The latest moment at which the source was stopped or off its rate.</summary>
    public long LastLossAt => Watch.IsFailing || _isStopped ? Now : _recoveredAt;

    private long Now => _circuit.Clock.Now;

    private bool HasVideoToOffer => _source is { IsRunning: true } || _host is { IsRunning: true };

    private void OnVideo()
    {
        _vsyncFellAt = _overdueAt = Time.Never;
        if (_video.IsHigh)
        {
            ExpectFrame();
        }

        // From the pins alone, a closed buffer cannot be told from a lost source.
        NoteStopped(_source is null ? !_video.IsHigh : !HasVideoToOffer);
    }

    private void NoteStopped(bool stopped)
    {
        if (stopped && !_isStopped)
        {
            _stoppedAt = Now;
            Watch.Lose(Now, _isLit());
        }
        else if (!stopped && _isStopped)
        {
            Recover();
        }

        _isStopped = stopped;
        _changed();
    }

    private void OnVsync()
    {
        if (!_video.IsHigh || !_vsync.IsLow || _vsync.PreviousLevel != Level.High)
        {
            return;
        }

        if (_vsyncFellAt < Now)
        {
            JudgeRate((double)Time.Second / (Now - _vsyncFellAt));
        }

        _vsyncFellAt = Now;
        ExpectFrame();
        FrameBegan?.Invoke();
    }

    private void JudgeRate(double hertz)
    {
        // A capture does not show whose syncs they are.
        bool isHosts = _host is not null && (_host.IsRunning || _source is null);
        var format = _source is null ? NearestFormat(hertz) : isHosts ? _glass.Through : _source.Format;
        double tolerance = isHosts ? HostSyncs.Tolerance : RateTolerance;
        if (Watch.Accepts(hertz, format.FieldHertz * (1 - tolerance), format.FieldHertz * (1 + tolerance), _isLit()) && Watch.IsFailing)
        {
            Recover();
            _changed();
        }
    }

    private VideoFormat NearestFormat(double hertz) => _glass.Formats.MinBy(format => Math.Abs((hertz / format.FieldHertz) - 1))!;

    private void ExpectFrame() => _circuit.Clock.At(_overdueAt = Now + LongestField + 1, _checkOverdue);

    private void CheckOverdue()
    {
        if (Now == _overdueAt)
        {
            Watch.Lose(Now - LongestField, _isLit());
        }
    }

    private void Recover()
    {
        _recoveredAt = Now;
        Watch.Recover();
    }
}
