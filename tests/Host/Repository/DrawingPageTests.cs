using System.Runtime.CompilerServices;
using NanoPanel.Cli;
using NanoPanel.Cli.Converters.Images;
using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Panels;
using NanoPanel.Simulator.Runtime;
using SkiaSharp;

namespace NanoPanel.HostTests.Repository;

/// <summary>Keeps the pictures of docs/drawing.md equal to what its calls draw. With NANOPANEL_UPDATE_IMAGES=1 it rewrites them.</summary>
public class DrawingPageTests
{
    private static string Page => Checkout.PathOf("docs/drawing.md");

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
        Check("test-card", canvas => TestCard.Draw(canvas), width: 240, height: 320, zoom: 1);
        foreach (bool isSmooth in new[] { false, true })
        {
            Check("thick-line", canvas => canvas.DrawLine(6, 25, 41, 6, 5, Color.White), isSmooth);
            Check("polyline", canvas => canvas.DrawPolyline(new[] { 4, 26, 14, 8, 25, 21, 33, 14, 43, 5 }, 3, Color.Cyan), isSmooth);
            Check("rounded-arc", canvas => canvas.FillRoundedArc(24, 18, 15, 7, 135, 200, Color.Orange), isSmooth);
        }

        Check("line", canvas => canvas.DrawLine(3, 28, 44, 3, Color.White), isSmooth: true);
        Check("circle", canvas => canvas.DrawCircle(24, 16, 12, Color.Yellow), isSmooth: true);
        Check("filled-ellipse", canvas => canvas.FillEllipse(24, 16, 20, 10, Color.Orange), isSmooth: true);
        Check("rounded-rectangle", canvas => canvas.DrawRoundedRectangle(4, 4, 40, 24, 7, Color.Green), isSmooth: true);
        Check("filled-arc", canvas => canvas.FillArc(24, 18, 14, 5, 135, 200, Color.Magenta), isSmooth: true);
        Check("filled-polygon", canvas => canvas.FillPolygon(new[] { 24, 2, 33, 29, 9, 12, 39, 12, 15, 29 }, Color.White), isSmooth: true);
    }

    [Fact]
    public void The_sprite_picture_shows_its_example() => CheckExample("sprite", 120, 40, 3, (display, _) =>
    {
        var badge = new Sprite(31, 31);
        badge.Canvas.FillCircle(15, 15, 15, Color.Red);
        badge.Canvas.DrawText("1", 11, 8, Fonts.Small, Color.White, Color.Red);

        display.Canvas.FillHorizontalGradient(0, 0, 120, 40, Color.Blue, Color.Cyan);
        display.Canvas.DrawSprite(badge, 5, 4);
        display.Canvas.DrawSprite(badge, 45, 4, Color.Black);
        badge.Canvas.DrawText("2", 11, 8, Fonts.Small, Color.White, Color.Red);
        display.Canvas.DrawSprite(badge, 85, 4, Color.Black);
        display.Flush();
    });

    [Fact]
    public void The_thermostat_picture_shows_its_example() => CheckExample("thermostat", 320, 240, 2, (display, photograph) =>
    {
        Canvas canvas = display.Canvas;
        Color amber = Colors.FromRgb(255, 176, 48);
        Color slate = Colors.FromRgb(24, 32, 56);
        canvas.IsSmooth = true;
        canvas.DrawPicture(photograph, 0, 0);

        canvas.FillRoundedArc(104, 126, 90, 13, 135, 270, slate);
        canvas.FillRoundedArc(104, 126, 90, 13, 135, 180, amber);
        canvas.FillCircle(163, 67, 11, Color.White);
        canvas.DrawText("21.5°", 34, 94, 150, 40, Fonts.Large, Color.White, TextAlignment.Center);
        canvas.DrawText("Heating", 34, 134, 140, 20, Fonts.Medium, amber, TextAlignment.Center);

        canvas.FillCircle(240, 40, 9, amber);
        int[] rays = { 14, 0, 10, 10, 0, 14, -10, 10, -14, 0, -10, -10, 0, -14, 10, -10 };
        for (int i = 0; i < rays.Length; i += 2)
        {
            canvas.DrawLine(240 + rays[i], 40 + rays[i + 1], 240 + rays[i] * 13 / 10, 40 + rays[i + 1] * 13 / 10, 3, amber);
        }

        canvas.DrawText("14°", 270, 30, Fonts.Medium, Color.White);
        canvas.DrawRoundedRectangle(208, 160, 102, 68, 12, Color.White);
        canvas.DrawPolyline(new[] { 219, 212, 235, 202, 251, 208, 267, 186, 283, 191, 299, 175 }, 3, amber);
        display.Flush();
    });

    [Fact]
    public void The_log_picture_shows_its_example()
    {
        static void Example(Action<Display> draw, [CallerArgumentExpression(nameof(draw))] string code = "") => OnRig.Run("ttgo-t-display", rig =>
        {
            draw(Boards.TtgoTDisplay.Open());
            rig.Wait(20);
            CheckFile("text-log", rig.Look(0));
            CheckCode(code);
        });

        Example(display =>
        {
            display.Canvas.DrawText("Events", 0, 0, display.Width, 20, Fonts.Medium, Color.Black, Color.Cyan, TextAlignment.Center);
            var log = new TextLog(display, Fonts.Small, Color.White, Color.Black, top: 22);
            for (int i = 1; i <= 20; i++)
            {
                log.WriteLine("Reading " + i);
            }

            log.WriteLine("The sensor did not answer.", Color.Orange);
        });
    }

    private static void Check(string name, Action<Canvas> draw, bool isSmooth = false, int width = 48, int height = 32, int zoom = 3, [CallerArgumentExpression(nameof(draw))] string code = "")
    {
        name = isSmooth ? "smooth-" + name : name;
        CheckFile(name, Render(width, height, zoom, hasPsram: false, display =>
        {
            display.Canvas.IsSmooth = isSmooth;
            draw(display.Canvas);
        }));
        string call = code["canvas => ".Length..].Replace("canvas.", "", StringComparison.Ordinal);
        Assert.Contains(File.ReadLines(Page), line => line.Contains(call, StringComparison.Ordinal) && line.Contains($"images/{name}.png", StringComparison.Ordinal));
    }

    // The photograph is read in pieces, as one in flash is, so the example also runs without PSRAM.
    private static void CheckExample(string name, int width, int height, int zoom, Action<Display, Picture> draw, [CallerArgumentExpression(nameof(draw))] string code = "")
    {
        byte[] rows = Landscape.Pixels(width, height);
        byte[] stored = [.. "NPI\u0001"u8, .. BitConverter.GetBytes(16 + rows.Length), .. BitConverter.GetBytes((long)(width | height << 16)),
            .. Enumerable.Range(0, rows.Length).Select(at => rows[(at / 2 % height * width + at / 2 / height) * 2 + at % 2])];
        foreach (bool hasPsram in new[] { true, false })
        {
            CheckFile(name, Render(width, height, zoom, hasPsram, display => draw(display, Picture.Open((offset, length) => stored[offset..(offset + length)]))), isRewritten: hasPsram);
        }

        CheckCode(code);
    }

    // The page must have the lambda's statements, however they are indented.
    private static void CheckCode(string lambda)
    {
        static string Flatten(string text) => string.Join('\n', text.Split('\n').Select(line => line.Trim())).Trim();
        Assert.Contains(Flatten(lambda[(lambda.IndexOf('{', StringComparison.Ordinal) + 1)..^1]), Flatten(File.ReadAllText(Page)), StringComparison.Ordinal);
    }

    private static Screen Render(int width, int height, int zoom, bool hasPsram, Action<Display> draw)
    {
        var pixels = new ushort[width * height];
        using var machine = new Machine(options: new MachineOptions { HasPsram = hasPsram });
        machine.Run(() =>
        {
            Display display = new MemoryScreen(pixels, width, 0, hasPsram: hasPsram).Display;
            draw(display);
            display.Flush();
        });
        var picture = new Screen(width * zoom, height * zoom);
        for (int i = 0; i < picture.Pixels.Length; i++)
        {
            int color = pixels[i / picture.Width / zoom * width + i % picture.Width / zoom];
            picture.Pixels[i] = Rgb565.Channel(color, 0) << 16 | Rgb565.Channel(color, 1) << 8 | Rgb565.Channel(color, 2);
        }

        return picture;
    }

    private static void CheckFile(string name, Screen picture, bool isRewritten = true)
    {
        string path = Checkout.PathOf($"docs/images/{name}.png");
        if (isRewritten && Environment.GetEnvironmentVariable("NANOPANEL_UPDATE_IMAGES") == "1")
        {
            Png.Write(picture, path);
        }

        using var stored = SKBitmap.Decode(path);
        Assert.True(stored.Pixels.Select(pixel => (int)((uint)pixel & 0xFFFFFF)).SequenceEqual(picture.Pixels), $"{path} is out of date.");
    }
}
