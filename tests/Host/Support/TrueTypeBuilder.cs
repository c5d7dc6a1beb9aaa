using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace NanoPanel.HostTests.Support;

/// <summary>
/// A TrueType font whose only character is a rectangle, so that its pixels at any size can be worked out.
/// In an em of 16 units, with 12 above the baseline and 4 below, the character is 10 wide and its ink starts 2 across and goes 8 up.
/// </summary>
internal sealed record TrueTypeBuilder
{
    private const int Unit = 64;

    public int Code { get; init; } = 'A';

    public int InkWidth { get; init; } = 5;

    public string Family { get; init; } = "Plain";

    public int Weight { get; init; } = 400;

    /// <summary>Whether its character map is marked as a symbol font's.</summary>
    public bool IsSymbol { get; init; }

    /// <summary>Whether its weight goes from <see cref="Weight"/> to 900, at which the ink is 8 units wider.</summary>
    public bool IsVariable { get; init; }

    /// <summary>The glyph that has a red layer, if it is a colour font. The character is glyph 1.</summary>
    public int? ColoredGlyph { get; init; }

    public static byte[] Collection(params TrueTypeBuilder[] faces)
    {
        List<int> header = [.. Tag("ttcf"), 1, 0, 0, faces.Length];
        List<byte> rest = [];
        foreach (var face in faces)
        {
            int start = 12 + (4 * faces.Length) + rest.Count;
            header.AddRange([0, start]);
            rest.AddRange(face.Build(start));
        }

        return [.. Bytes(header), .. rest];
    }

    public byte[] Build(int start = 0)
    {
        var tables = Tables();
        List<int> words = [1, 0, tables.Count, 128, 3, 0];
        int offset = start + 12 + (16 * tables.Count);
        foreach (var (tag, table) in tables)
        {
            words.AddRange([.. Tag(tag), 0, 0, 0, offset, 0, table.Length * 2]);
            offset += table.Length * 2;
        }

        return Bytes(words.Concat(tables.SelectMany(table => table.Words)));
    }

    public byte[] Woff()
    {
        var tables = Tables();
        List<int> words = [.. Tag("wOFF"), 1, 0, 0, 0, tables.Count, .. new int[15]];
        List<byte> data = [];
        foreach (var (tag, table) in tables)
        {
            using var packed = new MemoryStream();
            using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
            {
                zlib.Write(Bytes(table));
            }

            byte[] stored = packed.ToArray().Length < table.Length * 2 ? packed.ToArray() : Bytes(table);
            words.AddRange([.. Tag(tag), 0, 44 + (20 * tables.Count) + data.Count, 0, stored.Length, 0, table.Length * 2, 0, 0]);
            data.AddRange([.. stored, .. new byte[-stored.Length & 3]]);
        }

        return [.. Bytes(words), .. data];
    }

    private static int[] Tag(string tag) => [.. Encoding.ASCII.GetBytes(tag).Chunk(2).Select(pair => (int)BinaryPrimitives.ReadUInt16BigEndian(pair))];

    private static byte[] Bytes(IEnumerable<int> words) => [.. words.SelectMany(word => new[] { (byte)(word >> 8), (byte)word })];

    private List<(string Tag, int[] Words)> Tables()
    {
        List<(string Tag, int[] Words)> tables =
        [
            ("OS/2", [0, 10 * Unit, Weight, 5, .. new int[36]]),
            ("cmap", [0, 1, 3, IsSymbol ? 0 : 1, 0, 12, 6, 12, 0, Code, 1, 1]),
            ("head", [1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 0, 16 * Unit, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 10 * Unit, 8 * Unit, 0, 8, 2, 0, 0, 0]),
            ("hhea", [1, 0, 12 * Unit, -4 * Unit, 0, 10 * Unit, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 2]),
            ("hmtx", [10 * Unit, 0, 10 * Unit, 2 * Unit]),
            ("loca", [0, 0, 18, 0]),
            ("maxp", [1, 0, 2, 4, 1, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0]),
            ("name", [0, 1, 18, 3, 1, 0x409, 1, Family.Length * 2, 0, .. Family.Select(letter => (int)letter), .. new int[1 - (Family.Length % 2)]]),
            ("glyf", [1, 2 * Unit, 0, (2 + InkWidth) * Unit, 8 * Unit, 3, 0, 0x0101, 0x0101, 2 * Unit, 0, InkWidth * Unit, 0, 0, 8 * Unit, 0, -8 * Unit, 0]),
        ];
        if (IsVariable)
        {
            // One axis, and for glyph 1 one set of deltas at its top: eight words across, of which the right corners' are not 0, and eight zeros up.
            tables.Add(("fvar", [1, 0, 16, 2, 1, 20, 0, 8, .. Tag("wght"), Weight, 0, Weight, 0, 900, 0, 0, 1]));
            tables.Add(("gvar", [1, 0, 1, 0, 0, 26, 2, 0, 0, 26, 0, 0, 15, 1, 10, 19, 0xA000, 0x4000, 0x0047, 0, 0, 8 * Unit, 8 * Unit, 0, 0, 0, 0, 0x8700]));
        }

        if (ColoredGlyph is { } colored)
        {
            tables.Add(("COLR", [0, 1, 0, 14, 0, 20, 1, colored, 0, 1, 1, 0]));
            tables.Add(("CPAL", [0, 1, 1, 1, 0, 14, 0, 0, 0xFFFF, 0]));
        }

        return tables;
    }
}
