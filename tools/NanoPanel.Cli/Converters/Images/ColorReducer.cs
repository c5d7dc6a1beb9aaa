using SkiaSharp;

namespace NanoPanel.Cli.Converters.Images;

/// <summary>Brings a picture down to the colours that will be stored.</summary>
internal sealed record ColorReducer
{
    /// <summary>What shows through pixels that are drawn although they are not opaque. With none, they keep their own colours.</summary>
    public SKColor? Background { get; init; } = SKColors.Black;

    public Transparency Transparency { get; init; }

    /// <summary>The size of the palette, or none for RGB565.</summary>
    public int? MaxColors { get; init; }

    /// <summary>The only colours that the display can show, or none if it shows all.</summary>
    public Palette? Shown { get; init; }

    public bool Dithers { get; init; }

    public ReducedPicture Reduce(Raster raster)
    {
        var flat = Array.ConvertAll(raster.Pixels, Flatten);
        int[] pixels = Array.ConvertAll(flat, pixel => pixel is { } shown ? Rgb565.From(shown.Red, shown.Green, shown.Blue) : ReducedPicture.Clear);
        var palette = MaxColors is { } count ? Choose(pixels, count) : null;
        Func<int, int> nearest = (palette ?? Shown) is { } allowed ? allowed.Nearest : color => color;
        pixels = Dithers ? Dither(flat, raster.Width, nearest) : Array.ConvertAll(pixels, pixel => pixel == ReducedPicture.Clear ? pixel : nearest(pixel));
        return new ReducedPicture(raster.Width, raster.Height, pixels, palette?.Colors, Transparency == Transparency.Alpha ? Array.ConvertAll(raster.Pixels, Eighths) : null);
    }

    // Floyd and Steinberg's error diffusion. The rows of errors have a spare pixel at each end.
    private static int[] Dither(SKColor?[] flat, int width, Func<int, int> nearest)
    {
        var pixels = new int[flat.Length];
        var below = new float[(width + 2) * 3];
        var here = below;
        for (int i = 0; i < flat.Length; i++)
        {
            if (i % width == 0)
            {
                (here, below) = (below, new float[below.Length]);
            }

            if (flat[i] is not { } pixel)
            {
                pixels[i] = ReducedPicture.Clear;
                continue;
            }

            int at = ((i % width) + 1) * 3;
            float[] wanted = [Math.Clamp(pixel.Red + here[at], 0, 255), Math.Clamp(pixel.Green + here[at + 1], 0, 255), Math.Clamp(pixel.Blue + here[at + 2], 0, 255)];
            pixels[i] = nearest(Rgb565.From((int)wanted[0], (int)wanted[1], (int)wanted[2]));
            for (int channel = 0; channel < 3; channel++)
            {
                float sixteenth = (wanted[channel] - Rgb565.Channel(pixels[i], channel)) / 16;
                here[at + 3 + channel] += 7 * sixteenth;
                below[at - 3 + channel] += 3 * sixteenth;
                below[at + channel] += 5 * sixteenth;
                below[at + 3 + channel] += sixteenth;
            }
        }

        return pixels;
    }

    private Palette Choose(int[] pixels, int count)
    {
        if (Shown?.Colors.Length <= count)
        {
            return Shown;
        }

        var palette = new Palette(pixels.Where(pixel => pixel != ReducedPicture.Clear), count);
        return Shown is null ? palette : new Palette(palette.Colors.Select(Shown.Nearest));
    }

    private byte Eighths(SKColor pixel) => (byte)(Transparency switch
    {
        Transparency.Alpha => ((pixel.Alpha * ReducedPicture.Solid) + 127) / 255,
        Transparency.Gaps when pixel.Alpha < 128 => 0,
        _ => ReducedPicture.Solid,
    });

    private SKColor? Flatten(SKColor pixel)
    {
        byte Over(byte top, byte under) => (byte)(((top * pixel.Alpha) + (under * (255 - pixel.Alpha)) + 127) / 255);
        return Eighths(pixel) == 0 ? null
            : Background is { } under ? new SKColor(Over(pixel.Red, under.Red), Over(pixel.Green, under.Green), Over(pixel.Blue, under.Blue))
            : pixel;
    }
}
