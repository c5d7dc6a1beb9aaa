namespace NanoPanel.Graphics.Smooth
{
    /// <summary>What a round pen covers as it goes through some points or, with no pen, the inside of the polygon that they make.</summary>
    /// <remarks>
    /// A stroke's outline has a line on each side of each segment. At a joint the outer side swings round the point, and the
    /// inner one goes straight back. That outline winds round a place at least once for each time that the pen passes over it, however
    /// short the segments are, so the stroke is one shape and no pixel is blended twice.
    /// </remarks>
    internal sealed class PathOutline : OutlinedShape
    {
        private readonly int[] _points;
        private readonly int _thickness;

        /// <summary>It keeps the array, which has x and y of each point in turn. A thickness of 0 fills the polygon.</summary>
        internal PathOutline(int[] points, int thickness)
        {
            _points = points;
            _thickness = thickness;
            IsEvenOdd = thickness == 0;
            HeapBytes = OutlinedBytes + 4 * CellBytes + points.Length * 4;
            long length = thickness * 2L;
            for (int i = 2; i < points.Length; i++)
            {
                long step = (long)points[i] - points[i - 2];
                length += step < 0 ? -step : step;
            }

            EdgePixels = length * 2;
        }

        internal override void Describe(Rasterizer outline, int left, int top, int right, int bottom)
        {
            if (_thickness != 0)
            {
                Stroke(outline, left, top, right, bottom);
                return;
            }

            int[] points = _points;
            for (int from = points.Length - 2, to = 0; to < points.Length; from = to, to += 2)
            {
                if (points[from] < left ? points[to] >= left : points[from] < right || points[to] < right)
                {
                    outline.Line(points[from], points[from + 1], points[to], points[to + 1]);
                }
            }
        }

        // Goes half way round the pen, clockwise from an offset.
        private static void Cap(Rasterizer outline, double x, double y, double offsetX, double offsetY) =>
            outline.Arc(x, y, offsetX, offsetY, -offsetX, -offsetY, isClockwise: true);

        // A segment that is too far away to show is left out, and the stroke ends before it and starts again after it.
        private void Stroke(Rasterizer outline, int left, int top, int right, int bottom)
        {
            int[] points = _points;
            double radius = _thickness / 2.0;
            int margin = _thickness / 2 + 2;
            left -= margin;
            top -= margin;
            right += margin;
            bottom += margin;
            outline.SetRadii(radius, radius);

            // While the pen is down, this is the offset from the last segment to its left side.
            double sideX = 0;
            double sideY = 0;
            bool isDown = false;
            bool hasMoved = false;
            int x = points[0];
            int y = points[1];
            for (int i = 2, toX, toY; i < points.Length; i += 2, x = toX, y = toY)
            {
                toX = points[i];
                toY = points[i + 1];
                if ((x < left ? toX < left : x > right && toX > right) || (y < top ? toY < top : y > bottom && toY > bottom))
                {
                    if (isDown)
                    {
                        Cap(outline, x, y, sideX, sideY);
                        isDown = false;
                    }

                    hasMoved = true;
                }
                else if (toX != x || toY != y)
                {
                    double acrossX = (double)toY - y;
                    double acrossY = (double)x - toX;
                    double length = Rasterizer.Length(acrossX, acrossY);
                    acrossX = acrossX / length * radius;
                    acrossY = acrossY / length * radius;
                    if (!isDown)
                    {
                        Cap(outline, x, y, -acrossX, -acrossY);
                    }
                    else if (sideX * acrossY >= sideY * acrossX)
                    {
                        // It turns right.
                        outline.Arc(x, y, sideX, sideY, acrossX, acrossY, isClockwise: true);
                        outline.Line(x - acrossX, y - acrossY, x - sideX, y - sideY);
                    }
                    else
                    {
                        outline.Line(x + sideX, y + sideY, x + acrossX, y + acrossY);
                        outline.Arc(x, y, -acrossX, -acrossY, -sideX, -sideY, isClockwise: true);
                    }

                    outline.Line(x + acrossX, y + acrossY, toX + acrossX, toY + acrossY);
                    outline.Line(toX - acrossX, toY - acrossY, x - acrossX, y - acrossY);
                    sideX = acrossX;
                    sideY = acrossY;
                    isDown = hasMoved = true;
                }
            }

            if (!hasMoved)
            {
                Cap(outline, x, y, -radius, 0);
                Cap(outline, x, y, radius, 0);
            }
            else if (isDown)
            {
                Cap(outline, x, y, sideX, sideY);
            }
        }
    }
}
