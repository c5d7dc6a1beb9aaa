using System;
using NanoPanel.Graphics.Pictures;
using NanoPanel.Graphics.Stored;

namespace NanoPanel.Graphics.Sprites
{
    /// <summary>Makes the stored pictures that a sprite is drawn as. docs/fonts-and-pictures.md gives their format.</summary>
    internal static class SpriteFormat
    {
        private const int SpansWithGaps = 2 | 1 << 8;
        private const int LongestSpanBytes = 255 * 2;

        // Nothing verifies a sprite, so its checksum is left at 0.
        private const int ChecksumBytes = 4;

        /// <summary>A black picture with every pixel stored.</summary>
        internal static byte[] Plain(int width, int height) => Allocate(StoredData.HeaderBytes + width * height * 2, 1, width, height, 0);

        /// <summary>The pixels of a plain picture that are not of one colour, as spans.</summary>
        internal static byte[] Spans(byte[] plain, int width, int height, int transparent)
        {
            int[] spans = FindSpans(plain, width, height, transparent, out int count, out int recordBytes);
            int to = StoredData.HeaderBytes + (width + 1) * 4;
            byte[] stored = Allocate(to + recordBytes + ChecksumBytes, 2, width, height, SpansWithGaps);
            for (int x = 0, i = 0, column = StoredData.HeaderBytes; x <= width; x++, column += height * 2)
            {
                Put(stored, StoredData.HeaderBytes + x * 4, to);
                for (; i < count && spans[i] < column + height * 2; i += 2)
                {
                    int y = (spans[i] - column) / 2;
                    int bytes = spans[i + 1];
                    stored[to] = (byte)x;
                    stored[to + 1] = (byte)y;
                    stored[to + 2] = (byte)(x >> 8 << 4 | y >> 8);
                    stored[to + 3] = (byte)(bytes / 2);
                    Array.Copy(plain, spans[i], stored, to += SpanTable.HeadBytes, bytes);
                    to += bytes;
                }
            }

            return stored;
        }

        // Gives each span's first byte and its length in bytes, in turn.
        private static int[] FindSpans(byte[] plain, int width, int height, int transparent, out int count, out int recordBytes)
        {
            int high = transparent >> 8;
            int low = transparent & 0xFF;
            long four = (low << 8 | high) * 0x0001_0001_0001_0001L;
            int[] spans = new int[width * 2];
            count = recordBytes = 0;
            for (int at = StoredData.HeaderBytes, end = at + height * 2; at < plain.Length; end += height * 2)
            {
                while (at < end)
                {
                    while (at + 8 <= end && BitConverter.ToInt64(plain, at) == four)
                    {
                        at += 8;
                    }

                    while (at < end && plain[at] == high && plain[at + 1] == low)
                    {
                        at += 2;
                    }

                    int start = at;
                    for (int limit = at + LongestSpanBytes < end ? at + LongestSpanBytes : end; at < limit && (plain[at] != high || plain[at + 1] != low);)
                    {
                        at += 2;
                    }

                    if (at == start)
                    {
                        break;
                    }

                    if (count == spans.Length)
                    {
                        int[] more = new int[count * 2];
                        Array.Copy(spans, more, count);
                        spans = more;
                    }

                    spans[count++] = start;
                    spans[count++] = at - start;
                    recordBytes += SpanTable.HeadBytes + at - start;
                }
            }

            return spans;
        }

        private static byte[] Allocate(int length, int version, int width, int height, int encoding)
        {
            var stored = new byte[length];
            Put(stored, 0, 'N' | 'P' << 8 | 'I' << 16 | version << 24);
            Put(stored, 4, length);
            Put(stored, 8, width | height << 16);
            Put(stored, 12, encoding);
            return stored;
        }

        private static void Put(byte[] stored, int at, int value) => Array.Copy(BitConverter.GetBytes(value), 0, stored, at, 4);
    }
}
