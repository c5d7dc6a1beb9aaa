using NanoPanel.Simulator.Esp32.Pins;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Esp32.Ledc;

/// <summary>The native side of System.Device.Pwm, with its defects. Timers 0 to 7 serve PWM1 and 2, PWM3 and 4, and so on.</summary>
internal sealed class PwmDriver
{
    private const int DutySteps = 10_000;
    private const int TimersPerGroup = 4;
    private const int Free = int.MinValue;

    // Long enough for two other threads to take a slice each.
    private const long StartGraceNanoseconds = 50 * Time.Millisecond;

    private readonly Chip _chip;
    private readonly LedcGroup _firstGroup;
    private readonly LedcGroup _secondGroup;
    private readonly int[][] _pinsByChannel = [[.. Enumerable.Repeat(Free, 8)], [.. Enumerable.Repeat(Free, 8)]];
    private readonly uint[] _countsByTimer = new uint[8];
    private readonly List<Output> _outputs = [];

    // One flag for all channels: any Start sets it, any Stop clears it, and no change is applied while it is clear.
    private bool _isStarted;

    public PwmDriver(Chip chip)
    {
        _chip = chip;
        _secondGroup = new LedcGroup(chip, isHighSpeed: false);
        _firstGroup = chip.IsS3 ? _secondGroup : new LedcGroup(chip, isHighSpeed: true);
    }

    public int FindTimer(int gpio)
    {
        int function = Enumerable.Range(1, 16).FirstOrDefault(number => _chip.Parts.Functions[DeviceKind.Pwm, number] == gpio);
        return function == 0 ? -1 : (function - 1) / 2;
    }

    public int Open(int timer, int gpio, int hertz, double duty)
    {
        var output = new Output(timer, gpio);
        SetFrequency(output, hertz);
        if (!_chip.Pads.CanDrive(gpio) || Allot(output) is null)
        {
            throw new ArgumentException($"GPIO{gpio} cannot be a PWM output, or no channel is free.");
        }

        SetDuty(output, duty);
        _outputs.Add(output);
        return _outputs.Count - 1;
    }

    public int GetFrequency(int handle) => _outputs[handle].Hertz;

    public double GetDuty(int handle) => _outputs[handle].Steps / (double)DutySteps;

    public void SetFrequency(int handle, int hertz)
    {
        var output = Change(handle);
        int before = output.Hertz;
        SetFrequency(output, hertz);
        ReportIfLost(output, output.Hertz != before, "frequency");
    }

    public void SetDuty(int handle, double duty)
    {
        var output = Change(handle);
        uint before = output.Steps;
        bool wasOff = ChannelOf(output) is { IsOn: false };
        SetDuty(output, duty);
        ReportIfLost(output, output.Steps != before, "duty");
        if (wasOff && output.Steps > 0 && ChannelOf(output) is { DrivesPin: true })
        {
            _chip.Report("esp32-pwm-restarted", $"a new duty restarted GPIO{output.Gpio}", "a stopped channel stays Low");
        }
    }

    public void Start(int handle)
    {
        var output = Change(handle);
        var channel = Allot(output) ?? throw new ArgumentOutOfRangeException(nameof(handle), "No PWM channel is free.");
        int bits = BitsFor(output.Hertz);
        _countsByTimer[output.Timer] = 1u << bits;
        GroupOf(output).ConfigureTimer(output.Timer % TimersPerGroup, output.Hertz, bits, channel);
        GroupOf(output).Start(channel, output.Timer % TimersPerGroup, Counts(output, output.Steps), output.Gpio);
        output.UnappliedSince = null;
        _isStarted = true;
    }

    public void Stop(int handle)
    {
        ChannelOf(Change(handle))?.Stop();
        _isStarted = false;
    }

    /// <summary>The output runs on, and follows whichever pin is given the channel next.</summary>
    public void Close(int handle)
    {
        var output = _outputs[handle];
        int channel = Array.IndexOf(PinsOf(output), output.Gpio);
        if (channel >= 0)
        {
            PinsOf(output)[channel] = Free;
        }
    }

    /// <summary>The program has ended. The hardware, the tables and the flag stay as they are.</summary>
    public void ForgetOutputs()
    {
        _outputs.ForEach(output => output.UnappliedSince = null);
        _outputs.Clear();
    }

