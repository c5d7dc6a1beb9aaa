namespace NanoPanel.Graphics
{
    /// <summary>Test patterns that show what is wrong with a panel's settings. Each resets the clip rectangle and covers the whole canvas.</summary>
    public static class TestCard
    {
        private const int MarginPixels = 4;
        private const int MarkPixels = 12;
        private const int ColorBars = 6;
        private const int GraySteps = 8;
        private const int GridPixels = 20;
        private const int LongestLabel = 7;
        private const int NarrowestBarPixels = 12;

        // Direct 8080 takes about 0.15 ms for a pixel that is neither black nor white, so the bars are no larger than this.
        private const int TallestRowPixels = 20;
        private const int WidestBarPixels = 128;

        /// <summary>The names that <see cref="TryDraw"/> knows, separated by spaces.</summary>
        public static string PatternNames => "card black white red green blue grid";

        /// <summary>
        /// Draws the test card on black. It has a white border of one pixel and a white square in the top left corner, which show a wrong offset or rotation.
        /// Labelled bars of red, green, blue, cyan, magenta and yellow show a wrong colour order, and under them is a ramp from dark grey to white.
        /// It fits any screen of at least 76 pixels a side.
        /// </summary>
        /// <param name="canvas">The canvas to draw on. It is not flushed.</param>
        /// <exception cref="System.ArgumentNullException">The canvas is null.</exception>
        public static void Draw(Canvas canvas)
        {
            Cover(canvas, Color.Black);
            canvas.DrawRectangle(0, 0, canvas.Width, canvas.Height, Color.White);
            canvas.FillRectangle(0, 0, MarkPixels, MarkPixels, Color.White);
            Font font = Fonts.Small;

            // A low screen gets two columns of bars, and a narrow one gets shorter labels.
            int freeHeight = canvas.Height - MarkPixels - 2 * MarginPixels;
            int columns = freeHeight >= (ColorBars + 1) * font.Height ? 1 : 2;
            int rows = ColorBars / columns;
            int freeWidth = (canvas.Width - MarginPixels) / columns - MarginPixels;
            int letterPixels = font.Measure("M");
            int room = (freeWidth - NarrowestBarPixels) / letterPixels - 1;
            int letters = room >= LongestLabel ? LongestLabel : room >= 3 ? 3 : 1;
            int labelPixels = (letters + 1) * letterPixels;
            int barPixels = Smaller(freeWidth - labelPixels, WidestBarPixels);
            int columnPixels = labelPixels + barPixels + MarginPixels;
            int rowPixels = Smaller(freeHeight / (rows + 1), TallestRowPixels);
            rowPixels = rowPixels < font.Height ? font.Height : rowPixels;
            int rampPixels = Smaller(freeHeight - rows * rowPixels, rowPixels);
            int width = columns * columnPixels - MarginPixels;
            int left = (canvas.Width - width) / 2;
            int top = (canvas.Height + MarkPixels - rows * rowPixels - rampPixels) / 2;
            for (int step = 0; step < GraySteps; step++)
            {
                byte level = (byte)((step + 1) * 256 / GraySteps - 1);
                canvas.FillRectangle(left + step * (width / GraySteps), top + rows * rowPixels + 2, width / GraySteps, rampPixels - 2, Colors.FromRgb(level, level, level));
            }

            string[] labels = { "RED", "GREEN", "BLUE", "CYAN", "MAGENTA", "YELLOW" };
            Color[] colors = { Color.Red, Color.Green, Color.Blue, Color.Cyan, Color.Magenta, Color.Yellow };
            for (int bar = 0; bar < ColorBars; bar++)
            {
                int x = left + bar / rows * columnPixels;
                int y = top + bar % rows * rowPixels;
                canvas.DrawText(labels[bar].Substring(0, Smaller(letters, labels[bar].Length)), x, y + (rowPixels - font.Height) / 2, font, Color.White, Color.Black);
                canvas.FillRectangle(x + labelPixels, y, barPixels, rowPixels, colors[bar]);
            }
        }

        /// <summary>Draws the test card, a plain colour, or a white grid of 20-pixel squares.</summary>
        /// <param name="canvas">The canvas to draw on. It is not flushed.</param>
        /// <param name="patternName">One of <see cref="PatternNames"/>.</param>
        /// <returns>True if the name is known. Otherwise nothing is drawn.</returns>
        /// <exception cref="System.ArgumentNullException">The canvas is null.</exception>
        public static bool TryDraw(Canvas canvas, string patternName)
        {
            switch (patternName)
            {
                case "card":
                    Draw(canvas);
                    return true;
                case "grid":
                    DrawGrid(canvas);
                    return true;
                case "black" or "white":
                    Cover(canvas, patternName == "black" ? Color.Black : Color.White);
                    return true;
                case "red" or "green" or "blue":
                    Cover(canvas, patternName == "red" ? Color.Red : patternName == "green" ? Color.Green : Color.Blue);
                    return true;
                default:
                    return false;
            }
        }

        private static int Smaller(int a, int b) => a < b ? a : b;

        private static void Cover(Canvas canvas, Color color)
        {
            Require.NotNull(canvas, nameof(canvas));
            canvas.ResetClip();
            canvas.Clear(color);
        }

        private static void DrawGrid(Canvas canvas)
        {
            Cover(canvas, Color.Black);
            for (int at = GridPixels; at < canvas.Width || at < canvas.Height; at += GridPixels)
            {
                canvas.FillRectangle(at, 0, 1, canvas.Height, Color.White);
                canvas.FillRectangle(0, at, canvas.Width, 1, Color.White);
            }

            canvas.DrawRectangle(0, 0, canvas.Width, canvas.Height, Color.White);
        }
    }
}
