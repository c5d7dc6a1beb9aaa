using NanoPanel.Simulator.Panels.Backlights;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>The backlight may be on only in front of a picture that the host has drawn.</summary>
internal sealed class BacklightRules
{
    private readonly Circuit _circuit;
    private readonly BacklightModel _backlight;
    private readonly Controller _chip;
    private readonly GlassImage _picture;
    private (string? Rule, int TimesLit) _reported;
    private bool _allWritten;
    private bool _wasShowing;
    private long _shownSince = Time.LongAgo;
    private long _scanAt = Time.LongAgo;

    public BacklightRules(Circuit circuit, BacklightModel backlight, Controller chip, GlassImage picture)
    {
        (_circuit, _backlight, _chip, _picture) = (circuit, backlight, chip, picture);
        backlight.Driven += OnDriven;
    }

    /// <summary>True from an upset until a picture shows again.</summary>
    public bool Excused { get; set; }

    /// <summary>Without a supply the LEDs give no light, whatever their line does.</summary>
    public bool IsPowered { get; private set; }

    public void ModesChanged(bool powered, bool showing)
    {
        bool wasShowing = _wasShowing;
        (IsPowered, _wasShowing, _allWritten) = (powered, showing, false);
        _shownSince = showing && !wasShowing ? _circuit.Clock.Now : _shownSince;
        if (!_backlight.IsDriven)
        {
            return;
        }

        if (!showing || !wasShowing || Excused)
        {
            Check();
        }
        else if (_scanAt < _circuit.Clock.Now && _picture.FirstUnwrittenRow(_chip.Registers) is not null)
        {
            // Scrolling takes effect at the next scan, so the steps between two settings are not seen.
            _scanAt = _circuit.Clock.Now + _chip.Scan.FrameTime - _chip.Scan.TimeInFrame;
            _circuit.Clock.At(_scanAt, Check);
        }
    }

    private void OnDriven()
    {
        if (_wasShowing && _shownSince > 0)
        {
            _circuit.Findings.Wait("st7789-dispon-to-backlight", _shownSince, 0);
            _shownSince = Time.LongAgo;
        }

        Check();
    }

    private void Check()
    {
        if (!IsPowered || !_backlight.IsDriven || Excused || (_wasShowing && (_allWritten || _scanAt > _circuit.Clock.Now)))
        {
            return;
        }

        if (!_wasShowing)
        {
            string state = !_chip.Listens ? "in reset" : _chip.Registers.Awake ? "with its display off" : "asleep";
            ReportOnce("st7789-backlight-no-picture", $"lit while the chip is {state}", "lit only while awake with the display on");
        }
        else if (_picture.FirstUnwrittenRow(_chip.Registers) is { } row)
        {
            ReportOnce("st7789-backlight-unwritten-ram", $"lit while row {row} of the glass shows unwritten RAM", "every visible pixel written first");
        }
        else
        {
            (_allWritten, _reported) = (true, default);
        }
    }

    /// <summary>One fault is one finding, however many PWM pulses it lasts.</summary>
    private void ReportOnce(string rule, string measured, string limit)
    {
        if (_reported != (rule, _backlight.TimesLit))
        {
            _reported = (rule, _backlight.TimesLit);
            _circuit.Findings.Report(rule, measured, limit);
        }
    }
}
