using NanoPanel.Cli.Bench;
using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Firmware;

public class SpriteTests
{
    [Theory]
    [InlineData(40, 30)]
    [InlineData(1, 50)]
    [InlineData(50, 1)]
    public void Any_calls_give_the_reference_picture(int width, int height) => CanvasRig.RunSmall(hasPsram: true, rig =>
    {
        var sprite = new Sprite(width, height);
        var reference = new ReferenceCanvas(width, height);
        var calls = new RandomCalls(1, sprite.Canvas, reference);
        for (int i = 0; i < 1200; i++)
        {
            calls.MakeAny();
            if (calls.Next(25) == 0)
            {
                Assert.True(reference.Pixels.AsSpan().SequenceEqual(SpriteReader.Pixels(sprite)), calls.Last);
                rig.Canvas.DrawSprite(sprite, 0, 0);
            }
        }
    });

    [Fact]
    public void Text_and_sprites_come_out_as_they_do_on_a_display() => CanvasRig.RunSmall(hasPsram: true, rig =>
    {
        var sprite = new Sprite(rig.Canvas.Width, rig.Canvas.Height);
        var icon = new Sprite(9, rig.Canvas.Height);
        icon.Canvas.FillCircle(4, 40, 4, Color.Green);
        foreach (Canvas canvas in new[] { sprite.Canvas, rig.Canvas })
        {
            canvas.IsSmooth = true;
            TestCard.Draw(canvas);
            canvas.DrawText("Wide enough to cross", -3, 0, Fonts.Medium, Color.White, Color.Blue);
            canvas.DrawText("a box of text", 0, 30, canvas.Width, 40, Fonts.Small, Color.Black, Color.Cyan, TextAlignment.Center);
            canvas.DrawText("12", 5, 40, Fonts.Large, Color.Red);
            canvas.DrawSprite(icon, 0, 0);
            canvas.DrawSprite(icon, 30, 3, Color.Black);
        }

        rig.Display.Flush();
        Assert.Equal(rig.Screen.Pixels, SpriteReader.Pixels(sprite));
    });

    [Theory]
    [InlineData(false, 20, 14)]
    [InlineData(true, 20, 14)]
    [InlineData(true, 270, 300)]
    public void What_was_drawn_from_a_sprite_stays_when_the_sprite_changes(bool hasPsram, int width, int height) => CanvasRig.RunSmall(hasPsram, rig =>
    {
        var sprite = new Sprite(width, height);
        var reference = new ReferenceCanvas(width, height);
        var calls = new RandomCalls(2, sprite.Canvas, reference);
        for (int i = 0; i < (width > 100 ? 25 : 200); i++)
        {
            for (int count = calls.Next(4); count > 0; count--)
            {
                calls.MakeAny();
            }

            (int x, int y) = (calls.Next(width + 61) - width, calls.Next(height + 83) - height);
            int transparent = calls.Next(2) == 0 ? -1 : reference.Pixels[calls.Next(width * height)];
            if (transparent < 0)
            {
                rig.Canvas.DrawSprite(sprite, x, y);
            }
            else
            {
                rig.Canvas.DrawSprite(sprite, x, y, (Color)transparent);
            }

            for (int at = 0; at < width * height; at++)
            {
                if (reference.Pixels[at] != transparent)
                {
                    rig.Reference.DrawPixel(x + at % width, y + at / width, reference.Pixels[at]);
                }
            }

            if (calls.Next(4) == 0)
            {
                rig.FlushAndCheck($"Sprite {i}");
            }
        }

        rig.FlushAndCheck();
    });

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void A_sprite_that_is_redrawn_for_every_frame_keeps_the_heap_flat_and_is_restored(bool hasPsram, bool isTransparent) => CanvasRig.Run(hasPsram, rig =>
    {
        var sprite = new Sprite(60, 40);
        long start = rig.Machine.Heap.MeasureLiveBytes();
        for (int frame = 0; frame < 120; frame++)
        {
            sprite.Canvas.Clear();
            sprite.Canvas.FillCircle(frame % 60, 20, 15, (Color)(frame + 1));
            if (isTransparent)
            {
                rig.Canvas.FillRectangle(30, 50, 60, 40, Color.Blue);
                rig.Canvas.DrawSprite(sprite, 30, 50, Color.Black);
            }
            else
            {
                rig.Canvas.DrawSprite(sprite, 30, 50);
            }

            rig.Display.Flush();
            if (frame % 20 == 19)
            {
                Assert.InRange(rig.Machine.Heap.MeasureLiveBytes() - start, 0, 6000);
            }
        }

        ushort[] shown = [.. rig.Screen.Pixels];
        sprite.Canvas.Clear(Color.Red);
        sprite.GetPixel(0, 0);
        rig.LoseMemory();
        Assert.Equal(0, rig.RedrawRequests);
        Assert.Equal(shown, rig.Screen.Pixels);
    });

