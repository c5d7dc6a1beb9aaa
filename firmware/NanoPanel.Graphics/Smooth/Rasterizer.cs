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
    internal sealed partial class Rasterizer
    {
        private const int Lanes = 4;
        private const int Levels = 16;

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

        // What a crossing adds to the windings. Entry 0 is no lane, 1 is all lanes, 2 and 3 are the halves, and 4 to 7 are single lanes.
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

        // How the windings at the top row change from each column of the strip to the next.
        private readonly long[] _stepsAbove;
        private int _left;
        private int _right;

        internal Rasterizer(OutlinedShape shape, int columns, int top, int bottom)
        {
            _shape = shape;
            _isSmooth = shape.IsSmooth;
            _top = top;
            _bottom = bottom;
            int slots = columns * shape.ColumnSlots;
            slots = slots < SmallestTable ? SmallestTable : slots < LargestTable ? slots : LargestTable;
            _table = new int[slots > shape.ColumnSlots ? slots : shape.ColumnSlots];
            _stepsAbove = new long[_table.Length / shape.ColumnSlots + 2];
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
                Array.Clear(_stepsAbove, 0, _stepsAbove.Length);
            }
        }

        // An edge above the rows needs no crossings. It adds to the windings from one lane on, and takes as much away from another.
        private void PassAbove(int from, int to)
        {
            if (from != to)
            {
                StepAbove(from, 1);
                StepAbove(to, -1);
            }
        }

        private void StepAbove(int lane, int sign)
        {
            long lanes = EachLane << (lane & 3) * 16;
            int column = (lane >> 2) - _left;
            _stepsAbove[column] += lanes * sign;
            _stepsAbove[column + 1] += (EachLane - lanes) * sign;
        }

        // Notes an edge's crossings. With u as the distance in lanes from x, the edge is scale * u levels below y. If there is a radius,
        // u is first replaced by the ellipse's height there, in quarters of a level. The reaches limit u * u for four lanes and for two.
        private void Cross(int from, int to, double x, double y, double scale, double radius, double wholeReach, double halfReach)
        {
            if (from == to)
            {
                return;
            }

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
            else if (radius != 0)
            {
                // Heights are rounded down. Adding half of their unit makes the two halves of an ellipse mirror each other.
                y += scale / 2;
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
            long outside = EachLane * (_shape.IsEvenOdd ? 1 << TopBit : (1 << TopBit) - 1);
            long atTop = outside;
            int bottom = _bottom;
            int color = (int)_shape.Color;
            int spread = Eighths.Spread(color);
            Band? band = ink == null ? null : (Band)sink;
            byte[]? pixels = band?.Pixels;
            int stride = band == null ? 0 : band.Stride;
            int column = band == null ? 0 : band.Origin + _left * stride;
            for (int x = _left, first = 0, right = _right; x < right; x++, first += slots, column += stride)
            {
                int at = first + 1;
                table[at - table[first]] = bottom << RowShift;
                long winding = atTop += _stepsAbove[x - _left];
                if (winding != outside)
                {
                    // A crossing of no lanes, so that the top row is looked at.
                    table[--at] = _top << RowShift;
                }

                for (int crossing = table[at], inside = 0, row = crossing >> RowShift, next; row < bottom; row = next)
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
