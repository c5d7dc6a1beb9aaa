using System.Runtime.CompilerServices;
using NanoPanel.Cli;
using NanoPanel.Cli.Converters.Images;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Panels;
using NanoPanel.Simulator.Runtime;
using SkiaSharp;

namespace NanoPanel.HostTests.Repository;

/// <summary>Keeps the pictures of docs/drawing.md equal to what its calls draw. With NANOPANEL_UPDATE_IMAGES=1 it rewrites them.</summary>
public class DrawingPageTests
{
    [Fact]
    public void Each_picture_shows_the_call_beside_it()
    {
        Check("pixel", canvas => canvas.DrawPixel(24, 16, Color.White));
        Check("line", canvas => canvas.DrawLine(3, 28, 44, 3, Color.White));
        Check("rectangle", canvas => canvas.DrawRectangle(4, 4, 40, 24, Color.Cyan));
        Check("filled-rectangle", canvas => canvas.FillRectangle(4, 4, 40, 24, Color.Cyan));
        Check("rounded-rectangle", canvas => canvas.DrawRoundedRectangle(4, 4, 40, 24, 7, Color.Green));
        Check("filled-rounded-rectangle", canvas => canvas.FillRoundedRectangle(4, 4, 40, 24, 7, Color.Green));
        Check("circle", canvas => canvas.DrawCircle(24, 16, 12, Color.Yellow));
        Check("filled-circle", canvas => canvas.FillCircle(24, 16, 12, Color.Yellow));
        Check("ellipse", canvas => canvas.DrawEllipse(24, 16, 20, 10, Color.Orange));
        Check("filled-ellipse", canvas => canvas.FillEllipse(24, 16, 20, 10, Color.Orange));
        Check("arc", canvas => canvas.DrawArc(24, 18, 14, 135, 270, Color.Magenta));
        Check("filled-arc", canvas => canvas.FillArc(24, 18, 14, 5, 135, 200, Color.Magenta));
        Check("triangle", canvas => canvas.DrawTriangle(4, 27, 20, 3, 43, 22, Color.Red));
        Check("filled-triangle", canvas => canvas.FillTriangle(4, 27, 20, 3, 43, 22, Color.Red));
        Check("polygon", canvas => canvas.DrawPolygon(new[] { 24, 2, 33, 29, 9, 12, 39, 12, 15, 29 }, Color.White));
        Check("filled-polygon", canvas => canvas.FillPolygon(new[] { 24, 2, 33, 29, 9, 12, 39, 12, 15, 29 }, Color.White));
        Check("horizontal-gradient", canvas => canvas.FillHorizontalGradient(4, 4, 40, 24, Color.Blue, Color.Yellow));
        Check("vertical-gradient", canvas => canvas.FillVerticalGradient(4, 4, 40, 24, Color.Red, Color.White));
        Check("test-card", canvas => TestCard.Draw(canvas), 240, 320, 1);
    }

    private static void Check(string name, Action<Canvas> draw, int width = 48, int height = 32, int zoom = 3, [CallerArgumentExpression(nameof(draw))] string code = "")
    {
        var pixels = new ushort[width * height];
        using var machine = new Machine();
        machine.Run(() =>
        {
            Display display = new MemoryScreen(pixels, width, 16_384).Display;
            draw(display.Canvas);
            display.Flush();
        });
        var picture = new Screen(width * zoom, height * zoom);
        for (int i = 0; i < picture.Pixels.Length; i++)
        {
            int color = pixels[i / picture.Width / zoom * width + i % picture.Width / zoom];
            picture.Pixels[i] = Rgb565.Channel(color, 0) << 16 | Rgb565.Channel(color, 1) << 8 | Rgb565.Channel(color, 2);
        }

        string path = Checkout.PathOf($"docs/images/{name}.png");
        if (Environment.GetEnvironmentVariable("NANOPANEL_UPDATE_IMAGES") == "1")
        {
            Png.Write(picture, path);
        }

        using var stored = SKBitmap.Decode(path);
        Assert.True(stored.Pixels.Select(pixel => (int)((uint)pixel & 0xFFFFFF)).SequenceEqual(picture.Pixels), $"{path} is out of date.");
        string call = code["canvas => ".Length..].Replace("canvas.", "", StringComparison.Ordinal);
        Assert.Contains(File.ReadLines(Checkout.PathOf("docs/drawing.md")), line => line.Contains(call, StringComparison.Ordinal) && line.Contains($"images/{name}.png", StringComparison.Ordinal));
    }
}
