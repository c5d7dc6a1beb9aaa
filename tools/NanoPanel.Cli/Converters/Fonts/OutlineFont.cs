using System.Buffers.Binary;
using SkiaSharp;

namespace NanoPanel.Cli.Converters.Fonts;

/// <summary>Renders a TrueType or OpenType font.</summary>
internal static class OutlineFont
{
    public static bool IsOne(ReadOnlySpan<byte> file) =>
        file.StartsWith("\0\u0001\0\0"u8) || file.StartsWith("OTTO"u8) || file.StartsWith("true"u8) || file.StartsWith("ttcf"u8);

    public static GlyphSet Render(byte[] file, string path, int sizePixels, bool isSmooth, IEnumerable<int> characters)
    {
        using var data = SKData.CreateCopy(file);
        using var face = (HasAllItsTables(file) ? SKTypeface.FromData(data) : null) ?? throw new BadInputException($"'{path}' is cut short or damaged.");
        using var font = new SKFont(face, sizePixels) { Hinting = SKFontHinting.Full, Edging = isSmooth ? SKFontEdging.Antialias : SKFontEdging.Alias };
        var set = new GlyphSet((int)Math.Round(-font.Metrics.Ascent), (int)Math.Round(font.Metrics.Descent), []);
        foreach (int code in characters.Where(font.ContainsGlyph))
        {
            set.Add(code, Render(font, code));
        }

        return set;
    }

    // FreeType opens a font whose end is missing, and draws the lost glyphs as blanks.
    private static bool HasAllItsTables(byte[] file)
    {
        long Number(long at) => at + 4 <= file.Length ? BinaryPrimitives.ReadUInt32BigEndian(file.AsSpan((int)at)) : uint.MaxValue;
        long start = file.AsSpan().StartsWith("ttcf"u8) ? Number(12) : 0;
        return Enumerable.Range(0, (int)(Number(start + 4) >> 16)).All(table => Number(start + 20 + (16 * table)) + Number(start + 24 + (16 * table)) <= file.Length);
    }

    private static Glyph Render(SKFont font, int code)
    {
        string text = char.ConvertFromUtf32(code);
        int advance = (int)Math.Round(font.MeasureText(text, out var bounds));
        if (Math.Max(advance, Math.Max(bounds.Width, bounds.Height)) > GlyphSet.MaxSidePixels)
        {
            throw new BadInputException($"At this size U+{code:X4} is larger than the limit of {GlyphSet.MaxSidePixels} pixels a side.");
        }

        var box = SKRectI.Inflate(SKRectI.Ceiling(bounds, outwards: true), 1, 1);
        using var bitmap = new SKBitmap(box.Width, box.Height, SKColorType.Rgba8888, SKAlphaType.Premul);
        using var canvas = new SKCanvas(bitmap);
        using var paint = new SKPaint { Color = SKColors.White };
        canvas.Clear(SKColors.Transparent);
        canvas.DrawText(text, -box.Left, -box.Top, SKTextAlign.Left, font, paint);
        var dots = bitmap.Pixels.Select((pixel, i) =>
            new Glyph.Dot((short)(box.Left + (i % box.Width)), (short)(box.Top + (i / box.Width)), (byte)(((pixel.Alpha * Glyph.FullLevel) + 127) / 255)));
        return new Glyph(advance, [.. dots.Where(dot => dot.Level > 0)]);
    }
}
