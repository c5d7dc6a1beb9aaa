using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Esp32.Pins;

/// <summary>One pin's electronics: an output fed by its latch or by a peripheral, an input buffer, and a weak pull.</summary>
internal sealed class Pad
{
    /// <summary>From one ESP-IDF call that changes a pin to the next. Assumed; it is the length of each glitch.</summary>
    public const long StepNanoseconds = 2 * Time.Microsecond;

    private Driver _output;
    private Driver _pull;
    private OutputSignal? _source;
    private bool _inverts;
    private bool _drives;
    private bool _isOpenDrain;
    private bool _reads;
    private bool _lastInput;
    private Action? _inputChanged;
    private Wire? _heardWire;

    public Pad(int number, bool canDrive, Circuit circuit)
    {
        Number = number;
        CanDrive = canDrive;
        (_output, _pull) = AddDrivers(circuit[$"GPIO{number}"], Strength.Output);
    }

    /// <summary>The pad listens to its wire only once this has a handler, since a listener ends SPI's short cut.</summary>
    public event Action InputChanged
    {
        add
        {
            _lastInput = ReadsHigh;
            _inputChanged += value;
            Listen();
        }

        remove => _inputChanged -= value;
    }

    public int Number { get; }

    /// <summary>False for the input-only pins, which also have no pulls.</summary>
    public bool CanDrive { get; }

    /// <summary>Whether it has driven its wire at any time since power-on.</summary>
    public bool HasBeenOutput { get; private set; }

    public Wire Wire => _output.Wire;

    /// <summary>The GPIO output register's bit. It keeps its value while the pin is an input or belongs to a peripheral.</summary>
    public bool Latch { get; private set; }

    /// <summary>Whether the interrupt on both edges is enabled. Every GPIO mode enables it, with a handler or without.</summary>
    public bool Interrupts { get; set; }

    /// <summary>A floating wire reads Low, and so does any wire while the input buffer is off.</summary>
    public bool ReadsHigh => _reads && Wire.IsHigh;

    public void Connect(Wire wire, Strength strength)
    {
        var pull = _pull.Level;
        _output.Release();
        _pull.Release();
        (_output, _pull) = AddDrivers(wire, strength);
        _pull.Set(pull);
        Update();
        Listen();
    }

    public void SetLatch(bool high)
    {
        Latch = high;
        Update();
    }

    public void SetPull(Level level) => _pull.Set(CanDrive ? level : Level.Floating);

    public void SetReads(bool reads)
    {
        _reads = reads;
        NoticeInput();
    }

    /// <summary>Takes the pin from any peripheral, and drives it from the latch.</summary>
    public void DriveLatch(bool isOpenDrain = false)
    {
        _isOpenDrain = isOpenDrain;
        Feed(null, drives: CanDrive, inverts: false);
    }

    public void Drive(OutputSignal source, bool inverts = false) => Feed(source, drives: CanDrive, inverts);

    public void StopDriving() => Feed(null, drives: false, inverts: false);

    /// <summary>ESP-IDF's gpio_reset_pin: neither input nor output, with the pull-up on.</summary>
    public void Park()
    {
        Interrupts = false;
        SetReads(false);
        SetPull(Level.High);
        StopDriving();
    }

    public void Float()
    {
        Interrupts = false;
        SetReads(false);
        SetPull(Level.Floating);
        StopDriving();
        _isOpenDrain = false;
        Latch = false;
    }

    public void Update()
    {
        bool high = _source is null ? Latch : _source.IsHigh != _inverts;
        _output.Set(!_drives || (high && _isOpenDrain) ? Level.Floating : high ? Level.High : Level.Low);
        Wire.Hertz = _drives && !_isOpenDrain ? _source?.Hertz ?? 0 : 0;
    }

    private void Feed(OutputSignal? source, bool drives, bool inverts)
    {
        _source?.Remove(this);
        source?.Add(this);
        (_source, _drives, _inverts) = (source, drives, inverts);
        HasBeenOutput |= drives;
        Update();
    }

    private (Driver Output, Driver Pull) AddDrivers(Wire wire, Strength strength) =>
        (wire.AddDriver($"GPIO{Number}", strength), wire.AddDriver($"GPIO{Number}'s pull", Strength.InternalPull));

    private void Listen()
    {
        if (_inputChanged is not null && _heardWire != Wire)
        {
            _heardWire = Wire;
            Wire.Listen(NoticeInput);
        }
    }

    private void NoticeInput()
    {
        if (ReadsHigh != _lastInput)
        {
            _lastInput = !_lastInput;
            _inputChanged?.Invoke();
        }
    }
}
