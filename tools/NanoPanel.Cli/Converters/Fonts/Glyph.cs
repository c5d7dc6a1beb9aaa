namespace NanoPanel.Cli.Converters.Fonts;

/// <summary>A character as its font draws it: how far the pen moves, and each inked pixel.</summary>
internal sealed record Glyph(int Advance, Glyph.Dot[] Dots)
{
    public const int FullLevel = 7;

    /// <summary>The first column with ink, from the pen. It is 0 if there is no ink.</summary>
    public int InkLeft => Dots.Length == 0 ? 0 : Dots.Min(dot => dot.X);

    /// <summary>The column after the last with ink. It is 0 if there is no ink.</summary>
    public int InkRight => Dots.Length == 0 ? 0 : Dots.Max(dot => dot.X) + 1;

    /// <summary>This glyph in the middle of a wider advance.</summary>
    public Glyph Centered(int advance) => Moved((advance - Advance) / 2, advance);

    /// <summary>This glyph with its advance widened to hold all its ink.</summary>
    public Glyph Widened()
    {
        int left = Math.Min(0, InkLeft);
        return Moved(-left, Math.Max(1, Math.Max(Advance, InkRight) - left));
    }

    /// <summary>This glyph in a cell of some width. It is centred, then moved as little as keeps the most ink inside, and the rest is cut off.</summary>
    public Glyph CutTo(int width)
    {
        int centered = (Advance - width) / 2;
        int left = Enumerable.Range(Math.Min(InkLeft, InkRight - width), Math.Abs(InkRight - InkLeft - width) + 1)
            .MaxBy(edge => (Dots.Where(dot => dot.X >= edge && dot.X < edge + width).Sum(dot => dot.Level), -Math.Abs(edge - centered)));
        return new Glyph(width, [.. Moved(-left, width).Dots.Where(dot => dot.X >= 0 && dot.X < width)]);
    }

    private Glyph Moved(int columns, int advance) => new(advance, Array.ConvertAll(Dots, dot => dot with { X = (short)(dot.X + columns) }));

    /// <summary>A pixel right of the pen and down from the baseline, so that -1 is the row that letters stand on, with ink from 1 to 7.</summary>
    public readonly record struct Dot(short X, short Y, byte Level);
}
