using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Firmware;

public class PrimitiveTests
{
    public static IEnumerable<object[]> Cases => RandomCalls.Primitives.SelectMany(name => new object[][] { [name, false], [name, true] });

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_shape_across_any_edge_or_clip_equals_the_reference(string primitive, bool hasPsram) => CanvasRig.RunSmall(hasPsram, rig =>
    {
        RandomCalls calls = rig.Calls(1);
        for (int i = 0; i < 150; i++)
        {
            calls.Make("ResetClip");
            if (i % 50 < 10)
            {
                calls.Make("Clear");
            }

            // From here to the next clear the canvas does not know the screen, and sends each shape as runs.
            if (i % 50 == 30)
            {
                rig.Display.Fill(0, 0, 999, 999, 7);
                rig.Reference.Clear(7);
            }

            calls.Make(i % 4 == 0 ? "SetClip" : "ResetClip");
            calls.Make(primitive);
            rig.FlushAndCheck(calls.Last);
        }
    });

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_huge_shape_equals_the_reference_and_costs_only_what_is_visible(string primitive, bool hasPsram) => CanvasRig.RunSmall(hasPsram, rig =>
    {
        RandomCalls calls = rig.Calls(2);
        for (int i = 0; i < 30; i++)
        {
            calls.Make("Clear");
            long before = rig.Machine.Steps;
            calls.MakeHuge(primitive);
            rig.FlushAndCheck(calls.Last);

            // The second term is for the stand-in bus, which works on each pixel.
            Assert.True(rig.Machine.Steps - before < 1000 * (rig.Canvas.Width + rig.Canvas.Height) + 120 * rig.Screen.Pixels.Length, calls.Last);
        }
    });

    [Fact]
    public void An_arc_of_each_whole_degree_equals_the_reference() => CanvasRig.Run(hasPsram: true, rig =>
    {
        // So far out, an error of one in the table of sines moves the arc's end by several pixels.
        const int Radius = 200_000;
        rig.Canvas.SetClip(0, 0, 40, 40);
        rig.Reference.SetClip(0, 0, 40, 40);
        for (int degrees = 0; degrees < 360; degrees++)
        {
            int x = 20 - (int)(Radius * double.CosPi(degrees / 180.0)), y = 20 - (int)(Radius * double.SinPi(degrees / 180.0));
            rig.Canvas.FillArc(x, y, Radius + 10, 20, degrees, 1, (Color)degrees);
            rig.Reference.FillArc(x, y, Radius + 10, 20, degrees, 1, degrees);
            rig.FlushAndCheck($"{degrees} degrees");
        }
    });

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    [InlineData(514)]
    public void A_polygon_with_a_bad_count_of_numbers_is_refused(int count) => CanvasRig.RunSmall(hasPsram: false, rig =>
    {
        Assert.Contains($"has {count} numbers", Assert.Throws<ArgumentException>(() => rig.Canvas.FillPolygon(new int[count], Color.Red)).Message);
        Assert.Throws<ArgumentException>(() => rig.Canvas.DrawPolygon(count == 0 ? null : new int[count], Color.Red));
        rig.FlushAndCheck();
    });

    [Fact]
    public void A_polygon_keeps_the_corners_that_it_was_drawn_with() => CanvasRig.RunSmall(hasPsram: false, rig =>
    {
        int[] corners = [1, 1, 40, 9, 20, 50];
        rig.Canvas.FillPolygon(corners, Color.Red);
        rig.Reference.FillPolygon(corners, 0xF800);
        corners[0] = 30;
        rig.FlushAndCheck();
    });

    [Fact]
    public void A_colour_keeps_the_top_bits_of_each_channel() =>
        CanvasRig.RunSmall(hasPsram: false, _ => Assert.Equal(0b10101_001100_11110, (int)Colors.FromRgb(0b10101_111, 0b001100_11, 0b11110_111)));
}
