using System;
using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Stored;

namespace NanoPanel.Graphics.Pictures
{
    /// <summary>A picture with transparency, in RGB565. Its solid spans are copied, and its edges are blended.</summary>
    internal sealed class SpanPicture : PictureData
    {
        /// <summary>Up to this size, a record's column and row are one byte each.</summary>
        private const int SmallSidePixels = 256;

        /// <summary>A <see cref="Stamp"/> takes up to 3.5 times as much.</summary>
        private const int LargestStampedBytes = 16 * 1024;

        private readonly SpanTable _table;
        private readonly bool _hasEdges;
        private Stamp? _stamp;

        internal SpanPicture(StoredData stored, int width, int height, bool hasEdges)
            : base(stored, width, height)
        {
            _hasEdges = hasEdges;
            _table = new SpanTable(stored, width, height, hasEdges);
        }

        internal override bool IsOpaque => false;

        internal override bool Blends => _hasEdges;

        internal override void Prepare()
        {
            if (_stamp == null && Stored.Length <= LargestStampedBytes && Width <= SmallSidePixels && Height <= SmallSidePixels)
            {
                _stamp = _table.ToStamp();
            }
        }

        internal override void Render(Band band, int x, int y, int left, int top, int right, int bottom)
        {
            if (_stamp != null && bottom - top == Height)
            {
                _stamp.Render(band, x, y, left, right);
            }
            else
            {
                Walk(band, band, x, y, left, top, right, bottom);
            }
        }

        internal override void Trace(RunSink sink, int x, int y, int left, int top, int right, int bottom) => Walk(sink, null, x, y, left, top, right, bottom);

        private static void CopySpans(byte[] records, int at, int end, byte[] pixels, int origin, int stride)
        {
            int bytes;
            do
            {
                Array.Copy(records, at + SpanTable.HeadBytes, pixels, origin + records[at] * stride + records[at + 1] * 2, bytes = records[at + 3] * 2);
            }
            while ((at += bytes + SpanTable.HeadBytes) < end);
        }

        /// <summary>This is <see cref="Eighths.Blend"/>, written out.</summary>
        private static void BlendEdges(byte[] records, int at, int end, byte[] pixels, int origin, int stride)
        {
            do
            {
                int to = origin + records[at] * stride + records[at + 1] * 2;
                int under = (pixels[to] << 8 | pixels[to + 1]) * Eighths.Twice & Eighths.Channels;
                int change = (((records[at + 4] << 8 | records[at + 5]) * Eighths.Twice & Eighths.Channels) - under) * records[at + 3];
                int mixed = (((change + Eighths.Halves) >> 3) + under & Eighths.Channels) * Eighths.Twice;
                pixels[to] = (byte)(mixed >> 24);
                pixels[to + 1] = (byte)(mixed >> 16);
            }
            while ((at += SpanTable.EdgeBytes) < end);
        }

        /// <summary>Paints each record into the band, or with no band reports it to the sink.</summary>
        private void Walk(RunSink sink, Band? band, int x, int y, int left, int top, int right, int bottom)
        {
            byte[]? pixels = band?.Pixels;
            int stride = band == null ? 0 : band.Stride;
            int origin = band == null ? 0 : band.Origin + x * stride + y * 2;
            top -= y;
            bottom -= y;
            bool needsNoTests = band != null && bottom - top == Height && Height <= SmallSidePixels && right - x <= SmallSidePixels;
            for (int list = SpanTable.Spans; list <= (_hasEdges ? SpanTable.Edges : SpanTable.Spans); list++)
            {
                for (int first = left - x, last; first < right - x; first = last)
                {
                    last = right - x;
                    if (_table.Read(list, first, ref last, out int start, out int stop) is not byte[] records)
                    {
                        continue;
                    }

                    if (needsNoTests && list == SpanTable.Spans)
                    {
                        CopySpans(records, start, stop, pixels!, origin, stride);
                        continue;
                    }

                    if (needsNoTests)
                    {
                        BlendEdges(records, start, stop, pixels!, origin, stride);
                        continue;
                    }

                    for (int at = start, count; at < stop; at += SpanTable.HeadBytes + count * 2)
                    {
                        int row = records[at + 1] | (records[at + 2] & 15) << 8;
                        count = list == SpanTable.Spans ? records[at + 3] : 1;
                        if (row >= bottom || row + count <= top)
                        {
                            continue;
                        }

                        int column = records[at] | records[at + 2] >> 4 << 8;
                        int upper = row < top ? top : row;
                        int lower = row + count > bottom ? bottom : row + count;
                        if (pixels == null)
                        {
                            sink.Run(x + column, y + upper, x + column + 1, y + lower);
                        }
                        else if (list == SpanTable.Spans)
                        {
                            Array.Copy(records, at + SpanTable.HeadBytes + (upper - row) * 2, pixels, origin + column * stride + upper * 2, (lower - upper) * 2);
                        }
                        else
                        {
                            Eighths.Blend(pixels, origin + column * stride + row * 2, (records[at + 4] << 8 | records[at + 5]) * Eighths.Twice & Eighths.Channels, records[at + 3]);
                        }
                    }
                }
            }
        }
    }
}
