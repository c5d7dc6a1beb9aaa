using System.Globalization;
using System.Text.RegularExpressions;
using NanoPanel.Simulator.Video;

namespace NanoPanel.Cli.Timing;

/// <summary>One direction of a modeline: where the picture ends, where the sync starts and ends, and the total.</summary>
internal sealed record ModelineScan(int Active, int SyncStart, int SyncEnd, int Total)
{
    public override string ToString() => $"{Active} {SyncStart} {SyncEnd} {Total}";
}

/// <summary>A video timing as X11 writes it, in pixels and lines.</summary>
internal sealed partial record Modeline(double Megahertz, ModelineScan Horizontal, ModelineScan Vertical, bool IsProgressive = true)
{
    private const int LongestText = 2000;
    private const string Example = "148.5 1920 2008 2052 2200 1080 1084 1089 1125";

    /// <summary>The same timing on two LVDS channels, where a clock carries two pixels.</summary>
    public VideoFormat OnTwoChannels => new(
        "modeline",
        VideoEncoding.LvdsNs,
        Megahertz * 1e6 / 2,
        new AxisTiming(0, Horizontal.Active / 2, (Horizontal.Total / 2.0) - (Horizontal.Active / 2)),
        new AxisTiming(0, Vertical.Active, Vertical.Total - Vertical.Active));

    /// <summary>Reads one mode as cvt, gtf, an X server's log, <c>xrandr --newmode</c> or <c>xrandr --verbose</c> has it.</summary>
    public static Modeline Parse(string text)
    {
        if (text.Length > LongestText)
        {
            throw new BadInputException($"--modeline has {text.Length} characters, and the limit is {LongestText}. Give one mode.");
        }

        var modes = Plain().Matches(text).Concat(Verbose().Matches(text)).ToArray();
        if (modes.Length != 1)
        {
            throw new BadInputException(modes.Length == 0
                ? $"--modeline needs a clock in MHz and eight whole numbers, such as \"{Example}\"."
                : $"--modeline holds {modes.Length} modes. Give one.");
        }

        double megahertz = double.Parse(modes[0].Groups["clock"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        int[] numbers = [.. modes[0].Groups["number"].Captures.Select(number => int.Parse(number.Value, CultureInfo.InvariantCulture))];
        return new Modeline(megahertz, ScanOf("horizontal", numbers[..4]), ScanOf("vertical", numbers[4..]), !NotProgressive().IsMatch(text));
    }

    public override string ToString() => $"{Megahertz:0.00} {Horizontal} {Vertical}";

    private static ModelineScan ScanOf(string direction, int[] numbers) => numbers[0] > 0 && numbers.SequenceEqual(numbers.Order())
        ? new ModelineScan(numbers[0], numbers[1], numbers[2], numbers[3])
        : throw new BadInputException(
            $"--modeline's {direction} numbers are {string.Join(' ', numbers)}. They are active, sync start, sync end and total: above 0, and none less than the one before.");

    [GeneratedRegex(@"(?<![^\s""'])(?<clock>[0-9]{1,6}(?:[.,][0-9]{1,9})?)(?:\s+(?<number>[0-9]{1,6})){8}(?![^\s""'])(?!\s+[0-9])")]
    private static partial Regex Plain();

    [GeneratedRegex(
        @"(?<!\S)(?<clock>[0-9]{1,6}(?:[.,][0-9]{1,9})?)MHz(?:[^:]*?\b[hv]:\s+(?:width|height)(?:\s+(?:start\s+|end\s+|total\s+)?(?<number>[0-9]{1,6})\b){4}){2}")]
    private static partial Regex Verbose();

    [GeneratedRegex(@"\b(?:interlace|doublescan)\b", RegexOptions.IgnoreCase)]
    private static partial Regex NotProgressive();
}
