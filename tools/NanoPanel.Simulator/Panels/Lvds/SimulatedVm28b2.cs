using NanoPanel.Simulator.Panels.Backlights;
using NanoPanel.Simulator.Signals;
using NanoPanel.Simulator.Video;

namespace NanoPanel.Simulator.Panels.Lvds;

/// <summary>
/// A VM28B2 on the wires VDD and VDDB (the enables of its supplies), LVDS, ONOFF, DIM and SEL, which may be left open. It
/// drives PGOOD high while the 24 V supply is good. The LCD's sequence is section 5.3's.
/// </summary>
public sealed class SimulatedVm28b2 : IPanelModel
{
    private const long Ms = Time.Millisecond;

    private readonly Circuit _circuit;
    private readonly VideoSource? _source;
    private readonly SwitchedSupply _vdd;
    private readonly Vm28b2Backlight _backlight;
    private readonly SimulatedPwmBacklight _dim;
    private readonly VideoWatch _watch;
    private readonly Instant _instant;
    private readonly Wire _lvds;
    private readonly Wire _onOff;
    private readonly Wire _select;
    private readonly long _startedAt;
    private long _lvdsValidSince = Time.LongAgo;
    private long _lvdsFellAt = Time.LongAgo;
    private long _selectFellAt = Time.LongAgo;
    private bool _isStopped;

    /// <param name="circuit">The circuit. A supply that is already on has been so for long.</param>
    /// <param name="source">
    /// What is on the LVDS pairs; null for a capture, where the rate, the mapping and the time that VDD had been off are unknown.
    /// </param>
    /// <param name="vddRiseTime">The 12 V switch's rise time, t1.</param>
    /// <param name="vddbRiseTime">The 24 V switch's rise time, T1.</param>
    public SimulatedVm28b2(Circuit circuit, VideoSource? source, long vddRiseTime = 5 * Ms, long vddbRiseTime = 30 * Ms)
    {
        _circuit = circuit;
        _source = source;
        _startedAt = source is null ? Time.LongAgo : circuit.Clock.Now;
        _instant = new Instant(circuit.Clock, Judge);
        _watch = new VideoWatch(circuit, "vm28b2-video-loss", _instant.CheckAtEnd);
        _vdd = new SwitchedSupply(circuit, "VDD", vddRiseTime, () => circuit.Findings.Wait("vm28b2-t1", Now - vddRiseTime, 400 * Time.Microsecond, 30 * Ms));
        _backlight = new Vm28b2Backlight(circuit, vddbRiseTime);
        _dim = new SimulatedPwmBacklight(circuit, "DIM");
        _lvds = circuit["LVDS"];
        _onOff = circuit["ONOFF"];
        _select = circuit["SEL"];
        _vdd.Enable.Listen(OnVdd);
        _lvds.Listen(OnLvds);
        _onOff.Listen(OnOnOff);
        _select.Listen(OnSelect);
        circuit["VDDB"].Listen(_instant.CheckAtEnd);
        circuit["DIM"].Listen(OnDim);
        source?.Changed += OnSourceChanged;
        OnSourceChanged();
    }

    /// <summary>Shows the picture as if the backlight were on, for a capture that has no channel for it.</summary>
    public bool CountsAsLit { get; set; }

    public bool IsLit => CountsAsLit || _backlight.IsLit;

    /// <summary>DIM's duty, 0 to 1; 0 while the backlight is off.</summary>
    public double BacklightLevel => IsLit ? _dim.Brightness : 0;

    /// <summary>When ON/OFF last rose, or <see cref="Time.Never"/>.</summary>
    public long LitAt { get; private set; } = Time.Never;

    private long Now => _circuit.Clock.Now;

    /// <summary>LVDS_SEL is pulled up inside the panel, and high means NS.</summary>
    private VideoEncoding Mapping => _select.IsLow ? VideoEncoding.LvdsJeida : VideoEncoding.LvdsNs;

    /// <summary>Lets the 24 V supply sag, though not below a tenth, and holds PGOOD low meanwhile.</summary>
    public void DipBacklightSupply(long nanoseconds) => _backlight.Dip(nanoseconds);

    public Screen Look()
    {
        var screen = new Screen(1920, 360);
        if (IsLit && _vdd.IsUp && _lvds.IsHigh && !_watch.IsFailing)
        {
            // The two mappings put a colour's bits two places apart.
            int turn = _source is null || _source.Format.Encoding == Mapping ? 0 : Mapping == VideoEncoding.LvdsJeida ? 2 : 6;
            ColorBars.Show(screen, (x, y) => (x, y), (_, level) => ((level << turn) | (level >> (8 - turn))) & 0xFF);
        }

        return screen;
    }

    /// <summary>The panel has no registers, so a relay can only make its 24 V supply dip, here for 50 ms.</summary>
    public void Upset() => DipBacklightSupply(50 * Ms);

