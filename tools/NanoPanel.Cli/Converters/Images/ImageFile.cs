using System.Runtime.InteropServices;
using SkiaSharp;

namespace NanoPanel.Cli.Converters.Images;

/// <summary>A picture file, known by its content and not its name. Only the header is read until <see cref="Decode"/>.</summary>
internal sealed class ImageFile : IDisposable
{
    public const int MaxMegapixels = 64;

    private readonly string _path;
    private readonly SKCodec _codec;
    private readonly SKEncodedOrigin _origin;
    private readonly bool _isSrgb;

    private ImageFile(string path, SKCodec codec, byte[] bytes)
    {
        _path = path;
        _codec = codec;
        bool isPng = codec.EncodedFormat == SKEncodedImageFormat.Png;
        _origin = isPng ? PngChunks.Origin(bytes) : codec.EncodedOrigin;
        _isSrgb = isPng && PngChunks.OnlyHintAtSrgb(bytes);
    }

    /// <summary>The width once it is upright.</summary>
    public int Width => IsOnItsSide ? _codec.Info.Height : _codec.Info.Width;

    /// <summary>The height once it is upright.</summary>
    public int Height => IsOnItsSide ? _codec.Info.Width : _codec.Info.Height;

    /// <summary>Whether any of the file's own pixels is less than opaque. It is known after <see cref="Decode"/>.</summary>
    public bool HasTransparency { get; private set; }

    private bool IsOnItsSide => _origin >= SKEncodedOrigin.LeftTop;

    public static ImageFile Open(string path)
    {
        byte[] bytes = InputFile.Read(path);
        using var data = SKData.CreateCopy(BmpHeader.WithItsAlpha(bytes));
        var codec = SKCodec.Create(data);
        if (codec?.EncodedFormat is not (SKEncodedImageFormat.Png or SKEncodedImageFormat.Jpeg or SKEncodedImageFormat.Bmp or SKEncodedImageFormat.Gif or SKEncodedImageFormat.Webp))
        {
            codec?.Dispose();
            throw new BadInputException($"'{path}' is not a PNG, JPEG, BMP, GIF or WebP picture, or its header is damaged.");
        }

        var size = codec.Info.Size;
        if ((long)size.Width * size.Height > MaxMegapixels << 20)
        {
            codec.Dispose();
            throw new BadInputException($"'{path}' is {size.Width}x{size.Height}, and the limit is {MaxMegapixels} megapixels.");
        }

        if (codec.EncodedFormat == SKEncodedImageFormat.Jpeg && JpegSegments.LacksScans(bytes))
        {
            codec.Dispose();
            throw new BadInputException($"'{path}' is cut short: not all of its pixels can be read.");
        }

        return new ImageFile(path, codec, bytes);
    }

    /// <summary>The first frame, upright, at the given size. At its own size no pixel is resampled. Pixels in the key colour become clear.</summary>
    public Raster Decode(int width, int height, Fit fit, SKColor? key = null)
    {
        var size = IsOnItsSide ? new SKSizeI(height, width) : new SKSizeI(width, height);
        if (size == _codec.Info.Size)
        {
            using var exact = Pixels(SKAlphaType.Unpremul, key);
            return Upright(exact.Pixels, width, height);
        }

        // Clear pixels must not bleed their colour into their neighbours, so scaling is done premultiplied.
        using var whole = Pixels(SKAlphaType.Premul, key);
        using var scaled = Scaler.Scale(whole, size, fit);
        return Upright(scaled.Pixels, width, height);
    }

    public void Dispose() => _codec.Dispose();

    private SKBitmap Pixels(SKAlphaType alpha, SKColor? key)
    {
        var plain = new SKImageInfo(_codec.Info.Width, _codec.Info.Height, SKColorType.Rgba8888, alpha);
        var bitmap = new SKBitmap(plain);
        bitmap.Erase(SKColors.Transparent);
        var result = _codec.GetPixels(_isSrgb ? plain : plain.WithColorSpace(SKColorSpace.CreateSrgb()), bitmap.GetPixels());
        if (result != SKCodecResult.Success)
        {
            bitmap.Dispose();
            throw new BadInputException($"'{_path}' is {(result == SKCodecResult.IncompleteInput ? "cut short or damaged" : "damaged")}: not all of its pixels can be read.");
        }

        HasTransparency = MemoryMarshal.Cast<byte, uint>(bitmap.GetPixelSpan()).ContainsAnyInRange(0u, 0xFEFFFFFF);
        if (key is { } clear)
        {
            MemoryMarshal.Cast<byte, uint>(bitmap.GetPixelSpan()).Replace(MemoryMarshal.Read<uint>([clear.Red, clear.Green, clear.Blue, 255]), 0u);
        }

        return bitmap;
    }

    private Raster Upright(SKColor[] stored, int width, int height)
    {
        // An origin is named by the sides at which the first stored row and the first stored column are shown.
        bool fromRight = _origin is SKEncodedOrigin.TopRight or SKEncodedOrigin.BottomRight or SKEncodedOrigin.RightTop or SKEncodedOrigin.RightBottom;
        bool fromBottom = _origin is SKEncodedOrigin.BottomRight or SKEncodedOrigin.BottomLeft or SKEncodedOrigin.RightBottom or SKEncodedOrigin.LeftBottom;
        var pixels = new SKColor[stored.Length];
        for (int i = 0; i < pixels.Length; i++)
        {
            int x = fromRight ? width - 1 - (i % width) : i % width;
            int y = fromBottom ? height - 1 - (i / width) : i / width;
            pixels[i] = stored[IsOnItsSide ? (x * height) + y : (y * width) + x];
        }

        return new Raster(width, height, pixels);
    }
}
