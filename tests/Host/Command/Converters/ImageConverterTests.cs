using NanoPanel.Cli;
using NanoPanel.Cli.Converters.Images;
using NanoPanel.Graphics;
using SkiaSharp;

namespace NanoPanel.HostTests.Command;

public class ImageConverterTests : ConverterHarness
{
    private const uint White = 0xFFFFFFFF;
    private const uint Red = 0xFF0000FF;
    private const uint Blue = 0x0000FFFF;

    // The colour C8 64 32 with its top 5, 6 and 5 bits kept.
    private const int Rust = (25 << 11) | (25 << 5) | 6;

    public static TheoryData<string, byte[]> RustAsItIsSaved => new()
    {
        { "16 bits", PngBuilder.Of(1, 1, 16, PngBuilder.Rgb, [[200, 200, 100, 100, 50, 50]]) },
        { "palette", PngBuilder.Of(1, 1, 1, PngBuilder.Indexed, [[0x80]], ("PLTE", [0, 0, 0, 200, 100, 50])) },
        { "linear light", PngBuilder.Of(1, 1, 16, PngBuilder.Rgb, [[0x96, 0x00, 0x21, 0xC0, 0x08, 0x80]], ("gAMA", PngBuilder.Number(100_000))) },
        { "CMYK", Samples.Fixture("cmyk.jpg") },
        { "animation", Samples.Fixture("animated.gif") },
        { "BMP", [.. "BM"u8, .. new[] { 58, 0, 54, 40, 1, 1, 0x180001, 0, 4, 0, 0, 0, 0 }.SelectMany(BitConverter.GetBytes), 50, 100, 200, 0] },

        // By the two standards' matrices, sRGB 203, 102, 52 is 190, 108, 64 in Display P3.
        { "P3 PNG", Encode(SKEncodedImageFormat.Png, 8, 8, (_, _) => new SKColor(190, 108, 64), SKColorSpace.CreateRgb(SKColorSpaceTransferFn.Srgb, SKColorSpaceXyz.DisplayP3)) },
        { "P3 WebP", Encode(SKEncodedImageFormat.Webp, 8, 8, (_, _) => new SKColor(190, 108, 64), SKColorSpace.CreateRgb(SKColorSpaceTransferFn.Srgb, SKColorSpaceXyz.DisplayP3)) },
    };

    [Theory]
    [MemberData(nameof(RustAsItIsSaved))]
    public void A_colour_is_the_same_however_it_was_saved(string way, byte[] file) => Assert.Equal((way, Rust), (way, Rows(Stored("image", file))[0][0]));

    [Fact]
    public void Dark_greys_are_kept_in_a_file_that_only_hints_at_sRGB() =>
        Assert.Equal([0x0841, 0x1082], Rows(Stored("image", PngBuilder.Of(2, 1, 8, PngBuilder.Grey, [[8, 16]], ("gAMA", PngBuilder.Number(45_455)))))[0]);

    // The stored picture has the rows "abc" and "def". The expected rows follow the EXIF standard's figure of orientations.
    [Theory]
    [InlineData(1, "abc def")]
    [InlineData(2, "cba fed")]
    [InlineData(3, "fed cba")]
    [InlineData(4, "def abc")]
    [InlineData(5, "ad be cf")]
    [InlineData(6, "da eb fc")]
    [InlineData(7, "fc eb da")]
    [InlineData(8, "cf be ad")]
    public void A_picture_is_turned_upright(byte orientation, string expected)
    {
        static byte Grey(int x, int y) => (byte)(20 + (40 * ((y / 8 * 3) + (x / 8))));
        byte[] jpeg = Encode(SKEncodedImageFormat.Jpeg, 24, 16, (x, y) => new SKColor(Grey(x, y), Grey(x, y), Grey(x, y)));
        byte[] bigEndian = [.. "MM"u8, 0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0];
        byte[] littleEndian = [.. "II"u8, 42, 0, 8, 0, 0, 0, 1, 0, 0x12, 1, 3, 0, 1, 0, 0, 0, orientation, 0, 0, 0, 0, 0, 0, 0];
        string Letters(int block, byte[] file, params string[] options) => string.Join(' ', Rows(Stored("image", file, options)).Chunk(block).Select(rows =>
            string.Concat(rows[block / 2].Chunk(block).Select(pixels => (char)('a' + ((pixels[block / 2] & 31) / 5))))));

        jpeg = [0xFF, 0xD8, 0xFF, 0xE1, 0, (byte)(bigEndian.Length + 8), .. "Exif\0\0"u8, .. bigEndian, .. jpeg[2..]];
        Assert.Equal(expected, Letters(8, jpeg));
        Assert.Equal(expected, Letters(4, jpeg, "--width", orientation < 5 ? "12" : "8"));
        Assert.All([bigEndian, littleEndian], exif => Assert.Equal(expected, Letters(8, PngBuilder.Of(24, 16, (x, y) => (Grey(x, y) * 0x01010100u) | 0xFF, ("eXIf", exif)))));
    }

