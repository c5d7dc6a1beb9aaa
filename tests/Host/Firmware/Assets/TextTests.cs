using NanoPanel.Cli.Bench;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Firmware;

public class TextTests
{
    private static readonly string s_latin1AndEuro = string.Concat(Enumerable.Range(0x20, 0xE0).Where(code => code is < 0x7F or >= 0xA0).Select(code => (char)code)) + "€";

    [Theory]
    [InlineData("Small", 16)]
    [InlineData("Medium", 20)]
    [InlineData("Large", 32)]
    public void A_built_in_font_draws_all_of_Latin_1_and_the_euro_sign(string name, int height)
    {
        var plain = BuiltIn(name);
        Assert.All(s_latin1AndEuro, c => Assert.NotEqual(plain.Levels("Я"), plain.Levels($"{c}")));
        Assert.All(s_latin1AndEuro, c => Assert.Equal(c is not (' ' or '\u00A0'), plain.Levels($"{c}").Any(level => level >= 4)));
        Assert.Single("0123456789".Select(digit => plain.Width($"{digit}")).Distinct());
        CanvasRig.Run(false, rig =>
        {
            var font = Named(name);
            Assert.Equal(height, font.Height);
            foreach (string line in s_latin1AndEuro.Chunk(8).Select(chunk => new string(chunk)))
            {
                rig.Canvas.DrawText(line, 3, 5, font, Color.Orange, Color.Blue);
                rig.Reference.Paint(3, 5, plain.Width(line), height, plain.Rule(line, 3, 5, 1, 0xFD20, 0x001F));
                rig.FlushAndCheck(line);
            }
        });
    }

    [Fact]
    public void The_small_font_is_8_pixels_wide_throughout() =>
        CanvasRig.RunSmall(false, _ => Assert.All(s_latin1AndEuro + "Я", c => Assert.Equal(8, Fonts.Small.Measure($"{c}"))));

    [Theory]
    [InlineData("Small")]
    [InlineData("Medium")]
    [InlineData("Large")]
    public void Each_character_shows_a_glyph_or_a_stand_in_and_the_measured_width_is_the_drawn_width(string name) => CanvasRig.Run(false, rig =>
    {
        const string Text = "23°C Ä Я €";
        var font = Named(name);
        rig.Canvas.DrawText(Text, 0, 0, font, Color.White, Color.Blue);
        string[] art = rig.Art(240, font.Height);

        Assert.All(art, row => Assert.Equal(font.Measure(Text), row.TrimEnd('.').Length));
        Assert.All(Text.Index(), each =>
            Assert.Equal(each.Item != ' ', art.Any(row => row[font.Measure(Text[..each.Index])..font.Measure(Text[..(each.Index + 1)])].Any(pixel => pixel != 'b'))));
    });

    [Theory]
    [InlineData(false, TextAlignment.Left)]
    [InlineData(false, TextAlignment.Right)]
    [InlineData(true, TextAlignment.Center)]
    public void From_100_to_99_no_pixel_blinks_and_no_digit_is_left_over(bool hasPsram, TextAlignment alignment)
    {
        var plain = BuiltIn("Large");
        CanvasRig.Run(hasPsram, rig =>
        {
            rig.Canvas.DrawText("100", 10, 20, 80, 32, Fonts.Large, Color.White, Color.Blue, alignment);
            rig.Display.Flush();
            rig.Reference.Paint(10, 20, 80, 32, plain.Rule("99", 10 + ((80 - plain.Width("99")) * (int)alignment / 2), 20, 1, 0xFFFF, 0x001F));
            rig.Screen.Watcher = (index, color) => Assert.Equal(rig.Reference.Pixels[index], color);

            rig.Canvas.DrawText("99", 10, 20, 80, 32, Fonts.Large, Color.White, Color.Blue, alignment);

            rig.FlushAndCheck();
        });
    }

