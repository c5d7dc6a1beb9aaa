using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>The waits around reset, sleep and the supply (ST7789V pages 48, 136, 163, 182 and 184; LMT028DHHFWL 3.4 and 4.2).</summary>
internal sealed class PowerRules(Circuit circuit, St7789Bus bus, long settle)
{
    private const long ResetSettle = 5 * Time.Millisecond;
    private const long Sequence = 120 * Time.Millisecond;
    private const long TopwayReset = 170 * Time.Millisecond;

    private Owed? _beforeCommand;
    private Owed? _beforeSleepOut;
    private Owed? _beforeSleepIn;
    private Owed? _beforeSupplyOff;
    private long _blankingSince = Time.LongAgo;
    private bool _hostWasReset;
    private bool _stateIsGuessed;
    private bool _mayBeAsleep;

    /// <summary>True while the host cannot know the chip's state, so that no wait which depends on it is owed.</summary>
    public bool Excused { get; set; }

    public void Forget()
    {
        _beforeCommand = _beforeSleepOut = _beforeSleepIn = _beforeSupplyOff = null;
        _stateIsGuessed = false;
    }

    /// <summary>A capture starts in an unknown state. Its first SLPIN counts, and so does a SLPOUT before any light or pixels.</summary>
    public void JoinMidLife(bool lit) => (_stateIsGuessed, _mayBeAsleep) = (true, !lit);

    public void HostReset() => _hostWasReset = true;

    public void ResetStarted(bool wasAwake)
    {
        var stillOwed = _beforeSupplyOff;
        Forget();
        _blankingSince = wasAwake && !Excused ? circuit.Clock.Now : _blankingSince;
        _beforeSupplyOff = wasAwake && !Excused ? Owe("st7789-reset-to-supply-off", Sequence) : stillOwed;
    }

    public void ResetEnded(long startedAt)
    {
        bool wasBlanking = startedAt - _blankingSince < Sequence;
        _beforeCommand = Owe("st7789-reset-wait", bus == St7789Bus.Topway8080 ? TopwayReset : wasBlanking ? Sequence : ResetSettle);
        _beforeSleepOut = Owe("st7789-reset-to-slpout", Sequence);
    }

    /// <summary>Call before the chip acts on the command.</summary>
    public void Check(Opcode command, bool awake)
    {
        // A NOP that the chip misses does no harm, and an SPI bus sends four as it opens.
        if (command == Opcode.Nop)
        {
            return;
        }

        _hostWasReset = false;
        _mayBeAsleep &= command != Opcode.WriteMemory;
        if (_stateIsGuessed && command is Opcode.SleepIn or Opcode.SleepOut)
        {
            _stateIsGuessed = Excused = false;
            awake &= command == Opcode.SleepIn || !_mayBeAsleep;
        }

        Pay(ref _beforeCommand);
        switch (command)
        {
            case Opcode.SleepOut when !awake:
                Pay(ref _beforeSleepOut);
                _beforeCommand = OweUnlessExcused("st7789-slpout-wait", settle);
                _beforeSleepIn = OweUnlessExcused("st7789-slpout-to-slpin", Sequence);
                break;
            case Opcode.SleepIn when awake:
                Pay(ref _beforeSleepIn);
                _beforeCommand = OweUnlessExcused("st7789-slpin-wait", settle);
                _beforeSupplyOff = OweUnlessExcused("st7789-slpin-to-supply-off", settle);

                // The ST7789V's sheet is silent on this one; those of its relatives ask for it.
                _beforeSleepOut = OweUnlessExcused("st7789-slpin-to-slpout", Sequence);
                break;
            case Opcode.SoftwareReset:
                _beforeSleepIn = _beforeSleepIn is { } sleepOut ? sleepOut with { Rule = "st7789-slpout-to-swreset" } : null;
                Pay(ref _beforeSleepIn);
                _beforeCommand = Owe("st7789-swreset-wait", settle);
                _beforeSleepOut = awake ? null : OweUnlessExcused("st7789-swreset-to-slpout", Sequence);
                Excused = false;
                break;
        }
    }

    public void SupplyDropped(bool awake)
    {
        bool tooSoon = _beforeSupplyOff is { } owed && circuit.Clock.Now - owed.Since < owed.Minimum;
        if (_hostWasReset && (awake || tooSoon))
        {
            circuit.Findings.Report("st7789-supply-off-at-host-reset", "the host's reset dropped the supply", "sleep first");
        }
        else if (awake && !Excused)
        {
            circuit.Findings.Report("st7789-supply-off-awake", "the supply dropped while the chip was awake", "sleep first");
        }
        else
        {
            Pay(ref _beforeSupplyOff);
        }

        Forget();
        (_blankingSince, _hostWasReset) = (Time.LongAgo, false);
    }

    private Owed Owe(string rule, long minimum) => new(rule, circuit.Clock.Now, minimum);

    private Owed? OweUnlessExcused(string rule, long minimum) => Excused ? null : Owe(rule, minimum);

    private void Pay(ref Owed? wait)
    {
        if (wait is { } owed)
        {
            circuit.Findings.Wait(owed.Rule, owed.Since, owed.Minimum);
            wait = null;
        }
    }

    private readonly record struct Owed(string Rule, long Since, long Minimum);
}
