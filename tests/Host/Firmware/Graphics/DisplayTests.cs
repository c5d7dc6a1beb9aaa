using NanoPanel.Cli.Bench;
using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Panels;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;
using NanoPanel.St7789;

namespace NanoPanel.HostTests.Firmware;

/// <summary>The canvas on whole boards, seen on the panel's model.</summary>
public class DisplayTests
{
    private const int White = 0xFFFFFF;
    private const int Red = 0xFF0000;

    [Theory]
    [InlineData("st7789-spi")]
    [InlineData("st7789-240x240")]
    [InlineData("ttgo-t-display")]
    [InlineData("waveshare-s3-147")]
    [InlineData("t-display-s3")]
    public void The_test_cards_border_touches_all_four_edges_in_every_rotation(string board) => OnRig.Run(board, rig =>
    {
        Display display = Open(board);
        foreach (int degrees in new[] { 0, 90, 180, 270 })
        {
            display.Rotation = (Rotation)degrees;
            TestCard.Draw(display.Canvas);
            display.Flush();

            Screen seen = rig.Look(degrees);
            (int right, int bottom) = (seen.Width - 1, seen.Height - 1);
            Assert.Equal((seen.Width, seen.Height), (display.Canvas.Width, display.Canvas.Height));
            Assert.All(Enumerable.Range(0, seen.Width), x => Assert.Equal((White, White), (seen[x, 0], seen[x, bottom])));
            Assert.All(Enumerable.Range(0, seen.Height), y => Assert.Equal((White, White), (seen[0, y], seen[right, y])));
            Assert.Equal([White, 0, 0, 0], [seen[1, 1], seen[right - 1, 1], seen[1, bottom - 1], seen[right - 1, bottom - 1]]);
            Assert.Equal(
                [Red, 0x00FF00, 0x0000FF, 0x00FFFF, 0xFF00FF, 0xFFFF00],
                Enumerable.Range(1, bottom - 1).Select(y => seen[seen.Width / 2 + 30, y]).Where(color => color != 0).Distinct().Take(6));
        }
    });

    [Theory]
    [InlineData("black", 0, 0)]
    [InlineData("white", 0xFFFF, 0xFFFF)]
    [InlineData("red", 0xF800, 0xF800)]
    [InlineData("green", 0x07E0, 0x07E0)]
    [InlineData("blue", 0x001F, 0x001F)]
    [InlineData("grid", 0xFFFF, 0)]
    [InlineData("card", 0, 0)]
    [InlineData("plaid", 0x8410, 0x8410)]
    public void A_pattern_is_drawn_by_its_name(string name, int onGridLine, int besideIt) => CanvasRig.Run(hasPsram: false, rig =>
    {
        rig.Canvas.Clear(Color.Gray);
        rig.Canvas.SetClip(0, 0, 1, 1);
        Assert.Equal(TestCard.PatternNames.Split(' ').Contains(name), TestCard.TryDraw(rig.Canvas, name));
        rig.Display.Flush();
        Assert.Equal((onGridLine, besideIt), (rig.Screen.Pixels[300 * 240 + 221], rig.Screen.Pixels[301 * 240 + 221]));
    });

    [Theory]
    [InlineData("ttgo-t-display", 90, false)]
    [InlineData("m5stickc-plus2", 270, true)]
    [InlineData("waveshare-s3-147", 180, false)]
    [InlineData("topway-bridge", 0, true)]
    public void Shapes_reach_the_glass_turned_and_mirrored(string board, int degrees, bool isMirrored) => OnRig.Run(board, rig =>
    {
        Display display = Open(board);
        display.Rotation = (Rotation)degrees;
        display.IsMirrored = isMirrored;
        var reference = new ReferenceCanvas(display.Width, display.Height);
        var calls = new RandomCalls(degrees, display.Canvas, reference);
        foreach (string primitive in RandomCalls.Primitives.Reverse())
        {
            calls.Make(primitive);
            display.Flush();
        }

        Screen seen = rig.Look(degrees);
        Assert.Null(reference.FindDifference((x, y) => SceneRunner.ToRgb565(seen[isMirrored ? seen.Width - 1 - x : x, y])));
    });

    [Fact]
    public void Red_leaves_as_F8_00_from_fill_blit_and_text() => OnRig.Run("st7789-spi", rig =>
    {
        Display display = Open("st7789-spi");
        display.Canvas.DrawPixel(0, 0, Color.Red);
        display.Flush();
        display.Canvas.DrawPicture(new Picture(1, 1, [0xF8, 0x00]), 9, 9);
        display.Flush();
        display.Canvas.DrawText("x", 20, 20, Fonts.Small, Color.Red, Color.Red);
        display.Flush();

        // The model makes full red of those two bytes only.
        Assert.Equal([Red, Red, Red], [rig.St7789.Ram[0, 0], rig.St7789.Ram[9, 9], rig.St7789.Ram[23, 28]]);
    });

