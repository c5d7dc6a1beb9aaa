using System.Security.Cryptography;
using NanoPanel.Cli.Bench;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Firmware;

public class BuiltInFontTests
{
    // Each hash is of the first release's font: the width and the levels of each glyph of Latin-1, of the euro sign and of the replacement box.
    [Theory]
    [InlineData("Small", "7F0A8DDEE0EBC3E6")]
    [InlineData("Medium", "0A3AC0528704DD3D")]
    [InlineData("Large", "ED031E386DC0F30E")]
    public void The_released_glyphs_keep_their_pixels_and_widths(string name, string hash)
    {
        var font = BuiltIn(name);
        var glyphs = Enumerable.Range(0x20, 0xE0).Where(code => code is < 0x7F or >= 0xA0).Select(code => $"{(char)code}").Concat(["€", "Я"]);
        Assert.StartsWith(hash, Convert.ToHexString(SHA256.HashData([.. glyphs.SelectMany(text => font.Levels(text).Prepend(font.Width(text))).Select(value => (byte)value)])), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Small")]
    [InlineData("Medium")]
    [InlineData("Large")]
    public void Typographic_punctuation_has_glyphs(string name)
    {
        var font = BuiltIn(name);
        Assert.All("‘’‚“”„–—…•", mark => Assert.True(font.Levels($"{mark}").Max() >= 4 && !font.Levels($"{mark}").SequenceEqual(font.Levels("Я"))));
        Assert.Equal([0], font.Levels("\u202F").Distinct());
    }

    // An assembly's array data shares 64 KB with its signatures, for which 4 KB are allowed here.
    [Fact]
    public void The_graphics_library_keeps_15_KB_of_array_data_free()
    {
        using var module = Mono.Cecil.ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, "built/NanoPanel.Graphics.dll"));
        Assert.InRange(module.GetTypes().SelectMany(type => type.Fields).Sum(field => field.InitialValue.Length), 30 * 1024, (64 - 4 - 15) * 1024);
    }

    [Theory]
    [InlineData(284, 76)]
    [InlineData(76, 284)]
    [InlineData(76, 76)]
    [InlineData(160, 80)]
    [InlineData(160, 128)]
    [InlineData(131, 131)]
    [InlineData(240, 135)]
    public void Each_label_of_the_test_card_is_whole_and_beside_its_bar(int width, int height)
    {
        var font = BuiltIn("Small");
        var pixels = new ushort[width * height];
        using var machine = new Machine();
        machine.Run(
            () =>
            {
                var display = new MemoryScreen(pixels, width, 0, false).Display;
                TestCard.Draw(display.Canvas);
                display.Flush();
            },
            long.MaxValue / 2);

        bool IsAt(string text, int x, int y) => font.Rule(text, x, y, 1, 0xFFFF, 0) is var rule
            && Enumerable.Range(0, text.Length * 8 * 16).All(i => pixels[((y + (i % 16)) * width) + x + (i / 16)] == rule(x + (i / 16), y + (i % 16)));
        Assert.All([("RED", 0xF800), ("GREEN", 0x07E0), ("BLUE", 0x001F), ("CYAN", 0x07FF), ("MAGENTA", 0xF81F), ("YELLOW", 0xFFE0)], ((string Label, int Color) bar) =>
        {
            var (top, left) = Math.DivRem(Array.IndexOf(pixels, (ushort)bar.Color), width);
            Assert.InRange(pixels.Count(pixel => pixel == bar.Color), 12 * 16, int.MaxValue);
            Assert.Contains(
                [7, 3, 1],
                (int letters) => left > (letters + 1) * 8 && Enumerable.Range(top, 3).Any(y => IsAt(bar.Label.PadRight(7)[..letters] + " ", left - ((letters + 1) * 8), y)));
        });
        Assert.All(Enumerable.Range(0, height), y => Assert.Equal(0xFFFF, pixels[y * width] & pixels[(y * width) + width - 1]));
        Assert.Equal([0xFFFF], pixels[^width..].Distinct());
    }

    private static ReferenceFont BuiltIn(string name)
    {
        using var machine = new Machine();
        machine.Run(() => { });
        return ReferenceFont.BuiltIn(machine, name);
    }
}
