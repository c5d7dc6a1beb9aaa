using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace NanoPanel.HostTests.Support;

/// <summary>Writes PNG files of every kind, which Skia's encoder does not.</summary>
internal static class PngBuilder
{
    public const byte Grey = 0;
    public const byte Rgb = 2;
    public const byte Indexed = 3;
    public const byte Rgba = 6;

    public static byte[] Of(int width, int height, byte depth, byte colorType, IEnumerable<byte[]> rows, params (string Type, byte[] Data)[] chunks)
    {
        using var pixels = new MemoryStream();
        using (var zlib = new ZLibStream(pixels, CompressionLevel.Fastest))
        {
            zlib.Write([.. rows.SelectMany(row => row.Prepend((byte)0))]);
        }

        (string Type, byte[] Data)[] all = [("IHDR", [.. Number(width), .. Number(height), depth, colorType, 0, 0, 0]), .. chunks, ("IDAT", pixels.ToArray()), ("IEND", [])];
        return [0x89, .. "PNG\r\n\u001A\n"u8, .. all.SelectMany(chunk => Chunk([.. Encoding.ASCII.GetBytes(chunk.Type), .. chunk.Data]))];
    }

    /// <summary>A picture whose pixels are given as 0xRRGGBBAA.</summary>
    public static byte[] Of(int width, int height, Func<int, int, uint> pixel, params (string Type, byte[] Data)[] chunks) =>
        Of(width, height, 8, Rgba, Enumerable.Range(0, height).Select(y => Enumerable.Range(0, width).SelectMany(x => Number((int)pixel(x, y))).ToArray()), chunks);

    public static byte[] Number(int value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value));

    private static byte[] Chunk(byte[] body)
    {
        uint crc = uint.MaxValue;
        for (int bit = 0; bit < body.Length * 8; bit++)
        {
            crc = (crc >> 1) ^ (((crc ^ (uint)(body[bit / 8] >> (bit % 8))) & 1) * 0xEDB88320);
        }

        return [.. Number(body.Length - 4), .. body, .. Number((int)~crc)];
    }
}
