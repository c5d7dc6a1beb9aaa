using NanoPanel.Simulator.Esp32.Pins;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Esp32.Ledc;

/// <summary>One PWM output. It is High from the start of its timer's period until the count reaches the duty.</summary>
internal sealed class SimulatedLedcChannel
{
    private readonly Clock _clock;
    private readonly bool _isHighSpeed;
    private readonly Action _wake;
    private (long Duty, bool IsOn) _active;
    private (long Duty, bool IsOn) _next;
    private bool _hasNext;
    private long _wakeAt = Time.Never;

    public SimulatedLedcChannel(Clock clock, LedcTimer timer, bool isHighSpeed)
    {
        _clock = clock;
        _isHighSpeed = isHighSpeed;
        _wake = Wake;
        Timer = timer;
    }

    public OutputSignal Signal { get; } = new();

    public LedcTimer Timer { get; private set; }

    /// <summary>When the last change takes effect. That is never if the timer has not been started.</summary>
    public long SettlesAt { get; private set; } = Time.LongAgo;

    public bool IsOn => _next.IsOn;

    public bool DrivesPin => IsOn && !Signal.Pads.IsEmpty;

    /// <summary>A duty waits for the period's end. So does switching on or off, except on a high-speed channel.</summary>
    public void Set(long duty, bool isOn)
    {
        Refresh();
        _next = (duty, isOn);
        _hasNext = true;
        _active.IsOn = _isHighSpeed ? isOn : _active.IsOn;
        Follow(Timer);
    }

    public void Stop() => Set(_next.Duty, isOn: false);

    /// <summary>Takes its time from a timer that is new to it or has just been reset. Call <see cref="Refresh"/> before the change.</summary>
    public void Follow(LedcTimer timer)
    {
        Timer = timer;
        if (_hasNext)
        {
            SettlesAt = timer.Hertz == 0 ? Time.Never : timer.TimeOf(timer.PeriodAt(_clock.Now) + 1, 0);
        }

        Refresh();
    }

    public void Drive(Pad pad)
    {
        Refresh();
        pad.Drive(Signal);
        Refresh();
    }

    /// <summary>Sets the level for this moment. A wake-up is booked only if the level will change on a pin.</summary>
    public void Refresh()
    {
        long now = _clock.Now;
        if (_hasNext && now >= SettlesAt)
        {
            _active = _next;
            _hasNext = false;
        }

        bool high = _active.IsOn && _active.Duty > 0 && Timer.Hertz > 0;
        long changesAt = _hasNext ? SettlesAt : Time.Never;
        bool pulses = high && !Timer.Covers(_active.Duty);
        bool asRate = pulses && Signal.Pads is [{ Wire.TakesRate: true }];
        if (pulses && !asRate)
        {
            long period = Timer.PeriodAt(now);
            long fallsAt = Timer.TimeOf(period, _active.Duty);
            high = now < fallsAt;
            changesAt = high ? fallsAt : Timer.TimeOf(period + 1, 0);
        }

        Signal.Set(high, asRate ? Timer.Hertz : 0);
        changesAt = Signal.Pads.IsEmpty ? Time.Never : changesAt;
        if (changesAt != _wakeAt && changesAt != Time.Never)
        {
            _clock.At(changesAt, _wake);
        }

        _wakeAt = changesAt;
    }

    private void Wake()
    {
        if (_clock.Now == _wakeAt)
        {
            Refresh();
        }
    }
}
