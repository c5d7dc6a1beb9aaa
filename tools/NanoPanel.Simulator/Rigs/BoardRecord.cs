using System.Collections;
using System.Reflection;
using NanoPanel.Simulator.Panels.Backlights;
using NanoPanel.Simulator.Panels.St7789;
using static NanoPanel.Simulator.Rigs.DriverWatch;

namespace NanoPanel.Simulator.Rigs;

/// <summary>What a program's <c>Board</c> object says of its hardware, in the simulator's terms.</summary>
public sealed class BoardRecord
{
    private const int NoPin = -1;

    // The panel decides which preset is nearest before the pins do: two boards may differ in nothing but their controller.
    private const int ModelWeight = 10;
    private const int DeepestField = 4;

    private readonly Wiring _preset;
    private readonly string _module;
    private readonly Glass? _glass;
    private readonly bool _backlightIsActiveLow;
    private readonly bool _powerHoldsBoard;
    private readonly DimmerChip? _dimmer;

    private BoardRecord(object board, object bus, Wiring preset, object presetBoard)
    {
        _preset = preset;
        _module = $"{Read(board, "Module")}";
        _backlightIsActiveLow = Read(Read(board, "Backlight"), "IsActiveLow") is true;
        _dimmer = Read(board, "Backlight")?.GetType().Name == "Aw9364Backlight" ? DimmerChip.Aw9364 : null;
        _powerHoldsBoard = Read(board, "PowerHoldPin") is not NoPin && Read(board, "SupplyPin") is NoPin;
        _glass = preset.Glass is { } glass ? Changed(glass, Read(presetBoard, "Model")!, Read(board, "Model")!) : null;
        Pins = PinsOf(board, bus, preset.Link).Where(pin => pin.Gpio is int and not NoPin && preset.Link.Signals.Contains(pin.Signal))
            .DistinctBy(pin => pin.Signal).ToDictionary(pin => pin.Signal, pin => (int)pin.Gpio!);
        Mode = Read(board, "ChoosesStandard") is true ? "auto" : Read(Read(board, "Mode"), "Name") as string;
    }

    /// <summary>The name of the preset that is most like this board.</summary>
    public string NearestPreset => _preset.Name;

    public bool IsS3 => _module.Contains("S3", StringComparison.Ordinal);

    public Link Link => _preset.Link;

    /// <summary>The GPIO number of each signal that the program uses.</summary>
    public IReadOnlyDictionary<string, int> Pins { get; }

    /// <summary>A Toppoly's video mode.</summary>
    public string? Mode { get; }

    /// <summary>The nearest preset's wiring, changed wherever the program's board differs from that preset.</summary>
    /// <exception cref="FormatException">The program's pins cannot be wired.</exception>
    public Wiring ToWiring()
    {
        var wiring = _preset with
        {
            IsS3 = IsS3,
            ButtonPins = IsS3 == _preset.IsS3 ? _preset.ButtonPins : [],
            Dimmer = _dimmer,
            HasPsram = _module.Contains("Psram", StringComparison.Ordinal),
            Glass = _glass,
            BacklightIsActiveLow = _backlightIsActiveLow,
            PowerHoldsBoard = _powerHoldsBoard,
        };
        return wiring.WithPins(ChangesFrom(wiring));
    }

    /// <summary>The value of <c>--pins</c> that gives a wiring of the same kind the program's pins.</summary>
    public string ChangesFrom(Wiring wiring) => string.Join(',', Link.Signals
        .Where(signal => Pins.GetValueOrDefault(signal, NoPin) != wiring.Pins.GetValueOrDefault(signal, NoPin))
        .Select(signal => Pins.TryGetValue(signal, out int gpio) ? $"{signal}={gpio}" : $"{signal}=none"));

    /// <summary>Null for a board that is incomplete, or has a bus of the program's own.</summary>
    internal static BoardRecord? Of(object board)
    {
        var find = board.GetType().Assembly.GetType("NanoPanel.Esp32.Boards")?.GetMethod("Find", [typeof(string)]);
        if (find is null || LinkOf(board) is not { } link || Read(board, "Model") is null)
        {
            return null;
        }

        var fields = FieldsOf(board, "", 0).ToHashSet();
        var (preset, presetBoard) = Wirings.All.Where(wiring => wiring.Link == link)
            .Select(wiring => (Wiring: wiring, Board: find.Invoke(null, [wiring.Name])))
            .Where(known => known.Board is not null)
            .OrderByDescending(known => FieldsOf(known.Board, "", 0).Where(fields.Contains).Sum(field => field.Contains("<Model>", StringComparison.Ordinal) ? ModelWeight : 1))
            .FirstOrDefault();
        return presetBoard is null ? null : new BoardRecord(board, Read(board, "Bus") ?? board, preset, presetBoard);
    }

