using System.Text;

namespace NanoPanel.HostTests.Support;

/// <summary>Writes a BDF font from text art.</summary>
internal static class BdfBuilder
{
    /// <summary>Each glyph's art is rows of # and . with spaces between. Its last row stands on the baseline, and its first column is Left from the pen.</summary>
    public static byte[] Of(IEnumerable<(int Code, int Advance, int Left, string Art)> glyphs, string registry = "ISO10646", string encoding = "1")
    {
        static string Hex(string row) => string.Concat(row.Chunk(8).Select(bits => $"{bits.Select((bit, i) => bit == '#' ? 0x80 >> i : 0).Sum():X2}"));
        var lines = glyphs.SelectMany(glyph =>
        {
            string[] rows = glyph.Art.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            return (string[])["STARTCHAR c", $"ENCODING {glyph.Code}", $"DWIDTH {glyph.Advance} 0", $"BBX {rows.FirstOrDefault("").Length} {rows.Length} {glyph.Left} 0", "BITMAP", .. rows.Select(Hex), "ENDCHAR"];
        });
        return Encoding.ASCII.GetBytes(string.Join('\n', ["STARTFONT 2.1", $"CHARSET_REGISTRY \"{registry}\"", $"CHARSET_ENCODING \"{encoding}\"", .. lines, "ENDFONT"]));
    }
}
