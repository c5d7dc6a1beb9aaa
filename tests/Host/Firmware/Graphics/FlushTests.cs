using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Firmware;

public class FlushTests
{
    public static TheoryData<bool, bool> ModulesAndBuses => new() { { false, false }, { false, true }, { true, false }, { true, true } };

    [Theory]
    [MemberData(nameof(ModulesAndBuses))]
    public void After_any_drawing_flushing_what_changed_gives_the_whole_picture(bool hasPsram, bool isBitBanged) => CanvasRig.RunSmall(hasPsram, rig =>
    {
        RandomCalls calls = rig.Calls(3);
        for (int flush = 0; flush < 400; flush++)
        {
            for (int count = calls.Next(flush % 20 == 0 ? 250 : 6); count > 0; count--)
            {
                calls.MakeAny();
            }

            rig.FlushAndCheck($"Flush {flush}");
            if (calls.Next(25) == 0)
            {
                calls.Make("ResetClip");
                (int x, int y) = (calls.Next(50), calls.Next(70));
                rig.Display.Fill(x, y, 20, 20, 0x1234);
                rig.Reference.FillRectangle(x, y, 20, 20, 0x1234);
            }
        }
    }, isBitBanged);

    [Theory]
    [MemberData(nameof(ModulesAndBuses))]
    public void No_pixel_is_ever_sent_a_colour_but_its_final_one(bool hasPsram, bool isBitBanged) => CanvasRig.RunSmall(hasPsram, rig =>
    {
        RandomCalls calls = rig.Calls(4);
        for (int flush = 0; flush < 200; flush++)
        {
            rig.Screen.Watcher = (_, _) => Assert.Fail("A pixel was sent before the flush.");
            for (int count = calls.Next(4); count > 0; count--)
            {
                calls.MakeAny();
            }

            rig.Screen.Watcher = (index, color) => Assert.True(rig.Reference.Pixels[index] == color, "A pixel was sent a passing colour.");
            rig.FlushAndCheck($"Flush {flush}");
        }
    }, isBitBanged);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_run_map_gives_the_same_pixels_and_restores_them_unless_it_says_otherwise(bool isBitBanged) => CanvasRig.RunWithRunMap(rig =>
    {
        RandomCalls calls = rig.Calls(11);
        const int Repaints = 40;
        for (int flush = 1; flush <= Repaints * 20; flush++)
        {
            for (int count = calls.Next(5); count > 0; count--)
            {
                calls.MakeAny();
            }

            rig.FlushAndCheck($"Flush {flush}");
            if (flush % 20 == 0)
            {
                int requests = rig.RedrawRequests;
                rig.LoseMemory();
                if (rig.RedrawRequests != requests)
                {
                    calls.Make("ResetClip");
                    calls.Make("Clear");
                }

                rig.FlushAndCheck($"The repaint after flush {flush}");
            }
        }

        Assert.InRange(rig.RedrawRequests, 0, Repaints / 2);
    }, isBitBanged);

    [Fact]
    public void With_a_frame_thousands_of_calls_show_nothing_before_the_flush() => CanvasRig.RunSmall(hasPsram: true, rig =>
    {
        RandomCalls calls = rig.Calls(5);
        for (int i = 0; i < 2000; i++)
        {
            calls.Make(i % 2 == 0 ? "DrawPixel" : "DrawLine");
        }

        rig.Display.Repaint(memoryIsLost: false);
        Assert.Equal(0, rig.Screen.SentPixels + rig.Screen.FilledPixels);
        rig.FlushAndCheck();
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_flush_sends_only_what_changed(bool hasPsram) => CanvasRig.Run(hasPsram, rig =>
    {
        rig.Canvas.FillVerticalGradient(0, 0, 240, 320, Color.Blue, Color.Black);
        rig.Display.Flush();
        rig.Screen.SentPixels = rig.Screen.FilledPixels = 0;
        rig.Canvas.FillCircle(20, 20, 10, Color.Red);
        rig.Canvas.FillRectangle(200, 300, 8, 5, Color.Green);
        rig.Canvas.DrawLine(-50, -50, -1, 500, Color.White);
        rig.Display.Flush();
        rig.Display.Flush();
        Assert.Equal(21 * 21 + 8 * 5, rig.Screen.SentPixels + rig.Screen.FilledPixels);
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void On_direct_8080_plain_areas_go_out_as_fills(bool hasPsram) => CanvasRig.Run(hasPsram, rig =>
    {
        rig.Canvas.Clear();
        rig.Canvas.FillRectangle(10, 10, 100, 100, Color.White);
        rig.Canvas.FillCircle(110, 110, 10, Color.Red);
        rig.Display.Flush();
        Assert.Equal((21 * 21, 240 * 320 - 21 * 21), (rig.Screen.SentPixels, rig.Screen.FilledPixels));
    }, isBitBanged: true);

    [Theory]
    [MemberData(nameof(ModulesAndBuses))]
    public void A_repaint_restores_the_last_flushed_picture_or_asks_for_a_redraw(bool hasPsram, bool isBitBanged) => CanvasRig.RunSmall(hasPsram, rig =>
    {
        RandomCalls calls = rig.Calls(6);
        for (int flush = 0; flush < 150; flush++)
        {
            ushort[] flushed = [.. rig.Reference.Pixels];
            int requests = rig.RedrawRequests;
            calls.MakeAny();
            calls.MakeAny();
            rig.Screen.Watcher = (index, color) => Assert.True(flushed[index] == color, "A refresh changed a pixel.");
            rig.Display.Repaint(memoryIsLost: false);
            rig.Screen.Watcher = null;
            rig.LoseMemory();
            Assert.DoesNotContain((ushort)0xBAD, rig.Screen.Pixels);
            if (rig.RedrawRequests == requests)
            {
                Assert.True(flushed.AsSpan().SequenceEqual(rig.Screen.Pixels), $"Flush {flush} was not restored.");
            }
            else
            {
                calls.Make("ResetClip");
                calls.Make("Clear");
            }

            rig.FlushAndCheck($"Flush {flush}");
        }

        Assert.InRange(rig.RedrawRequests, hasPsram ? 0 : 1, hasPsram ? 0 : 30);
    }, isBitBanged);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_refresh_leaves_a_direct_write_alone_and_asks_for_a_redraw(bool hasPsram) => CanvasRig.RunSmall(hasPsram, rig =>
    {
        rig.Display.Write(3, 4, 1, 1, [0x12, 0x34]);
        rig.Reference.DrawPixel(3, 4, 0x1234);
        rig.Display.Repaint(memoryIsLost: false);
        rig.Check();
        Assert.Equal(1, rig.RedrawRequests);

        rig.Canvas.FillRectangle(0, 0, 9, 9, Color.Red);
        rig.Reference.FillRectangle(0, 0, 9, 9, 0xF800);
        rig.Display.Flush();
        rig.LoseMemory();
        rig.Check();
        Assert.Equal(1, rig.RedrawRequests);
    });
}
