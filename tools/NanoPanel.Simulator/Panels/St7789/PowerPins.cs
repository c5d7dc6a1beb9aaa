using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>The supply and RES (LMT028DHHFWL sections 3.4 and 6). A floating RES does not reset the chip.</summary>
internal sealed class PowerPins
{
    private const long ShortestReset = 10 * Time.Microsecond;
    private const long RejectedSpike = 5 * Time.Microsecond;

    /// <summary>Pins that a host's reset lets go of move together, but are heard one by one.</summary>
    private const long SameMoment = Time.Microsecond;

    /// <summary>An ESP32 pin passes through its internal pull-up as it opens. Some 70 µA for so short a time is no signal.</summary>
    private const long LongestWeakHigh = 100 * Time.Microsecond;

    private readonly Circuit _circuit;
    private readonly Controller _chip;
    private readonly BusFrontEnd _bus;
    private readonly Random _random;
    private readonly Wire? _supply;
    private readonly Wire? _reset;
    private readonly Wire[] _inputs;
    private readonly HashSet<Wire> _watched = [];
    private readonly bool _isCapture;
    private bool _inReset;
    private long _resetStartedAt;
    private long _pulseSince = Time.LongAgo;

    public PowerPins(Circuit circuit, St7789Module module, Controller chip, BusFrontEnd bus)
    {
        (_circuit, _chip, _bus) = (circuit, chip, bus);
        _isCapture = !module.Answers;
        _random = new Random(module.Seed);
        _supply = module.HasSupply ? circuit["PWR"] : null;
        _reset = module.HasReset ? circuit["RES"] : null;
        _inputs = [.. bus.Inputs.Append(_reset).OfType<Wire>()];
        _reset?.Listen(OnReset);
        _supply?.Listen(OnSupply);
        foreach (var input in module.HasSupply ? _inputs : [])
        {
            // The edges of a transfer's first byte are enough for this check, so whole bytes may go to the bus alone.
            input.Listen(() => CheckInput(input), bus as IByteListener);
        }

        if (module.PoweredLongAgo && _supply is not { IsHigh: false })
        {
            JoinMidLife(module.Glass, lit: module.Backlight is { IsLit: true });
        }
        else
        {
            OnSupply();
        }
    }

    public bool IsPowered { get; private set; }

    private void JoinMidLife(Glass glass, bool lit)
    {
        IsPowered = _chip.Listens = true;
        _chip.Ram.Scramble(_random, countsAsWritten: true);
        _chip.Doubt();
        _chip.Rules.JoinMidLife(lit);
        int upright = (glass.MirrorY ? 0x80 : 0) | (glass.MirrorX ? 0x40 : 0) | (glass.Bgr ? 0x08 : 0);
        _chip.Reset(new Registers(glass.Chip) { Awake = true, DisplayOn = true, PixelFormat = 0x55, InversionOn = glass.Inverted, Madctl = upright });
        if (_reset is { IsLow: true })
        {
            StartReset();
        }
    }

    private void OnSupply()
    {
        bool powered = _supply is not { IsHigh: false };
        if (powered != IsPowered)
        {
            IsPowered = powered;
            if (powered)
            {
                _chip.Ram.Scramble(_random, countsAsWritten: false);
            }
            else
            {
                _chip.Rules.SupplyDropped(_chip.Registers.Awake);
                _chip.Rules.Excused = true;
            }

            StartReset();
            OnReset();
        }

        Array.ForEach(_inputs, CheckInput);
    }

    private void OnReset()
    {
        if (!IsPowered)
        {
            _pulseSince = Time.LongAgo;
        }
        else if (_reset is { IsLow: true })
        {
            long fellAt = _reset.ChangedAt;
            _pulseSince = _reset.PreviousLevel == Level.High && !_inReset ? fellAt : Time.LongAgo;
            _chip.Listens = false;
            _circuit.Clock.After(RejectedSpike, () =>
            {
                if (_reset.IsLow && _reset.ChangedAt == fellAt && !_inReset)
                {
                    StartReset();
                }
            });
        }
        else
        {
            EndPulse();
        }
    }

    private void StartReset()
    {
        (_inReset, _resetStartedAt, _chip.Listens) = (true, _circuit.Clock.Now, false);
        _chip.Rules.ResetStarted(_chip.Registers.Awake);
        _bus.Reset();
        _chip.Reset(new Registers(_chip.Registers.Chip));
    }

    private void EndPulse()
    {
        if (_reset is { IsHigh: true })
        {
            _circuit.Findings.Wait("st7789-reset-pulse", _pulseSince, ShortestReset);
        }

        (_pulseSince, _chip.Listens) = (Time.LongAgo, true);
        if (_inReset)
        {
            _inReset = false;
            _chip.EndDoubt();
            _bus.Reset();
            _chip.Rules.ResetEnded(_resetStartedAt);
        }
    }

    private void CheckInput(Wire input)
    {
        if (IsPowered || !input.IsHigh || !_watched.Add(input))
        {
            return;
        }

        long since = _circuit.Clock.Now;

        // A capture does not show how hard a line was held.
        bool held = input.IsHeldHigh && !_isCapture;
        bool driven = held && _supply!.ChangedAt != since;
        _circuit.Clock.After(held ? SameMoment : LongestWeakHigh, () =>
        {
            _watched.Remove(input);
            if (!IsPowered && (driven || (input.IsHigh && input.ChangedAt <= since)))
            {
                _circuit.Findings.Report("st7789-unpowered-input", $"{input.Name} high without a supply", "every input low while PWR is low");
            }
            else
            {
                CheckInput(input);
            }
        });
    }
}
