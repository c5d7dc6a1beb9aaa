using NanoPanel.Cli.Bench;
using NanoPanel.Cli.Converters.Images;
using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Firmware;

/// <summary>Smooth text and pictures with alpha. Both modules are held to one exact reference, so they also equal each other.</summary>
public class BlendingTests
{
    private static readonly string[] s_characters = [.. Samples.Characters.EnumerateRunes().Select(rune => rune.ToString())];

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void Blends_equal_the_reference_when_drawn_when_overdrawn_and_after_a_repaint(bool hasPsram, bool isBitBanged) => CanvasRig.Run(
        hasPsram,
        rig =>
        {
            for (int seed = 0; seed < 12; seed++)
            {
                var random = new Random(seed);
                byte[] font = Samples.RandomFont(random, mayOverhang: seed % 2 == 0);
                var source = PictureWithAlpha(random, seed % 4 == 0 ? 300 : 24);
                byte[] stored = PictureWriter.Write(source);
                var (opened, picture) = (Font.Open(font), seed % 3 == 0 ? Picture.Open(Samples.Reader(stored, 100)) : Picture.Open(stored));
                var (first, last) = (random.Next(0x10000), random.Next(0x10000));
                rig.Canvas.ResetClip();
                rig.Reference.ResetClip();
                rig.Canvas.FillVerticalGradient(0, 0, 240, 320, (Color)first, (Color)last);
                rig.Reference.FillVerticalGradient(0, 0, 240, 320, first, last);
                for (int call = 0; call < 10; call++)
                {
                    Draw(rig, random, opened, new ReferenceFont(font), picture, source);
                    if (random.Next(3) != 0)
                    {
                        rig.FlushAndCheck($"seed {seed}, call {call}");
                    }
                }

                rig.FlushAndCheck($"seed {seed}");
                rig.LoseMemory();
                rig.Check($"seed {seed}, after a repaint");
            }

            Assert.Equal(0, rig.RedrawRequests);
        },
        isBitBanged);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Smooth_text_is_within_one_level_of_its_true_coverage(bool hasPsram) => CanvasRig.Run(hasPsram, rig =>
    {
        rig.Canvas.IsSmooth = true;
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            byte[] font = Samples.RandomFont(random);
            var (ink, paper) = seed < 2 ? (seed * 0xFFFF, (1 - seed) * 0xFFFF) : (random.Next(0x10000), random.Next(0x10000));
            var plain = new ReferenceFont(font);
            var exact = plain.Rule(Samples.Characters, 0, 0, 1, ink, paper);

            rig.Canvas.FillRectangle(0, 0, 240, 24, (Color)paper);
            rig.Canvas.DrawText(Samples.Characters, 0, 0, Font.Open(font), (Color)ink);
            rig.Display.Flush();

            for (int at = 0; at < 240 * plain.Height; at++)
            {
                int expected = exact(at % 240, at / 240).Value, actual = rig.Screen.Pixels[at];
                int Error(int shift, int mask) => Math.Abs((expected >> shift & mask) - (actual >> shift & mask));
                Assert.True(Math.Max(Error(11, 31), Math.Max(Error(5, 63), Error(0, 31))) <= 1, $"seed {seed}, pixel {at}: {actual:X4} for {expected:X4}");
            }
        }
    });

    // It is large one way only, and mostly clear, so that all of its edges fit the budget of a module without PSRAM.
    private static ReducedPicture PictureWithAlpha(Random random, int longestSide)
    {
        int length = random.Next(longestSide - 22, longestSide), breadth = random.Next(1, longestSide > 256 ? 4 : 20);
        var (width, height) = random.Next(2) == 0 ? (length, breadth) : (breadth, length);
        int[] pixels = [.. Enumerable.Range(0, width * height).Select(_ => random.Next(3) == 0 ? ReducedPicture.Clear : random.Next(0x10000))];
        return new ReducedPicture(width, height, pixels, Eighths: [.. pixels.Select(_ => (byte)Math.Min(8, random.Next(1, 14)))]);
    }

    private static void Draw(CanvasRig rig, Random random, Font font, ReferenceFont plain, Picture picture, ReducedPicture source)
    {
        var (x, y, color) = (random.Next(-10, 30), random.Next(-10, 30), random.Next(0x10000));
        var clip = random.Next(3) == 0 ? (X: random.Next(25), Y: random.Next(25), Side: random.Next(30)) : (X: 0, Y: 0, Side: 50);
        rig.Canvas.SetClip(clip.X, clip.Y, clip.Side, clip.Side);
        rig.Reference.SetClip(clip.X, clip.Y, clip.Side, clip.Side);
        rig.Canvas.IsSmooth = true;
        switch (random.Next(5))
        {
            case 0:
                rig.Canvas.FillRectangle(x, y, 15, 12, (Color)color);
                rig.Reference.FillRectangle(x, y, 15, 12, color);
                break;
            case < 3:
                var (text, scale) = (string.Concat(random.GetItems(s_characters, 4)), random.Next(4) == 0 ? 2 : 1);
                rig.Canvas.DrawText(text, x, y, font.Scaled(scale), (Color)color);
                plain.Blend(rig.Reference, text, x, y, scale, color);
                break;
            default:
                (x, y) = (x - Math.Max(0, source.Width - 30), y - Math.Max(0, source.Height - 30));
                rig.Canvas.DrawPicture(picture, x, y);
                rig.Reference.Blend(x, y, source.Width, source.Height, (px, py) =>
                    (source.Pixels[((py - y) * source.Width) + px - x] & 0xFFFF, source.Opacity((int)px - x, (int)py - y) / 8m));
                break;
        }
    }
}
