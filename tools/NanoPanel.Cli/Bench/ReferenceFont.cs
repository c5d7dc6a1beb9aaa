using NanoPanel.Simulator.Runtime;

namespace NanoPanel.Cli.Bench;

/// <summary>
/// Reads a stored font and says what colour each pixel of a line of text has, as docs/fonts-and-pictures.md states it.
/// It shares no code with the firmware or the converter, which are checked against it.
/// </summary>
internal sealed class ReferenceFont
{
    private const int FullLevel = 7;

    private readonly Shape[] _glyphs;
    private readonly Dictionary<int, int> _glyphOf = [];

    public ReferenceFont(byte[] stored)
    {
        Height = stored[8];
        int ranges = BitConverter.ToUInt16(stored, 10);
        int glyphs = BitConverter.ToUInt16(stored, 12);
        for (int at = 16; at < 16 + (8 * ranges); at += 8)
        {
            for (int i = 0; i < BitConverter.ToUInt16(stored, at + 4); i++)
            {
                _glyphOf[BitConverter.ToInt32(stored, at) + i] = BitConverter.ToUInt16(stored, at + 6) + i;
            }
        }

        int advances = 16 + (8 * ranges);
        bool hasOverhangs = stored[14] + stored[15] > 0;
        int Offset(int glyph) => BitConverter.ToInt32(stored, advances + (glyphs * (hasOverhangs ? 3 : 1)) + (4 * glyph));
        _glyphs =
        [
            .. Enumerable.Range(0, glyphs).Select(glyph => new Shape(
                stored[advances + glyph],
                hasOverhangs ? stored[advances + glyphs + (2 * glyph)] : 0,
                [.. stored[Offset(glyph)..Offset(glyph + 1)].SelectMany(run => Enumerable.Repeat(run / 32, (run % 32) + 1))])),
        ];
    }

    public int Height { get; }

    /// <summary>Small, Medium or Large, read out of the firmware that a machine has booted. Call it from outside the machine.</summary>
    public static ReferenceFont BuiltIn(Machine machine, string name)
    {
        var bytes = new List<byte>();
        while (bytes.Count == 0 || bytes.Count < BitConverter.ToInt32([.. bytes[4..8]]))
        {
            bytes.AddRange((byte[])machine.Call($"NanoPanel.Graphics.Text.BuiltIn+{name}_Stored", "Read", bytes.Count, int.MaxValue)!);
        }

        return new ReferenceFont([.. bytes]);
    }

    /// <summary>The ink levels of a line, column by column, with the columns that overhang its ends. Where glyphs overlap, the higher level counts.</summary>
    public int[] Levels(string line)
    {
        var (before, after) = Overhangs(line);
        var levels = new int[(before + Width(line) + after) * Height];
        foreach (var (pen, glyph) in Place(line))
        {
            foreach (var (i, level) in glyph.Levels.Index())
            {
                int at = ((before + pen - glyph.Before) * Height) + i;
                levels[at] = Math.Max(levels[at], level);
            }
        }

        return levels;
    }

    /// <summary>The sum of the advances.</summary>
    public int Width(string line) => Place(line).Sum(placed => placed.Glyph.Advance);

    /// <summary>The columns by which a line's ink boxes pass its left and right ends.</summary>
    public (int Before, int After) Overhangs(string line)
    {
        var boxes = Place(line).Select(placed => (Left: placed.Pen - placed.Glyph.Before, Columns: placed.Glyph.Levels.Length / Height)).Append((Left: 0, Columns: Width(line))).ToArray();
        return (-boxes.Min(box => box.Left), boxes.Max(box => box.Left + box.Columns) - Width(line));
    }

    /// <summary>The RGB565 colour of any pixel on the line's rows, or none where it is left alone. Beside the glyphs it is the background.</summary>
    public Func<long, long, int?> Rule(string line, long x, long y, int scale, int color, int? background)
    {
        int[] levels = Levels(line);
        x -= Overhangs(line).Before * scale;
        return (px, py) =>
        {
            long at = ((px - x) / scale * Height) + ((py - y) / scale);
            int level = px >= x && at < levels.Length ? levels[at] : 0;
            return background is { } paper ? Mix(color, paper, level, 0xF800) | Mix(color, paper, level, 0x07E0) | Mix(color, paper, level, 0x001F) : level >= 4 ? color : null;
        };
    }

    /// <summary>Blends each glyph in turn with a picture. A level of ink counts as the nearest number of 32nds.</summary>
    public void Blend(ReferenceCanvas picture, string line, long x, long y, int scale, int color)
    {
        foreach (var (pen, glyph) in Place(line))
        {
            long left = x + ((pen - glyph.Before) * scale);
            picture.Blend(left, y, glyph.Levels.Length / Height * scale, Height * scale, (px, py) =>
                (color, Math.Round(32m * glyph.Levels[((px - left) / scale * Height) + ((py - y) / scale)] / FullLevel) / 32));
        }
    }

    private static int Mix(int ink, int paper, int level, int mask)
    {
        int unit = mask & -mask;
        return unit * (int)Math.Round(double.Lerp((paper & mask) / unit, (ink & mask) / unit, (double)level / FullLevel));
    }

    private IEnumerable<(int Pen, Shape Glyph)> Place(string line)
    {
        int tabPixels = 4 * Math.Max(1, _glyphs[_glyphOf.GetValueOrDefault(' ')].Advance);
        int pen = 0;
        foreach (int code in line.EnumerateRunes().Select(rune => rune.Value))
        {
            if (_glyphOf.ContainsKey(code) || code is not ('\r' or (>= 0x200B and <= 0x200F) or 0x2060 or (>= 0xFE00 and <= 0xFE0F) or 0xFEFF))
            {
                var glyph = code == '\t' ? new Shape((((pen / tabPixels) + 1) * tabPixels) - pen, 0, []) : _glyphs[_glyphOf.GetValueOrDefault(code)];
                yield return (pen, glyph);
                pen += glyph.Advance;
            }
        }
    }

    private sealed record Shape(int Advance, int Before, int[] Levels);
}
