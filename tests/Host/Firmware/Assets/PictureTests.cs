using NanoPanel.App;
using NanoPanel.Cli.Converters.Images;
using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Firmware;

public class PictureTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void Any_part_of_any_picture_equals_the_reference(bool hasPsram, bool isBitBanged) => CanvasRig.RunSmall(
        hasPsram,
        rig =>
        {
            for (int seed = 0; seed < 60; seed++)
            {
                var random = new Random(seed);
                var source = Samples.RandomPicture(random, 130);
                byte[] stored = PictureWriter.Write(source);
                var whole = (seed % 3) switch { 0 => Picture.Open(stored), 1 => Picture.Open(Samples.Reader(stored)), _ => Picture.Open(Samples.Reader(stored, 100)) };
                Assert.Equal((source.Width, source.Height), (whole.Width, whole.Height));
                for (int i = 0; i < 6; i++)
                {
                    DrawPart(rig, random, whole, source);
                    if (random.Next(3) != 0)
                    {
                        rig.FlushAndCheck($"seed {seed}, call {i}");
                    }
                }
            }
        },
        isBitBanged);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_whole_screen_is_streamed_from_flash_in_small_pieces_and_comes_back_after_a_reset(bool hasPsram) => CanvasRig.Run(hasPsram, rig =>
    {
        var random = new Random(1);
        int[] pixels = [.. Enumerable.Range(0, 240 * 320).Select(_ => random.Next(0x10000))];
        NanoPanel.Simulator.Resources.Flash.Of(rig.Machine).PutPicture(PictureWriter.Write(new ReducedPicture(240, 320, pixels)));
        rig.Reference.Paint(0, 0, 240, 320, (x, y) => pixels[(y * 240) + x]);
        rig.Machine.Heap.ResetPeak();

        rig.Canvas.DrawPicture(FlashPicture.Open(), 0, 0);

        rig.FlushAndCheck();
        Assert.InRange(rig.Machine.Heap.LargestAllocationBytes, 2000, 4200);
        rig.LoseMemory();
        rig.Check();
    });

    [Fact]
    public void A_picture_that_is_drawn_again_is_not_sent_again() => CanvasRig.RunSmall(false, rig =>
    {
        var picture = Picture.Open(Samples.Fixture("version1-plain.bin"));
        for (int i = 0; i < 3; i++)
        {
            rig.Canvas.DrawPicture(picture, 5, 5);
            rig.Display.Flush();
        }

        Assert.Equal(16, rig.Screen.SentPixels);
    });

    [Fact]
    public void Bad_arguments_are_refused() => CanvasRig.RunSmall(false, rig =>
    {
        var picture = new Picture(3, 2, new byte[12]);
        Assert.Throws<ArgumentNullException>(() => rig.Canvas.DrawPicture(null, 0, 0));
        Assert.Throws<ArgumentException>(() => new Picture(3, 2, new byte[11]));
        Assert.Throws<ArgumentException>(() => new Picture(0, 2, []));
        Assert.Throws<ArgumentException>(() => picture.Part(1, 0, 3, 1));
        Assert.Throws<ArgumentException>(() => picture.Part(0, -1, 1, 1));
        Assert.Throws<ArgumentException>(() => picture.Part(1, 1, 1, int.MaxValue));
        Assert.Throws<ArgumentException>(() => picture.Part(1, 0, 2, 2).Part(1, 0, 2, 1));
    });

    private static void DrawPart(CanvasRig rig, Random random, Picture picture, ReducedPicture source)
    {
        int left = 0, top = 0;
        for (int cuts = random.Next(3); cuts > 0; cuts--)
        {
            int across = random.Next(picture.Width) / 2, down = random.Next(picture.Height) / 2;
            picture = picture.Part(across, down, random.Next(picture.Width - across) + 1, random.Next(picture.Height - down) + 1);
            (left, top) = (left + across, top + down);
        }

        int Coordinate(int side) => random.Next(12) switch { 0 => int.MinValue, 1 => int.MaxValue, < 5 => 0, _ => random.Next(-side, 61) };
        int x = Coordinate(picture.Width), y = Coordinate(picture.Height), margin = random.Next(2) * random.Next(20);
        rig.Canvas.SetClip(margin, margin, 61 - (2 * margin), 83 - (2 * margin));
        rig.Reference.SetClip(margin, margin, 61 - (2 * margin), 83 - (2 * margin));
        rig.Canvas.DrawPicture(picture, x, y);
        rig.Reference.Paint(x, y, picture.Width, picture.Height, (px, py) => source.Pixels[((py - y + top) * source.Width) + px - x + left] is >= 0 and var color ? color : null);
    }
}
