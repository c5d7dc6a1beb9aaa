using System.CommandLine;
using NanoPanel.Cli.Converters.Fonts;
using NanoPanel.Cli.Converters.Output;

namespace NanoPanel.Cli.Converters;

/// <summary><c>nanopanel convert font</c>.</summary>
internal static class FontCommand
{
    private const int DefaultSizePixels = 16;

    public static Command Create()
    {
        var size = ConvertCommand.Number("--size", 4, 200, $"The size of an outline font in pixels to the em; {DefaultSizePixels} by default.");
        var face = new Option<string>("--face") { HelpName = "N|NAME", Description = "The face of a collection, by its number from 0 or its name. By default, the regular one." };
        var weight = ConvertCommand.Parsed<int?>(
            "--weight", "N|NAME", "The weight of a variable font or a collection, such as 700 or bold. By default, regular.", "a number from 1 to 1000, or a name such as bold", text => FaceChoice.ParseWeight(text));
        var ranges = new Option<string>("--ranges") { Description = "Code points in hexadecimal, such as 20-7E,400-4FF. By default, Latin-1, common punctuation and the euro sign." };
        var text = new Option<string>("--characters") { Description = "The characters themselves, in place of the default ranges or besides --ranges." };
        var width = ConvertCommand.Number("--width", 1, GlyphSet.MaxSidePixels, "One width in pixels for every character. Ink outside it is cut off.");
        var height = ConvertCommand.Number("--height", 1, GlyphSet.MaxSidePixels, "The height of a line in pixels, in place of the font's own.");
        var tabular = new Option<bool>("--tabular-digits") { Description = "Give every digit the width of the widest, so that a changing number does not move." };
        var apart = new Option<bool>("--no-overhang") { Description = "Widen each character whose ink overhangs its neighbours. The text is looser, and faster to draw." };
        var sharp = new Option<bool>("--no-antialias") { Description = "Render whole pixels only, which suits text that has no background and is not smoothed." };
        var command = new Command("font", "Converts a TTF, OTF, TTC, WOFF or BDF font.") { size, face, weight, ranges, text, width, height, tabular, apart, sharp };
        return ConvertCommand.Complete(command, "Font", (parsed, path) =>
        {
            var wanted = Characters.Choose(parsed.GetValue(ranges), parsed.GetValue(text));
            var set = Read(path, new FaceChoice(parsed.GetValue(face), parsed.GetValue(weight)), parsed.GetValue(size), !parsed.GetValue(sharp), wanted);
            if (set.Glyphs.Count == 0)
            {
                throw new BadInputException(string.Join(' ', [$"'{path}' has none of the characters that were asked for.", .. set.Notes]));
            }

            new Spacing(parsed.GetValue(width), parsed.GetValue(tabular), parsed.GetValue(apart)).Apply(set);
            var font = CellFont.From(set, parsed.GetValue(height));
            return new Asset("Font", FontWriter.Write(font), Describe(font, [.. wanted.Where(code => !font.Cells.ContainsKey(code))]), FontWriter.RamBytes(font)) { Notes = set.Notes };
        });
    }

    private static GlyphSet Read(string path, FaceChoice choice, int? sizePixels, bool isSmooth, SortedSet<int> wanted)
    {
        byte[] file = InputFile.Read(path);
        if (SfntFile.IsOne(file))
        {
            return OutlineFont.Render(new SfntFile(file, path), choice, sizePixels ?? DefaultSizePixels, isSmooth, wanted);
        }

        if (file.AsSpan().StartsWith("wOF2"u8))
        {
            throw new BadInputException($"'{path}' is a WOFF2 font, which cannot be read. Use the font's TTF, OTF or WOFF edition, or unpack it with woff2_decompress.");
        }

        var set = BdfReader.Read(file, path, wanted);
        return sizePixels is not null ? throw new BadInputException($"'{path}' is a bitmap font, which has one size. Leave out --size; Font.Scaled enlarges it.")
            : choice is not (null, null) ? throw new BadInputException($"'{path}' is a bitmap font, which has one face. Leave out --face and --weight.")
            : set;
    }

    private static string Describe(CellFont font, int[] missing) =>
        $"{font.Cells.Count} characters, {font.Height} pixels a line"
        + (missing.Length == 0 ? "" : $"; the file lacks {missing.Length} more, from U+{missing[0]:X4}");
}