    [Fact]
    public void Only_the_characters_that_changed_are_sent() => CanvasRig.Run(false, rig =>
    {
        int Sent(string text)
        {
            rig.Screen.SentPixels = 0;
            rig.Canvas.DrawText(text, 0, 0, Fonts.Small.Scaled(3), Color.White, Color.Black);
            rig.Display.Flush();
            return rig.Screen.SentPixels;
        }

        Assert.Equal([5 * 24 * 48, 24 * 48, 0, 3 * 24 * 48], [Sent("12345"), Sent("12945"), Sent("12945"), Sent("10905")]);
    });

    [Fact]
    public void A_built_in_font_takes_no_ram_until_it_is_used_and_under_1_KB_after()
    {
        using var machine = new Machine();
        machine.Run(() => { });
        long before = machine.Heap.MeasureLiveBytes();

        machine.Run(() => Fonts.Large.Measure("x"));

        Assert.InRange(machine.Heap.MeasureLiveBytes() - before, 256, 1023);
    }

    [Fact]
    public void The_glyph_cache_keeps_the_heap_within_its_budget() => CanvasRig.Run(false, rig =>
    {
        const int Budget = 6000;
        rig.Canvas.GlyphCacheBytes = Budget;
        var font = Fonts.Large;

        // Text narrows the band, which must not count as a saving.
        rig.Canvas.DrawText(string.Empty, 0, 0, 240, 32, font, Color.Black, Color.White);
        rig.Display.Flush();
        long before = rig.Machine.Heap.MeasureLiveBytes();
        for (int i = 0; i < 12; i++)
        {
            rig.Canvas.DrawText(s_latin1AndEuro.Substring(i * 7, 7), 0, 0, 240, 32, font, (Color)(i / 3), Color.White);
            rig.Display.Flush();
            Assert.InRange(rig.Machine.Heap.MeasureLiveBytes() - before, 1000, Budget + 500);
        }
    });

    [Fact]
    public void Text_is_drawn_in_a_heap_that_has_less_room_than_the_budget()
    {
        var plain = BuiltIn("Large");
        CanvasRig.Run(false, rig =>
        {
            var font = Fonts.Large;
            rig.Machine.Heap.CapacityBytes = rig.Machine.Heap.MeasureLiveBytes() + 9000;
            foreach ((int row, string line) in new[] { "ABCDEFGHIJ", "KLMNOPQRST" }.Index())
            {
                rig.Canvas.DrawText(line, 0, row * 32, font, Color.White, Color.Black);
                rig.Reference.Paint(0, row * 32, 240, 32, plain.Rule(line, 0, row * 32, 1, 0xFFFF, 0));
                rig.FlushAndCheck();
            }
        });
    }

    [Fact]
    public void Of_a_long_line_only_what_shows_is_kept() => CanvasRig.Run(false, rig =>
    {
        var font = Fonts.Small;
        long before = rig.Machine.Heap.MeasureLiveBytes();

        rig.Canvas.DrawText(new string('x', 10_000), -40_000, 0, font, Color.White, Color.Blue);

        Assert.InRange(rig.Machine.Heap.MeasureLiveBytes() - before, 1, 500);
        Assert.DoesNotContain('.', rig.Art(240, 1)[0]);
    });

    [Fact]
    public void Bad_arguments_are_refused() => CanvasRig.RunSmall(false, rig =>
    {
        Assert.Throws<ArgumentNullException>(() => rig.Canvas.DrawText(null, 0, 0, Fonts.Small, Color.White));
        Assert.Throws<ArgumentNullException>(() => rig.Canvas.DrawText("a", 0, 0, 9, 9, null, Color.White));
        Assert.Throws<ArgumentNullException>(() => Font.Open((byte[])null));
        Assert.Throws<ArgumentOutOfRangeException>(() => Fonts.Small.Scaled(0));
        Assert.Throws<ArgumentOutOfRangeException>(() => Fonts.Small.Scaled(8).Scaled(5));
        Assert.Throws<ArgumentOutOfRangeException>(() => rig.Canvas.GlyphCacheBytes = -1);
    });

    private static Font Named(string name) => name == "Small" ? Fonts.Small : name == "Medium" ? Fonts.Medium : Fonts.Large;

    private static ReferenceFont BuiltIn(string name)
    {
        using var machine = new Machine();
        machine.Run(() => { });
        return ReferenceFont.BuiltIn(machine, name);
    }
}
