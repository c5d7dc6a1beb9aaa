using NanoPanel.Cli.Bench;
using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Command;

/// <summary>A font's advances are kept exactly, and its ink may lie outside them.</summary>
public class FontSpacingTests : ConverterHarness
{
    private static readonly (int, int, int, string)[] s_glyphs =
    [
        ('2', 6, 1, "###. ..## .###"), ('5', 6, 1, ".### ##.. ###."), ('.', 0, -1, "##"),
        ('A', 5, 0, ".##. #### #..#"), ('W', 5, -1, "#.....# #..#..# .##.##."), ('m', 5, 0, "#####. #.#..# #.#..#"),
        ('o', 5, 0, ".##. #..#"), ('f', 3, -2, ".....## ...#... ##....."),
        ('e', 5, 0, "#### ###."), (0x301, 0, -4, ".# .. .."), (0xAD, 0, 0, ""),
    ];

    public static TheoryData<string, int, string> Lines => new()
    {
        { "2.5", 12, ".###....###. ...##..##... ..########.." },
        { "AWA", 15, ".##.#.....###.. #####..#..####. #..#.##.###..#." },
        { "Am", 10, ".##..#####. ####.#.#..# #..#.#.#..#" },
        { "offo", 16, "........##.##... .##...#..#..##.. #..##.##...#..#." },
        { "e\u0301", 5, "..#.. ####. ###.." },
        { "A\u00ADA", 10, ".##...##.. ####.####. #..#.#..#." },
    };

    [Theory]
    [MemberData(nameof(Lines))]
    public void A_line_has_the_fonts_advances_and_all_its_ink(string text, int width, string art)
    {
        byte[] stored = Stored("font", BdfBuilder.Of(s_glyphs), "--characters", text);
        Assert.Equal(art.Split(' '), Art(new(stored), text));
        CanvasRig.RunSmall(false, _ => Assert.Equal(width, Font.Open(stored).Measure(text)));
    }

    [Fact]
    public void A_monospaced_font_with_one_wide_glyph_stays_monospaced_in_its_replacement_box_too() =>
        Assert.Equal(15, new ReferenceFont(Stored("font", BdfBuilder.Of(s_glyphs), "--characters", "AW")).Width("AW?"));

    [Fact]
    public void Ink_is_cut_off_only_by_a_width_and_that_is_reported()
    {
        string[] options = ["--characters", "Am", "--width", "5"];
        Assert.Equal([".##..#####", "####.#.#..", "#..#.#.#.."], Art(new(Stored("font", BdfBuilder.Of(s_glyphs), options)), "Am"));
        Assert.Contains("cuts ink off 1 of the characters, from U+006D", Run("font", BdfBuilder.Of(s_glyphs), options).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Tabular_digits_are_centred_in_the_advance_of_the_widest()
    {
        byte[] file = BdfBuilder.Of([('0', 5, 0, "####"), ('1', 3, 0, "##"), (':', 2, 0, "#")]);
        Assert.Equal(["##.#.####."], Art(new(Stored("font", file)), "1:0"));
        Assert.Equal([".##..#.####."], Art(new(Stored("font", file, "--tabular-digits")), "1:0"));
    }

    [Theory]
    [InlineData(10, 0)]
    [InlineData(700, -1)]
    [InlineData(6858, -1)]
    [InlineData(16000, -1)]
    public void RAM_does_not_grow_with_a_font_and_is_reported(int count, int left)
    {
        byte[] file = BdfBuilder.Of(Enumerable.Range(0, count).Select(i => (0x4E00 + (2 * i), 2 + (i % 2), left, "#")));
        string output = Run("font", file, "--ranges", "4E00-D000").AssertFine().Output;
        int reported = int.Parse(string.Concat(output.Split('\n').Single(line => line.Contains("RAM", StringComparison.Ordinal)).Where(char.IsAsciiDigit)), null);
        byte[] stored = File.ReadAllBytes(Folder["out/Assets.Input.bin"]);
        CanvasRig.RunSmall(false, rig =>
        {
            long before = rig.Machine.Heap.MeasureLiveBytes();
            var font = Font.Open(Samples.Reader(stored));
            Assert.Equal(2 + 3, font.Measure($"\u4E00{(char)(0x4E00 + (2 * (count - 1)))}"));
            long taken = rig.Machine.Heap.MeasureLiveBytes() - before;
            GC.KeepAlive(font);
            Assert.InRange(taken, reported * 0.9, Math.Min(2500, reported * 1.1));
        });
    }
}
