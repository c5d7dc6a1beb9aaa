using NanoPanel.Graphics;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Firmware;

public class SmoothShapeTests
{
    private const int Width = 61;
    private const int Height = 83;

    // The tolerances that docs/drawing.md states, as parts of a pixel's area.
    private const double WorstError = 3 / 8.0;
    private const double MeanEdgeError = 1 / 16.0;

    public static TheoryData<string> Kinds => [.. IdealShape.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Coverage_is_close_to_that_of_the_exact_shape(string kind) => Run(_ =>
    {
        var random = new Random(1);
        List<double> errors = [];
        for (int i = 0; i < 45; i++)
        {
            var shape = IdealShape.Random(kind, random, Width, Height, isHuge: i % 3 == 2);
            int[] eighths = Eighths(shape, isSmooth: true);
            for (int at = 0; at < eighths.Length; at++)
            {
                double exact = shape.Coverage(at % Width, at / Width);
                double error = Math.Abs(eighths[at] / 8.0 - exact);
                if (error > (Math.Abs(shape.Distance(at % Width, at / Width)) > 1 ? 0 : WorstError))
                {
                    Assert.Fail($"{shape.Call} covers {exact} of {at % Width}, {at / Width}, not {eighths[at]}/8.");
                }

                if (exact is > 0 and < 1)
                {
                    errors.Add(error);
                }
            }
        }

        Assert.True(errors.Count > 200);
        Assert.InRange(errors.Average(), 0, MeanEdgeError);
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_huge_shape_costs_only_what_is_visible(string kind) => Run(machine =>
    {
        var random = new Random(4);
        var sprite = new Sprite(Width, Height);
        sprite.Canvas.IsSmooth = true;
        for (int i = 0; i < 40; i++)
        {
            var shape = IdealShape.Random(kind, random, Width, Height, isHuge: true);
            long before = machine.Steps;
            shape.Draw(sprite.Canvas, Color.White);
            sprite.GetPixel(0, 0);

            // A shape has up to eight segments, and each may cross the whole screen.
            Assert.True(machine.Steps - before < 8 * 1500 * (Width + Height), $"{shape.Call} took {machine.Steps - before} steps.");
        }
    });

    [Theory]
    [InlineData("ThickLine")]
    [InlineData("DrawPolyline")]
    [InlineData("FillRoundedArc")]
    public void Without_smoothing_a_thick_shape_has_the_pixels_whose_centres_are_inside(string kind) => Run(_ =>
    {
        var random = new Random(2);
        for (int i = 0; i < 90; i++)
        {
            var shape = IdealShape.Random(kind, random, Width, Height, isHuge: i % 3 == 2);
            int[] eighths = Eighths(shape, isSmooth: false);

            // A line one pixel thick takes the nearest pixel at each step, which can be half a pixel from where the rule would stop.
            double slack = shape.Call.EndsWith("; 1)", StringComparison.Ordinal) ? 0.5 : 1 / 16.0;
            for (int at = 0; at < eighths.Length; at++)
            {
                double distance = shape.Distance(at % Width, at / Width);
                if (eighths[at] == 8 ? distance > slack : eighths[at] != 0 || distance < -slack)
                {
                    Assert.Fail($"{shape.Call} gives {eighths[at]}/8 at {at % Width}, {at / Width}, which is {distance} from its edge.");
                }
            }
        }
    });

    [Fact]
    public void A_level_or_upright_line_is_exactly_as_thick_as_asked() => Run(_ =>
    {
        for (int thickness = 1; thickness < 12; thickness++)
        {
            foreach (bool isSmooth in new[] { false, true })
            {
                Assert.Equal(8 * thickness, Eighths(IdealShape.Path("ThickLine", [50, 20, 10, 20], thickness), isSmooth).Where((_, at) => at % Width == 30).Sum());
                Assert.Equal(8 * thickness, Eighths(IdealShape.Path("ThickLine", [20, 10, 20, 50], thickness), isSmooth).Skip(30 * Width).Take(Width).Sum());
            }
        }
    });

    [Fact]
    public void A_polyline_that_goes_back_over_itself_is_blended_once() => Run(_ =>
    {
        int[] once = Eighths(IdealShape.Path("DrawPolyline", [5, 9, 50, 30], 3), isSmooth: true);
        int[] often = Eighths(IdealShape.Path("DrawPolyline", [.. Enumerable.Repeat<int[]>([5, 9, 50, 30], 150).SelectMany(pair => pair)], 3), isSmooth: true);
        Assert.All(once.Zip(often), pair => Assert.InRange(pair.Second - pair.First, -1, 1));
    });

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void Shapes_are_blended_with_what_is_under_them_through_clips_overdrawing_and_repaints(bool hasPsram, bool isBitBanged) => Run(_ =>
    {
        var random = new Random(3);
        var screen = new MemoryScreen(new ushort[Width * Height], Width, hasPsram ? 60_000 : 34_000, isBitBanged, hasPsram);
        Canvas canvas = screen.Display.Canvas;
        Assert.Equal(hasPsram, screen.Display.HasFrame);
        screen.Display.RedrawNeeded += (_, _) => Assert.Fail("The picture was forgotten.");
        var expected = new ushort[Width * Height];
        for (int i = 0; i < 240; i++)
        {
            canvas.ResetClip();
            if (i % 12 == 0)
            {
                canvas.FillVerticalGradient(0, 0, Width, Height, (Color)random.Next(0x10000), i % 24 == 0 ? Color.Orange : Color.Blue);
                canvas.FillRectangle(0, 0, i % 36 == 0 ? Width : 20, Height, (Color)random.Next(0x10000));
                screen.Display.Flush();
                screen.Pixels.CopyTo(expected, 0);
            }

            (int left, int top, int width, int height) = i % 3 == 0 ? (random.Next(30), random.Next(40), random.Next(50), random.Next(60)) : (0, 0, Width, Height);
            var shape = IdealShape.Random(IdealShape.Kinds[random.Next(IdealShape.Kinds.Length)], random, Width, Height, isHuge: i % 10 == 0);
            int color = random.Next(0x10000);
            canvas.IsSmooth = random.Next(5) != 0;
            canvas.SetClip(left, top, width, height);
            shape.Draw(canvas, (Color)color);
            int[] eighths = Eighths(shape, canvas.IsSmooth);
            for (int at = 0; at < expected.Length; at++)
            {
                bool isInside = at % Width >= left && at % Width < left + width && at / Width >= top && at / Width < top + height;
                expected[at] = isInside ? Mix(expected[at], color, eighths[at]) : expected[at];
            }

            if (random.Next(3) != 0)
            {
                screen.Display.Flush();
                Assert.True(expected.AsSpan().SequenceEqual(screen.Pixels), $"Call {i}: {shape.Call}");
                Array.Clear(screen.Pixels);
                screen.Display.Repaint(memoryIsLost: true);
                Assert.True(expected.AsSpan().SequenceEqual(screen.Pixels), $"Repaint after call {i}: {shape.Call}");
            }
        }
    });

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(2050)]
    public void A_polyline_with_a_bad_count_of_numbers_is_refused(int count) => Run(_ =>
        Assert.Contains($"points has {count} numbers", Assert.Throws<ArgumentException>(() => new Sprite(4, 4).Canvas.DrawPolyline(count == 0 ? null : new int[count], 2, Color.Red)).Message));

    [Fact]
    public void Sizes_below_one_draw_nothing_and_the_largest_thickness_covers_all() => Run(_ =>
    {
        var sprite = new Sprite(1, 1);
        Canvas canvas = sprite.Canvas;
        canvas.IsSmooth = true;
        foreach (int size in new[] { 0, -1, int.MinValue })
        {
            canvas.DrawLine(-3, -3, 3, 3, size, Color.Red);
            canvas.DrawPolyline([-3, -3, 3, 3], size, Color.Red);
            canvas.FillRoundedArc(0, 0, 2, size, 0, 360, Color.Red);
            canvas.FillRoundedArc(0, 0, size == 0 ? 2 : size, 5, 0, size, Color.Red);
            canvas.FillEllipse(0, 0, 5, size == 0 ? -1 : size, Color.Red);
        }

        Assert.Equal(Color.Black, sprite.GetPixel(0, 0));
        canvas.DrawLine(int.MinValue, 1_000_000_000, int.MaxValue, 1_000_000_000, int.MaxValue, Color.Red);
        Assert.Equal(Color.Red, sprite.GetPixel(0, 0));
    });

    private static void Run(Action<Machine> test)
    {
        // The heap has room for the sprites that the tests measure with.
        using var machine = new Machine(options: new MachineOptions { HasPsram = true });
        machine.Run(() => test(machine), long.MaxValue / 2);
    }

    // Each pixel's opacity, read from the green of the shape in white on black.
    private static int[] Eighths(IdealShape shape, bool isSmooth)
    {
        var sprite = new Sprite(Width, Height);
        sprite.Canvas.IsSmooth = isSmooth;
        shape.Draw(sprite.Canvas, Color.White);
        return [.. SpriteReader.Pixels(sprite).Select(pixel => (int)Math.Round((pixel >> 5 & 63) * 8 / 63.0))];
    }

    private static ushort Mix(int under, int over, int eighths)
    {
        int Channel(int shift, int mask) => (int)Math.Floor(((under >> shift & mask) * (8 - eighths) + (over >> shift & mask) * eighths) / 8.0 + 0.5) << shift;
        return (ushort)(Channel(11, 31) | Channel(5, 63) | Channel(0, 31));
    }
}
