using nanoFramework.TestFramework;
using NanoPanel.Graphics;

namespace NanoPanel.DeviceTests.Graphics
{
    /// <summary>Each picture is drawn on a sprite. # is white, o is red, . is black, 4 is four eighths of white on black, and ? is any other colour.</summary>
    [TestClass]
    public static class ShapeTests
    {
        private delegate void Drawing(Canvas canvas);

        [TestMethod]
        public static void Lines_take_the_nearest_pixel_from_either_end() => Expect(
            canvas =>
            {
                canvas.DrawLine(6, 2, 0, 0, Color.White);
                canvas.DrawLine(8, 0, 7, 3, Color.Red);
            },
            "##......o",
            "..###...o",
            ".....##o.",
            ".......o.");

        [TestMethod]
        public static void A_line_between_the_extreme_ints_crosses_the_screen() => Expect(
            canvas => canvas.DrawLine(int.MinValue, int.MinValue + 1, int.MaxValue - 1, int.MaxValue, Color.White),
            "....",
            "#...",
            ".#..",
            "..#.");

        [TestMethod]
        public static void A_circle_outlines_its_disc() => Expect(
            canvas =>
            {
                canvas.FillCircle(3, 3, 3, Color.Red);
                canvas.DrawCircle(3, 3, 3, Color.White);
            },
            "..###..",
            ".#ooo#.",
            "#ooooo#",
            "#ooooo#",
            "#ooooo#",
            ".#ooo#.",
            "..###..");

        [TestMethod]
        public static void The_edge_of_a_huge_ellipse_is_straight() => Expect(
            canvas => canvas.FillEllipse(1, int.MaxValue, 2000000000, int.MaxValue - 1, Color.White),
            "....",
            "####",
            "####");

        [TestMethod]
        public static void A_rounded_rectangle_is_clipped() => Expect(
            canvas =>
            {
                canvas.SetClip(0, 0, 6, 9);
                canvas.DrawRoundedRectangle(0, 0, 8, 5, 2, Color.White);
            },
            ".#####..",
            "#.......",
            "#.......",
            "#.......",
            ".#####..");

        [TestMethod]
        public static void An_arc_runs_clockwise_from_three_o_clock() => Expect(
            canvas =>
            {
                canvas.DrawArc(2, 2, 2, 0, 90, Color.White);
                canvas.FillArc(2, 2, 2, 3, 270, -90, Color.Red);
            },
            ".oo..",
            "ooo..",
            "ooo.#",
            "....#",
            "..##.");

        [TestMethod]
        public static void Triangles_and_polygons_include_their_edges() => Expect(
            canvas =>
            {
                canvas.FillTriangle(2, 0, 0, 2, 4, 2, Color.White);
                canvas.FillPolygon(new[] { 6, 0, 8, 2, 8, 0, 6, 2 }, Color.Red);
            },
            "..#...o.o",
            ".###..ooo",
            "#####.o.o");

        [TestMethod]
        public static void A_gradient_has_its_first_and_last_colours_at_its_ends() => Expect(
            canvas => canvas.FillHorizontalGradient(1, 0, 3, 2, Color.Red, Color.White),
            ".o?#.",
            ".o?#.");

        [TestMethod]
        public static void A_thick_line_has_round_ends() => Expect(
            canvas => canvas.DrawLine(2, 2, 5, 2, 5, Color.White),
            ".######.",
            "########",
            "########",
            "########",
            ".######.");

        [TestMethod]
        public static void A_smooth_line_of_even_thickness_half_covers_its_outer_rows() => Expect(
            canvas =>
            {
                canvas.IsSmooth = true;
                canvas.DrawPolyline(new[] { int.MinValue, 2, 1, 2, int.MaxValue, 2 }, 2, Color.White);
            },
            "....",
            "4444",
            "####",
            "4444");

        [TestMethod]
        public static void A_smooth_triangle_covers_half_of_each_pixel_on_its_diagonal() => Expect(
            canvas =>
            {
                canvas.IsSmooth = true;
                canvas.FillTriangle(-2000000000, -2000000000, 2000000000, 2000000000, -2000000000, 2000000000, Color.White);
            },
            "4..",
            "#4.",
            "##4");

        // The disc covers about half of each corner pixel, and 97% of each side pixel, which rounds to all of it.
        [TestMethod]
        public static void A_smooth_disc_and_the_edge_of_a_huge_one_blend_only_partly_covered_pixels() => Expect(
            canvas =>
            {
                canvas.IsSmooth = true;
                canvas.FillCircle(1, 1, 1, Color.White);
                canvas.FillRoundedArc(1, 2000000004, 2000000000, 1, 260, 20, Color.Red);
            },
            "?#?",
            "###",
            "?#?",
            "...",
            "ooo",
            "...");

        [TestMethod]
        public static void A_sprite_is_drawn_as_it_was_with_or_without_a_transparent_colour() => Expect(
            canvas =>
            {
                var sprite = new Sprite(2, 6);
                sprite.Canvas.DrawPixel(0, 5, Color.White);
                canvas.Clear(Color.Red);
                canvas.DrawSprite(sprite, 0, -4);
                sprite.Canvas.DrawPixel(1, 4, Color.White);
                canvas.DrawSprite(sprite, 3, -4, Color.Black);
                sprite.Canvas.Clear();
            },
            "..oo#",
            "#.o#o");

        private static void Expect(Drawing draw, params string[] rows)
        {
            var sprite = new Sprite(rows[0].Length, rows.Length);
            draw(sprite.Canvas);
            char[] row = new char[rows[0].Length];
            for (int y = 0; y < rows.Length; y++)
            {
                for (int x = 0; x < row.Length; x++)
                {
                    row[x] = sprite.GetPixel(x, y) switch { Color.Black => '.', Color.White => '#', Color.Red => 'o', Color.Gray => '4', _ => '?' };
                }

                Assert.AreEqual(rows[y], new string(row), "Row " + y);
            }
        }
    }
}