    public void Finish()
    {
        _instant.Flush();
        _backlight.JudgeDip();
    }

    private void OnVdd()
    {
        if (_vdd.Enable.IsHigh)
        {
            _circuit.Findings.Wait("vm28b2-t7", Math.Max(_vdd.FellAt, _startedAt), 1000 * Ms);
        }

        _instant.CheckAtEnd();
    }

    private void OnLvds()
    {
        if (_lvds.IsHigh)
        {
            // Video that returns by itself after a moment's absence is not the host's doing, and it may not have noticed.
            if (!_watch.IsInGrace || _lvdsFellAt < _watch.FailingSince)
            {
                _lvdsValidSince = Now;
            }

            if (_vdd.Enable.IsHigh && _lvdsFellAt <= _vdd.EnabledAt)
            {
                _circuit.Findings.Wait("vm28b2-t2", _vdd.UpAt, 40 * Ms);
            }
        }
        else if (_lvds.PreviousLevel == Level.High)
        {
            _lvdsFellAt = Now;
        }

        OnSourceChanged();
    }

    private void OnSourceChanged()
    {
        // From the pins alone, a closed buffer cannot be told from a lost source.
        bool wasStopped = _isStopped;
        _isStopped = _source is null ? !_lvds.IsHigh && _onOff.IsHigh : !_source.IsRunning;
        if (_isStopped)
        {
            _watch.Lose(Now, _onOff.IsHigh);
        }
        else
        {
            // A short stop need not have been noticed, so a wrong rate after it has its own time.
            if (wasStopped && _watch.IsInGrace)
            {
                _watch.Recover();
            }

            var limits = Vm28b2Timing.FrameRate;
            if ((_source is null || _watch.Accepts(_source.Hertz, limits.Minimum, limits.Maximum, _onOff.IsHigh)) && _watch.IsFailing)
            {
                _lvdsValidSince = _watch.IsInGrace ? _lvdsValidSince : Now;
                _watch.Recover();
            }
        }

        _instant.CheckAtEnd();
    }

    private void OnOnOff()
    {
        if (_onOff.IsHigh)
        {
            LitAt = Now;
            if (!_watch.IsFailing)
            {
                _circuit.Findings.Wait("vm28b2-t3", _lvds.IsHigh ? _lvdsValidSince : Now, 640 * Ms);
            }
        }
        else
        {
            _watch.NoteDark(Now);
        }

        _instant.CheckAtEnd();
    }

    private void OnSelect()
    {
        if (_select.PreviousLevel == Level.High)
        {
            _selectFellAt = Now;
        }
        else if (_select.Level != Level.Floating && _vdd.Enable.IsHigh)
        {
            _circuit.Findings.Wait("vm28b2-t8", _vdd.UpAt, 20 * Ms, 50 * Ms);
        }

        _instant.CheckAtEnd();
    }

    private void OnDim()
    {
        if (!_backlight.IsEnabled)
        {
            _instant.CheckAtEnd();
        }
    }

    private void Judge()
    {
        _backlight.JudgeInstant();
        if (_lvdsFellAt == Now && !_lvds.IsHigh && !_watch.IsFailing)
        {
            JudgeOrder("vm28b2-t4", _onOff, LitAt == Time.Never || LitAt < _lvdsValidSince ? Time.LongAgo : _onOff.ChangedAt, "LVDS stops");
        }

        if (_vdd.FellJustNow)
        {
            JudgeOrder("vm28b2-t5", _lvds, _lvdsFellAt >= _vdd.EnabledAt ? _lvdsFellAt : Time.LongAgo, "VDD falls");
            JudgeOrder("vm28b2-t9", _select, _selectFellAt >= _vdd.EnabledAt ? _selectFellAt : Time.LongAgo, "VDD falls");
        }
        else
        {
            _vdd.CheckUnpowered(_lvds);
            _vdd.CheckUnpowered(_select);
        }

        if (_onOff.IsHigh)
        {
            _watch.CheckShining();
            if (_source is not null && _source.Format.Encoding != Mapping && Math.Max(LitAt, _select.ChangedAt) == Now)
            {
                _circuit.Findings.Report("vm28b2-mapping", $"lit with LVDS_SEL {(_select.IsLow ? "low" : "high or open")}", "high or open for NS, low for JEIDA, as the source sends");
            }
        }
    }

    /// <summary>A wait of zero or more: a signal must be off by the end of this moment.</summary>
    private void JudgeOrder(string rule, Wire first, long offSince, string second)
    {
        if (first.IsHigh)
        {
            _circuit.Findings.Measure(rule, Now, $"{first.Name} is on as {second}", ">= 0 ns", holds: false);
        }
        else
        {
            _circuit.Findings.Wait(rule, offSince, 0);
        }
    }
}
