using System.Text.RegularExpressions;
using NanoPanel.Simulator.Panels.St7789;

namespace NanoPanel.Cli.Simulation;

/// <summary>Reads a glass as <c>--glass</c> gives it.</summary>
internal static partial class GlassText
{
    public const string Form = "WxH[+COLUMN+ROW][,inverted][,bgr][,mirror-x][,mirror-y][,ram=WxH]";

    private const int LargestRam = 1024;

    /// <param name="text">The option's value.</param>
    /// <param name="boardsOwn">The glass that it replaces, whose controller it keeps.</param>
    /// <exception cref="FormatException">The text is not of that form, or the glass does not fit the controller's memory.</exception>
    public static Glass Parse(string text, Glass? boardsOwn)
    {
        var match = Pattern().Match(text.Replace(" ", "").ToLowerInvariant());
        if (!match.Success)
        {
            throw new FormatException($"'{text}' is not of the form {Form}, such as 135x240+52+40,inverted.");
        }

        int Number(int group, int otherwise = 0) => match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, provider: null) : otherwise;
        bool Has(string quirk) => match.Groups[5].Captures.Any(capture => capture.Value == quirk);
        var chip = boardsOwn?.Chip ?? ControllerChip.St7789;
        chip = chip.WithRam(Number(6, chip.Columns), Number(7, chip.Rows));
        if (Math.Max(chip.Columns, chip.Rows) > LargestRam)
        {
            throw new FormatException($"'{text}' has more than {LargestRam} columns or rows of RAM.");
        }

        var glass = new Glass(Number(1), Number(2), Number(3), Number(4))
        {
            Chip = chip,
            Inverted = Has("inverted"),
            Bgr = Has("bgr"),
            MirrorX = Has("mirror-x"),
            MirrorY = Has("mirror-y"),
        };
        return glass.FitsRam ? glass : throw new FormatException(
            $"'{text}' does not fit the controller's memory of {chip.Columns}x{chip.Rows}; give its size at rotation 0, or another memory with ram=WxH.");
    }

    [GeneratedRegex(@"^([0-9]{1,4})x([0-9]{1,4})(?:\+([0-9]{1,4})\+([0-9]{1,4}))?(?:,(inverted|bgr|mirror-x|mirror-y|ram=([0-9]{1,4})x([0-9]{1,4})))*\z")]
    private static partial Regex Pattern();
}