    [Theory]
    [InlineData("contain", "........ oo####bb oo####bb ........")]
    [InlineData("stretch", "oo####bb oo####bb oo####bb oo####bb")]
    [InlineData("cover", "######## ######## ######## ########")]
    public void A_picture_is_fitted(string fit, string expected)
    {
        int[][] rows = Rows(Stored("image", PngBuilder.Of(256, 64, (x, _) => x < 64 ? Red : x < 192 ? White : Blue), "--width", "8", "--height", "4", "--fit", fit));
        Assert.Equal(expected, string.Join(' ', rows.Select(row => string.Concat(row.Select(pixel => pixel switch { 0xFFFF => '#', 0xF800 => 'o', 0x1F => 'b', 0 => '.', _ => '?' })))));
    }

    [Fact]
    public void Fine_stripes_are_averaged_when_a_picture_shrinks() =>
        Assert.All(Rows(Stored("image", PngBuilder.Of(301, 20, (x, _) => x % 2 == 0 ? White : 0xFF), "--width", "15"))[0], pixel => Assert.InRange(pixel & 31, 14, 17));

    [Fact]
    public void Alpha_is_blended_into_the_background() =>
        Assert.Equal([0x001F, 0x800F, 0xF800], Rows(Stored("image", PngBuilder.Of(3, 1, (x, _) => 0xFF000000 | (uint)Math.Min(255, x * 128)), "--background", "#0000FF"))[0]);

    [Theory]
    [InlineData("o?#", "--transparent")]
    [InlineData("??#", "--transparent-color", "FF0000")]
    [InlineData("o?#", "--transparent", "--colors", "2", "--dither")]
    public void Transparent_pixels_are_left_undrawn(string expected, params string[] options)
    {
        byte[] stored = Stored("image", PngBuilder.Of(3, 1, (x, _) => x == 0 ? Red : x == 1 ? 0x0000FF70 : White), options);
        CanvasRig.RunSmall(false, rig =>
        {
            rig.Canvas.Clear(Color.Green);
            rig.Canvas.DrawPicture(Picture.Open(stored), 0, 0);
            Assert.Equal([expected], rig.Art(3, 1));
            Assert.Equal(0x07E0, rig.Screen.Pixels[1]);
        });
    }

    [Fact]
    public void Dithering_keeps_a_shade_that_lies_between_two_levels()
    {
        byte[] file = PngBuilder.Of(32, 32, (_, _) => 0x000014FF);

        // Blue levels 2 and 3 show as 16.5 and 24.7 of 255.
        Assert.Equal(2, Rows(Stored("image", file)).SelectMany(row => row).Average());
        Assert.InRange(Rows(Stored("image", file, "--dither")).SelectMany(row => row).Average() * 255 / 31, 19, 21);
    }

    [Theory]
    [InlineData(256)]
    [InlineData(8)]
    public void Dithering_to_a_colour_depth_uses_only_its_colours_and_keeps_the_mean(int depth) => Assert.All([0xC86432u, 0x808080u, 0x3060A0u, 0xFFFFFFu, 0u], color =>
    {
        int[] pixels = [.. Rows(Stored("image", PngBuilder.Of(48, 48, (_, _) => (color << 8) | 0xFF), "--color-depth", $"{depth}")).SelectMany(row => row)];
        Assert.All(pixels, pixel => Assert.True(depth == 256 ? pixel >> 8 == (pixel & 0xFF) : pixel >> 11 is 0 or 31 && (pixel >> 5 & 63) is 0 or 63 && (pixel & 31) is 0 or 31));
        Assert.InRange((pixels.Average(pixel => pixel >> 11) * 255 / 31) - (color >> 16), -5, 5);
        Assert.InRange((pixels.Average(pixel => pixel >> 5 & 63) * 255 / 63) - (color >> 8 & 0xFF), -5, 5);
        Assert.InRange((pixels.Average(pixel => pixel & 31) * 255 / 31) - (color & 0xFF), -5, 5);
    });

    [Fact]
    public void A_palette_for_a_colour_depth_has_only_its_colours()
    {
        byte[] stored = Stored("image", PngBuilder.Of(32, 32, (x, y) => (uint)((x << 27) | (y << 11) | 0xFF)), "--color-depth", "256", "--colors", "16");
        Assert.InRange(stored[14], 8, 16);
        Assert.All(stored[16..(16 + (2 * stored[14]))].Chunk(2), color => Assert.Equal(color[0], color[1]));
    }

    // Work in proportion to the source's length times the result's breadth would take minutes here.
    [Theory]
    [InlineData(1, 1_000_000)]
    [InlineData(1_000_000, 1)]
    public void A_line_of_a_million_pixels_is_stretched(int width, int height)
    {
        var greys = Enumerable.Range(0, 1_000_000).Select(i => (byte)(i < 500_000 ? 0 : 255));
        int[][] rows = Rows(Stored("image", PngBuilder.Of(width, height, 8, PngBuilder.Grey, greys.Chunk(width)), "--width", "400", "--height", "400", "--fit", "stretch"));
        Assert.Equal([0, width == 1 ? 0 : 0xFFFF, width == 1 ? 0xFFFF : 0, 0xFFFF], [rows[199][199], rows[199][200], rows[200][199], rows[200][200]]);
    }