    [Theory]
    [InlineData("ttgo-t-display", PanelState.Off)]
    [InlineData("ttgo-t-display", PanelState.Asleep)]
    [InlineData("t-display-s3", PanelState.Off)]
    public void What_is_flushed_while_the_panel_is_dark_appears_when_it_is_lit(string board, PanelState dark) => OnRig.Run(board, rig =>
    {
        Display display = Open(board);
        display.Canvas.FillRectangle(0, 0, 4, 4, Color.White);
        display.Flush();
        (dark == PanelState.Off ? display.TurnOff : (Action)display.Sleep)();
        Assert.True(display.WaitFor(dark, 2000));
        display.Canvas.FillCircle(50, 50, 5, Color.Red);
        display.Flush();
        display.Canvas.FillCircle(90, 90, 5, Color.Red);

        display.TurnOn();
        Assert.True(display.WaitFor(PanelState.On, 5000));
        Screen seen = rig.Look(0);
        Assert.Equal([White, Red, 0], [seen[0, 0], seen[50, 50], seen[90, 90]]);
    });

    [Theory]
    [InlineData("cyd-st7789")]
    [InlineData("waveshare-s3-147")]
    public void A_refresh_restores_the_test_card_within_one_percent_of_eight_seconds(string board) => OnRig.Run(board, rig =>
    {
        Display display = Open(board);
        TestCard.Draw(display.Canvas);
        display.Flush();
        int[] card = rig.Look(0).Pixels;
        rig.St7789.CorruptRam(2000);
        Assert.NotEqual(card, rig.Look(0).Pixels);

        long start = rig.Machine.Now;
        display.Repaint(memoryIsLost: false);
        Assert.InRange(rig.Machine.Now - start, 0, 80 * Time.Millisecond);
        Assert.Equal(card, rig.Look(0).Pixels);
        Assert.Equal(0, rig.St7789.Blinks);
    });

    [Theory]
    [InlineData("ttgo-t-display")]
    [InlineData("m5stickc-plus2")]
    public void Refreshes_that_come_while_the_program_draws_show_no_half_drawn_work(string board) => OnRig.Run(board, rig =>
    {
        Display display = Open(board);
        display.RecoversFromNoise = true;
        for (int round = 1; round <= 3; round++)
        {
            display.Canvas.Clear(Color.Blue);
            display.Canvas.FillCircle(60, 60 * round, 25, Color.Red);
            display.Flush();
            int[] flushed = rig.Look(0).Pixels;
            rig.St7789.CorruptRam(500);

            display.Canvas.Clear(Color.Green);
            rig.Machine.Sleep(10_000);
            Assert.Equal(flushed, rig.Look(0).Pixels);
        }

        Assert.Equal(0, rig.St7789.Blinks);
    });

    [Fact]
    public void A_failed_allocation_at_start_names_the_size_and_leaves_the_backlight_off() => OnRig.Run("ttgo-t-display", rig =>
    {
        rig.Machine.Heap.LargestFreeBlockBytes = 8000;
        Assert.Contains("12800 bytes", Assert.Throws<OutOfMemoryException>(() => Open("ttgo-t-display")).Message);
        rig.Machine.Sleep(500);
        Assert.False(rig.Backlight.IsLit);
    });

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    [InlineData(180)]
    [InlineData(270)]
    public void A_135x240_screen_scrolls_a_full_cycle_under_a_fixed_header(int degrees) => OnRig.Run("ttgo-t-display", rig =>
    {
        const int Header = 16, Footer = 4, Moving = 240 - Header - Footer;
        bool isPortrait = degrees % 180 == 0;
        Display display = Open("ttgo-t-display");
        display.Rotation = (Rotation)degrees;
        display.SetScrollArea(Header, Footer);
        for (int line = 0; line < 240; line++)
        {
            display.Canvas.FillRectangle(isPortrait ? 0 : line, isPortrait ? line : 0, isPortrait ? 135 : 1, isPortrait ? 1 : 135, (Color)(line + 1));
        }

        display.Flush();
        for (int lines = 0; lines <= Moving; lines += 11)
        {
            display.ScrollTo(lines);
            Screen seen = rig.Look(degrees);
            Assert.Equal(
                Enumerable.Range(0, 240).Select(line => 1 + (line is < Header or >= Header + Moving ? line : Header + (line - Header + lines) % Moving)),
                Enumerable.Range(0, 240).Select(line => SceneRunner.ToRgb565(isPortrait ? seen[134, line] : seen[line, 134])));
        }
    });

    private static Display Open(string board) => ((St7789Board)Boards.Find(board)).Open();
}
