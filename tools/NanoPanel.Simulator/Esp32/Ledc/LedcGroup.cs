using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Esp32.Ledc;

/// <summary>Four timers and eight channels as ESP-IDF drives them. The classic chip has a high-speed and a low-speed group, the S3 one.</summary>
internal sealed class LedcGroup
{
    private const long InterruptWatchdogNanoseconds = 300 * Time.Millisecond;

    private readonly Chip _chip;
    private readonly LedcTimer[] _timers = [new(), new(), new(), new()];
    private bool _isInUse;

    public LedcGroup(Chip chip, bool isHighSpeed)
    {
        _chip = chip;
        Channels = [.. Enumerable.Range(0, 8).Select(_ => new SimulatedLedcChannel(chip.Clock, _timers[0], isHighSpeed))];
    }

    public SimulatedLedcChannel[] Channels { get; }

    public void ConfigureTimer(int number, int hertz, int bits, SimulatedLedcChannel? owner)
    {
        _isInUse = true;
        var timer = _timers[number];
        var followers = Array.FindAll(Channels, channel => channel.Timer == timer);
        Array.ForEach(followers, channel => channel.Refresh());
        int before = timer.Hertz;
        if (!timer.Configure(_chip.Clock.Now, hertz, bits, _chip.IsS3 ? [Chip.BusClockHertz, 40_000_000, 17_500_000] : [Chip.BusClockHertz]))
        {
            throw new ArgumentException($"LEDC cannot make {hertz} Hz.");
        }

        Array.ForEach(followers, channel => channel.Follow(timer));
        if (hertz != before && followers.FirstOrDefault(channel => channel != owner && channel.DrivesPin) is { } other)
        {
            _chip.Report("esp32-pwm-shared-timer", $"GPIO{other.Signal.Pads[0].Number} went from {before} to {hertz} Hz with another channel", "one frequency for a timer");
        }
    }

    /// <summary>Also switches the output on.</summary>
    public void SetDuty(SimulatedLedcChannel? channel, long counts)
    {
        if (channel is null || !_isInUse)
        {
            throw new ArgumentException("The PWM channel is disposed, or was made while a channel of the other speed group ran.");
        }

        // The classic chip spins, with interrupts off, until the change before this one has taken effect.
        if (!_chip.IsS3 && channel.SettlesAt > _chip.Clock.Now)
        {
            if (channel.SettlesAt - _chip.Clock.Now > InterruptWatchdogNanoseconds)
            {
                _chip.Report("esp32-pwm-watchdog", "a duty change waits on a timer that is slow or has never run", $"<= {Time.Format(InterruptWatchdogNanoseconds)} with interrupts off");
            }
            else
            {
                _chip.Clock.AdvanceTo(channel.SettlesAt);
            }
        }

        channel.Set(counts, isOn: true);
    }

    public void Start(SimulatedLedcChannel channel, int timer, long counts, int gpio)
    {
        SetDuty(channel, counts);
        channel.Follow(_timers[timer]);
        channel.Drive(_chip.Pads.Take(gpio));
    }
}