    private static Link? LinkOf(object board) => (Read(board, "Bus") ?? board).GetType().Name switch
    {
        "SpiWiring" => Read(Read(board, "Bus"), "IsBridge") is true ? Link.Bridge : Link.Spi,
        "ParallelWiring" => Link.Parallel,
        "ThreeWireWiring" => Link.ThreeWire,
        "LvdsBoard" => Link.Lvds,
        _ => null,
    };

    /// <summary>Every signal that such a board may have. A property that it lacks gives null.</summary>
    private static IEnumerable<(string Signal, object? Gpio)> PinsOf(object board, object bus, Link link)
    {
        object? backlight = Read(board, "Backlight");
        object? syncs = Read(board, "SyncGenerator");
        bool canRead = Read(bus, "CanRead") is true;
        (string Signal, object? Owner, string Property)[] properties =
        [
            ("SCK", bus, "ClockPin"), ("MOSI", bus, "MosiPin"), ("MISO", canRead ? bus : null, "MisoPin"), ("CS", bus, "ChipSelectPin"), ("DC", bus, "DataCommandPin"),
            ("WR", bus, "WritePin"), ("RD", bus, "ReadPin"), ("RES", board, "ResetPin"), ("TE", board, "TearingPin"), ("FMARK", board, "TearingPin"),
            ("PWR", board, "SupplyPin"), ("PWR", board, "PowerHoldPin"), (backlight?.GetType().Name == "BlenBacklight" ? "BLEN" : "BL", backlight, "Pin"),
            ("SCL", bus, "ClockPin"), ("SDA", bus, "DataPin"), ("SDA_IN", canRead ? bus : null, "DataInPin"), ("SCEN", bus, "EnablePin"), ("VCC", board, "SupplyPin"),
            ("GREST", board, "ResetPin"), ("SHDB", board, "ShutdownPin"), ("VSYNC", board, "VSyncPin"), (link == Link.Lvds ? "LVDS" : "VIDEO", board, "VideoEnablePin"),
            ("DCLK", syncs, "ClockPin"), ("HSYNC", syncs, "HSyncPin"), ("VSYNC_OUT", syncs, "VSyncPin"), ("DIN", syncs, "DataPin"),
            ("VDD", board, "LogicSupplyPin"), ("VDDB", board, "BacklightSupplyPin"), ("ONOFF", board, "OnOffPin"), ("DIM", board, "DimPin"),
            ("FRAME", board, "FramePin"), ("VALID", board, "VideoValidPin"), ("SEL", board, "SelectPin"), ("PGOOD", board, "PowerGoodPin"),
        ];
        return (Read(bus, "DataPins") as int[] ?? []).Select((gpio, bit) => ($"D{bit}", (object?)gpio))
            .Concat(properties.Select(pin => (pin.Signal, Read(pin.Owner, pin.Property))));
    }

    /// <summary>The simulator's own glass stays wherever the program has left the preset's as it was.</summary>
    private static Glass Changed(Glass glass, object preset, object model)
    {
        T Pick<T>(string path, T own) => At(model, path) is T value && !value.Equals(At(preset, path)) ? value : own;
        static object? At(object? owner, string path) => path.Split('.').Aggregate(owner, Read);
        return glass with
        {
            Chip = glass.Chip.WithRam(Pick("Controller.MemoryWidth", glass.Chip.Columns), Pick("Controller.MemoryHeight", glass.Chip.Rows)),
            MirrorX = Pick("IsMirroredX", glass.MirrorX),
            MirrorY = Pick("IsMirroredY", glass.MirrorY),
            Width = Pick("Width", glass.Width),
            Height = Pick("Height", glass.Height),
            Column = Pick("ColumnOffset", glass.Column),
            Row = Pick("RowOffset", glass.Row),
            Inverted = Pick("IsInverted", glass.Inverted),
            Bgr = Pick("IsBgr", glass.Bgr),
        };
    }

    /// <summary>An object as a list of "path=value", by which two boards are compared.</summary>
    private static IEnumerable<string> FieldsOf(object? value, string path, int depth)
    {
        if (value is null or string or ValueType or Array || depth == DeepestField)
        {
            yield return $"{path}={Text(value)}";
            yield break;
        }

        for (var type = value.GetType(); type is not null; type = type.BaseType)
        {
            foreach (var field in type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly))
            {
                foreach (string inner in FieldsOf(field.GetValue(value), $"{path}.{field.Name}", depth + 1))
                {
                    yield return inner;
                }
            }
        }

        static string Text(object? leaf) => leaf switch
        {
            null or string or ValueType => $"{leaf}",
            Array items => $"[{string.Join(',', ((IEnumerable)items).Cast<object?>().Select(Text))}]",
            _ => leaf.GetType().Name,
        };
    }
}
