namespace NanoPanel.Cli.Converters.Fonts;

/// <summary>Writes the stored font format of docs/fonts-and-pictures.md.</summary>
internal static class FontWriter
{
    private const int LongestRun = 32;

    public static byte[] Write(CellFont font) => StoredDataWriter.Write('F', writer =>
    {
        var ranges = Ranges(font);
        Cell[] cells = [font.Replacement, .. font.Cells.Values];
        writer.Write((byte)font.Height);
        writer.Write((byte)font.Baseline);
        writer.Write((ushort)ranges.Length);
        writer.Write((ushort)cells.Length);
        writer.Write((byte)cells.Max(cell => cell.Left));
        writer.Write((byte)cells.Max(cell => cell.Right));
        foreach (var range in ranges)
        {
            writer.Write(range.First().Code);
            writer.Write((ushort)range.Count());
            writer.Write((ushort)range.First().Glyph);
        }

        writer.Write(Array.ConvertAll(cells, cell => (byte)cell.Advance));
        writer.Write(Overhangs(font) ? cells.SelectMany(cell => new[] { (byte)cell.Left, (byte)cell.Right }).ToArray() : []);
        StoredDataWriter.WriteIndexed(writer, Array.ConvertAll(cells, cell => Runs(cell.Levels)));
    });

    /// <summary>About how much of the heap the firmware's tables for the font take, without the glyph cache.</summary>
    public static int RamBytes(CellFont font)
    {
        // These follow the firmware's FontData and CharacterMap, and a test compares the sum with the simulated heap.
        const int FixedBytes = 920, OverhangBytes = 540, RememberedGlyphs = 128, PageRanges = 32, MaxPages = 64;
        int ranges = Ranges(font).Length;
        return FixedBytes + (Overhangs(font) ? OverhangBytes : 0)
            + (4 * Math.Min(RememberedGlyphs, font.Cells.Keys.Count(code => code > 0xFF)))
            + (ranges <= PageRanges ? 8 * ranges : 4 * Math.Min(MaxPages, (ranges / PageRanges) + 1));
    }

    private static bool Overhangs(CellFont font) => font.Cells.Values.Append(font.Replacement).Any(cell => cell.Left + cell.Right > 0);

    // Characters that follow one another have the same difference between code point and glyph number.
    private static IGrouping<int, (int Code, int Glyph)>[] Ranges(CellFont font) =>
        [.. font.Cells.Keys.Select((code, index) => (Code: code, Glyph: index + 1)).GroupBy(pair => pair.Code - pair.Glyph)];

    private static byte[] Runs(byte[] cell)
    {
        var runs = new List<byte>();
        for (int start = 0, length; start < cell.Length; start += length)
        {
            var ahead = cell.AsSpan(start, Math.Min(LongestRun, cell.Length - start));
            length = ahead.IndexOfAnyExcept(cell[start]) is > 0 and var other ? other : ahead.Length;
            runs.Add((byte)((cell[start] << 5) | (length - 1)));
        }

        return [.. runs];
    }
}
