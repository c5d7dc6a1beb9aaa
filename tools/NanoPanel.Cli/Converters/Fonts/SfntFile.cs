using System.Buffers.Binary;
using System.IO.Compression;

namespace NanoPanel.Cli.Converters.Fonts;

/// <summary>The container of TrueType and OpenType fonts: a directory of tables, alone, in a collection, or compressed as WOFF.</summary>
internal sealed class SfntFile
{
    private const int MaxFaces = 1000;
    private const int HeaderBytes = 12;
    private const int EntryBytes = 16;
    private const int WoffHeaderBytes = 44;
    private const int WoffEntryBytes = 20;

    public SfntFile(byte[] file, string path)
    {
        Path = path;
        Bytes = file.AsSpan().StartsWith("wOFF"u8) ? Unpack(file) : file;
        bool isCollection = Bytes.AsSpan().StartsWith("ttcf"u8);
        FaceCount = isCollection ? (int)Math.Min(Number(Bytes, 8), MaxFaces + 1) : 1;

        // FreeType opens a font whose end is missing, and draws the lost glyphs as blanks.
        if (FaceCount is 0 or > MaxFaces || !Enumerable.Range(0, FaceCount).All(face => HasAllItsTables(isCollection ? Number(Bytes, HeaderBytes + (4 * face)) : 0)))
        {
            throw Damaged();
        }
    }

    public string Path { get; }

    /// <summary>The file, without any compression.</summary>
    public byte[] Bytes { get; }

    public int FaceCount { get; }

    public static bool IsOne(ReadOnlySpan<byte> file) =>
        file.StartsWith("\0\u0001\0\0"u8) || file.StartsWith("OTTO"u8) || file.StartsWith("true"u8) || file.StartsWith("ttcf"u8) || file.StartsWith("wOFF"u8);

    /// <summary>The four bytes at a place as a number, or the largest such number if they are not there.</summary>
    public static long Number(byte[] bytes, long at) => at + 4 <= bytes.Length ? BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan((int)at)) : uint.MaxValue;

    public BadInputException Damaged() => new($"'{Path}' is cut short or damaged.");

    private bool HasAllItsTables(long start) => Enumerable.Range(0, (int)(Number(Bytes, start + 4) >> 16))
        .Select(table => start + HeaderBytes + (EntryBytes * table))
        .All(entry => Number(Bytes, entry + 8) + Number(Bytes, entry + 12) <= Bytes.Length);

    // WOFF 1.0. An entry is a table's tag, offset, stored length, true length and checksum. A table that is shorter than its true length is in zlib format.
    private byte[] Unpack(byte[] woff)
    {
        int count = (int)(Number(woff, 12) >> 16);
        if (WoffHeaderBytes + (count * WoffEntryBytes) > woff.Length)
        {
            throw Damaged();
        }

        List<byte> directory = [.. woff[4..8], .. woff[12..14], .. new byte[6]];
        List<byte> tables = [];
        for (int entry = WoffHeaderBytes; entry < WoffHeaderBytes + (count * WoffEntryBytes); entry += WoffEntryBytes)
        {
            long offset = Number(woff, entry + 4), storedLength = Number(woff, entry + 8), length = Number(woff, entry + 12);
            if (offset + storedLength > woff.Length || storedLength > length || tables.Count + length > InputFile.MaxMegabytes << 20)
            {
                throw Damaged();
            }

            int start = HeaderBytes + (count * EntryBytes) + tables.Count;
            directory.AddRange([.. woff.AsSpan(entry, 4), .. woff.AsSpan(entry + 16, 4), .. BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(start)), .. woff.AsSpan(entry + 12, 4)]);
            using var stored = new MemoryStream(woff, (int)offset, (int)storedLength);
            using Stream source = storedLength == length ? stored : new ZLibStream(stored, CompressionMode.Decompress);
            var padded = new byte[(length + 3) & ~3];
            try
            {
                source.ReadExactly(padded, 0, (int)length);
            }
            catch (Exception e) when (e is InvalidDataException or IOException)
            {
                throw Damaged();
            }

            tables.AddRange(padded);
        }

        return [.. directory, .. tables];
    }
}
