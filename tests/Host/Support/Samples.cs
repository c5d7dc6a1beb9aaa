using NanoPanel.Cli.Converters.Fonts;
using NanoPanel.Cli.Converters.Images;
using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Support;

/// <summary>Fonts and pictures for tests to draw.</summary>
internal static class Samples
{
    /// <summary>What a random font has. Every other character gets the stand-in.</summary>
    public const string Characters = " abcdefgÿЖЗ€😀";

    public static string PathOf(string fixture) => Checkout.PathOf($"tests/Host/Support/Fixtures/{fixture}");

    public static byte[] Fixture(string name) => File.ReadAllBytes(PathOf(name));

    /// <summary>With overhangs, some glyphs have ink beside their cells, and some have no advance.</summary>
    public static byte[] RandomFont(Random random, bool mayOverhang = false)
    {
        int height = random.Next(1, 24);
        int? fixedWidth = random.Next(2) == 0 ? random.Next(1, 6) : null;
        int Overhang() => mayOverhang && random.Next(3) == 0 ? random.Next(1, 8) : 0;
        Cell Any()
        {
            int left = Overhang(), right = Overhang();
            int advance = left + right > 0 && random.Next(5) == 0 ? 0 : fixedWidth ?? random.Next(1, 12);
            return new Cell(advance, left, right, [.. Runs(random, (left + advance + right) * height, () => random.Next(3) == 0 ? 0 : random.Next(8)).Select(level => (byte)level)]);
        }

        return FontWriter.Write(new CellFont(height, height / 2, Any(), new(Characters.EnumerateRunes().ToDictionary(rune => rune.Value, _ => Any()))));
    }

    public static ReducedPicture RandomPicture(Random random, int largestSide, bool mayHaveAlpha = false)
    {
        int width = random.Next(1, largestSide), height = random.Next(1, largestSide);
        int[] palette = random.Next(2) == 0 ? null : [.. Enumerable.Range(0, random.Next(1, 257)).Select(_ => random.Next(0x10000))];
        bool hasClear = random.Next(2) == 0;
        int[] columns = Runs(random, width * height, () => hasClear && random.Next(3) == 0 ? ReducedPicture.Clear : palette?[random.Next(palette.Length)] ?? random.Next(0x10000));
        int[] Rows(int[] values) => [.. Enumerable.Range(0, values.Length).Select(i => values[(i % width * height) + (i / width)])];
        byte[] eighths = mayHaveAlpha && palette is null && random.Next(2) == 0
            ? [.. Rows(Runs(random, width * height, () => Math.Min(8, random.Next(1, 14)))).Select(value => (byte)value)]
            : null;
        return new ReducedPicture(width, height, Rows(columns), palette, eighths);
    }

    /// <summary>A reader that gives no more than so many bytes at a time.</summary>
    public static ByteReader Reader(byte[] data, int mostBytes = int.MaxValue) =>
        (offset, length) => data.AsSpan(Math.Min(offset, data.Length), Math.Clamp(data.Length - offset, 0, Math.Min(length, mostBytes))).ToArray();

    /// <summary>The top left corner of a flushed screen as text: # is white, o red, b blue, . black and ? anything else.</summary>
    public static string[] Art(this CanvasRig rig, int width, int height)
    {
        rig.Display.Flush();
        return [.. rig.Screen.Pixels.Chunk(rig.Display.Width).Take(height).Select(row =>
            string.Concat(row[..width].Select(pixel => pixel switch { 0xFFFF => '#', 0xF800 => 'o', 0x001F => 'b', 0 => '.', _ => '?' })))];
    }

    private static int[] Runs(Random random, int count, Func<int> next)
    {
        var values = new List<int>();
        while (values.Count < count)
        {
            values.AddRange(Enumerable.Repeat(next(), random.Next(12) switch { 0 => random.Next(1, 90), < 4 => random.Next(1, 6), _ => 1 }));
        }

        return [.. values.Take(count)];
    }
}
