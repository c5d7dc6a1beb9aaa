using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.Toppoly;

/// <summary>How far the power-on sequence of TD028THEB1 section 8.1 has come.</summary>
public enum ToppolyStage
{
    Off,

    /// <summary>VCC is on, and GREST is low or has had no pulse yet.</summary>
    Reset,

    /// <summary>SHDB is low, or no normal-mode command is in force.</summary>
    Standby,

    /// <summary>Before the 2nd VSYNC.</summary>
    Starting,

    /// <summary>From the 2nd VSYNC.</summary>
    Avdd,

    /// <summary>From the 3rd VSYNC.</summary>
    ChargePump,

    /// <summary>From the 9th VSYNC.</summary>
    Picture,

    /// <summary>From the 11th VSYNC, when the backlight may come on.</summary>
    Ready,
}

/// <summary>The power sequences of TD028THEB1 section 8: the supply, the reset, and the counts of frames up and down.</summary>
internal sealed class ToppolyPowerRules
{
    public const int ReadyFrames = 11;

    private const long StillTime = 2 * Time.Millisecond;
    private const long ResetPulse = 160 * Time.Microsecond;
    private const long EmergencyWait = 200 * Time.Millisecond;

    /// <summary>A loss this long before SHDB fell is still its reason, though the video may be back.</summary>
    private const long LossMemory = Time.Second;

    private readonly Circuit _circuit;
    private readonly int _dischargeFrames;
    private readonly Wire _grest;
    private readonly Wire _shdb;
    private long _vccRoseAt = Time.LongAgo;
    private long _grestFellAt = Time.LongAgo;
    private long _shdbFellAt = Time.LongAgo;
    private long _shdbRoseAt = Time.LongAgo;
    private long _asleepSince = Time.Never;
    private int _framesAsleep;
    private int _framesAwake;
    private bool _isPowered;
    private bool _isReset;
    private bool _isCommanded;
    private bool _hasMoved;
    private bool _wasCharged;

    /// <summary>A panel whose VCC is already high has been running for long: a capture may start at any time.</summary>
    public ToppolyPowerRules(Circuit circuit, int dischargeFrames)
    {
        _circuit = circuit;
        _dischargeFrames = dischargeFrames;
        _grest = circuit["GREST"];
        _shdb = circuit["SHDB"];
        _isPowered = _hasMoved = circuit["VCC"].IsHigh;
        _isReset = _isCommanded = _isPowered && _grest.IsHigh;
        _wasCharged = IsCounting;
        Frames = IsCounting ? ReadyFrames : 0;
    }

    public ToppolyStage Stage => !_isPowered ? ToppolyStage.Off
        : !_isReset ? ToppolyStage.Reset
        : !IsCounting ? ToppolyStage.Standby
        : Frames switch
        {
            < 2 => ToppolyStage.Starting,
            2 => ToppolyStage.Avdd,
            < 9 => ToppolyStage.ChargePump,
            < ReadyFrames => ToppolyStage.Picture,
            _ => ToppolyStage.Ready,
        };

    /// <summary>VSYNCs since the latest of reset release, SHDB high and the normal-mode command.</summary>
    public long Frames { get; private set; }

    public long CountingSince { get; private set; } = Time.LongAgo;

    public long NormalCommandAt { get; private set; } = Time.Never;

    public long ReadyAt { get; private set; } = Time.Never;

    private bool IsCounting => _isReset && _isCommanded && _shdb.IsHigh;

    private long Now => _circuit.Clock.Now;

    public void PowerOn()
    {
        _isPowered = true;
        _hasMoved = _wasCharged = false;
        _vccRoseAt = Now;
        _framesAwake = 0;
        _asleepSince = Time.Never;
    }

    /// <param name="lastLossAt">The latest moment at which the source is known to have been failing.</param>
    public void PowerOff(long lastLossAt)
    {
        if (_wasCharged)
        {
            CheckDischarge(lastLossAt);
        }

        _isPowered = _isReset = _isCommanded = false;
    }

    /// <summary>An input has risen. One that rises in the same instant as VCC is tied to it, unless it is the video.</summary>
    public void CheckStill(bool isVideo)
    {
        if (_isPowered && !_hasMoved && (isVideo || Now > _vccRoseAt))
        {
            _hasMoved = true;
            _circuit.Findings.Wait("toppoly-vcc-settle", _vccRoseAt, StillTime);
        }
    }

    public void OnGrest()
    {
        if (!_grest.IsHigh)
        {
            _grestFellAt = _grest.PreviousLevel == Level.High ? Now : _grestFellAt;
            _isReset = _isCommanded = false;
        }
        else if (_isPowered)
        {
            // A low that began before VCC is a pulse only from when VCC is stable, and a host may raise it to pulse it afresh.
            bool beganPowered = _grestFellAt > _vccRoseAt;
            long since = beganPowered ? _grestFellAt : _vccRoseAt + StillTime;
            _isReset = Now - since + _circuit.Findings.Slack > ResetPulse;
            if ((beganPowered || _isReset) && since >= 0)
            {
                _circuit.Findings.Measure("toppoly-reset-pulse", since, Time.Format(Now - since), $"> {Time.Format(ResetPulse)}", _isReset);
            }
        }
    }

    public void OnShdb()
    {
        if (_shdb.IsHigh)
        {
            _shdbRoseAt = Now;
            RestartCount();
        }
        else if (_shdb.PreviousLevel == Level.High)
        {
            _shdbFellAt = Now;
            FallAsleep();
        }
    }

    /// <summary>R04 was written. Writing normal mode again while it is in force changes nothing.</summary>
    public void Command(bool normal)
    {
        if (normal && !_isCommanded)
        {
            NormalCommandAt = Now;
            RestartCount();
        }

        _isCommanded = normal;
    }

    /// <summary>VSYNC has fallen and the registers have latched.</summary>
    public void CountFrame(bool registersSayNormal)
    {
        if (IsCounting && ++Frames == ReadyFrames)
        {
            ReadyAt = Now;
        }

        if (!_shdb.IsHigh || !registersSayNormal)
        {
            _framesAsleep += _asleepSince < Now && _framesAsleep < int.MaxValue ? 1 : 0;
            FallAsleep();
        }
        else if (_grest.IsHigh)
        {
            // R04 resets to normal mode, so the supplies may start with no command; they must then be run down as well.
            _framesAwake = Math.Min(_framesAwake + 1, 2);
            _wasCharged |= _framesAwake == 2;
            _asleepSince = Time.Never;
        }
    }

    private void RestartCount()
    {
        Frames = 0;
        CountingSince = Now;
    }

    private void FallAsleep()
    {
        if (_asleepSince == Time.Never)
        {
            _asleepSince = Now;
            _framesAsleep = 0;
        }
    }

    private void CheckDischarge(long lastLossAt)
    {
        int frames = _asleepSince == Time.Never ? 0 : _framesAsleep;
        if (frames <= _dischargeFrames && lastLossAt >= (_shdb.IsHigh ? Now : _shdbFellAt) - LossMemory)
        {
            long since = _shdbRoseAt > _shdbFellAt ? Now : _shdbFellAt;
            _circuit.Findings.Wait("toppoly-emergency-wait", since, EmergencyWait);
        }
        else
        {
            _circuit.Findings.Measure(
                "toppoly-discharge", Math.Min(_asleepSince, Now), $"{frames} frames in standby", $"> {_dischargeFrames} frames", frames > _dischargeFrames);
        }
    }
}