    [Fact]
    public void One_sprite_that_tiles_the_screen_between_flushes_stays_within_the_budget() => CanvasRig.Run(hasPsram: false, rig =>
    {
        const int BudgetBytes = 24 * 1024;
        rig.Display.MemoryBudgetBytes = BudgetBytes;
        var sprite = new Sprite(40, 40);
        long start = rig.Machine.Heap.MeasureLiveBytes() - (BudgetBytes / 3); // The band is there already, and takes a third of a small budget.
        for (int tile = 0; tile < 96; tile++)
        {
            sprite.Canvas.Clear((Color)(tile * 99));
            rig.Canvas.DrawSprite(sprite, tile % 6 * 40, tile / 6 % 8 * 40);
            rig.Reference.FillRectangle(tile % 6 * 40, tile / 6 % 8 * 40, 40, 40, tile * 99);

            // The display finds out one flush late that it alone holds the sprite's last pixels.
            Assert.InRange(rig.Machine.Heap.MeasureLiveBytes() - start, 0, BudgetBytes + 40 * 40 * 2);
        }

        rig.FlushAndCheck();
    });

    [Fact]
    public void A_sprite_that_takes_half_of_the_free_heap_can_be_redrawn() => CanvasRig.Run(hasPsram: false, rig =>
    {
        var sprite = new Sprite(200, 100);
        for (int frame = 1; frame < 6; frame++)
        {
            sprite.Canvas.Clear((Color)frame);
            rig.Canvas.DrawSprite(sprite, 7, frame);
            rig.Reference.FillRectangle(7, frame, 200, 100, frame);
            rig.FlushAndCheck();
        }
    });

    [Fact]
    public void A_failed_allocation_does_not_blend_a_shape_twice() => CanvasRig.Run(hasPsram: true, rig =>
    {
        Sprite Draw()
        {
            var sprite = new Sprite(20, 20);
            rig.Canvas.DrawSprite(sprite, 0, 0);
            sprite.Canvas.IsSmooth = true;
            sprite.Canvas.DrawCircle(10, 10, 8, Color.White);
            sprite.Canvas.DrawLine(0, 3, 19, 15, 3, Color.Red);
            return sprite;
        }

        ushort[] expected = SpriteReader.Pixels(Draw());
        for (int nth = 1; nth <= 6; nth++)
        {
            rig.Display.MemoryBudgetBytes = 0;
            Sprite sprite = Draw();
            rig.Machine.Heap.FailAllocation(nth);
            Assert.Equal(expected, SpriteReader.Pixels(sprite));
            Assert.Equal(nth, rig.Machine.Heap.FailedAllocations);
        }
    });

    [Fact]
    public void Bad_arguments_are_named() => CanvasRig.RunSmall(hasPsram: false, rig =>
    {
        Assert.Contains("width", Assert.Throws<ArgumentOutOfRangeException>(() => new Sprite(0, 5)).Message);
        Assert.Contains("1024", Assert.Throws<ArgumentOutOfRangeException>(() => new Sprite(5, 1025)).Message);
        Assert.Throws<OutOfMemoryException>(() => new Sprite(300, 300));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Sprite(5, 5).GetPixel(5, 0));
        Assert.Throws<ArgumentNullException>(() => rig.Canvas.DrawSprite(null, 0, 0));
        rig.Canvas.DrawSprite(new Sprite(5, 5), int.MaxValue, int.MinValue, Color.Red);
        rig.FlushAndCheck();
    });
}
