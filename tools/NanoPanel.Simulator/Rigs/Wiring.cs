using System.Globalization;
using NanoPanel.Simulator.Panels.Backlights;
using NanoPanel.Simulator.Panels.Lvds;
using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Panels.Toppoly;
using NanoPanel.Simulator.Video;

namespace NanoPanel.Simulator.Rigs;

/// <summary>A board as the simulator knows it: a module, a panel and the wires between them. The firmware has its own record.</summary>
public sealed record Wiring(string Name, string Description, Link Link)
{
    // The order of the signals in a trace.
    internal static readonly string[] PanelPins =
    [
        .. Link.DataLines, "WR", "RD", "SCK", "MOSI", "MISO", "CS", "DC", "RES", "FMARK", "TE", "PWR",
        "VCC", "GREST", "SHDB", "SCEN", "SCL", "SDA", "VSYNC", "VIDEO", "VDD", "VDDB", "SEL", "LVDS", "ONOFF", "DIM", "BLEN", "BL",
    ];

    public bool IsS3 { get; init; }

    /// <summary>On an S3, the PSRAM is octal.</summary>
    public bool HasPsram { get; init; }

    /// <summary>The heap that is free at Main without PSRAM, where the board's firmware image leaves less than usual.</summary>
    public long? InternalHeapBytes { get; init; }

    /// <summary>The GPIO number of each signal.</summary>
    public IReadOnlyDictionary<string, int> Pins { get; private init; } = new Dictionary<string, int>();

    /// <summary>The GPIOs to which the terminal is wired.</summary>
    public (int Tx, int Rx) ConsolePins { get; init; } = (26, 35);

    /// <summary>The GPIOs of the board's own buttons. Each has a pull-up on the board, and is low while pressed.</summary>
    public IReadOnlyList<int> ButtonPins { get; init; } = [];

    /// <summary>The glass of an ST7789 module; null for the other panels.</summary>
    public Glass? Glass { get; init; }

    public St7789Bus Bus { get; init; }

    public ToppolyGlass? Toppoly { get; init; }

    /// <summary>The LED driver that counts pulses on BL; null where BL takes PWM.</summary>
    public DimmerChip? Dimmer { get; init; }

    /// <summary>Whether the ESP32 can supply a Toppoly's clock and syncs itself.</summary>
    public bool HasHostSyncs { get => field || Has("DCLK"); private init; }

    public bool BacklightIsActiveLow { get; init; }

    /// <summary>Whether PWR holds the whole board's power on, and does not switch the panel's.</summary>
    public bool PowerHoldsBoard { get; init; }

    /// <summary>The video that the panel takes, the default first; none for an ST7789.</summary>
    public IReadOnlyList<VideoFormat> Formats => Toppoly?.Formats ?? (Link == Link.Lvds ? [Vm28b2Timing.Typical] : []);

    /// <summary>The signals at the panel's own pins, which are those of a trace.</summary>
    public IReadOnlyList<string> Signals =>
    [
        .. PanelPins.Where(signal => Link == Link.Bridge
            ? Link.DataLines.Contains(signal) || signal is "WR" or "RD" || (Has(signal) && signal is not ("SCK" or "MOSI"))
            : Has(signal)),
    ];

    public bool Has(string signal) => Pins.ContainsKey(signal);

    /// <summary>The format of this name; null names the default.</summary>
    /// <exception cref="FormatException">The panel has no such mode.</exception>
    public VideoFormat Format(string? mode) =>
        Formats.FirstOrDefault(format => mode is null || format.Name.Equals(mode, StringComparison.OrdinalIgnoreCase))
        ?? throw new FormatException($"{Name} has no mode '{mode}'. Its modes are {string.Join(", ", Formats.Select(format => format.Name))}.");

    /// <summary>This wiring with changes such as <c>DC=4,SEL=19,RES=none</c>.</summary>
    /// <exception cref="FormatException">A change cannot be read, or the result cannot be built.</exception>
    public Wiring WithPins(string changes)
    {
        var pins = new OrderedDictionary<string, int>(Pins);
        foreach (var (signal, value) in SignalList.Parse(changes, Link.Signals))
        {
            if (!SignalList.IsNone(value))
            {
                pins[signal] = Gpio(signal, value);
            }
            else if (Link.Required.Contains(signal))
            {
                throw new FormatException($"{Name} cannot work without {signal}; it can without {string.Join(", ", Link.Optional)}.");
            }
            else
            {
                pins.Remove(signal);
            }
        }

        if (pins.GroupBy(pin => pin.Value, pin => pin.Key).FirstOrDefault(signals => signals.Count() > 1) is { } doubled)
        {
            throw new FormatException($"GPIO {doubled.Key} would carry both {string.Join(" and ", doubled)}; move one of them.");
        }

        foreach (var (one, other) in new[] { ("BL", "BLEN"), ("FRAME", "VALID") })
        {
            if (pins.ContainsKey(one) && pins.ContainsKey(other))
            {
                throw new FormatException($"{one} and {other} stand in for each other; set one of them to none.");
            }
        }

        return this with { Pins = pins };
    }

    /// <summary>The panel with just these signals wired, to no GPIO.</summary>
    internal Wiring WithOnly(IEnumerable<string> signals) => this with { HasHostSyncs = HasHostSyncs, Pins = signals.ToDictionary(signal => signal, _ => -1) };

    private int Gpio(string signal, string value) =>
        int.TryParse(value.StartsWith("GPIO", StringComparison.OrdinalIgnoreCase) ? value[4..] : value, NumberStyles.None, CultureInfo.InvariantCulture, out int gpio)
        && (IsS3 ? gpio is <= 21 or (>= 26 and <= 48) : gpio is <= 19 or (>= 21 and <= 23) or (>= 25 and <= 27) or (>= 32 and <= 39))
            ? gpio
            : throw new FormatException($"{signal}={value}: the {(IsS3 ? "ESP32-S3" : "ESP32")} has no GPIO of that number.");
}
