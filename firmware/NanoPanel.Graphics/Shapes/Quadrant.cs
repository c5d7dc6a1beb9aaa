using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Shapes
{
    /// <summary>
    /// The height of a quarter ellipse at each distance from its centre: the largest dy for which
    /// (dx / (radiusX + ½))² + (dy / (radiusY + ½))² is at most 1, or -1 beyond its edge.
    /// </summary>
    internal sealed class Quadrant
    {
        internal readonly int RadiusX;
        internal readonly int RadiusY;

        /// <summary>The dx of the first height.</summary>
        internal readonly int FirstColumn;

        /// <summary>The heights up to one past the last column that was asked for.</summary>
        internal readonly int[] Heights;

        // Up to this radius a quadrant is worked out whole, and the last few are kept for shapes of the same size.
        private const int SharedRadiusPixels = 120;
        private const int SmallColumns = 16;

        private static readonly Quadrant?[] _shared = new Quadrant[3];
        private static int _oldestShared;

        /// <summary>Finds the heights in a range of columns. One that is outside a range of rows becomes the next row outside it.</summary>
        private Quadrant(int radiusX, int radiusY, int firstColumn, int lastColumn, int firstRow, int lastRow)
        {
            RadiusX = radiusX;
            RadiusY = radiusY;
            FirstColumn = firstColumn;
            int[] heights = Heights = new int[lastColumn - firstColumn + 2];
            if (radiusX == radiusY && (firstColumn | firstRow) == 0 && lastColumn == radiusX && lastRow == radiusY)
            {
                MeasureWholeCircle(heights, radiusX);
                return;
            }

            int height = lastRow < radiusY ? lastRow + 1 : radiusY;
            long dx = firstColumn;
            for (int i = 0; i < heights.Length; i++, dx++)
            {
                if (dx > radiusX)
                {
                    height = -1;
                }
                else
                {
                    while (height >= firstRow && !Contains((ulong)dx, (ulong)height))
                    {
                        height--;
                    }
                }

                heights[i] = height;
            }
        }

        /// <summary>A small quadrant is not counted, since shapes share it.</summary>
        internal int HeapBytes => Heights.Length <= SmallColumns ? 0 : 7 * Drawing.CellBytes + Heights.Length * 4;

        /// <summary>As much of a quadrant as can show in an area, for a shape whose quadrants are centred on the corners of a core.</summary>
        internal static Quadrant Of(Area area, int coreLeft, int coreTop, int coreRight, int coreBottom, int radiusX, int radiusY) =>
            radiusX <= SharedRadiusPixels && radiusY <= SharedRadiusPixels ? Whole(radiusX, radiusY) : new Quadrant(
                radiusX,
                radiusY,
                Nearest(area.Left, area.Right - 1, coreLeft, coreRight),
                Farthest(area.Left, area.Right - 1, coreLeft, coreRight),
                Nearest(area.Top, area.Bottom - 1, coreTop, coreBottom),
                Farthest(area.Top, area.Bottom - 1, coreTop, coreBottom));

        /// <summary>A whole quadrant. Threads may race here, since a quadrant never changes.</summary>
        internal static Quadrant Whole(int radiusX, int radiusY)
        {
            foreach (Quadrant? shared in _shared)
            {
                if (shared != null && shared.RadiusX == radiusX && shared.RadiusY == radiusY)
                {
                    return shared;
                }
            }

            return _shared[_oldestShared = (_oldestShared + 1) % _shared.Length] = new Quadrant(radiusX, radiusY, 0, radiusX, 0, radiusY);
        }

        /// <summary>How far outside a core the farthest pixel of a range is, along one axis.</summary>
        internal static int Farthest(int first, int last, int coreFirst, int coreLast)
        {
            int before = first < coreFirst ? coreFirst - first : 0;
            int after = last > coreLast ? last - coreLast : 0;
            return before > after ? before : after;
        }

        private static int Nearest(int first, int last, int coreFirst, int coreLast) =>
            last < coreFirst ? coreFirst - last : first > coreLast ? first - coreLast : 0;

        // For a circle the rule is dx² + dy² <= r² + r.
        private static void MeasureWholeCircle(int[] heights, int radius)
        {
            int limit = radius * radius + radius;
            for (int dx = 0, height = radius; dx <= radius; heights[dx++] = height)
            {
                while (dx * dx + height * height > limit)
                {
                    height--;
                }
            }

            heights[radius + 1] = -1;
        }

        // With w and h the full width and height, the rule is (2 dy)² w² <= h² (w² - (2 dx)²). Each factor fits 64 bits.
        private bool Contains(ulong dx, ulong dy)
        {
            if (RadiusX == RadiusY)
            {
                return dx * dx + dy * dy <= (ulong)RadiusX * (ulong)RadiusX + (ulong)RadiusX;
            }

            ulong width = (ulong)RadiusX * 2 + 1;
            ulong height = (ulong)RadiusY * 2 + 1;
            ulong a = 4 * dy * dy;
            ulong b = width * width;
            ulong c = height * height;
            ulong d = b - 4 * dx * dx;
            if ((RadiusX | RadiusY) < 1 << 14)
            {
                return a * b <= c * d;
            }

            ulong left = HighProduct(a, b);
            ulong right = HighProduct(c, d);
            return left == right ? a * b <= c * d : left < right;
        }

        // The top 64 bits of a 128-bit product.
        private static ulong HighProduct(ulong a, ulong b)
        {
            const ulong LowHalf = 0xFFFFFFFF;
            ulong middle = (a >> 32) * (b & LowHalf) + ((a & LowHalf) * (b & LowHalf) >> 32);
            ulong otherMiddle = (a & LowHalf) * (b >> 32) + (middle & LowHalf);
            return (a >> 32) * (b >> 32) + (middle >> 32) + (otherMiddle >> 32);
        }
    }
}
