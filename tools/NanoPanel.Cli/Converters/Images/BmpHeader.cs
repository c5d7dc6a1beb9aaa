using System.Buffers.Binary;

namespace NanoPanel.Cli.Converters.Images;

/// <summary>Skia reads a BMP's alpha mask only from a header of version 4 or 5, but two shorter headers can have one too.</summary>
internal static class BmpHeader
{
    // Places in the file. The four colour masks lie at the same place with every header that has them.
    private const int PixelsStartAt = 10;
    private const int HeaderAt = 14;
    private const int BitsPerPixelAt = 28;
    private const int CompressionAt = 30;
    private const int AlphaMaskAt = 66;
    private const int MasksEnd = 70;

    private const int Version3Bytes = 56;
    private const int Version4Bytes = 108;
    private const int BitFields = 3;
    private const int AlphaBitFields = 6;

    /// <summary>The file with a version 4 header if its alpha would otherwise be lost, and any other file as it is.</summary>
    public static byte[] WithItsAlpha(byte[] file)
    {
        int Number(int at) => BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(at));
        if (file.Length < MasksEnd || !file.AsSpan().StartsWith("BM"u8)
            || (Number(HeaderAt), Number(CompressionAt)) is not ((_, AlphaBitFields) or (Version3Bytes, BitFields))
            || file[BitsPerPixelAt] is not (16 or 32) || Number(PixelsStartAt) < MasksEnd || Number(PixelsStartAt) > file.Length)
        {
            return file;
        }

        // Some programs declare an alpha channel and leave it at zero. Viewers show those pictures opaque.
        byte[] pixels = file[Number(PixelsStartAt)..];
        int pixelBytes = file[BitsPerPixelAt] / 8;
        if (!pixels.Where((value, at) => (value & file[AlphaMaskAt + (at % pixelBytes)]) != 0).Any())
        {
            return file;
        }

        byte[] widened = [.. file[..MasksEnd], .. new byte[HeaderAt + Version4Bytes - MasksEnd], .. pixels];
        BinaryPrimitives.WriteInt32LittleEndian(widened.AsSpan(PixelsStartAt), HeaderAt + Version4Bytes);
        BinaryPrimitives.WriteInt32LittleEndian(widened.AsSpan(HeaderAt), Version4Bytes);
        BinaryPrimitives.WriteInt32LittleEndian(widened.AsSpan(CompressionAt), BitFields);
        return widened;
    }
}
