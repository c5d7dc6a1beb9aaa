namespace NanoPanel.HostTests.Support;

/// <summary>A TrueType font whose only character, A, is a rectangle, so that its pixels at any size can be worked out.</summary>
internal static class TrueTypeBuilder
{
    /// <summary>In an em of 16 units, with 12 above the baseline and 4 below, A is 10 wide and its ink spans 2 to 7 across and 0 to 8 up.</summary>
    public static byte[] Build()
    {
        const int Unit = 64;
        (string Tag, int[] Words)[] tables =
        [
            ("cmap", [0, 1, 3, 1, 0, 12, 6, 12, 0, 'A', 1, 1]),
            ("head", [1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 0, 16 * Unit, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 10 * Unit, 8 * Unit, 0, 8, 2, 0, 0, 0]),
            ("hhea", [1, 0, 12 * Unit, -4 * Unit, 0, 10 * Unit, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 2]),
            ("hmtx", [10 * Unit, 0, 10 * Unit, 2 * Unit]),
            ("loca", [0, 0, 18, 0]),
            ("maxp", [1, 0, 2, 4, 1, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0]),
            ("name", [0, 0, 6, 0]),
            ("glyf", [1, 2 * Unit, 0, 7 * Unit, 8 * Unit, 3, 0, 0x0101, 0x0101, 2 * Unit, 0, 5 * Unit, 0, 0, 8 * Unit, 0, -8 * Unit, 0]),
        ];
        List<int> words = [1, 0, tables.Length, 128, 3, 0];
        int offset = 12 + (16 * tables.Length);
        foreach (var (tag, table) in tables)
        {
            words.AddRange([(tag[0] << 8) | tag[1], (tag[2] << 8) | tag[3], 0, 0, 0, offset, 0, table.Length * 2]);
            offset += table.Length * 2;
        }

        return [.. words.Concat(tables.SelectMany(table => table.Words)).SelectMany(word => new[] { (byte)(word >> 8), (byte)word })];
    }
}
