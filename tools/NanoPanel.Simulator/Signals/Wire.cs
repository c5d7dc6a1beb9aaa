namespace NanoPanel.Simulator.Signals;

/// <summary>One net: its drivers decide its level, and its listeners hear each change.</summary>
public sealed class Wire
{
    private readonly Circuit _circuit;
    private Driver[] _drivers = [];
    private Action[] _listeners = [];
    private Action? _rateChanged;
    private IByteListener?[] _byteListeners = [];

    internal Wire(Circuit circuit, string name)
    {
        _circuit = circuit;
        Name = name;
    }

    public string Name { get; }

    public Level Level { get; private set; } = Level.Floating;

    public Level PreviousLevel { get; private set; } = Level.Floating;

    public bool IsHigh => Level == Level.High;

    public bool IsLow => Level == Level.Low;

    /// <summary>Whether more than a chip's internal pull holds the wire high.</summary>
    public bool IsHeldHigh => IsHigh && Array.Exists(_drivers, driver => driver.Level == Level.High && driver.Strength > Strength.InternalPull);

    public long ChangedAt { get; private set; } = Time.LongAgo;

    /// <summary>One entry a listener: its byte form, or null where it must have every edge.</summary>
    public ReadOnlySpan<IByteListener?> ByteListeners => _byteListeners;

    /// <summary>Whether a steady square wave on this wire is given as <see cref="Hertz"/> and a high level, and not as edges.</summary>
    public bool TakesRate => _rateChanged is not null;

    /// <summary>The rate of the square wave on a wire that takes one, or 0.</summary>
    public int Hertz
    {
        get;
        set
        {
            if (field != value)
            {
                field = value;
                _rateChanged?.Invoke();
            }
        }
    }

    public Driver AddDriver(string owner, Strength strength = Strength.Output)
    {
        var driver = new Driver(this, owner, strength);
        _drivers = [.. _drivers, driver];
        return driver;
    }

    /// <summary>Fits a resistor to a rail.</summary>
    public Wire Pull(Level level)
    {
        AddDriver("resistor", Strength.BoardPull).Set(level);
        return this;
    }

    /// <summary>Calls back after each change of level.</summary>
    public void Listen(Action changed, IByteListener? bytes = null)
    {
        _listeners = [.. _listeners, changed];
        _byteListeners = [.. _byteListeners, bytes];
    }

    /// <summary>Calls back after each change of <see cref="Hertz"/>. A pixel clock has far too many edges to simulate.</summary>
    public void ListenToRate(Action changed) => _rateChanged += changed;

    internal void Resolve(Driver moved)
    {
        Driver? winner = null;
        foreach (var driver in _drivers)
        {
            if (driver.Level == Level.Floating)
            {
                continue;
            }

            if (driver != moved && driver.Strength == Strength.Output && moved.Strength == Strength.Output && moved.Level != Level.Floating
                && driver.Level != moved.Level)
            {
                _circuit.Findings.Report("bus-contention", $"{moved.Owner} and {driver.Owner} drive {Name} against each other", "one driver at a time");
            }

            if (winner is null || driver.Strength > winner.Strength)
            {
                winner = driver;
            }
        }

        var level = winner?.Level ?? Level.Floating;
        if (level == Level)
        {
            return;
        }

        PreviousLevel = Level;
        Level = level;
        ChangedAt = _circuit.Clock.Now;
        foreach (var listener in _listeners)
        {
            listener();
        }
    }
}
