using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Simulation;

/// <summary>Something that is to happen at a time.</summary>
internal sealed record Cue<T>(long At, T What);

/// <summary>Reads the values of the options that name a time. What it cannot read is a <see cref="FormatException"/>.</summary>
internal static partial class Script
{
    /// <summary>The latest time that may be named: two days.</summary>
    public const double LatestMilliseconds = 48 * 3_600_000;

    private const double LongestStallMicroseconds = 1_000_000;

    public static string EventNames => string.Join('|', Enum.GetValues<RigEvent>().Select(Name));

    public static long Nanoseconds(double milliseconds) => (long)Math.Round(milliseconds * Time.Millisecond);

    /// <summary>Reads a time in milliseconds from power-on.</summary>
    public static long Moment(string text) => Nanoseconds(OptionValues.Number(text, 0, LatestMilliseconds));

    public static string Name(RigEvent happening) => JsonNamingPolicy.KebabCaseLower.ConvertName(happening.ToString());

    /// <summary>One cue for each line of the text.</summary>
    public static IEnumerable<Cue<string>> Lines(string text)
    {
        var cue = Split(text, "2000:status");
        return cue.What.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n').Select(line => cue with { What = line });
    }

    public static Cue<RigEvent> Event(string text, Wiring board)
    {
        var (at, name) = Split(text, "2000:reboot");
        return new(at, EventNamed(name, board));
    }

    public static RigEvent EventNamed(string name, Wiring board)
    {
        var happening = Enum.GetValues<RigEvent>().Cast<RigEvent?>().FirstOrDefault(known => Name(known!.Value).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new FormatException($"There is no event '{name}'. The events are {EventNames.Replace("|", ", ", StringComparison.Ordinal)}.");
        return Objection(happening, board) is { } objection ? throw new FormatException($"{name} {objection}.") : happening;
    }

    /// <summary>The names of the events that can happen to a board. The VM28B2's panel-reset is left out, since it is a supply-dip.</summary>
    public static IEnumerable<string> EventsOn(Wiring board) => Enum.GetValues<RigEvent>()
        .Where(happening => Objection(happening, board) is null && (happening != RigEvent.PanelReset || board.Link != Link.Lvds)).Select(Name);

    /// <summary>Reads <c>MS:GPIO=0|1</c>.</summary>
    public static Cue<Stimulus> Input(string text)
    {
        var (at, gpio, value) = SplitPin(text, "2000:0=1");
        return value is "0" or "1" ? new(at, new InputLevel(gpio, value == "1")) : throw new FormatException($"'{value}' is not a level; give 0 or 1, as in 2000:{gpio}=1.");
    }

    /// <summary>Reads <c>MS:GPIO=VALUE</c>.</summary>
    public static Cue<Stimulus> Analog(string text)
    {
        var (at, gpio, value) = SplitPin(text, "2000:34=2048");
        return int.TryParse(value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int reading)
            ? new(at, new AnalogValue(gpio, reading))
            : throw new FormatException($"'{value}' is not a whole number; give the raw reading, as in 2000:{gpio}=2048.");
    }

    /// <summary>Reads <c>MS:ADDRESS[:REGISTER]=BYTES</c>. All but the time is hexadecimal, as in datasheets.</summary>
    public static Cue<Stimulus> I2c(string text)
    {
        const string Example = "0:0x76:0xD0=60";
        var (at, what) = Split(text, Example);
        var match = I2cPattern().Match(what);
        if (!match.Success)
        {
            throw new FormatException($"'{text}' is not of the form MS:ADDRESS[:REGISTER]=BYTES, as in {Example}. All but the time is hexadecimal, with two digits for each byte.");
        }

        string register = match.Groups["register"].Value;
        byte[] bytes = [.. match.Groups["byte"].Captures.Select(digits => Convert.ToByte(digits.Value, 16))];
        return new(at, new I2cBytes(Convert.ToInt32(match.Groups["address"].Value, 16), Convert.ToInt32($"0{register}", 16), (register.Length + 1) / 2, bytes));
    }

    /// <summary>Reads <c>MS:MICROSECONDS</c>.</summary>
    public static Cue<Stimulus> Stall(string text)
    {
        var (at, length) = Split(text, "2000:500");
        return new(at, new ProcessorStall((long)Math.Round(OptionValues.Number(length, 1, LongestStallMicroseconds) * Time.Microsecond)));
    }

    [GeneratedRegex(@"^\s*(0x)?(?<address>[0-9a-f]{1,2})\s*(:\s*(0x)?(?<register>[0-9a-f]{1,4})\s*)?=([\s,]*(0x)?(?<byte>[0-9a-f]{2}))+\s*\z", RegexOptions.IgnoreCase)]
    private static partial Regex I2cPattern();

    private static string? Objection(RigEvent happening, Wiring board) => happening switch
    {
        RigEvent.VideoStop or RigEvent.VideoStart when board.Formats.Count == 0 => $"needs a video source, and {board.Name} has none",
        RigEvent.SupplyDip when board.Link != Link.Lvds => $"is a dip of vm28b2's 24 V supply, which {board.Name} does not have",
        _ => null,
    };

    private static (long At, int Gpio, string Value) SplitPin(string text, string example)
    {
        var (at, what) = Split(text, example);
        return what.Split('=', 2, StringSplitOptions.TrimEntries) is [var pin, var value]
            && int.TryParse(pin.StartsWith("GPIO", StringComparison.OrdinalIgnoreCase) ? pin[4..].Trim() : pin, NumberStyles.None, CultureInfo.InvariantCulture, out int gpio)
                ? (at, gpio, value)
                : throw new FormatException($"'{text}' needs a GPIO number, an equals sign and a value after the time, as in {example}.");
    }

    private static Cue<string> Split(string text, string example) => text.Split(':', 2) is [var time, var what]
        ? new(Moment(time), what)
        : throw new FormatException($"'{text}' needs a time in milliseconds and a colon first, as in {example}.");
}
