using SkiaSharp;

namespace NanoPanel.Cli.Converters.Fonts;

/// <summary>Renders a TrueType or OpenType font.</summary>
internal static class OutlineFont
{
    /// <summary>A symbol font keeps its characters this far above the codes that are typed for them.</summary>
    private const int SymbolBase = 0xF000;

    /// <summary>Platform 3 and encoding 0, in the cmap table.</summary>
    private const int WindowsSymbolEncoding = 0x0003_0000;

    public static GlyphSet Render(SfntFile file, FaceChoice choice, int sizePixels, bool isSmooth, IEnumerable<int> characters)
    {
        var (chosen, description) = choice.Open(file);
        using var face = chosen;
        using var font = new SKFont(face, sizePixels) { Hinting = SKFontHinting.Full, Edging = isSmooth ? SKFontEdging.Antialias : SKFontEdging.Alias };
        bool isSymbol = IsSymbolFont(face);
        var found = characters
            .Select(code => (Code: code, Stored: isSymbol && code <= 0xFF && !font.ContainsGlyph(code) ? SymbolBase + code : code))
            .Where(each => font.ContainsGlyph(each.Stored))
            .Select(each => (each.Code, Text: char.ConvertFromUtf32(each.Stored)))
            .ToArray();

        // A font with coloured layers may also have plain letters, and those can be converted.
        if (Has(face, "CBDT") || Has(face, "sbix") || (Has(face, "COLR") && (found.Length == 0 || found.Any(each => IsColored(font, each.Code, each.Text)))))
        {
            throw new BadInputException($"'{file.Path}' is a colour font, and a NanoPanel font has one colour. Save the characters as pictures, and use 'nanopanel convert image'.");
        }

        var set = new GlyphSet((int)Math.Round(-font.Metrics.Ascent), (int)Math.Round(font.Metrics.Descent), []) { Notes = { description } };

        // Hinting can round equal advances differently, which would make a monospaced font or a row of digits uneven.
        using var unhinted = new SKFont(face, face.UnitsPerEm) { Hinting = SKFontHinting.None, LinearMetrics = true, Subpixel = true };
        foreach (var alike in found.GroupBy(each => Math.Round(unhinted.MeasureText(each.Text))))
        {
            int advance = alike.CountBy(each => (int)Math.Round(font.MeasureText(each.Text))).MaxBy(pair => pair.Value).Key;
            foreach (var (code, text) in alike)
            {
                var dots = Pixels(font, code, text, SKColors.White).Select(pixel => new Glyph.Dot(pixel.X, pixel.Y, (byte)(((pixel.Color.Alpha * Glyph.FullLevel) + 127) / 255)));
                set.Add(code, new Glyph(advance, [.. dots.Where(dot => dot.Level > 0)]));
            }
        }

        return set;
    }

    private static bool Has(SKTypeface face, string table) => face.GetTableSize(SKFourByteTag.Parse(table)) > 0;

    private static bool IsSymbolFont(SKTypeface face) => face.TryGetTableData(SKFourByteTag.Parse("cmap"), out byte[] cmap)
        && Enumerable.Range(0, (ushort)SfntFile.Number(cmap, 0)).Any(entry => SfntFile.Number(cmap, 4 + (8 * entry)) == WindowsSymbolEncoding);

    // A plain glyph takes the colour that it is drawn in.
    private static bool IsColored(SKFont font, int code, string text) =>
        Pixels(font, code, text, SKColors.White).Any(pixel => pixel.Color.WithAlpha(255) != SKColors.White && pixel.Color.Alpha > 0)
        || Pixels(font, code, text, SKColors.Black).Any(pixel => pixel.Color.WithAlpha(255) != SKColors.Black);

    private static IEnumerable<(short X, short Y, SKColor Color)> Pixels(SKFont font, int code, string text, SKColor color)
    {
        float advance = font.MeasureText(text, out var bounds);
        if (Math.Max(advance, Math.Max(bounds.Width, bounds.Height)) > GlyphSet.MaxSidePixels)
        {
            throw new BadInputException($"At this size U+{code:X4} is larger than the limit of {GlyphSet.MaxSidePixels} pixels a side.");
        }

        var box = SKRectI.Inflate(SKRectI.Ceiling(bounds, outwards: true), 1, 1);
        using var bitmap = new SKBitmap(box.Width, box.Height, SKColorType.Rgba8888, SKAlphaType.Premul);
        using var canvas = new SKCanvas(bitmap);
        using var paint = new SKPaint { Color = color };
        canvas.Clear(SKColors.Transparent);
        canvas.DrawText(text, -box.Left, -box.Top, SKTextAlign.Left, font, paint);
        return bitmap.Pixels.Select((pixel, i) => ((short)(box.Left + (i % box.Width)), (short)(box.Top + (i / box.Width)), pixel));
    }
}
