using NanoPanel.Cli.Bench;
using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Panels;
using NanoPanel.Simulator.Rigs;
using NanoPanel.St7789;

namespace NanoPanel.HostTests.Firmware;

public class TextLogTests
{
    private const int Top = 13;
    private const int Bottom = 6;

    public static TheoryData<string> SpiBoards => BoardNames.Spi;

    [Theory]
    [MemberData(nameof(SpiBoards))]
    public void The_latest_lines_show_in_every_rotation_and_after_a_reset(string board) => OnRig.Run(board, rig =>
    {
        Display display = ((St7789Board)Boards.Find(board)).Open();
        display.RedrawNeeded += (_, _) => Assert.Fail("The log was forgotten.");
        Font font = Fonts.Large;
        var log = new TextLog(display, font, Color.White, Color.Blue, Top, Bottom);
        List<string> lines = [];
        foreach (int degrees in new[] { 0, 90, 180, 270 })
        {
            display.Rotation = (Rotation)degrees;
            display.Canvas.FillRectangle(0, 0, display.Width, Top, Color.Red);
            for (int i = display.Height / font.Height + 2; i > 0; i--)
            {
                lines.Add($"{lines.Count}");
                log.WriteLine(lines[^1]);
            }

            Check(rig, display, font, lines);
            display.Reset();
            rig.Wait(20);
            display.Reach(PanelState.On);

            // A slow PWM backlight takes a few periods to count as lit.
            rig.Wait(20);
            Check(rig, display, font, lines);
        }
    });

    [Theory]
    [InlineData("ttgo-t-display", 180)]
    [InlineData("ttgo-t-display", 90)]
    [InlineData("t-display-s3", 0)]
    public void Long_text_is_wrapped_and_survives_a_power_cycle_and_a_redraw(string board, int degrees) => OnRig.Run(board, rig =>
    {
        Display display = ((St7789Board)Boards.Find(board)).Open();
        display.Rotation = (Rotation)degrees;
        display.Canvas.FillRectangle(0, 0, display.Width, Top, Color.Red);
        Font font = Fonts.Small;
        var log = new TextLog(display, font, Color.Red, Color.Blue, Top, Bottom);
        List<string> lines = [];
        void Write(string text, params string[] rows)
        {
            log.WriteLine(text, Color.White);
            lines.AddRange(rows);
            Check(rig, display, font, lines);
        }

        string full = new('x', display.Width / font.Measure("x"));
        string[] many = [.. Enumerable.Range(0, 45).Select(number => $"{number}")];
        Write(full + "yz", full, "yz");
        Write("", "");
        Write(string.Join("\r\n", many), many);
        display.TurnOff();
        display.Reach(PanelState.Off);
        log.WriteLine("while off", Color.White);
        lines.Add("while off");
        display.TurnOn();
        display.Reach(PanelState.On, 60_000);
        Check(rig, display, font, lines);
        display.Canvas.FillRectangle(0, Top, 50, 50, Color.Green);
        log.Redraw();
        Write("a\nb", "a", "b");
        log.Clear();
        lines.Clear();
        Write("again", "again");
    });

    [Fact]
    public void In_portrait_a_new_line_sends_one_line_and_keeps_the_heap_flat() => CanvasRig.Run(hasPsram: false, rig =>
    {
        var log = new TextLog(rig.Display, Fonts.Small, Color.White, Color.Black);
        long early = 0;
        for (int i = 0; i < 400; i++)
        {
            rig.Screen.SentPixels = rig.Screen.FilledPixels = 0;
            log.WriteLine($"Reading {i * 7919 % 10_000:D4}");
            Assert.InRange(rig.Screen.SentPixels + rig.Screen.FilledPixels, 0, 240 * Fonts.Small.Height);
            early = i == 99 ? rig.Machine.Heap.MeasureLiveBytes() : early;
        }

        Assert.InRange(rig.Machine.Heap.MeasureLiveBytes(), 0, early + 200);
    });

    [Fact]
    public void Bad_arguments_are_named() => CanvasRig.RunSmall(hasPsram: false, rig =>
    {
        Assert.Contains("leave 3 rows", Assert.Throws<ArgumentException>(() => new TextLog(rig.Display, Fonts.Small, Color.White, Color.Red, 40, 40)).Message);
        Assert.Contains("top", Assert.Throws<ArgumentOutOfRangeException>(() => new TextLog(rig.Display, Fonts.Small, Color.White, Color.Red, -1)).Message);
        Assert.Throws<ArgumentNullException>(() => new TextLog(rig.Display, null, Color.White, Color.Red));
        Assert.Throws<ArgumentNullException>(() => new TextLog(rig.Display, Fonts.Small, Color.White, Color.Black).WriteLine(null));
        rig.FlushAndCheck();
    });

    // Compares each row of the glass with the last lines, drawn one at a time on a sprite that does not scroll.
    private static void Check(Rig rig, Display display, Font font, List<string> lines)
    {
        Screen seen = rig.Look((int)display.Rotation);
        string[] shown = [.. lines.TakeLast((seen.Height - Top - Bottom) / font.Height)];
        ushort[][] pictures = [.. shown.Select(line => Render(line, font))];
        for (int y = 0; y < seen.Height; y++)
        {
            for (int x = 0; x < seen.Width; x++)
            {
                int row = (y - Top) / font.Height;
                int width = y >= Top && row < shown.Length ? pictures[row].Length / font.Height : 0;
                int expected = x < width ? pictures[row][(y - Top) % font.Height * width + x] : (int)(y < Top ? Color.Red : y < seen.Height - Bottom ? Color.Blue : Color.Black);
                if (expected != SceneRunner.ToRgb565(seen[x, y]))
                {
                    Assert.Fail($"At {display.Rotation}, after {lines[^1]}, pixel {x}, {y} is {seen[x, y]:X6}.");
                }
            }
        }
    }

    private static ushort[] Render(string line, Font font)
    {
        if (line.Length == 0)
        {
            return [];
        }

        var sprite = new Sprite(font.Measure(line), font.Height);
        sprite.Canvas.DrawText(line, 0, 0, font, Color.White, Color.Blue);
        return SpriteReader.Pixels(sprite);
    }
}
