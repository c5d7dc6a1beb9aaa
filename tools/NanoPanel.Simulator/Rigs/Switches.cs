using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Rigs;

/// <summary>Buttons and switches on the GPIOs that the panel does not use. Each acts through a resistor, so it never fights an output.</summary>
public sealed class Switches
{
    private readonly Rig _rig;
    private readonly Dictionary<int, Driver> _drivers = [];

    internal Switches(Rig rig) => _rig = rig;

    /// <summary>The free GPIOs that the program has open as inputs, or that can wake it from its sleep.</summary>
    public IEnumerable<int> Opened => _rig.Chip.Parts.Gpio.Inputs.Union(_rig.Chip.Sleep.WakePins).Except(_rig.Wiring.Pins.Values).Order();

    public Level LevelOf(int gpio) => _rig.Chip.WireOf(gpio).Level;

    /// <summary>The level at which a pin's switch holds it; floating while the switch is open.</summary>
    public Level HeldAt(int gpio) => _drivers.GetValueOrDefault(gpio)?.Level ?? Level.Floating;

    /// <summary>Fits an open switch, unless the pin has one.</summary>
    /// <param name="gpio">The pin.</param>
    /// <param name="restsAt">Its level while the switch is open and no pull, inside the chip or on the board, says otherwise.</param>
    /// <exception cref="FormatException">The chip has no such pin, or the panel uses it.</exception>
    public void Fit(int gpio, Level restsAt = Level.Floating)
    {
        if (_rig.Chip.Pads.Find(gpio) is not { Wire: var wire })
        {
            throw new FormatException($"The {(_rig.Wiring.IsS3 ? "ESP32-S3" : "ESP32")} has no GPIO {gpio}.");
        }

        if (_rig.Wiring.Pins.FirstOrDefault(pin => pin.Value == gpio).Key is { } signal)
        {
            throw new FormatException($"GPIO {gpio} carries the panel's {signal} on {_rig.Wiring.Name}.");
        }

        if (!_drivers.ContainsKey(gpio))
        {
            // Of two drivers of one strength the earlier wins, and the chip's own pull is the earlier.
            wire.AddDriver("resistor", Strength.InternalPull).Set(restsAt);
            _drivers[gpio] = wire.AddDriver("switch", Strength.Series);
        }
    }

    /// <summary>Holds a pin at a level from now on, or lets it go. A clock action may call this.</summary>
    /// <inheritdoc cref="Fit" path="/exception"/>
    public void Set(int gpio, Level level)
    {
        Fit(gpio);
        _ = _rig.Machine.Now;
        _drivers[gpio].Set(level);
    }
}
