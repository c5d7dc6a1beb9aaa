namespace NanoPanel.Cli.Converters.Fonts;

/// <summary>Writes the stored font format of docs/fonts-and-pictures.md.</summary>
internal static class FontWriter
{
    private const int LongestRun = 32;

    public static byte[] Write(CellFont font) => StoredDataWriter.Write('F', writer =>
    {
        // Characters that follow one another have the same difference between code point and glyph number.
        var ranges = font.Cells.Keys.Select((code, index) => (Code: code, Glyph: index + 1)).GroupBy(pair => pair.Code - pair.Glyph).ToArray();
        byte[][] cells = [font.StandIn, .. font.Cells.Values];
        writer.Write((byte)font.Height);
        writer.Write((byte)font.Baseline);
        writer.Write((ushort)ranges.Length);
        writer.Write((ushort)cells.Length);
        writer.Write((ushort)0);
        foreach (var range in ranges)
        {
            writer.Write(range.First().Code);
            writer.Write((ushort)range.Count());
            writer.Write((ushort)range.First().Glyph);
        }

        writer.Write(Array.ConvertAll(cells, cell => (byte)(cell.Length / font.Height)));
        var runs = Array.ConvertAll(cells, Runs);
        int offset = (int)writer.BaseStream.Position + (4 * (cells.Length + 1));
        writer.Write(offset);
        Array.ForEach(runs, glyph => writer.Write(offset += glyph.Length));
        Array.ForEach(runs, writer.Write);
    });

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
