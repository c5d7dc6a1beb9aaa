namespace NanoPanel.Cli.Converters.Fonts;

/// <summary>The glyphs taken from a font file, by code point, and the rows that it asks for above and below the baseline.</summary>
internal sealed record GlyphSet(int Ascent, int Descent, SortedDictionary<int, Glyph> Glyphs)
{
    /// <summary>The stored format counts a glyph's width and height in a byte.</summary>
    public const int MaxSidePixels = 255;

    /// <summary>The stored format's limit, less the replacement box.</summary>
    public const int MaxGlyphs = 16383;

    /// <summary>Keeps the converter's memory bounded; a font with more ink than this would not fit in flash either.</summary>
    private const int MaxDots = 32 << 20;

    private long _dots;

    /// <summary>Lines that tell the user what was chosen or left out.</summary>
    public List<string> Notes { get; } = [];

    public void Add(int codePoint, Glyph glyph)
    {
        Glyphs[codePoint] = glyph;
        if (Glyphs.Count > MaxGlyphs || (_dots += glyph.Dots.Length) > MaxDots)
        {
            throw new BadInputException($"The font would be too large: the limit is {MaxGlyphs:N0} characters and {StoredDataWriter.MaxBytes:N0} bytes. Ask for fewer characters or a smaller size.");
        }
    }
}
