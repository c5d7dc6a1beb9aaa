using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Esp32.Power;

/// <summary>Light and deep sleep, and the timer and pins that end them.</summary>
public sealed class SleepControl
{
    private const long LongestSleepMicroseconds = Time.Never / 2 / Time.Microsecond;

    // The pins of the RTC domain, which alone stay powered (ESP-IDF, esp_sleep.h).
    private static readonly int[] s_classicWakePins = [0, 2, 4, 12, 13, 14, 15, 25, 26, 27, 32, 33, 34, 35, 36, 37, 38, 39];

    private readonly Chip _chip;
    private readonly HashSet<Wire> _heard = [];
    private Sources _enabled = new();

    // The sources of the sleep that is going on; null while the chip is awake.
    private Sources? _sleep;
    private bool _isWaking;

    internal SleepControl(Chip chip) => _chip = chip;

    /// <summary>The values of ESP-IDF's esp_sleep_wakeup_cause_t.</summary>
    internal enum Cause
    {
        None = 0,
        OnePin = 2,
        Pins = 3,
        Timer = 4,
    }

    /// <summary>When the timer will end the present sleep; null if the chip is awake or only a pin can wake it.</summary>
    public long? WakesAt { get; private set; }

    /// <summary>The GPIOs that can end the present sleep.</summary>
    public IReadOnlyList<int> WakePins => _sleep is null ? [] : [.. _sleep.OnePin.Union(_sleep.Pins)];

    internal Cause WakeCause { get; private set; }

    /// <summary>Which pins of a set ended the last sleep, a bit for each GPIO.</summary>
    internal ulong WakeMask { get; private set; }

    internal void WakeOnTimer(ulong microseconds) =>
        _enabled = _enabled with { Nanoseconds = microseconds <= LongestSleepMicroseconds ? (long)microseconds * Time.Microsecond : null };

    /// <summary>Of several pins, upstream takes the highest.</summary>
    internal bool WakeOnPin(ulong mask, int level)
    {
        int[] pin = [.. PinsIn(mask).TakeLast(1)];
        bool isAccepted = level is 0 or 1 && pin.All(CanWake);
        _enabled = isAccepted && mask != 0 ? _enabled with { OnePin = pin, OnePinLevel = level == 1 ? Level.High : Level.Low } : _enabled;
        return isAccepted || mask == 0;
    }

    internal bool WakeOnPins(ulong mask, bool anyHigh)
    {
        bool isAccepted = PinsIn(mask).All(CanWake);
        _enabled = isAccepted ? _enabled with { Pins = [.. PinsIn(mask)], PinsLevel = anyHigh ? Level.High : Level.Low } : _enabled;
        return isAccepted;
    }

    /// <summary>Holds up every thread until the sleep ends. The pins keep their levels.</summary>
    internal void SleepLightly()
    {
        Begin();
        while (_sleep is not null)
        {
            _chip.Machine.Stall(Math.Clamp((WakesAt ?? Time.Never) - _chip.Clock.Now, 1, Time.Millisecond));
        }
    }

    /// <summary>Follows a hard reset, which is also how a deep sleep begins and ends.</summary>
    internal void Reset()
    {
        if (_chip.Machine.IsAsleep)
        {
            Begin();
        }
        else
        {
            (_enabled, _sleep, WakesAt) = (new(), null, null);
            (WakeCause, WakeMask) = _isWaking ? (WakeCause, WakeMask) : (Cause.None, 0);
        }

        _isWaking = false;
    }

    private static IEnumerable<int> PinsIn(ulong mask) => Enumerable.Range(0, 64).Where(gpio => ((mask >> gpio) & 1) != 0);

    private bool CanWake(int gpio) => _chip.IsS3 ? gpio <= 21 : s_classicWakePins.Contains(gpio);

    private void Begin()
    {
        var sleep = _sleep = _enabled with { };
        WakesAt = _chip.Clock.Now + sleep.Nanoseconds;
        if (WakesAt is long time)
        {
            _chip.Clock.At(time, () => Wake(sleep, Cause.Timer));
        }
        else if (WakePins.Count == 0)
        {
            _chip.Machine.Note("the program went to sleep with no timer or pin to wake it.");
        }

        foreach (var wire in WakePins.Select(_chip.WireOf).Where(_heard.Add))
        {
            wire.Listen(CheckPinsSoon);
        }

        CheckPinsSoon();
    }

    private void CheckPinsSoon()
    {
        if (_sleep is { } sleep)
        {
            _chip.Clock.After(Time.Microsecond, () => CheckPins(sleep));
        }
    }

    /// <summary>A floating pin is at neither level, so a button that is not scripted wakes nothing.</summary>
    private void CheckPins(Sources sleep)
    {
        int[] active = [.. sleep.Pins.Where(gpio => _chip.WireOf(gpio).Level == sleep.PinsLevel)];

        // A classic ESP32 waits for all its pins to be Low. On an S3 the same setting means any of them.
        bool needsAll = sleep.PinsLevel == Level.Low && !_chip.IsS3;
        if (sleep.OnePin.Any(gpio => _chip.WireOf(gpio).Level == sleep.OnePinLevel))
        {
            Wake(sleep, Cause.OnePin);
        }
        else if (active.Length > 0 && (!needsAll || active.Length == sleep.Pins.Length))
        {
            Wake(sleep, Cause.Pins, active.Aggregate(0UL, (mask, gpio) => mask | (1UL << gpio)));
        }
    }

    private void Wake(Sources sleep, Cause cause, ulong mask = 0)
    {
        if (!ReferenceEquals(sleep, _sleep))
        {
            return;
        }

        (_sleep, WakesAt, WakeCause, WakeMask) = (null, null, cause, mask);
        if (_chip.Machine.IsAsleep)
        {
            _isWaking = true;
            _chip.Machine.Restart(ResetKind.Hard);
        }
    }

    private sealed record Sources
    {
        public long? Nanoseconds { get; init; }

        public int[] OnePin { get; init; } = [];

        public Level OnePinLevel { get; init; }

        public int[] Pins { get; init; } = [];

        public Level PinsLevel { get; init; }
    }
}
