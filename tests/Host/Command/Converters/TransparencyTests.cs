using NanoPanel.Cli.Converters.Images;
using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Command;

public class TransparencyTests : ConverterHarness
{
    [Theory]
    [InlineData("--transparent")]
    [InlineData("--transparent", "--width", "11")]
    [InlineData("--transparent", "--colors", "4")]
    [InlineData("--alpha")]
    [InlineData("--alpha", "--width", "11")]
    [InlineData("--alpha", "--width", "40")]
    public void A_white_disc_on_white_has_no_ring(params string[] options)
    {
        byte[] stored = Stored("image", Disc(0xFFFFFF), options);
        Assert.All(Drawn(stored, Color.White), pixel => Assert.Equal(0xFFFF, pixel));
        Assert.Contains(0xFFFF, Drawn(stored, Color.Black));
    }

    [Fact]
    public void A_background_that_is_given_is_still_blended_into_the_edge() =>
        Assert.Equal([0xC007, 0x07E0], Drawn(Stored("image", PngBuilder.Of(2, 1, (x, _) => x == 0 ? 0xFF0000C0 : 0), "--transparent", "--background", "0000FF"), Color.Green)[..2]);

    // Red over blue: n eighths of 31 in red, and the rest of 31 in blue, each rounded.
    [Fact]
    public void Alpha_is_kept_in_eighths()
    {
        int[] drawn = Drawn(Stored("image", PngBuilder.Of(9, 1, (x, _) => 0xFF000000 | (uint)(x * 255 / 8)), "--alpha"), Color.Blue);
        Assert.All(Enumerable.Range(0, 9), n =>
        {
            Assert.InRange((drawn[n] >> 11) - (n * 31 / 8.0), -0.99, 0.99);
            Assert.InRange((drawn[n] & 0x7FF) - ((8 - n) * 31 / 8.0), -0.99, 0.99);
        });
    }

    [Theory]
    [InlineData(300, 3)]
    [InlineData(3, 700)]
    [InlineData(40, 80)]
    public void Every_part_of_a_large_picture_in_flash_is_blended_at_its_place(int width, int height)
    {
        static byte Eighths(int x, int y) => (byte)(x == 1 ? 8 : ((x * 5) + (y / 3)) % 9);
        var places = Enumerable.Range(0, width * height).Select(i => Eighths(i % width, i / width)).ToArray();
        byte[] stored = PictureWriter.Write(new ReducedPicture(width, height, [.. places.Select(eighths => eighths == 0 ? ReducedPicture.Clear : 8)], Eighths: places));
        CanvasRig.RunSmall(true, rig =>
        {
            int left = Math.Max(0, width - 61), top = Math.Max(0, height - 83);
            rig.Canvas.DrawPicture(Picture.Open(Samples.Reader(stored)), -left, -top);

            // On black, a blue of 8 at n eighths is a blue of n.
            rig.Reference.Paint(-left, -top, width, height, (x, y) => Eighths((int)x + left, (int)y + top));
            rig.FlushAndCheck();
        });
    }

    [Fact]
    public void Transparency_that_is_dropped_is_warned_of()
    {
        Assert.Matches("Warning: .*--alpha.*--background", Run("image", Disc(0)).AssertFine().Output);
        Assert.All(
            [Run("image", Disc(0), "--background", "FFFFFF"), Run("image", Disc(0), "--alpha"), Run("image", PngBuilder.Of(4, 1, (_, _) => 0xFF), "--width", "4", "--height", "4")],
            run => Assert.DoesNotContain("Warning", run.AssertFine().Output, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--transparent")]
    [InlineData("--colors", "4")]
    [InlineData("--background", "FFFFFF")]
    public void Alpha_is_refused_beside_an_option_that_would_undo_it(params string[] options) => Run("image", Disc(0), ["--alpha", .. options]).AssertRefused("--alpha", options[0]);

    // The header is 40 bytes with BI_ALPHABITFIELDS, or 56 bytes with BI_BITFIELDS. The masks are red, green, blue and alpha.
    [Theory]
    [InlineData(40, 6, 0xFF, 0x07E0)]
    [InlineData(56, 3, 0xFF, 0x07E0)]
    [InlineData(56, 3, 0, 0x001F)]
    public void The_alpha_of_a_BMP_is_read_unless_it_is_zero_throughout(int headerBytes, int compression, int secondAlpha, int first)
    {
        int[] words = [78, 0, 70, headerBytes, 2, 1, 0x200001, compression, 8, 0, 0, 0, 0, 0xFF0000, 0xFF00, 0xFF, 0xFF << 24, 0xFF, (secondAlpha << 24) | 0xFF0000];
        Assert.Equal([first, 0xF800], Drawn(Stored("image", [.. "BM"u8, .. words.SelectMany(BitConverter.GetBytes)], "--transparent"), Color.Green)[..2]);
    }

    // Clear pixels are black, as most programs save them.
    private static byte[] Disc(uint color) => PngBuilder.Of(24, 24, (x, y) =>
        (uint)(255 * Math.Clamp(10 - double.Hypot(x - 11.5, y - 11.5), 0, 1)) is > 0 and var alpha ? (color << 8) | alpha : 0);

    private static int[] Drawn(byte[] stored, Color under)
    {
        int[] pixels = null;
        CanvasRig.RunSmall(true, rig =>
        {
            rig.Canvas.Clear(under);
            rig.Canvas.DrawPicture(Picture.Open(stored), 0, 0);
            rig.Display.Flush();
            pixels = [.. rig.Screen.Pixels.Select(pixel => (int)pixel)];
        });
        return pixels;
    }
}
