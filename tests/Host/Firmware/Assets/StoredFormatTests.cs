using NanoPanel.Cli.Converters.Images;
using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Firmware;

/// <summary>The version1 fixtures stand for what users have stored. They are never made again.</summary>
public class StoredFormatTests
{
    [Theory]
    [InlineData("version1-plain.bin", '.')]
    [InlineData("version1-transparent.bin", '?')]
    [InlineData("version1-indexed.bin", '?')]
    public void A_version_1_picture_opens(string fixture, char clear) => CanvasRig.RunSmall(false, rig =>
    {
        rig.Canvas.Clear(Color.Green);
        rig.Canvas.DrawPicture(Picture.Open(Samples.Fixture(fixture)), 0, 0);
        Assert.Equal(new[] { "##o_?", "#oo_?", "#o_b?", "#_bb?", "?????" }.Select(row => row.Replace('_', clear)), rig.Art(5, 5));
    });

    [Fact]
    public void A_version_1_font_opens() => CanvasRig.RunSmall(false, rig =>
    {
        var font = Font.Open(Samples.Fixture("version1-font.bin"));
        rig.Canvas.DrawText("Lj−🙂?", 0, 0, font, Color.White, Color.Blue);
        Assert.Equal(4, font.Baseline);
        Assert.Equal(
            [
                "#bbbbbbbbbbbbbbbbb.",
                "#bbbb#bbbbb#b#b###.",
                "#bbbb#b###bbbbb#b#.",
                "###bb#bbbbb###b###.",
                "bbbb#bbbbbbbbbbbbb.",
            ],
            rig.Art(19, 5));
    });

    [Fact]
    public void What_cannot_be_opened_is_refused_with_its_cause() => CanvasRig.RunSmall(false, _ =>
    {
        byte[] font = Samples.Fixture("version1-font.bin");
        byte[] picture = Samples.Fixture("version1-indexed.bin");
        static void Refused(string words, Func<object> open) => Assert.Contains(words, Assert.Throws<ArgumentException>(open).Message, StringComparison.Ordinal);

        Refused("not a font", () => Font.Open(picture));
        Refused("not a picture", () => Picture.Open(font));
        Refused("version 3", () => Font.Open([.. font[..3], 3, .. font[4..]]));
        for (int length = 0; length < picture.Length; length++)
        {
            Refused("cut short", () => Font.Open(font[..length]));
            Refused("cut short", () => Picture.Open(Samples.Reader(picture[..length])));
        }
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Damaged_data_is_drawn_inside_its_area_or_refused_and_takes_little_time_and_ram(bool isFont) => CanvasRig.RunSmall(false, rig =>
    {
        int refused = 0;
        const int Tries = 1500;
        for (int seed = 0; seed < Tries; seed++)
        {
            var random = new Random(seed);
            byte[] data = isFont ? Samples.RandomFont(random) : PictureWriter.Write(Samples.RandomPicture(random, 14, mayHaveAlpha: true));
            for (int changes = random.Next(1, 4); changes > 0; changes--)
            {
                data[random.Next(Math.Min(data.Length, random.Next(3) switch { 0 => 16, 1 => 120, _ => data.Length }))] = (byte)(random.Next(3) switch { 0 => 0, 1 => 255, _ => random.Next() });
            }

            rig.Screen.Watcher = null;
            rig.Canvas.ResetClip();
            rig.Canvas.Clear();
            rig.Display.Flush();
            rig.Canvas.SetClip(10, 10, 40, 20);
            rig.Screen.Watcher = (index, _) => Assert.True(index % 61 is >= 10 and < 50 && index / 61 is >= 10 and < 30);
            long steps = rig.Machine.Steps, allocated = rig.Machine.Heap.AllocatedBytes;
            try
            {
                Draw(rig.Canvas, data, isFont, random);
                rig.Display.Flush();
            }
            catch (ArgumentException e) when (e.GetType() == typeof(ArgumentException) && e.Message.Contains(isFont ? "font" : "picture", StringComparison.Ordinal))
            {
                refused++;
            }

            Assert.InRange(rig.Machine.Steps - steps, 0, 500_000);
            Assert.InRange(rig.Machine.Heap.AllocatedBytes - allocated, 0, 40_000);
        }

        Assert.InRange(refused, Tries / 3, Tries - 50);
    });

    private static void Draw(Canvas canvas, byte[] data, bool isFont, Random random)
    {
        var reader = random.Next(2) == 0 ? Samples.Reader(data, 50) : null;
        if (!isFont)
        {
            canvas.DrawPicture(reader is null ? Picture.Open(data) : Picture.Open(reader), 9, 9);
            return;
        }

        var font = reader is null ? Font.Open(data) : Font.Open(reader);
        string text = string.Concat(random.GetItems([.. (Samples.Characters + "?").EnumerateRunes()], 6));
        canvas.DrawText(text, 9, 9, font, Color.White, Color.Blue);
        canvas.DrawText(text, 11, 11, 30, 15, font, Color.Red);
    }
}
