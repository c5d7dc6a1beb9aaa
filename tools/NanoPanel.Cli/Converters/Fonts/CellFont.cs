namespace NanoPanel.Cli.Converters.Fonts;

/// <summary>A font as it is stored: glyphs of one height by code point, and the box that replaces a missing character.</summary>
internal sealed record CellFont(int Height, int Baseline, Cell Replacement, SortedDictionary<int, Cell> Cells)
{
    /// <param name="set">The glyphs, at least one.</param>
    /// <param name="height">The height of a line. Without it, the font's own, grown to hold all the ink.</param>
    public static CellFont From(GlyphSet set, int? height)
    {
        var (above, below) = Rows(set, height);
        var cells = new SortedDictionary<int, Cell>(set.Glyphs.ToDictionary(pair => pair.Key, pair => CellOf(pair.Value, above, below)));

        // The replacement box keeps a monospaced font monospaced.
        int boxWidth = cells.Values.Select(cell => cell.Advance).Where(advance => advance > 0).Distinct().ToArray() is [var only] ? only : Math.Max(3, (above + below + 1) / 2);
        return new CellFont(above + below, above, CellOf(Box(boxWidth, above), above, below), cells);
    }

    private static (int Above, int Below) Rows(GlyphSet set, int? height)
    {
        var dots = set.Glyphs.Values.SelectMany(glyph => glyph.Dots).DefaultIfEmpty(new Glyph.Dot(0, -1, 0));
        int inkAbove = Math.Max(1, -dots.Min(dot => dot.Y));
        int inkBelow = Math.Max(0, dots.Max(dot => dot.Y) + 1);
        if (inkAbove + inkBelow > height)
        {
            throw new BadInputException($"These characters need {inkAbove + inkBelow} rows, and --height is {height}. Raise it, or choose a smaller size.");
        }

        int spare = height - inkAbove - inkBelow ?? 0;
        var (above, below) = height is null ? (Math.Max(set.Ascent, inkAbove), Math.Max(set.Descent, inkBelow)) : (inkAbove + (spare / 2), inkBelow + spare - (spare / 2));
        return above + below <= GlyphSet.MaxSidePixels ? (above, below) : throw TooLarge(above + below, "high");
    }

    private static Cell CellOf(Glyph glyph, int above, int below)
    {
        int advance = Math.Max(0, glyph.Advance);
        int left = Math.Max(0, -glyph.InkLeft);

        // The format has no empty box, so a glyph with neither ink nor an advance gets one blank column.
        int width = Math.Max(1, left + Math.Max(advance, glyph.InkRight));
        if (width > GlyphSet.MaxSidePixels)
        {
            throw TooLarge(width, "wide");
        }

        var levels = new byte[width * (above + below)];
        foreach (var dot in glyph.Dots)
        {
            levels[((left + dot.X) * (above + below)) + above + dot.Y] = dot.Level;
        }

        return new Cell(advance, left, width - left - advance, levels);
    }

    private static Glyph Box(int width, int above)
    {
        int margin = width >= 5 ? 1 : 0;
        int tall = Math.Max(1, above * 4 / 5);
        int stroke = 1 + (above / 24);
        var dots =
            from x in Enumerable.Range(margin, width - (2 * margin))
            from y in Enumerable.Range(-tall, tall)
            where x < margin + stroke || x >= width - margin - stroke || y < stroke - tall || y >= -stroke
            select new Glyph.Dot((short)x, (short)y, Glyph.FullLevel);
        return new Glyph(width, [.. dots]);
    }

    private static BadInputException TooLarge(int pixels, string way) => new($"A character would be {pixels} pixels {way}, and the limit is {GlyphSet.MaxSidePixels}.");
}
