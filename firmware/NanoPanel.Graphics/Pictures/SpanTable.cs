using System;
using NanoPanel.Graphics.Stored;

namespace NanoPanel.Graphics.Pictures
{
    /// <summary>
    /// Reads a picture that is stored as two lists of records: its solid spans, and its partly transparent pixels, called edges.
    /// Each list is sorted by column and then by row. Every record is checked here once, so code that draws them needs no checks.
    /// </summary>
    /// <remarks>
    /// A record starts with four bytes: the low byte of its column; the low byte of its row; the high bits of both, the column's
    /// in the top four; and a span's length in pixels or an edge's opacity in eighths. Its RGB565 pixels follow, high byte first.
    /// In a picture of at most 256 by 256 pixels the third byte is always 0.
    /// </remarks>
    internal sealed class SpanTable
    {
        internal const int Spans = 0;
        internal const int Edges = 1;
        internal const int HeadBytes = 4;
        internal const int EdgeBytes = HeadBytes + 2;

        /// <summary>The opacity of a solid pixel. An edge's is 1 to 7.</summary>
        internal const int Solid = 8;

        private readonly StoredData _stored;
        private readonly int _width;

        internal SpanTable(StoredData stored, int width, int height, bool hasEdges)
        {
            _stored = stored;
            _width = width;
            int entries = hasEdges ? width * 2 : width;
            int offset = StoredData.HeaderBytes + (entries + 1) * 4;
            bool isSound = Offset(0) == offset;
            for (int entry = 0, next; isSound && entry < entries; entry++, offset = next)
            {
                int length = (next = Offset(entry + 1)) - offset;
                isSound = length == 0 || (length <= height * EdgeBytes && IsSound(stored.Read(offset, length, out int at), at, at + length, entry, height));
            }

            if (!isSound || offset != stored.Length)
            {
                throw stored.Damaged("a column's spans are impossible");
            }
        }

        /// <summary>
        /// Gives the records of one list from column <paramref name="left"/> on, which lie from <paramref name="at"/> to <paramref name="end"/>.
        /// A picture in flash is read in pieces, so <paramref name="right"/> is lowered to the first column that was left out.
        /// </summary>
        /// <returns>The array that holds them, or null if those columns have none.</returns>
        internal byte[]? Read(int list, int left, ref int right, out int at, out int end)
        {
            int first = list * _width;
            int offset = Offset(first + left);
            int length;
            while ((length = Offset(first + right) - offset) > PictureData.PieceBytes && !_stored.IsInRam && right - left > 1)
            {
                int columns = (right - left) * PictureData.PieceBytes / length;
                right = left + (columns > 1 ? columns : 1);
            }

            at = 0;
            byte[]? records = length == 0 ? null : _stored.Read(offset, length, out at);
            end = at + length;
            return records;
        }

        /// <summary>Reads every record at once.</summary>
        internal Stamp ToStamp() => new(_stored.Read(0, _stored.Length, out _), Offset(0), Offset(_width), _stored.Length, _width);

        private int Offset(int entry) => BitConverter.ToInt32(_stored.Read(StoredData.HeaderBytes + entry * 4, 4, out int at), at);

        private bool IsSound(byte[] records, int at, int end, int entry, int height)
        {
            bool isEdge = entry >= _width;
            int column = entry % _width;
            int freeRow = 0;
            while (at + EdgeBytes <= end)
            {
                int high = records[at + 2];
                int row = records[at + 1] | (high & 15) << 8;
                int amount = records[at + 3];
                if ((records[at] | high >> 4 << 8) != column || row < freeRow || amount == 0 || (isEdge && amount >= Solid))
                {
                    return false;
                }

                int pixels = isEdge ? 1 : amount;
                freeRow = row + pixels;
                at += HeadBytes + pixels * 2;
            }

            return at == end && freeRow <= height;
        }
    }
}