    private Output Change(int handle)
    {
        _chip.Clock.Advance(Chip.DriverCallNanoseconds);
        return _outputs[handle];
    }

    private void SetFrequency(Output output, int hertz)
    {
        if (hertz <= 0)
        {
            throw new ArgumentException($"A PWM frequency of {hertz} Hz is not positive.");
        }

        if (_isStarted && ChannelOf(output) is { } channel)
        {
            // Off by one, and only here: PWM9 and PWM10 reach the timer and the channels of PWM1 and PWM2.
            var group = output.Timer <= TimersPerGroup ? _firstGroup : _secondGroup;
            int bits = BitsFor(hertz);
            group.ConfigureTimer(output.Timer % TimersPerGroup, hertz, bits, channel);
            if (_countsByTimer[output.Timer] != 1u << bits)
            {
                _countsByTimer[output.Timer] = 1u << bits;
                group.SetDuty(group.Channels[Array.IndexOf(PinsOf(output), output.Gpio)], Counts(output, output.Steps));
            }
        }

        output.Hertz = hertz;
    }

    private void SetDuty(Output output, double duty)
    {
        if (duty is < 0 or > 1)
        {
            throw new ArgumentException($"A PWM duty of {duty} is not from 0 to 1.");
        }

        uint steps = (uint)(duty * DutySteps);
        if (_isStarted)
        {
            _countsByTimer[output.Timer] = 1u << BitsFor(output.Hertz);
            GroupOf(output).SetDuty(ChannelOf(output), Counts(output, steps));
        }

        output.Steps = steps;
    }

    /// <summary>Storing a change and then calling Start is sound, so a change counts as lost only after a while.</summary>
    private void ReportIfLost(Output output, bool hasChanged, string what)
    {
        if (!hasChanged || _isStarted || output.UnappliedSince is not null)
        {
            return;
        }

        long since = (output.UnappliedSince = _chip.Clock.Now).Value;
        _chip.Clock.After(StartGraceNanoseconds, () =>
        {
            if (output.UnappliedSince == since && ChannelOf(output) is { DrivesPin: true })
            {
                _chip.Report("esp32-pwm-change-lost", $"GPIO{output.Gpio} kept its {what}", "after any channel's Stop, a change needs a Start");
            }
        });
    }

    private uint Counts(Output output, uint steps)
    {
        long product = (long)_countsByTimer[output.Timer] * steps;
        uint counts = (uint)product / DutySteps;
        if (product > uint.MaxValue)
        {
            _chip.Report("esp32-pwm-duty-overflow", $"{steps / 100.0}% came out as {counts * 100.0 / _countsByTimer[output.Timer]:0.#}%", "below 81.92%, or 152 Hz and above");
        }

        return counts;
    }

    /// <summary>The finest resolution that leaves the clock's divider, in 256ths, above 1.</summary>
    private int BitsFor(int hertz)
    {
        int bits = _chip.IsS3 ? 13 : 19;
        while (bits > 1 && (Chip.BusClockHertz * 256L / hertz) >> bits <= 256)
        {
            bits--;
        }

        return bits;
    }

    private LedcGroup GroupOf(Output output) => output.Timer < TimersPerGroup ? _firstGroup : _secondGroup;

    private int[] PinsOf(Output output) => _pinsByChannel[output.Timer < TimersPerGroup ? 0 : 1];

    private SimulatedLedcChannel? ChannelOf(Output output) => GroupOf(output).Channels.ElementAtOrDefault(Array.IndexOf(PinsOf(output), output.Gpio));

    /// <summary>Channels are given out in the order of asking, and a pin keeps the one that it has.</summary>
    private SimulatedLedcChannel? Allot(Output output)
    {
        int free = Array.IndexOf(PinsOf(output), Free);
        if (ChannelOf(output) is null && free >= 0)
        {
            PinsOf(output)[free] = output.Gpio;
        }

        return ChannelOf(output);
    }

    private sealed record Output(int Timer, int Gpio)
    {
        public int Hertz { get; set; }

        public uint Steps { get; set; }

        public long? UnappliedSince { get; set; }
    }
}
