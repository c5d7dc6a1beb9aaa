using System.Text;
using NanoPanel.Cli;
using NanoPanel.Cli.Bench;
using NanoPanel.Cli.Converters.Fonts;

namespace NanoPanel.HostTests.Command;

public class FontConverterTests : ConverterHarness
{
    private static readonly string s_bdf = File.ReadAllText(Samples.PathOf("tiny.bdf"));

    [Fact]
    public void Without_overhang_an_advance_grows_to_hold_the_ink() =>
        Assert.Equal(["#..........", "#....#.....", "#....#.###.", "###..#.....", "....#......"], Art(Convert(s_bdf, "--characters", "Lj−", "--no-overhang"), "Lj−"));

    [Fact]
    public void A_width_and_height_make_every_cell_alike() =>
        Assert.Equal(["............", ".#..........", ".#......#...", ".#......#...", ".###....#...", ".......#....", "............"], Art(Convert(s_bdf, "--width", "6", "--height", "7"), "Lj"));

    [Fact]
    public void A_bitmap_font_is_the_same_however_it_was_saved()
    {
        byte[] clean = Stored("font", Encoding.ASCII.GetBytes(s_bdf));
        Assert.All(
            [
                Encoding.ASCII.GetBytes(s_bdf.ReplaceLineEndings("\r\n")),
                Encoding.ASCII.GetBytes(s_bdf.ReplaceLineEndings(" \r\r\t").Replace(' ', '\t').Replace("E0", "e000", StringComparison.Ordinal).TrimEnd()),
                Encoding.Latin1.GetBytes(s_bdf.Replace("Four", "© Vier", StringComparison.Ordinal)),
                [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(s_bdf)],
                [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(s_bdf)],
            ],
            (byte[] file) => Assert.Equal(clean, Stored("font", file)));
    }

    // E1h is the capital A of KOI8-R, and the small es of ISO 8859-5.
    [Theory]
    [InlineData("KOI8", "R", "\u0410")]
    [InlineData("ISO8859", "5", "\u0441")]
    [InlineData("microsoft", "cp1251", "\u0431")]
    [InlineData("ISO8859", "1", "á")]
    [InlineData("ISO-8859", "1", "á")]
    [InlineData("iso_8859-5", "", "\u0441")]
    [InlineData("ISO-10646", "1", "á")]
    public void A_legacy_character_set_is_mapped_to_Unicode(string registry, string encoding, string character) => Assert.Equal(
        "###.",
        Art(Convert(s_bdf.Replace("ISO10646", registry).Replace("\"1\"", encoding).Replace("ENCODING 76", "ENCODING 225"), "--characters", character), character)[3]);

    [Theory]
    [InlineData("BBX 3 4 0 0", "BBX 3 4000000 0 0", "line 16", "BBX")]
    [InlineData("BBX 3 4 0 0", "BBX 3 5 0 0", "line 22", "row 5")]
    [InlineData("BBX 3 4 0 0", "BBX 3 3 0 0", "line 21", "ENDCHAR")]
    [InlineData("STARTFONT", "%!PS", "input.txt", "not a TTF")]
    public void A_bad_bitmap_font_is_refused_with_its_cause(string good, string bad, params string[] words) =>
        Run("font", Encoding.ASCII.GetBytes(s_bdf.Replace(good, bad))).AssertRefused(words);

    [Theory]
    [InlineData("--size", "12", "one size")]
    [InlineData("--weight", "bold", "one face")]
    [InlineData("--weight", "heavyish", "a name such as bold")]
    [InlineData("--ranges", "7E-20", "7E-20")]
    [InlineData("--ranges", "20-110000", "10FFFF")]
    [InlineData("--ranges", "400-4FF", "none of the characters")]
    [InlineData("--height", "4", "need 5 rows")]
    public void An_option_that_cannot_be_met_is_refused(string option, string value, string words) => Run("font", Samples.Fixture("tiny.bdf"), option, value).AssertRefused(words);

    [Theory]
    [InlineData("10", 0xAF, "Ŋ")]
    [InlineData("14", 0xD0, "Ŵ")]
    [InlineData("16", 0xAA, "Ș")]
    public void A_part_of_ISO_8859_that_dotnet_lacks_is_mapped(string part, int number, string character) =>
        Assert.Equal(["#.##"], Art(new(Stored("font", BdfBuilder.Of([('A', 2, 0, "#"), (number, 2, 0, "##")], "ISO8859", part), "--characters", "A" + character)), "A" + character));

    [Fact]
    public void Of_an_unknown_character_set_ASCII_is_kept_and_the_rest_is_reported()
    {
        Assert.Matches("(?s)1 characters.*ACME-7.*left out: 2 of 3", Run("font", BdfBuilder.Of([('A', 2, 0, "#"), (0xC4, 2, 0, "#"), (0x2121, 2, 0, "#")], "Acme", "7")).AssertFine().Output);
        Run("font", BdfBuilder.Of([(0x2121, 2, 0, "#")], "JISX0208.1983", "0")).AssertRefused("JISX0208", "Unicode");
    }

    [Fact]
    public void A_font_without_its_last_line_converts_with_a_note_unless_a_glyph_is_cut_off()
    {
        byte[] whole = BdfBuilder.Of([('A', 2, 0, "# #"), ('B', 2, 0, "# #")]);
        int end = whole.Length - "\nENDFONT".Length;
        Assert.Equal(Stored("font", whole), Stored("font", whole[..end]));
        Assert.Contains("without ENDFONT", Run("font", whole[..end]).Output, StringComparison.Ordinal);
        Assert.All(Enumerable.Range(1, 40), cut => Run("font", whole[..(end - cut)]).AssertRefused("line"));
    }

    [Fact]
    public void Missing_characters_are_reported() =>
        Assert.Contains("lacks 2 more, from U+004B", Run("font", Samples.Fixture("tiny.bdf"), "--ranges", "U+4B-U+4D").AssertFine().Output, StringComparison.Ordinal);

    [Fact]
    public void A_mutated_bitmap_font_is_converted_or_refused()
    {
        string[] junk = ["", "0", "-1", "255", "-255", "256", "2147483647", "99999999999", "FF", "ENDCHAR", "BITMAP", "STARTCHAR", "ENDFONT", "\n", "\0", "é"];
        var wanted = Characters.Choose("20-FF,2212", null);
        int refused = 0;
        for (int seed = 0; seed < 3000; seed++)
        {
            var random = new Random(seed);
            string[] words = s_bdf.Replace("\n", " \n ").Split(' ');
            for (int changes = random.Next(1, 4); changes > 0; changes--)
            {
                words[random.Next(words.Length)] = junk[random.Next(junk.Length)];
            }

            try
            {
                var set = BdfReader.Read(Encoding.Latin1.GetBytes(string.Join(' ', words)), "mutant", wanted);
                new Spacing(seed % 2 == 0 ? null : 3).Apply(set);
                var font = new ReferenceFont(FontWriter.Write(CellFont.From(set, null)));
                Assert.All(set.Glyphs, pair => Assert.Equal(pair.Value.Dots.Length, font.Levels($"{(char)pair.Key}").Count(level => level > 0)));
            }
            catch (BadInputException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 500, 2900);
    }

    private ReferenceFont Convert(string bdf, params string[] options) => new(Stored("font", Encoding.ASCII.GetBytes(bdf), options));
}
