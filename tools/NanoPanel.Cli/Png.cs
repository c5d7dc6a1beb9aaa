using System.Runtime.InteropServices;
using NanoPanel.Simulator.Panels;
using SkiaSharp;

namespace NanoPanel.Cli;

/// <summary>Writes a <see cref="Screen"/> as a PNG, one pixel per pixel.</summary>
internal static class Png
{
    public static void Write(Screen screen, string path) => File.WriteAllBytes(path, Encode(screen));

    /// <param name="screen">The picture.</param>
    /// <param name="isQuick">Whether to compress less, for a picture that is replaced many times a second.</param>
    public static byte[] Encode(Screen screen, bool isQuick = false)
    {
        using var bitmap = new SKBitmap(screen.Width, screen.Height, SKColorType.Bgra8888, SKAlphaType.Opaque);
        var pixels = MemoryMarshal.Cast<byte, uint>(bitmap.GetPixelSpan());
        for (int i = 0; i < pixels.Length; i++)
        {
            pixels[i] = 0xFF000000 | (uint)screen.Pixels[i];
        }

        using var pixmap = bitmap.PeekPixels();
        using var png = pixmap.Encode(isQuick ? new SKPngEncoderOptions(SKPngEncoderFilterFlags.Sub, zLibLevel: 1) : SKPngEncoderOptions.Default)!;
        return png.ToArray();
    }
}
