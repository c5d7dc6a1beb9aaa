using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Shapes
{
    /// <summary>
    /// A rounded rectangle, an ellipse or a circle: four quadrants round a core rectangle, which for the last two is one pixel.
    /// </summary>
    internal sealed class RoundedShape : Shape
    {
        // A power of two. Rows this near the screen cannot overflow an int.
        private const int NearPixels = 1 << 20;

        // The centres of the quadrants. All four edges belong to the core.
        internal int CoreLeft;
        internal int CoreTop;
        internal int CoreRight;
        internal int CoreBottom;
        internal bool IsFilled;
        internal Quadrant Edge = null!;

        internal override int RunCount => (Edge.RadiusX < Right - Left ? 2 * Edge.RadiusX + 2 : Right - Left) * (IsFilled ? 1 : 2);

        /// <summary>Works out the quadrant, once the area and the core are set.</summary>
        internal void Measure(int radiusX, int radiusY)
        {
            Edge = Quadrant.Of(this, CoreLeft, CoreTop, CoreRight, CoreBottom, radiusX, radiusY);
            HeapBytes = ShapeBytes + 6 * CellBytes + Edge.HeapBytes;
        }

        // Either it is the same shape, or it is filled and holds the earlier one's farthest corner.
        internal override bool Hides(Drawing earlier) =>
            (earlier is RoundedShape shape && (IsFilled || !shape.IsFilled) && shape.Edge.RadiusX == Edge.RadiusX && shape.Edge.RadiusY == Edge.RadiusY
                && shape.CoreLeft == CoreLeft && shape.CoreTop == CoreTop && shape.CoreRight == CoreRight && shape.CoreBottom == CoreBottom)
            || (IsFilled && Edge.Heights[Quadrant.Farthest(earlier.Left, earlier.Right - 1, CoreLeft, CoreRight) - Edge.FirstColumn]
                >= Quadrant.Farthest(earlier.Top, earlier.Bottom - 1, CoreTop, CoreBottom));

        internal override void Render(Band band, int left, int top, int right, int bottom)
        {
            int radiusX = Edge.RadiusX;
            int radiusY = Edge.RadiusY;
            byte[] ink = band.Ink(Color, bottom - top);

            // The sums wrap only for a shape that reaches far off the screen, and then they do not match.
            if (top == CoreTop - radiusY && bottom == CoreBottom + radiusY + 1 && left == CoreLeft - radiusX && right == CoreRight + radiusX + 1)
            {
                RenderEnds(band, ink, Edge.Heights, IsFilled, band.Origin + CoreLeft * band.Stride + CoreTop * 2, CoreRight - CoreLeft, CoreBottom - CoreTop);
            }
            else if ((radiusY | (CoreTop + NearPixels) | (CoreBottom + NearPixels)) is >= 0 and < 2 * NearPixels)
            {
                int westEnd = right <= CoreLeft ? right : CoreLeft + 1;
                int eastStart = left > CoreRight ? left : CoreRight;
                RenderClippedEnd(band, ink, left, westEnd, CoreLeft - left, -1, top, bottom);
                RenderClippedEnd(band, ink, eastStart, right, eastStart - CoreRight, 1, top, bottom);
            }
            else
            {
                Trace(band, left, top, right, bottom);
                return;
            }

            if (CoreLeft < right - 1 && CoreRight > left && CoreLeft + 1 < CoreRight)
            {
                band.Paint = (int)Color;
                TraceMiddle(band, left > CoreLeft ? left : CoreLeft + 1, top, right < CoreRight ? right : CoreRight, bottom);
            }
        }

        internal override void Trace(RunSink sink, int left, int top, int right, int bottom)
        {
            sink.Paint = (int)Color;
            int[] heights = Edge.Heights;
            int first = Edge.FirstColumn;
            for (int x = left; x < right; x++)
            {
                if (x > CoreLeft && x < CoreRight)
                {
                    int end = right < CoreRight ? right : CoreRight;
                    TraceMiddle(sink, x, top, end, bottom);
                    x = end - 1;
                    continue;
                }

                int column = (x <= CoreLeft ? CoreLeft - x : x - CoreRight) - first;
                long height = heights[column];
                long hole = heights[column + 1];
                if (IsFilled || hole < 0)
                {
                    Report(sink, x, CoreTop - height, x + 1, CoreBottom + height + 1, top, bottom);
                }
                else
                {
                    // An outline is the pixels that have a neighbour outside: the column's ends, and whatever rises above the next column.
                    hole -= hole < height ? 0 : 1;
                    Report(sink, x, CoreTop - height, x + 1, CoreTop - hole, top, bottom);
                    Report(sink, x, CoreBottom + hole + 1, x + 1, CoreBottom + height + 1, top, bottom);
                }
            }
        }

        private static void Report(RunSink sink, int left, long from, int right, long to, int top, int bottom)
        {
            from = from < top ? top : from;
            to = to > bottom ? bottom : to;
            if (from < to)
            {
                sink.Run(left, (int)from, right, (int)to);
            }
        }

        private void TraceMiddle(RunSink sink, int left, int top, int right, int bottom)
        {
            long first = (long)CoreTop - Edge.RadiusY;
            long last = (long)CoreBottom + Edge.RadiusY;
            if (IsFilled)
            {
                sink.Run(left, top, right, bottom);
            }
            else
            {
                Report(sink, left, first, right, first + 1, top, bottom);
                Report(sink, left, last, right, last + 1, top, bottom);
            }
        }

        // What Trace does for the columns on one side of the core, without its calls.
        private void RenderClippedEnd(Band band, byte[] ink, int left, int right, int distance, int step, int top, int bottom)
        {
            if (left >= right)
            {
                return;
            }

            byte[] pixels = band.Pixels;
            int[] heights = Edge.Heights;
            int stride = band.Stride;
            int coreTop = CoreTop;
            int coreEnd = CoreBottom + 1;
            int column = distance - Edge.FirstColumn;
            for (int at = band.Origin + left * stride, end = at + (right - left) * stride; at < end; at += stride, column += step)
            {
                int height = heights[column];
                int from = coreTop - height < top ? top : coreTop - height;
                int to = coreEnd + height > bottom ? bottom : coreEnd + height;
                int hole;
                if (!IsFilled && (hole = heights[column + 1]) >= 0)
                {
                    hole -= hole == height ? 1 : 0;
                    int holeTop = coreTop - hole < to ? coreTop - hole : to;
                    if (from < holeTop)
                    {
                        Array.Copy(ink, 0, pixels, at + from * 2, (holeTop - from) * 2);
                    }

                    from = coreEnd + hole > from ? coreEnd + hole : from;
                }

                if (from < to)
                {
                    Array.Copy(ink, 0, pixels, at + from * 2, (to - from) * 2);
                }
            }
        }

        /// <summary>
        /// Renders the columns beside the core of a shape that is wholly inside the band, outwards on both sides at once.
        /// <paramref name="west"/> is the index of the core's top left pixel, and the core reaches so many columns and rows past it.
        /// </summary>
        internal static void RenderEnds(Band band, byte[] ink, int[] heights, bool isFilled, int west, int columns, int rows)
        {
            byte[] pixels = band.Pixels;
            int stride = band.Stride;
            int east = west + columns * stride;
            int coreBytes = rows * 2;
            int rise = heights[0] * 2;
            int column = 0;
            if (isFilled)
            {
                coreBytes += 2;
                Array.Copy(ink, 0, pixels, west - rise, coreBytes + rise + rise);
                if (east != west)
                {
                    Array.Copy(ink, 0, pixels, east - rise, coreBytes + rise + rise);
                }

                for (int sum = west + east, length; (rise = heights[++column] * 2) >= 0;)
                {
                    Array.Copy(ink, 0, pixels, (west -= stride) - rise, length = coreBytes + rise + rise);
                    Array.Copy(ink, 0, pixels, sum - west - rise, length);
                }

                return;
            }

            byte high = ink[0];
            byte low = ink[1];
            for (int next; (next = heights[++column] * 2) >= 0; west -= stride, east += stride, rise = next)
            {
                do
                {
                    int at;
                    pixels[at = west - rise] = high;
                    pixels[at + 1] = low;
                    pixels[at = east - rise] = high;
                    pixels[at + 1] = low;
                    pixels[at = west + coreBytes + rise] = high;
                    pixels[at + 1] = low;
                    pixels[at = east + coreBytes + rise] = high;
                    pixels[at + 1] = low;
                }
                while ((rise -= 2) > next);
            }

            Array.Copy(ink, 0, pixels, west - rise, coreBytes + rise * 2 + 2);
            Array.Copy(ink, 0, pixels, east - rise, coreBytes + rise * 2 + 2);
        }
    }
}
