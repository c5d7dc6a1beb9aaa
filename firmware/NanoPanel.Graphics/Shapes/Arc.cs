using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Shapes
{
    /// <summary>The part of a circle's outline, of a disc or of a ring that lies in a sector.</summary>
    internal sealed class Arc : Shape
    {
        private readonly int _centerX;
        private readonly int _centerY;
        private readonly Sector _sector;
        private Quadrant _edge = null!;

        // The disc that is left out. With none, the arc is an outline or a slice.
        private Quadrant? _hole;
        private bool _isOutline;

        internal Arc(int centerX, int centerY, Sector sector)
        {
            _centerX = centerX;
            _centerY = centerY;
            _sector = sector;
        }

        internal override int RunCount => (Right - Left) * 3 / 2;

        /// <summary>Works out the circles, once its area is set. A thickness of 0 is the outline.</summary>
        internal void Measure(int radius, int thickness)
        {
            _isOutline = thickness == 0;
            _edge = Quadrant.Of(this, _centerX, _centerY, _centerX, _centerY, radius, radius);
            if (thickness > 0 && thickness <= radius)
            {
                _hole = Quadrant.Of(this, _centerX, _centerY, _centerX, _centerY, radius - thickness, radius - thickness);
            }

            HeapBytes = ShapeBytes + 6 * CellBytes + Sector.HeapBytes + _edge.HeapBytes + (_hole == null ? 0 : _hole.HeapBytes);
        }

        internal override bool Hides(Drawing earlier) =>
            earlier is Arc arc && arc._centerX == _centerX && arc._centerY == _centerY && arc._edge.RadiusX == _edge.RadiusX && arc._isOutline == _isOutline
            && (_hole == null || (arc._hole != null && arc._hole.RadiusX >= _hole.RadiusX)) && _sector.Holds(arc._sector);

        internal override void Render(Band band, int left, int top, int right, int bottom) => Walk(band, band.Ink(Color, bottom - top), left, top, right, bottom);

        internal override void Trace(RunSink sink, int left, int top, int right, int bottom) => Walk(sink, null, left, top, right, bottom);

        // Cuts the sector at the axes. Within one quarter turn, a column has just one run.
        private void Walk(RunSink sink, byte[]? ink, int left, int top, int right, int bottom)
        {
            sink.Paint = (int)Color;
            for (int from = _sector.StartDegrees, end = from + _sector.SweepDegrees, to; from < end; from = to)
            {
                int quarter = from / 90;
                to = end < quarter * 90 + 90 ? end : quarter * 90 + 90;
                bool isEast = (quarter + 1) % 4 < 2;
                if (isEast ? right > _centerX : left <= _centerX)
                {
                    int axis = (quarter + 1) / 2 * 180;
                    WalkQuarter(sink, ink, isEast ? 1 : -1, quarter % 4 < 2, from < axis ? axis - to : from - axis, from < axis ? axis - from : to - axis, left, top, right, bottom);
                }
            }
        }

        // The angles are from the horizontal. u and v are a pixel's distances from the centre, across and down.
        // With ink, the sink is a band and each run is copied straight into it.
        private void WalkQuarter(RunSink sink, byte[]? ink, int direction, bool isBelow, int lowDegrees, int highDegrees, int left, int top, int right, int bottom)
        {
            long centerX = _centerX;
            long centerY = _centerY;
            long lowSine = Sector.Sine(lowDegrees);
            long lowCosine = Sector.Sine(90 - lowDegrees);
            long highSine = Sector.Sine(highDegrees);
            long highCosine = Sector.Sine(90 - highDegrees);
            long radius = _edge.RadiusX;
            long inner = _hole != null ? _hole.RadiusX : _isOutline ? radius : 0;

            // The margin covers the rounding of the sines and of pixels.
            long margin = radius / 4096 + 2;
            long u = Larger(Larger(direction > 0 ? left - centerX : centerX - right + 1, 0), inner * highCosine / Sector.UnitLength - margin);
            long lastU = Smaller(Smaller(direction > 0 ? right - 1 - centerX : centerX - left, radius), radius * lowCosine / Sector.UnitLength + margin);
            long firstV = Larger(isBelow ? top - centerY : centerY - bottom + 1, 0);
            long lastV = isBelow ? bottom - 1 - centerY : centerY - top;
            int[] heights = _edge.Heights;
            int[]? holes = _hole?.Heights;
            long firstColumn = _edge.FirstColumn;
            long firstHoleColumn = _hole == null ? 0 : _hole.FirstColumn;
            bool isOutline = _isOutline;
            var band = sink as Band;
            for (int x = (int)(centerX + u * direction); u <= lastU; u++, x += direction)
            {
                long to = heights[u - firstColumn];
                long from = 0;
                if (holes != null)
                {
                    from = u <= inner ? holes[u - firstHoleColumn] + 1L : 0;
                }
                else if (isOutline && (from = heights[u - firstColumn + 1] + 1L) > to)
                {
                    // An outline is the pixels that have a neighbour outside: the column's end, and whatever rises above the next column.
                    from = to;
                }

                if (from * lowCosine < u * lowSine)
                {
                    from = (u * lowSine + lowCosine - 1) / lowCosine;
                }

                if (to * highCosine > u * highSine)
                {
                    to = u * highSine / highCosine;
                }

                if ((from = from < firstV ? firstV : from) <= (to = to > lastV ? lastV : to))
                {
                    int row = (int)(isBelow ? centerY + from : centerY - to);
                    if (ink != null)
                    {
                        Array.Copy(ink, 0, band!.Pixels, band.Origin + x * band.Stride + row * 2, (int)(to - from) * 2 + 2);
                    }
                    else
                    {
                        sink.Run(x, row, x + 1, row + (int)(to - from) + 1);
                    }
                }
            }
        }

        private static long Larger(long a, long b) => a > b ? a : b;

        private static long Smaller(long a, long b) => a < b ? a : b;
    }
}
