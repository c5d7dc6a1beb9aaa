using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Pictures
{
    /// <summary>
    /// The spans and edges of a small picture, in RAM and with all worked out that does not depend on what is under them.
    /// Each record has the same index in every array: the spans first, and then the edges.
    /// </summary>
    internal sealed class Stamp
    {
        private const int ColumnShift = 16;

        private readonly byte[] _records;
        private readonly int _width;
        private readonly int _spanCount;

        // The column, and in the lower half the bytes from its top.
        private readonly int[] _places;

        // A span's length in bytes, or the 32nds of the background that show through an edge.
        private readonly ushort[] _amounts;

        // Where a span's pixels are in the records, or an edge's own share of the blend.
        private readonly int[] _values;

        // Two displays may share a picture, so this is replaced whole.
        private Layout? _layout;

        /// <summary>Takes the checked records of a picture of at most 256 by 256 pixels: its spans, and from <paramref name="edgesAt"/> its edges.</summary>
        internal Stamp(byte[] records, int start, int edgesAt, int end, int width)
        {
            _records = records;
            _width = width;
            for (int at = start; at < edgesAt; at += SpanTable.HeadBytes + records[at + 3] * 2)
            {
                _spanCount++;
            }

            int count = _spanCount + (end - edgesAt) / SpanTable.EdgeBytes;
            _places = new int[count];
            _amounts = new ushort[count];
            _values = new int[count];
            for (int i = 0, at = start; i < count; i++)
            {
                int amount = records[at + 3];
                _places[i] = records[at] << ColumnShift | records[at + 1] * 2;
                at += SpanTable.HeadBytes;
                _amounts[i] = (ushort)(i < _spanCount ? amount * 2 : (Eighths.Solid - amount) * 4);
                _values[i] = i < _spanCount ? at : BlendTables.Spread(records[at] << 8 | records[at + 1]) * amount * 4 + BlendTables.Halves;
                at += i < _spanCount ? amount * 2 : 2;
            }
        }

        /// <summary>Draws all rows of the columns from left to right, with the picture's top left corner at x, y.</summary>
        internal void Render(Band band, int x, int y, int left, int right)
        {
            Layout layout = _layout is Layout known && known.Stride == band.Stride ? known : _layout = new Layout(this, band.Stride);
            int[] offsets = layout.Offsets;
            byte[] pixels = band.Pixels;
            byte[] records = _records;
            ushort[] amounts = _amounts;
            int[] values = _values;
            int origin = band.Origin + x * band.Stride + y * 2;
            bool isCut = right - left != _width;
            int first = isCut ? Find(0, _spanCount, left - x) : 0;
            for (int i = isCut ? Find(first, _spanCount, right - x) : _spanCount; i != first;)
            {
                Array.Copy(records, values[--i], pixels, origin + offsets[i], amounts[i]);
            }

            if (values.Length == _spanCount)
            {
                return;
            }

            int[] high = BlendTables.High;
            int[] low = BlendTables.Low;
            first = isCut ? Find(_spanCount, values.Length, left - x) : _spanCount;
            Edge end = layout.Edges[(isCut ? Find(first, values.Length, right - x) : values.Length) - _spanCount];
            for (Edge edge = layout.Edges[first - _spanCount]; edge != end; edge = edge.Next)
            {
                int to = origin + edge.Offset;
                int mixed = ((high[pixels[to]] + low[pixels[to + 1]]) * edge.Amount + edge.Value & BlendTables.Whole) * Eighths.Twice;
                pixels[to] = (byte)(mixed >> 24);
                pixels[to + 1] = (byte)(mixed >> 16);
            }
        }

        /// <summary>The first of some records that lies in a column or right of it.</summary>
        private int Find(int first, int end, int column)
        {
            while (first < end)
            {
                int middle = (first + end) / 2;
                if (_places[middle] >> ColumnShift < column)
                {
                    first = middle + 1;
                }
                else
                {
                    end = middle;
                }
            }

            return first;
        }

        /// <summary>An edge as an object, since following a link and reading fields takes fewer steps than indexing three arrays.</summary>
        private sealed class Edge
        {
            internal Edge Next = null!;
            internal int Offset;
            internal int Amount;
            internal int Value;
        }

        /// <summary>Where the records lie in a band of one stride, in bytes from the picture's corner.</summary>
        private sealed class Layout
        {
            internal readonly int Stride;
            internal readonly int[] Offsets;

            /// <summary>In order, and one more that ends the chain.</summary>
            internal readonly Edge[] Edges;

            internal Layout(Stamp stamp, int stride)
            {
                int[] places = stamp._places;
                int spans = stamp._spanCount;
                Stride = stride;
                Offsets = new int[spans];
                Edges = new Edge[places.Length - spans + 1];
                Edge next = Edges[places.Length - spans] = new Edge();
                for (int i = places.Length, change = stride - (1 << ColumnShift); i-- != 0;)
                {
                    int offset = places[i] + (places[i] >> ColumnShift) * change;
                    if (i < spans)
                    {
                        Offsets[i] = offset;
                    }
                    else
                    {
                        next = Edges[i - spans] = new Edge { Next = next, Offset = offset, Amount = stamp._amounts[i], Value = stamp._values[i] };
                    }
                }
            }
        }
    }
}
