using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Shapes
{
    /// <summary>
    /// Consecutive lines, boxes and circles that lie near each other and share a clip rectangle, at 12 bytes each. An object
    /// for each would take over ten times as much, and would have to be compared with every other.
    /// </summary>
    internal sealed class ShapeBatch : Shape
    {
        internal const int BoxKind = 0;
        internal const int CircleKind = 1 << 16;
        internal const int DiscKind = 2 << 16;

        /// <summary>A line from the top left of its bounding box.</summary>
        internal const int FallingKind = 3 << 16;

        /// <summary>A line from the bottom left.</summary>
        internal const int RisingKind = 4 << 16;

        /// <summary>No coordinate of a shape may be further than this from 0.</summary>
        internal const int Reach = 4096;

        // A shape joins the batch if the batch then grows by no more than the shape's own pixels and a gap. The gap
        // widens with each drawing in the queue, since many windows cost more than the pixels between them.
        private const int GapPixels = 2000;
        private const int GapPixelsPerDrawing = 500;

        // The first and last columns, the first and last rows, and the style.
        private const int RecordLength = 3;
        private const int FewestRecords = 4;
        private const int MostRecords = 64;

        private readonly int[] _records;
        private readonly int _gapPixels;
        private int _used;

        // The size of its area.
        private int _pixels;

        /// <summary>Starts an empty batch. One that follows a full batch is larger.</summary>
        internal ShapeBatch(ShapeBatch? before, int queued)
        {
            _gapPixels = GapPixels + queued * GapPixelsPerDrawing;
            int length = before == null || before._used < before._records.Length ? FewestRecords * RecordLength : before._used * 4;
            _records = new int[length < MostRecords * RecordLength ? length : MostRecords * RecordLength];
            SetEmpty();
            HeapBytes = ShapeBytes + 6 * CellBytes + _records.Length * 4;
        }

        internal override int RunCount
        {
            get
            {
                int[] records = _records;
                int count = 0;
                for (int at = 0; at < _used; at += RecordLength)
                {
                    int kind = records[at + 2] & ~ushort.MaxValue;
                    count += kind == BoxKind ? 2 : ((short)records[at] - (records[at] >> 16) + 1) * (kind == CircleKind ? 2 : 1);
                }

                return count;
            }
        }

        /// <summary>
        /// Adds a shape that reaches into a clip rectangle, unless the batch is full or too far away. Its bounding box runs from
        /// (x0, top) to (x1, last), both included. The style is one of the kinds, with the colour in its low 16 bits.
        /// </summary>
        internal bool TryAppend(Area clip, int x0, int top, int x1, int last, int style)
        {
            int[] records = _records;
            int at = _used;
            if (at == records.Length)
            {
                return false;
            }

            int left = x0 >= Left ? Left : x0 > clip.Left ? x0 : clip.Left;
            int upper = top >= Top ? Top : top > clip.Top ? top : clip.Top;
            int right = x1 < Right ? Right : x1 < clip.Right ? x1 + 1 : clip.Right;
            int lower = last < Bottom ? Bottom : last < clip.Bottom ? last + 1 : clip.Bottom;
            int added = (right - left) * (lower - upper) - _pixels;
            if (added != 0)
            {
                if (added > _gapPixels && added > _gapPixels + (x1 - x0 + 1) * (last - top + 1))
                {
                    return false;
                }

                _pixels += added;
                Left = left;
                Top = upper;
                Right = right;
                Bottom = lower;
            }

            records[at] = x0 << 16 | (ushort)x1;
            records[at + 1] = top << 16 | (ushort)last;
            records[at + 2] = style;
            _used = at + RecordLength;
            return true;
        }

        internal override bool Hides(Drawing earlier)
        {
            if (earlier is not ShapeBatch other || other._used > _used)
            {
                return false;
            }

            for (int at = 0; at < other._used; at++)
            {
                if ((other._records[at] ^ _records[at]) >> (at % RecordLength == RecordLength - 1 ? 16 : 0) != 0)
                {
                    return false;
                }
            }

            return true;
        }

        internal override void Render(Band band, int left, int top, int right, int bottom) => Walk(band, band, left, top, right, bottom);

        internal override void Trace(RunSink sink, int left, int top, int right, int bottom) => Walk(sink, null, left, top, right, bottom);

        // Renders each shape into the band or, with no band, traces it.
        private void Walk(RunSink sink, Band? band, int left, int top, int right, int bottom)
        {
            int[] records = _records;
            Quadrant? edge = null;
            byte[] ink = null!;
            int inked = -1;
            for (int at = 0, used = _used, x0, x1; at < used; at += RecordLength)
            {
                if ((x0 = records[at] >> 16) >= right || (x1 = (short)records[at]) < left)
                {
                    continue;
                }

                int y0 = records[at + 1] >> 16;
                int y1 = (short)records[at + 1];
                int style = records[at + 2];
                if (band == null || style < CircleKind || x0 < left || x1 >= right || y0 < top || y1 >= bottom)
                {
                    if (y0 < bottom && y1 >= top)
                    {
                        WalkPart(sink, band, x0, y0, x1, y1, style, x0 < left ? left : x0, y0 < top ? top : y0, x1 < right ? x1 + 1 : right, y1 < bottom ? y1 + 1 : bottom);
                        inked = -1;
                    }

                    continue;
                }

                // The shape is wholly inside the band, which is the usual case and needs no object.
                if ((ushort)style != inked)
                {
                    band.Spread();
                    ink = band.Ink((Color)(inked = (ushort)style), bottom - top);
                }

                if (style >= FallingKind)
                {
                    Line.RenderWhole(band, ink, x0, style >= RisingKind ? y1 : y0, x1 - x0, y1 - y0, style >= RisingKind);
                }
                else
                {
                    int radius = (x1 - x0) / 2;
                    edge = edge != null && edge.RadiusX == radius ? edge : Quadrant.Whole(radius, radius);
                    RoundedShape.RenderEnds(band, ink, edge.Heights, style >= DiscKind, band.Origin + (x0 + radius) * band.Stride + y0 + y1, 0, 0);
                }
            }
        }

        private static void WalkPart(RunSink sink, Band? band, int x0, int y0, int x1, int y1, int style, int left, int top, int right, int bottom)
        {
            Shape shape;
            if (style < CircleKind)
            {
                if (band != null)
                {
                    band.DrawBox(left, top, right, bottom, (Color)style);
                }
                else
                {
                    sink.Paint = style;
                    sink.Run(left, top, right, bottom);
                }

                return;
            }

            if (style >= FallingKind)
            {
                shape = style >= RisingKind ? new Line(x0, y1, x1, y0) : new Line(x0, y0, x1, y1);
            }
            else
            {
                int radius = (x1 - x0) / 2;
                shape = new RoundedShape { CoreLeft = x0 + radius, CoreRight = x0 + radius, CoreTop = y0 + radius, CoreBottom = y0 + radius, IsFilled = style >= DiscKind, Edge = Quadrant.Whole(radius, radius) };
            }

            shape.Color = (Color)(ushort)style;
            if (band == null)
            {
                shape.Trace(sink, left, top, right, bottom);
            }
            else
            {
                band.Spread();
                shape.Render(band, left, top, right, bottom);
            }
        }
    }
}
