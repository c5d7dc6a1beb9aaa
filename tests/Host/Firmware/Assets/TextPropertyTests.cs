using NanoPanel.Cli.Bench;
using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Firmware;

public class TextPropertyTests
{
    private static readonly string[] s_pieces = [.. (Samples.Characters + "  Z\tЯ🙂\n").EnumerateRunes().Select(rune => rune.ToString()), "\r\n"];
    private static readonly string[] s_latin1Pieces = [.. s_pieces.Where(piece => piece[0] is >= ' ' and <= 'ÿ')];
    private static readonly int[] s_farAway = [int.MinValue, int.MinValue + 9, -70_000, 70_000, int.MaxValue - 9, int.MaxValue];

    [Theory]
    [InlineData(false, false, 29_000)]
    [InlineData(true, false, 29_000)]
    [InlineData(false, true, 29_000)]
    [InlineData(false, false, 2_500)]
    [InlineData(true, false, 0)]
    public void Any_text_equals_the_reference(bool hasPsram, bool isBitBanged, int cacheBytes) => CanvasRig.RunSmall(
        hasPsram,
        rig =>
        {
            rig.Canvas.GlyphCacheBytes = cacheBytes;
            for (int seed = 0; seed < 25; seed++)
            {
                var random = new Random(seed + cacheBytes);
                byte[] stored = Samples.RandomFont(random, mayOverhang: seed % 3 != 0);
                var font = seed % 2 == 0 ? Font.Open(stored) : Font.Open(Samples.Reader(stored, 7));
                var plain = new ReferenceFont(stored);
                for (int i = 0; i < 12; i++)
                {
                    DrawAgainAndAgain(rig, random, font, plain, $"seed {seed}, call {i}");
                    Assert.InRange(rig.Canvas.Glyphs.UsedBytes, 0, Math.Max(cacheBytes, 4096));
                }
            }
        },
        isBitBanged);

    [Fact]
    public void Wrapping_is_greedy_and_loses_only_spaces() => CanvasRig.RunSmall(false, _ =>
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            byte[] stored = Samples.RandomFont(random);
            var plain = new ReferenceFont(stored);
            string text = RandomText(random, 40).ReplaceLineEndings(" ").Replace('\t', ' ');
            int width = random.Next(-2, 70);

            string[] lines = Font.Open(stored).Wrap(text, width);

            Assert.Equal(text.Replace(" ", ""), string.Concat(lines).Replace(" ", ""));
            Assert.All(lines, line => Assert.True(plain.Width(line) <= width || line.EnumerateRunes().Count() <= 1, $"seed {seed}: '{line}'"));
            for (int i = 1, at = lines[0].Length; i < lines.Length; at += lines[i++].Length)
            {
                int start = at - lines[i - 1].Length;
                at = text.IndexOf(lines[i], at, StringComparison.Ordinal);
                int wordEnd = (text + " ").IndexOf(' ', at);
                Assert.True(plain.Width(text[start..wordEnd]) > width, $"seed {seed}: the first word of line {i} would have fitted above");
            }
        }
    });

    private static string RandomText(Random random, int longest) =>
        string.Concat(random.GetItems(random.Next(3) == 0 ? s_pieces : s_latin1Pieces, random.Next(longest)));

    // Drawing in the same place with a small change is what makes the canvas send only part of a line.
    private static void DrawAgainAndAgain(CanvasRig rig, Random random, Font unscaled, ReferenceFont plain, string context)
    {
        int Coordinate() => random.Next(20) == 0 ? s_farAway[random.Next(s_farAway.Length)] : random.Next(3) == 0 ? random.Next(8) : random.Next(-30, 70);
        int scale = random.Next(3) == 0 ? random.Next(2, 9) : 1;
        var font = unscaled.Scaled(scale);
        (int x, int y, int width, int height) = (Coordinate(), Coordinate(), Coordinate(), Coordinate());
        int color = random.Next(0x10000);
        int? background = random.Next(3) == 0 ? null : random.Next(0x10000);
        rig.Canvas.IsSmooth = random.Next(2) == 0;
        bool blends = rig.Canvas.IsSmooth && background is null;
        TextAlignment? alignment = random.Next(2) == 0 ? null : (TextAlignment)random.Next(3);
        var clip = random.Next(3) == 0 ? (X: random.Next(30), Y: random.Next(40), Side: random.Next(60)) : (X: 0, Y: 0, Side: 99);
        rig.Canvas.SetClip(clip.X, clip.Y, clip.Side, clip.Side);
        rig.Reference.SetClip(clip.X, clip.Y, clip.Side, clip.Side);
        string[] parts = [RandomText(random, 6), RandomText(random, 3), RandomText(random, 6)];
        for (int again = random.Next(1, 4); again > 0; again--, parts[random.Next(3)] = RandomText(random, 3))
        {
            string text = string.Concat(parts);
            string[] lines = alignment is null ? text.Replace("\r\n", "\n").Split('\n') : font.Wrap(text, width);
            Action draw = (alignment, background) switch
            {
                (null, null) => () => rig.Canvas.DrawText(text, x, y, font, (Color)color),
                (null, { } paper) => () => rig.Canvas.DrawText(text, x, y, font, (Color)color, (Color)paper),
                ({ } side, null) => () => rig.Canvas.DrawText(text, x, y, width, height, font, (Color)color, side),
                ({ } side, { } paper) => () => rig.Canvas.DrawText(text, x, y, width, height, font, (Color)color, (Color)paper, side),
            };
            if (blends && !rig.Display.HasFrame)
            {
                // This budget is so small that parts of the picture are forgotten, and a blend needs them. BlendingTests has the usual budget.
                rig.Reference.SetClip(clip.X, clip.Y, clip.Side, clip.Side);
                rig.Canvas.Clear((Color)(color ^ 0x7BEF));
                rig.Reference.Clear(color ^ 0x7BEF);
            }

            draw();
            if (alignment is not null)
            {
                rig.Reference.Paint(x, y, width, height, (_, _) => background);
            }
            else
            {
                Assert.Equal(lines.Max(plain.Width) * scale, font.Measure(text));
            }

            foreach ((int row, string line) in lines.Index())
            {
                long used = plain.Width(line) * scale, lineHeight = plain.Height * scale, top = y + (row * lineHeight);
                (long before, long after) = (plain.Overhangs(line).Before * scale, plain.Overhangs(line).After * scale);

                // A box moves a line in from its side, if that lets all of the ink show.
                long spare = width - used, indent = spare * (int)(alignment ?? 0) / 2;
                indent = alignment is not null && before + after <= spare ? Math.Clamp(indent, before, spare - after) : indent;
                (long left, long columns, long rows) = alignment is null ? (x - before, before + used + after, lineHeight) : (x, width, Math.Min(lineHeight, (long)y + height - top));
                if (blends)
                {
                    long firstColumn = Math.Max(left, clip.X), firstRow = Math.Clamp(top, clip.Y, 99);
                    rig.Reference.SetClip(
                        (int)Math.Min(firstColumn, 99),
                        (int)firstRow,
                        (int)Math.Clamp(Math.Min(left + columns, clip.X + clip.Side) - firstColumn, 0, 99),
                        (int)Math.Clamp(Math.Min(top + rows, clip.Y + clip.Side) - firstRow, 0, 99));
                    plain.Blend(rig.Reference, line, x + indent, top, scale, color);
                }
                else
                {
                    rig.Reference.Paint(left, top, columns, rows, plain.Rule(line, x + indent, top, scale, color, background));
                }
            }

            if (random.Next(4) != 0)
            {
                rig.FlushAndCheck(context);
            }
        }
    }
}
