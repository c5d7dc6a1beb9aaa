using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Smooth
{
    /// <summary>An anti-aliased circle, ellipse or rounded rectangle: a quarter ellipse round each corner of a core, which may be one pixel.</summary>
    internal sealed class RoundedOutline : OutlinedShape
    {
        internal int CoreLeft;
        internal int CoreTop;
        internal int CoreRight;
        internal int CoreBottom;

        private readonly int _radiusX;
        private readonly int _radiusY;
        private readonly bool _hasHole;

        internal RoundedOutline(int radiusX, int radiusY, bool isFilled)
        {
            _radiusX = radiusX;
            _radiusY = radiusY;
            _hasHole = !isFilled && radiusX > 0 && radiusY > 0;
            EdgePixels = ((long)radiusX + radiusY) * (_hasHole ? 7 : 4);
            HeapBytes = OutlinedBytes + 7 * CellBytes;
        }

        internal override void Describe(Rasterizer outline, int left, int top, int right, int bottom)
        {
            // From the top down, which is the order that the crossings are kept in.
            Side(outline, 0.5, isBelow: false);
            if (_hasHole)
            {
                Side(outline, -0.5, isBelow: false);
                Side(outline, -0.5, isBelow: true);
            }

            Side(outline, 0.5, isBelow: true);
        }

        // The columns between the corners have no edge pixels, and go as rectangles.
        protected override void Walk(RunSink sink, byte[]? ink, int left, int top, int right, int bottom)
        {
            var rasterizer = new Rasterizer(this, right - left, top, bottom);
            int from = CoreLeft < left ? left : CoreLeft < right ? CoreLeft + 1 : right;
            int to = CoreRight < right ? CoreRight : right;
            if (from >= to)
            {
                rasterizer.Fill(sink, ink, left, right);
                return;
            }

            rasterizer.Fill(sink, ink, left, from);
            rasterizer.Fill(sink, ink, to, right);
            sink.Paint = (int)Color;
            if (!_hasHole)
            {
                sink.Run(from, top, to, bottom);
                return;
            }

            if (top == (long)CoreTop - _radiusY)
            {
                sink.Run(from, top, to, top + 1);
            }

            if (bottom - 1 == (long)CoreBottom + _radiusY)
            {
                sink.Run(from, bottom - 1, to, bottom);
            }
        }

        // The upper or lower side of the outer edge, which is half a pixel beyond the radii, or of the hole, which is half a pixel within them.
        private void Side(Rasterizer outline, double margin, bool isBelow)
        {
            double radiusX = _radiusX + margin;
            double radiusY = _radiusY + margin;
            bool runsRight = isBelow == margin < 0;
            double from = runsRight ? CoreLeft : CoreRight;
            double to = runsRight ? CoreRight : CoreLeft;
            double reach = runsRight ? radiusX : -radiusX;
            double y = isBelow ? CoreBottom : CoreTop;
            outline.SetRadii(radiusX, radiusY);
            if (from == to)
            {
                outline.Curve(from, y, -reach, reach, isBelow);
                return;
            }

            double edge = isBelow ? y + radiusY : y - radiusY;
            outline.Curve(from, y, -reach, 0, isBelow);
            outline.Line(from, edge, to, edge);
            outline.Curve(to, y, 0, reach, isBelow);
        }
    }
}
