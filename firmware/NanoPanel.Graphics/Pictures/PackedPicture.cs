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
            byte[] offsets = Stored.Read(OffsetEntry(left - x), (right - left + 1) * 4, out int entry);
            for (int offset = BitConverter.ToInt32(offsets, entry); left < right; left++)
            {
                int length = BitConverter.ToInt32(offsets, entry += 4) - offset;
                byte[] packets = length <= Height * (valueBytes + 1) ? Stored.Read(offset, length, out int start) : throw DamagedColumn();
                offset += length;
                for (int at = start, end = start + length, row = y; row < bottom;)
                {
                    int head = at < end ? packets[at++] : Reserved;
                    int count = (head & LengthMask) + 1;
                    int from = at;
                    at += head < Repeat ? count * valueBytes : head < Skip ? valueBytes : _isOpaque || head >= Reserved ? length : 0;
                    if (at > end)
                    {
                        throw DamagedColumn();
                    }

                    int first = row;
                    row += count;
                    if (head >= Skip || row <= top)
                    {
                        continue;
                    }

                    int upper = first < top ? top : first;
                    int lower = row > bottom ? bottom : row;
                    if (band == null)
                    {
                        sink.Run(left, upper, left + 1, lower);
                    }
                    else if (head < Repeat)
                    {
                        Copy(packets, from + (upper - first) * valueBytes, lower - upper, band.Pixels, band.Origin + left * band.Stride + upper * 2);
                    }
                    else
                    {
                        band.Fill(left, upper, left + 1, lower, ColorAt(packets, from));
                    }
                }
            }
        }

        private Color ColorAt(byte[] packets, int at)
        {
            if (_palette.Length != 0)
            {
                at = packets[at] * 2;
                packets = at < _palette.Length ? _palette : throw DamagedColumn();
            }

            return (Color)(packets[at] << 8 | packets[at + 1]);
        }

        private void Copy(byte[] packets, int from, int count, byte[] pixels, int to)
        {
            byte[] palette = _palette;
            int paletteBytes = palette.Length;
            if (paletteBytes == 0)
            {
                Array.Copy(packets, from, pixels, to, count * 2);
                return;
            }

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
