using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Smooth
{
    /// <summary>
    /// Turns a closed outline of lines and elliptical arcs into solid runs and blended edge pixels, a strip of columns at a time.
    /// Coordinates are in pixels, with pixel centres at whole numbers. A double holds any of them to a millionth of a pixel.
    /// </summary>
    /// <remarks>
    /// A column has four lanes side by side, and a row has 16 levels. Each edge notes the level at which it crosses each lane.
    /// A column's crossings are then read from the top, counting the lanes that are inside, which gives each pixel's coverage.
    /// A shallow edge notes one crossing for two lanes or for all four, so most columns cost one crossing an edge.
    /// A crossing depends only on its edge and its lanes, so the pixels are the same however the shape is cut into strips.
    /// </remarks>
    internal sealed class Rasterizer
    {
        private const int Lanes = 4;
        private const int Levels = 16;

        // The steepest edges that may cross four lanes, or two, at one level. Each is then off by at most 3/32 of a pixel's area.
        private const double WholeSlope = 0.75;
        private const double HalfSlope = 3;

        // A crossing is its row, its level and an index into _windings, so crossings sort from the top down.
        private const int LevelShift = 4;
        private const int RowShift = 8;
        private const int Leaving = 8;

        // Each lane counts its winding in 16 bits of a long. It starts one short of the top bit, which is thus set
        // while the winding is positive. For the even-odd rule it starts even, and the lowest bit tells.
        private const long EachLane = 0x0001_0001_0001_0001;
        private const int TopBit = 14;

        private const int LargestTable = 512;
        private const int SmallestTable = 128;

        // What a crossing adds to the windings. Entry 1 is all lanes, 2 and 3 are the halves, and 4 to 7 are single lanes.
        private readonly long[] _windings =
        {
            0, EachLane, 0x1_0001, 0x1_0001L << 32, 1, 1 << 16, 1L << 32, 1L << 48,
            0, -EachLane, -0x1_0001, -0x1_0001L << 32, -1, -1 << 16, -1L << 32, -1L << 48,
        };

        private readonly OutlinedShape _shape;
        private readonly bool _isSmooth;
        private readonly int _top;
        private readonly int _bottom;

        // Each column of the strip has the shape's ColumnSlots: minus its count, its crossings in order, and an end mark.
        private int[] _table;
        private bool _isFull;
        private int _left;
        private int _right;

        private double _radiusX;
        private double _radiusY;
        private double _wholeReach;
        private double _halfReach;

        internal Rasterizer(OutlinedShape shape, int columns, int top, int bottom)
        {
            _shape = shape;
            _isSmooth = shape.IsSmooth;
            _top = top;
            _bottom = bottom;
            int slots = columns * shape.ColumnSlots;
            slots = slots < SmallestTable ? SmallestTable : slots < LargestTable ? slots : LargestTable;
            _table = new int[slots > shape.ColumnSlots ? slots : shape.ColumnSlots];
        }

        /// <summary>The length of a vector that is not zero. The core library has no square root.</summary>
        internal static double Length(double x, double y)
        {
            double square = x * x + y * y;
            x = x < 0 ? -x : x;
            y = y < 0 ? -y : y;

            // Newton's method, from a guess that is within 9%, and exact along an axis.
            double length = x > y ? x + y * 0.3 : y + x * 0.3;
            length = (length + square / length) / 2;
            length = (length + square / length) / 2;
            return (length + square / length) / 2;
        }

        /// <summary>Reports the shape's pixels in some columns. With ink, the sink is a band and they are painted straight into it.</summary>
        internal void Fill(RunSink sink, byte[]? ink, int left, int right)
        {
            while (left < right)
            {
                int end = left + _table.Length / _shape.ColumnSlots;
                _left = left;
                _right = end < right ? end : right;
                _isFull = false;
                _shape.Describe(this, left, _top, _right, _bottom);
                if (!_isFull)
                {
                    Sweep(sink, ink);
                    left = _right;
                }
                else if ((_shape.ColumnSlots *= 2) > _table.Length)
                {
                    _table = new int[_shape.ColumnSlots];
                }

                Array.Clear(_table, 0, _table.Length);
            }
        }

        /// <summary>Adds a straight edge. An outline runs clockwise round what it fills, and its pieces may come in any order.</summary>
        internal void Line(double fromX, double fromY, double toX, double toY)
        {
            int from = Lane(fromX);
            int to = Lane(toX);
            if (from != to)
            {
                double slope = (toY - fromY) / (toX - fromX);
                double steepness = slope < 0 ? -slope : slope;
                if (steepness > WholeSlope)
                {
                    // An edge that passes wholly above or below the strip only has to be counted.
                    double atLeft = fromY + slope * (_left - 0.5 - fromX);
                    double atRight = fromY + slope * (_right - fromX);
                    steepness = (atLeft < _top - 1 ? atRight < _top - 1 : atLeft > _bottom && atRight > _bottom) ? 0 : steepness;
                }

                Cross(from, to, fromX, fromY, slope * (Levels / Lanes), 0, steepness <= WholeSlope ? double.MaxValue : -1, steepness <= HalfSlope ? double.MaxValue : -1);
            }
        }

        /// <summary>Sets the radii of the arcs that follow.</summary>
        internal void SetRadii(double radiusX, double radiusY)
        {
            _radiusX = radiusX;
            _radiusY = radiusY;
            _wholeReach = Reach(WholeSlope, Lanes);
            _halfReach = Reach(HalfSlope, Lanes / 2);
        }

        /// <summary>Adds an arc of at most half a turn. Its ends are given as offsets from its centre.</summary>
        internal void Arc(double centerX, double centerY, double fromX, double fromY, double toX, double toY, bool isClockwise)
        {
            bool startsBelow = fromY > 0 || (fromY == 0 && fromX > 0);
            bool endsBelow = toY > 0 || (toY == 0 && toX > 0);
            if (startsBelow != endsBelow)
            {
                double side = startsBelow == isClockwise ? -_radiusX : _radiusX;
                Curve(centerX, centerY, fromX, side, startsBelow);
                fromX = side;
            }

            Curve(centerX, centerY, fromX, toX, endsBelow);
        }

        /// <summary>Adds part of the upper or lower half of an ellipse, between two offsets from its centre.</summary>
        internal void Curve(double centerX, double centerY, double fromX, double toX, bool isBelow)
        {
            int from = Lane(centerX + fromX);
            int to = Lane(centerX + toX);
            if (from != to)
            {
                Cross(from, to, centerX, centerY, isBelow ? 0.25 : -0.25, _radiusX * Lanes, _wholeReach, _halfReach);
            }
        }

        // The square of how far, in lanes from the ellipse's centre, the middle of so many lanes may be if the ellipse is to be shallow in all of them.
        private double Reach(double slope, int width)
        {
            double reach = _radiusX * Lanes * slope / Length(slope, _radiusY / _radiusX) - width / 2;
            return reach < 0 ? -1 : reach * reach;
        }

        // The first lane of the strip whose middle is beyond x. Without anti-aliasing, a column's middle decides for all four.
        private int Lane(double x) =>
            x < _left - 0.5 ? _left * Lanes : x >= _right - 0.5 ? _right * Lanes : _isSmooth ? (int)(x * Lanes + 2.5) : (int)(x + 1) * Lanes;

        // Notes an edge's crossings. With u as the distance in lanes from x, the edge is scale * u levels below y. If there is a radius,
        // u is first replaced by the ellipse's height there, in quarters of a level. The reaches limit u * u for four lanes and for two.
        private void Cross(int from, int to, double x, double y, double scale, double radius, double wholeReach, double halfReach)
        {
            int[] table = _table;
            int slots = _shape.ColumnSlots;
            int origin = -_left * slots;
            int highest = _top * Levels;
            int lowest = _bottom * Levels;
            int direction = from < to ? 0 : Leaving;
            int end = from < to ? to : from;
            int levelMask = -1;
            x = x * Lanes + Lanes / 2;
            y = y * Levels + (Levels / 2 + 0.5);
            if (!_isSmooth)
            {
                // The edge moves down to the top of the first row whose centre is below it.
                wholeReach = double.MaxValue;
                levelMask = -Levels;
                y += Levels / 2 - 0.5;
            }

            double stretch = radius == 0 ? 0 : _radiusY * (4 * Levels) / radius;
            long height = (long)(stretch * radius) + 1;
            stretch *= stretch;
            for (int lane = from < to ? from : to, width; lane < end; lane += width)
            {
                double u = lane + 2 - x;
                if ((lane & 3) == 0 && lane + 4 <= end && u * u <= wholeReach)
                {
                    width = 4;
                }
                else if ((u -= 1) * u <= halfReach && (lane & 1) == 0 && lane + 2 <= end)
                {
                    width = 2;
                }
                else
                {
                    u -= 0.5;
                    width = 1;
                }

                if (radius != 0)
                {
                    // Newton's method ends at the root rounded down from any start, and the last height is a good one.
                    double square = (radius - u) * (radius + u) * stretch;
                    square = square < 1 ? 1 : square;
                    height = (height + (long)(square / height)) >> 1;
                    for (long next; (u = height) * u > square; height = next < height ? next : height - 1)
                    {
                        next = (height + (long)(square / u)) >> 1;
                    }
                }

                u = y + scale * u;
                int crossing = (u < highest ? highest : u > lowest ? lowest : (int)u & levelMask) << LevelShift | direction | (lane & 3 | 4) / width;
                int at = origin + (lane >> 2) * slots;
                int count = 1 - table[at];
                if (count + 2 > slots)
                {
                    _isFull = true;
                    return;
                }

                table[at] = -count;
                for (at += count; table[at - 1] > crossing; at--)
                {
                    table[at] = table[at - 1];
                }

                table[at] = crossing;
            }
        }

        private void Sweep(RunSink sink, byte[]? ink)
        {
            int[] table = _table;
            long[] windings = _windings;
            int slots = _shape.ColumnSlots;
            int insideBit = _shape.IsEvenOdd ? 0 : TopBit;
            long winding = EachLane * (_shape.IsEvenOdd ? 1 << TopBit : (1 << TopBit) - 1);
            int color = (int)_shape.Color;
            int spread = Eighths.Spread(color);
            Band? band = ink == null ? null : (Band)sink;
            byte[]? pixels = band?.Pixels;
            int stride = band == null ? 0 : band.Stride;
            int column = band == null ? 0 : band.Origin + _left * stride;
            for (int x = _left, first = 0, right = _right; x < right; x++, first += slots, column += stride)
            {
                int at = first + 1;
                table[at - table[first]] = int.MaxValue;
                for (int crossing = table[at], inside = 0, row = crossing >> RowShift, next; crossing != int.MaxValue; row = next)
                {
                    // A row that has crossings. Its coverage is in 64ths, and starts with half an eighth for rounding.
                    int coverage = inside * Levels + 4;
                    do
                    {
                        int change = (int)(((winding += windings[crossing & 15]) >> insideBit & EachLane) % 0xFFFF) - inside;
                        coverage += change * (Levels - (crossing >> LevelShift & 15));
                        inside += change;
                    }
                    while ((next = (crossing = table[++at]) >> RowShift) == row);

                    // It, and then the rows down to the next crossing, which are all alike.
                    if ((coverage >>= 3) != inside * 2)
                    {
                        if (coverage != 0)
                        {
                            if (pixels != null)
                            {
                                Eighths.Blend(pixels, column + row * 2, spread, coverage);
                            }
                            else
                            {
                                sink.Paint = coverage == Eighths.Solid ? color : RunSink.Blended;
                                sink.Run(x, row, x + 1, row + 1);
                            }
                        }

                        row++;
                    }

                    if (inside == 0 || row == next)
                    {
                        continue;
                    }

                    if (pixels == null)
                    {
                        sink.Paint = inside == Lanes ? color : RunSink.Blended;
                        sink.Run(x, row, x + 1, next);
                    }
                    else if (inside == Lanes)
                    {
                        Array.Copy(ink!, 0, pixels, column + row * 2, (next - row) * 2);
                    }
                    else
                    {
                        do
                        {
                            Eighths.Blend(pixels, column + row * 2, spread, inside * 2);
                        }
                        while (++row < next);
                    }
                }
            }
        }
    }
}
