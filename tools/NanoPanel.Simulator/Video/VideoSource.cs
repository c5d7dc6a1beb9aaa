using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Video;

/// <summary>
/// A camera, decoder or scaler, and the tri-state buffer between it and the panel. Of its signals only the vertical sync
/// has edges; one more wire stands for the clock and the data, and is high while they reach the panel.
/// </summary>
public sealed class VideoSource
{
    /// <summary>The wire that the host watches, before the buffer.</summary>
    public const string SenseWire = "SENSE";

    /// <summary>The wire that opens the buffer while it is high.</summary>
    public const string EnableWire = "VIDEO_EN";

    private const string Owner = "video source";

    private readonly Clock _clock;
    private readonly Wire _enable;
    private readonly Driver _sense;
    private readonly Driver _reachesPanel;
    private readonly Driver? _vsync;
    private readonly bool _senseIsLevel;
    private readonly Action _beginPulse;
    private readonly Action _endPulse;
    private readonly Random _jitter = new(1);
    private long _lateBy;
    private VideoFormat _format;
    private double _hertz;
    private long _pulseNanoseconds;
    private long _pulseBeginsAt = Time.Never;
    private long _pulseEndsAt = Time.Never;

    /// <summary>Makes a running source. It drives LVDS if that is its format, and otherwise VIDEO and VSYNC.</summary>
    /// <param name="circuit">The circuit.</param>
    /// <param name="format">What it sends at first.</param>
    /// <param name="senseIsLevel">Whether the sense wire is plainly high while video runs, in place of a pulse a frame.</param>
    public VideoSource(Circuit circuit, VideoFormat format, bool senseIsLevel = false)
    {
        bool lvds = format.Encoding is VideoEncoding.LvdsNs or VideoEncoding.LvdsJeida;
        _clock = circuit.Clock;
        _enable = circuit[EnableWire];
        _sense = circuit[SenseWire].AddDriver(Owner);
        _reachesPanel = circuit[lvds ? "LVDS" : "VIDEO"].Pull(Level.Low).AddDriver(Owner);
        _vsync = lvds ? null : circuit["VSYNC"].AddDriver(Owner);
        _senseIsLevel = senseIsLevel;
        _beginPulse = BeginPulse;
        _endPulse = EndPulse;
        _format = format;
        _hertz = format.FieldHertz;

        // One DCLK is the Toppoly datasheets' pulse; a scaler's frame signal is as long as CTA-861's five lines.
        _pulseNanoseconds = (long)Math.Round(Time.Second * (lvds ? 5 / format.LineHertz : 1 / format.ClockHertz));
        _enable.Listen(Drive);
        Start();
    }

    /// <summary>Raised after a start, a stop, or a change of format or rate.</summary>
    public event Action? Changed;

    /// <summary>What the source sends. Setting it also sets the rate to the format's own.</summary>
    public VideoFormat Format
    {
        get => _format;
        set
        {
            _format = value;
            FormatChangedAt = _clock.Now;
            Drive();
            Hertz = value.FieldHertz;
        }
    }

    public long FormatChangedAt { get; private set; } = Time.LongAgo;

    /// <summary>Fields a second. The field in progress keeps its length.</summary>
    public double Hertz
    {
        get => _hertz;
        set
        {
            if (value is not (>= 0.001 and <= 100_000))
            {
                throw new ArgumentOutOfRangeException(nameof(value), value, "A video rate is 0.001 to 100000 Hz.");
            }

            _hertz = value;
            Changed?.Invoke();
        }
    }

    /// <summary>The width of the sync pulse. It is cut to half a field.</summary>
    public long PulseNanoseconds
    {
        get => _pulseNanoseconds;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            _pulseNanoseconds = value;
        }
    }

    /// <summary>How early or late each sync pulse may be. The errors are random, and do not add up.</summary>
    public long JitterNanoseconds { get; set; }

    public bool IsRunning { get; private set; }

    private long FieldNanoseconds => (long)Math.Round(Time.Second / _hertz);

    /// <summary>Starts the clock now, and the first sync pulse half a field later.</summary>
    public void Start()
    {
        if (!IsRunning)
        {
            IsRunning = true;
            _clock.At(_pulseBeginsAt = _clock.Now + (FieldNanoseconds / 2), _beginPulse);
            Drive();
            Changed?.Invoke();
        }
    }

    /// <summary>Stops at once, with the sync at its idle level.</summary>
    public void Stop()
    {
        if (IsRunning)
        {
            IsRunning = false;
            _pulseBeginsAt = _pulseEndsAt = Time.Never;
            Drive();
            Changed?.Invoke();
        }
    }

    private void BeginPulse()
    {
        if (_clock.Now == _pulseBeginsAt)
        {
            long field = FieldNanoseconds;
            _clock.At(_pulseEndsAt = _clock.Now + Math.Min(_pulseNanoseconds, field / 2), _endPulse);
            long jitter = Math.Min(JitterNanoseconds, field / 8);
            long lateBy = _jitter.NextInt64(-jitter, jitter + 1);
            _clock.At(_pulseBeginsAt = _clock.Now + Math.Max(field - _lateBy + lateBy, (field / 2) + 1), _beginPulse);
            _lateBy = lateBy;
            Drive();
        }
    }

    private void EndPulse()
    {
        if (_clock.Now == _pulseEndsAt)
        {
            _pulseEndsAt = Time.Never;
            Drive();
        }
    }

    private void Drive()
    {
        bool sync = (_pulseEndsAt != Time.Never) == _format.VsyncIsPositive;
        bool passes = IsRunning && _enable.IsHigh;
        _sense.Set(_senseIsLevel ? IsRunning : sync);

        // VSYNC moves while the clock is away, so that opening or closing the buffer is never taken for a field.
        if (!passes)
        {
            _reachesPanel.Release();
        }

        _vsync?.Set(!_enable.IsHigh ? Level.Floating : sync ? Level.High : Level.Low);
        _reachesPanel.Set(passes ? Level.High : Level.Floating);
    }
}
