using System;
using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Stored;

namespace NanoPanel.Graphics.Pictures
{
    /// <summary>A picture with transparency, in RGB565. Its solid spans are copied, and its edges are blended.</summary>
    internal sealed class SpanPicture : PictureData
    {
        /// <summary>RGB565 twice over, with green kept from the upper copy, so that each channel has room to be multiplied by 8.</summary>
        private const int Spread = 0x07E0F81F;

        private const int HalfOfEachChannel = 4 << 21 | 4 << 11 | 4;

        private readonly SpanTable _table;
        private readonly bool _hasEdges;

        internal SpanPicture(StoredData stored, int width, int height, bool hasEdges)
            : base(stored, width, height)
        {
            _hasEdges = hasEdges;
            _table = new SpanTable(stored, width, height, hasEdges);
        }

        internal override bool IsOpaque => false;

        internal override bool Blends => _hasEdges;

        internal override void Render(Band band, int x, int y, int left, int top, int right, int bottom) => Walk(band, band, x, y, left, top, right, bottom);

        internal override void Trace(RunSink sink, int x, int y, int left, int top, int right, int bottom) => Walk(sink, null, x, y, left, top, right, bottom);

        private static void Blend(byte[] records, int from, int eighths, byte[] pixels, int to)
        {
            int over = (records[from] << 8 | records[from + 1]) * 0x10001 & Spread;
            int under = (pixels[to] << 8 | pixels[to + 1]) * 0x10001 & Spread;
            int mixed = (over * eighths + under * (SpanTable.Solid - eighths) + HalfOfEachChannel) >> 3 & Spread;
            mixed |= mixed >> 16;
            pixels[to] = (byte)(mixed >> 8);
            pixels[to + 1] = (byte)mixed;
        }

        /// <summary>Paints each record into the band, or with no band reports it to the sink.</summary>
        private void Walk(RunSink sink, Band? band, int x, int y, int left, int top, int right, int bottom)
        {
            for (int list = SpanTable.Spans; list <= (_hasEdges ? SpanTable.Edges : SpanTable.Spans); list++)
            {
                for (int first = left - x, last; first < right - x; first = last)
                {
                    last = right - x;
                    byte[] records = _table.Read(list, first, ref last, out int at, out int end)!;
                    for (int count; at < end; at += SpanTable.HeadBytes + count * 2)
                    {
                        int column = x + (records[at] | records[at + 2] >> 4 << 8);
                        int row = y + (records[at + 1] | (records[at + 2] & 15) << 8);
                        count = list == SpanTable.Spans ? records[at + 3] : 1;
                        int upper = row < top ? top : row;
                        int lower = row + count > bottom ? bottom : row + count;
                        if (upper >= lower)
                        {
                            continue;
                        }

                        int from = at + SpanTable.HeadBytes + (upper - row) * 2;
                        if (band == null)
                        {
                            sink.Run(column, upper, column + 1, lower);
                        }
                        else if (list == SpanTable.Spans)
                        {
                            Array.Copy(records, from, band.Pixels, band.Origin + column * band.Stride + upper * 2, (lower - upper) * 2);
                        }
                        else
                        {
                            Blend(records, from, records[at + 3], band.Pixels, band.Origin + column * band.Stride + upper * 2);
                        }
                    }
                }
            }
        }
    }
}
