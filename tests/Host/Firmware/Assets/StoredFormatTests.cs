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

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Any_changed_bit_of_version_2_is_found_and_version_1_passes(bool isFont) => CanvasRig.RunSmall(false, _ =>
    {
        // This is the standard check value of CRC-32C.
        Assert.Equal(0xE3069283, Crc32C("123456789"u8.ToArray()));
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            Verify(Version1(isFont, random), isFont);
            byte[] data = Version2(isFont, random);
            Assert.Equal((2, Crc32C(data[..^4])), (data[3], BitConverter.ToUInt32(data.AsSpan(^4))));
            Verify(data, isFont);

            data[random.Next(data.Length)] ^= (byte)(1 << random.Next(8));

            Assert.Throws<ArgumentException>(() => Verify(data, isFont));
        }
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
    [InlineData(true, 1)]
    [InlineData(false, 1)]
    [InlineData(true, 2)]
    [InlineData(false, 2)]
    public void Damaged_data_is_drawn_inside_its_area_or_refused_and_takes_little_time_and_ram(bool isFont, int version) => CanvasRig.RunSmall(false, rig =>
    {
        int refused = 0;
        const int Tries = 1500;
        for (int seed = 0; seed < Tries; seed++)
        {
            var random = new Random(seed);
            byte[] data = version == 2 ? Version2(isFont, random) : Version1(isFont, random);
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

    private static byte[] Version2(bool isFont, Random random) =>
        isFont ? Samples.RandomFont(random, mayOverhang: true) : PictureWriter.Write(Samples.RandomPicture(random, 14, mayHaveAlpha: true));

    // Without overhangs or spans, version 2 differs from version 1 only by its checksum.
    private static byte[] Version1(bool isFont, Random random)
    {
        byte[] data = isFont ? Samples.RandomFont(random) : PictureWriter.Write(Samples.RandomPicture(random, 14));
        return !isFont && data[12] == 2 ? Samples.Fixture("version1-transparent.bin") : [.. data[..3], 1, .. BitConverter.GetBytes(data.Length - 4), .. data[8..^4]];
    }

    private static void Verify(byte[] data, bool isFont)
    {
        var reader = Samples.Reader(data, 50);
        (isFont ? Font.Open(reader).Verify : (Action)Picture.Open(reader).Verify)();
    }

    private static uint Crc32C(IEnumerable<byte> bytes) =>
        ~bytes.SelectMany(value => Enumerable.Range(0, 8).Select(bit => (uint)value >> bit)).Aggregate(uint.MaxValue, (crc, bit) => (crc >> 1) ^ (((crc ^ bit) & 1) * 0x82F63B78));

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
