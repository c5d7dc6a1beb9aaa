using NanoPanel.Cli;
using NanoPanel.Simulator.Panels;

namespace NanoPanel.HostTests.Command;

public sealed class PhotographTests : IDisposable
{
    // The bits of each colour that RGB565 keeps.
    private const int Kept = 0xF8FCF8;

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("topway-8080", 240, 320)]
    [InlineData("topway-bridge", 240, 320)]
    [InlineData("t-display-s3", 170, 320)]
    [InlineData("st7789-spi", 240, 320)]
    [InlineData("st7789-240x240", 240, 240)]
    [InlineData("ttgo-t-display", 135, 240)]
    [InlineData("m5stickc-plus2", 135, 240)]
    [InlineData("cardputer", 135, 240)]
    [InlineData("cyd-st7789", 240, 320)]
    [InlineData("waveshare-s3-147", 172, 320)]
    [InlineData("cyd-ili9341", 240, 320)]
    [InlineData("st7735-128x160", 128, 160)]
    public void A_picture_of_the_screens_size_is_shown_pixel_for_pixel_in_every_rotation(string board, int width, int height)
    {
        foreach (int degrees in new[] { 0, 90, 180, 270 })
        {
            var photograph = degrees % 180 == 0 ? Photograph(width, height) : Photograph(height, width);

            var screen = Show(photograph, "--board", board, "--rotation", $"{degrees}");

            Assert.Equal((photograph.Width, photograph.Height), (screen.Width, screen.Height));
            Assert.True(photograph.Pixels.Zip(screen.Pixels).All(pair => ((pair.First ^ pair.Second) & Kept) == 0), $"At {degrees} degrees");
        }
    }

    [Fact]
    public void Any_other_picture_is_scaled_to_fit()
    {
        var green = new Screen(400, 200);
        Array.Fill(green.Pixels, 0x00FF00);

        var screen = Show(green, "--board", "st7789-240x240");

        Assert.Equal(Enumerable.Range(0, 240 * 240).Select(index => index / 240 is >= 60 and < 180 ? 0x00FF00 : 0), screen.Pixels);
    }

    /// <summary>Smooth shading with grain, and no symmetry, so that any shift, flip or swap of colours shows.</summary>
    private static Screen Photograph(int width, int height)
    {
        var grain = new Random(5);
        var picture = new Screen(width, height);
        for (int index = 0; index < picture.Pixels.Length; index++)
        {
            var (y, x) = Math.DivRem(index, width);
            picture[x, y] = (Shade(x / (double)width) << 16) | (Shade(y / (double)height) << 8) | Shade(Math.Abs(Math.Sin((x + (2 * y)) / 50.0)));
        }

        return picture;

        int Shade(double level) => (int)(level * 243) + grain.Next(12);
    }

    private Screen Show(Screen picture, params string[] options)
    {
        Png.Write(picture, _scratch["picture.png"]);
        using var sim = new SimOutput(["sim", "--image", _scratch["picture.png"], .. options]).AssertFine();
        return sim.ReadScreen();
    }
}