    [Fact]
    public void A_palette_holds_few_colours_exactly_and_many_closely()
    {
        int[] few = [0, 1, 0x20, 0xF800, 0xFFFF];
        Assert.Equal(few, new Palette([.. few, .. few[..2]], 5).Colors);

        int[] ramp = [.. Enumerable.Range(0, 32)];
        var palette = new Palette(ramp, 8);
        Assert.Equal(8, palette.Colors.Length);
        Assert.All(ramp, blue => Assert.InRange(palette.Nearest(blue) - blue, -2, 2));
    }

    [Fact]
    public void A_picture_of_the_screens_size_is_kept_pixel_for_pixel_and_another_is_fitted_on_black()
    {
        string path = Save("checks.png", PngBuilder.Of(4, 2, (x, y) => (x + y) % 2 == 0 ? 0xC86432FF : Blue));
        Assert.Equal([[Rust, 31, Rust, 31], [31, Rust, 31, Rust]], Rows(ScreenPicture.Load(path, 4, 2)));
        Assert.Equal([[0, 0, 0, 0], [Rust, 31, Rust, 31], [31, Rust, 31, Rust], [0, 0, 0, 0]], Rows(ScreenPicture.Load(path, 4, 4)));
    }

    [Fact]
    public void A_file_that_is_cut_anywhere_is_refused_unless_all_its_pixels_are_there()
    {
        static SKColor Noise(int x, int y) => new((byte)(x * 53), (byte)(y * x * 31), (byte)(y * 77));
        Assert.All(
            [Encode(SKEncodedImageFormat.Png, 9, 9, Noise), Encode(SKEncodedImageFormat.Jpeg, 9, 9, Noise), Encode(SKEncodedImageFormat.Webp, 9, 9, Noise), Samples.Fixture("progressive.jpg"), Samples.Fixture("animated.gif")],
            file =>
            {
                byte[] whole = ScreenPicture.Load(Save("whole", file), 16, 16);
                for (int length = 0; length < file.Length; length++)
                {
                    var thrown = Record.Exception(() => Assert.Equal(whole, ScreenPicture.Load(Save("cut", file[..length]), 16, 16)));
                    Assert.True(thrown is null or BadInputException, $"{length} of {file.Length} bytes: {thrown}");
                }
            });
    }

    [Fact]
    public void Limits_are_kept_from_the_header()
    {
        Run("image", PngBuilder.Of(30_000, 30_000, 8, PngBuilder.Grey, [[0]])).AssertRefused("30000x30000", "64 megapixels");
        Run("image", PngBuilder.Of(4000, 3000, 8, PngBuilder.Grey, [[0]])).AssertRefused("4000x3000", "--width");
        Run("image", PngBuilder.Of(1, 900, 8, PngBuilder.Grey, [[0]]), "--width", "5").AssertRefused("5x4500");
    }

    [Theory]
    [InlineData("--width", "0")]
    [InlineData("--colors", "257")]
    [InlineData("--background", "red")]
    [InlineData("--fit", "1")]
    [InlineData("--color-depth", "16")]
    public void A_bad_option_is_refused(string option, string value) => Run("image", Samples.Fixture("cmyk.jpg"), option, value).AssertRefused(option, value);

    [Fact]
    public void What_is_not_a_picture_is_refused()
    {
        Run("image", "<svg/>"u8.ToArray()).AssertRefused("input.txt", "not a PNG");
        Run("image", []).AssertRefused("empty");
        Assert.Contains("no file", Assert.Throws<BadInputException>(() => ScreenPicture.Load(Folder["absent.png"], 1, 1)).Message, StringComparison.Ordinal);
    }

    private static int[][] Rows(byte[] plain)
    {
        int width = BitConverter.ToUInt16(plain, 8), height = BitConverter.ToUInt16(plain, 10);
        return [.. Enumerable.Range(0, height).Select(y => Enumerable.Range(0, width).Select(x => 16 + (2 * ((x * height) + y))).Select(at => (plain[at] << 8) | plain[at + 1]).ToArray())];
    }

    private static byte[] Encode(SKEncodedImageFormat format, int width, int height, Func<int, int, SKColor> pixel, SKColorSpace space = null)
    {
        using var bitmap = new SKBitmap(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque, space));
        Enumerable.Range(0, width * height).Select(i => pixel(i % width, i / width)).SelectMany(color => new[] { color.Red, color.Green, color.Blue, color.Alpha }).ToArray().CopyTo(bitmap.GetPixelSpan());
        using var encoded = bitmap.Encode(format, 100);
        return encoded.ToArray();
    }
}
