using NanoPanel.Cli.Bench;

namespace NanoPanel.HostTests.Command;

public class OutlineFontTests : ConverterHarness
{
    private static readonly TrueTypeBuilder s_plain = new();

    private static readonly byte[] s_collection = TrueTypeBuilder.Collection(
        s_plain with { Weight = 100, InkWidth = 1 }, s_plain, s_plain with { Family = "Other Face", Weight = 700, InkWidth = 7 });

    [Fact]
    public void An_outline_font_is_rendered_at_its_size()
    {
        var font = new ReferenceFont(Stored("font", s_plain.Build(), "--size", "16"));
        Assert.Equal(Enumerable.Range(0, 16).Select(row => row is >= 4 and < 12 ? "..#####..." : ".........."), Art(font, "A"));
        Assert.Equal(20, new ReferenceFont(Stored("font", s_plain.Build(), "--size", "32")).Width("A"));
    }

    [Fact]
    public void Ink_past_the_advance_is_kept_and_does_not_widen_it()
    {
        var font = new ReferenceFont(Stored("font", (s_plain with { InkWidth = 11 }).Build()));
        Assert.Equal((10, "..###########"), (font.Width("A"), Art(font, "A")[8]));
    }

    [Fact]
    public void A_font_that_is_cut_short_is_refused() =>
        Assert.All([s_plain.Build(), s_plain.Woff(), s_collection], file => Assert.All([5, 40, 200, file.Length - 10], length => Run("font", file[..length]).AssertRefused("cut short")));

    [Fact]
    public void A_symbol_font_gives_its_glyphs_for_the_letters_that_are_typed_and_an_icon_font_does_not()
    {
        Assert.Equal(Stored("font", s_plain.Build()), Stored("font", (s_plain with { Code = 0xF041, IsSymbol = true }).Build()));
        Run("font", (s_plain with { Code = 0xF041 }).Build()).AssertRefused("none of the characters");
    }

    [Fact]
    public void WOFF_converts_and_WOFF2_is_refused_with_the_way_out()
    {
        Assert.Equal(Stored("font", s_plain.Build()), Stored("font", s_plain.Woff()));
        Run("font", [.. "wOF2"u8, .. new byte[60]]).AssertRefused("WOFF2", "woff2_decompress");
    }

    [Theory]
    [InlineData(5, "Face: Plain, weight 400.")]
    [InlineData(1, "Face: Plain, weight 100.", "--face", "0")]
    [InlineData(1, "Face: Plain, weight 100.", "--face", "Plain Thin")]
    [InlineData(7, "Face: Other Face, weight 700.", "--face", "other face")]
    [InlineData(7, "Face: Other Face, weight 700.", "--weight", "Bold")]
    public void A_collection_gives_its_regular_face_or_the_one_that_is_chosen(int inkWidth, string printed, params string[] options) => AssertFace(s_collection, inkWidth, printed, options);

    // The ink is 1 wide at weight 100, and grows by 1 for each further 100.
    [Theory]
    [InlineData(4, "weight 400. --weight chooses from 100 to 900.")]
    [InlineData(1, "weight 100.", "--weight", "thin")]
    [InlineData(7, "weight 700.", "--weight", "700")]
    public void A_variable_font_is_regular_or_of_the_weight_that_is_chosen(int inkWidth, string printed, params string[] options) =>
        AssertFace((s_plain with { IsVariable = true, Weight = 100, InkWidth = 1 }).Build(), inkWidth, printed, options);

    [Theory]
    [InlineData("--face", "3")]
    [InlineData("--face", "Fancy")]
    [InlineData("--weight", "500")]
    public void A_face_that_is_not_there_is_refused_with_those_that_are(string option, string value) => Run("font", s_collection, option, value).AssertRefused(value, "2: Other Face, weight 700");

    [Fact]
    public void A_colour_font_is_refused_unless_the_characters_are_plain()
    {
        byte[] emoji = (s_plain with { Code = '☺', ColoredGlyph = 1 }).Build();
        Run("font", emoji, "--characters", "☺").AssertRefused("colour font", "convert image");
        Run("font", emoji).AssertRefused("colour font");
        Assert.Equal(Stored("font", s_plain.Build()), Stored("font", (s_plain with { ColoredGlyph = 0 }).Build()));
    }

    [Fact]
    public void A_run_says_what_it_replaced()
    {
        string Output(string size) => Run("font", s_plain.Build(), "--size", size).AssertFine().Output;
        Assert.DoesNotContain("replaced", Output("16") + Output("16"), StringComparison.Ordinal);
        Assert.Matches("replaced the earlier Assets.Input .1 characters, 16 pixels a line.*--name", Output("32"));
    }

    [Fact]
    public void A_damaged_font_is_converted_or_refused()
    {
        byte[][] files = [s_plain.Woff(), s_collection, (s_plain with { IsVariable = true, ColoredGlyph = 0 }).Build()];
        var statuses = Enumerable.Range(0, 240).Select(seed =>
        {
            var random = new Random(seed);
            byte[] file = [.. files[seed % files.Length]];
            for (int changes = random.Next(1, 5); changes > 0; changes--)
            {
                file[random.Next(file.Length)] = (byte)(random.Next(3) switch { 0 => 0, 1 => 255, _ => random.Next() });
            }

            return Run("font", file, "--characters", "A").Status;
        });
        Assert.Equal([0, 2], statuses.Distinct().Order());
    }

    private void AssertFace(byte[] file, int inkWidth, string printed, string[] options)
    {
        Assert.Equal(inkWidth, Art(new(Stored("font", file, options)), "A")[8].Count(pixel => pixel != '.'));
        Assert.Contains(printed, Run("font", file, options).Output, StringComparison.Ordinal);
    }
}
