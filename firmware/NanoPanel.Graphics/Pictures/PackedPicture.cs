using System;
using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Stored;

namespace NanoPanel.Graphics.Pictures
{
    /// <summary>Columns of packets: pixels, one repeated pixel, or a gap. A pixel is RGB565, or an index if there is a palette.</summary>
    internal sealed class PackedPicture : PictureData
    {
        private const int Repeat = 0x40;
        private const int Skip = 0x80;
        private const int Reserved = 0xC0;
        private const int LengthMask = 0x3F;

        /// <summary>Several columns are read at once, up to this much.</summary>
        private const int ReadAheadBytes = 1024;

        private readonly bool _isOpaque;
        private readonly byte[] _palette;

        internal PackedPicture(StoredData stored, int width, int height, bool isOpaque, int colorCount)
            : base(stored, width, height)
        {
            _isOpaque = isOpaque;
            _palette = stored.Copy(StoredData.HeaderBytes, colorCount * 2);
            byte[] last = stored.Read(OffsetEntry(width), 4, out int at);
            if (BitConverter.ToInt32(last, at) != stored.Length)
            {
                throw stored.Damaged("its columns do not end where it does");
            }
        }

        internal override bool IsOpaque => _isOpaque;

        internal override void Render(Band band, int x, int y, int left, int top, int right, int bottom) => Walk(band, band, x, y, left, top, right, bottom);

        internal override void Trace(RunSink sink, int x, int y, int left, int top, int right, int bottom) => Walk(sink, null, x, y, left, top, right, bottom);

        private int OffsetEntry(int column) => StoredData.HeaderBytes + _palette.Length + column * 4;

        private ArgumentException DamagedColumn() => Stored.Damaged("a column's packets are impossible");

        /// <summary>Paints each packet into the band, or with no band reports it to the sink.</summary>
        private void Walk(RunSink sink, Band? band, int x, int y, int left, int top, int right, int bottom)
        {
            int valueBytes = _palette.Length == 0 ? 2 : 1;
            int longestColumn = Height * (valueBytes + 1);
            int lowestBad = _isOpaque ? Skip : Reserved;
            byte[] offsets = Stored.Read(OffsetEntry(left - x), (right - left + 1) * 4, out int entry);
            int offset = BitConverter.ToInt32(offsets, entry);
            int lastOffset = BitConverter.ToInt32(offsets, entry + (right - left) * 4);
            byte[] packets = offsets;
            for (int end = 0, readEnd = 0, length; left < right; left++, offset += length)
            {
                length = BitConverter.ToInt32(offsets, entry += 4) - offset;
                if (length <= 0 || length > longestColumn)
                {
                    throw DamagedColumn();
                }

                int at = end;
                if ((end += length) > readEnd)
                {
                    int bytes = lastOffset - offset < ReadAheadBytes ? lastOffset - offset : ReadAheadBytes;
                    packets = Stored.Read(offset, bytes = bytes > length ? bytes : length, out int start);
                    end = (at = start) + length;
                    readEnd = at + bytes;
                }

                for (int row = y, head; row < bottom;)
                {
                    if (at == end || (head = packets[at++]) >= lowestBad)
                    {
                        throw DamagedColumn();
                    }

                    if (head >= Skip)
                    {
                        row += head - (Skip - 1);
                        continue;
                    }

                    int first = row;
                    int from = at;
                    row += (head & LengthMask) + 1;
                    if ((at += head < Repeat ? (head + 1) * valueBytes : valueBytes) > end)
                    {
                        throw DamagedColumn();
                    }

                    int upper = first < top ? top : first;
                    int lower = row > bottom ? bottom : row;
                    if (upper >= lower)
                    {
                        continue;
                    }

                    if (band == null)
                    {
                        sink.Run(left, upper, left + 1, lower);
                    }
                    else if (head >= Repeat)
                    {
                        band.Paint = ColorAt(packets, from);
                        band.Run(left, upper, left + 1, lower);
                    }
                    else if (valueBytes == 2)
                    {
                        Array.Copy(packets, from + (upper - first) * 2, band.Pixels, band.Origin + left * band.Stride + upper * 2, (lower - upper) * 2);
                    }
                    else
                    {
                        LookUp(packets, from + upper - first, lower - upper, band.Pixels, band.Origin + left * band.Stride + upper * 2);
                    }
                }
            }
        }

        private int ColorAt(byte[] packets, int at)
        {
            if (_palette.Length != 0)
            {
                at = packets[at] * 2;
                packets = at < _palette.Length ? _palette : throw DamagedColumn();
            }

            return packets[at] << 8 | packets[at + 1];
        }

        private void LookUp(byte[] packets, int from, int count, byte[] pixels, int to)
        {
            byte[] palette = _palette;
            int paletteBytes = palette.Length;
            for (int end = from + count; from < end; from++)
            {
                int at = packets[from] * 2;
                pixels[to] = at < paletteBytes ? palette[at] : throw DamagedColumn();
                pixels[to + 1] = palette[at + 1];
                to += 2;
            }
        }
    }
}
