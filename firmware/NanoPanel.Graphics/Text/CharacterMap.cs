using System;
using NanoPanel.Graphics.Stored;

namespace NanoPanel.Graphics.Text
{
    /// <summary>
    /// Finds a character's place in a stored font's tables. The ranges of characters are divided into at most 64 pages, and only
    /// each page's first character is kept, so RAM does not grow with the font. A font with one page keeps that page too.
    /// </summary>
    internal sealed class CharacterMap
    {
        private const int RangeBytes = 8;
        private const int LastCodePoint = 0x10FFFF;
        private const int MaxPages = 64;
        private const int MinPageRanges = 32;

        private readonly StoredData _stored;
        private readonly int _tableBytes;

        /// <summary>The first character of each page, or null if there is one page.</summary>
        private readonly int[]? _pageStarts;

        private readonly byte[]? _onlyPage;

        /// <summary>Checks the ranges, and fills <paramref name="latin1Indexes"/> with the place of each Latin-1 character.</summary>
        internal CharacterMap(StoredData stored, int rangeCount, int glyphCount, byte[] latin1Indexes, out int latin1Count)
        {
            _stored = stored;
            _tableBytes = rangeCount * RangeBytes;
            int pageBytes = PageBytes;
            _pageStarts = _tableBytes > pageBytes ? new int[(_tableBytes + pageBytes - 1) / pageBytes] : null;
            _onlyPage = _pageStarts == null ? Page(0) : null;
            int nextCode = ' ';
            int nextIndex = latin1Count = 1;
            for (int number = 0; number * pageBytes < _tableBytes; number++)
            {
                byte[] page = _onlyPage ?? Page(number);
                if (_pageStarts != null)
                {
                    _pageStarts[number] = BitConverter.ToInt32(page, 0);
                }

                for (int at = 0; at < page.Length; at += RangeBytes)
                {
                    int first = BitConverter.ToInt32(page, at);
                    int count = BitConverter.ToUInt16(page, at + 4);
                    if (first < nextCode || first > LastCodePoint || BitConverter.ToUInt16(page, at + 6) != nextIndex)
                    {
                        throw stored.Damaged("its character ranges are out of order");
                    }

                    nextCode = first + count;
                    int index = nextIndex;
                    for (int end = nextCode < FontData.Latin1 ? nextCode : FontData.Latin1; first < end; first++)
                    {
                        latin1Indexes[first] = (byte)index++;
                    }

                    latin1Count += index - nextIndex;
                    nextIndex += count;
                }
            }

            if (nextIndex != glyphCount)
            {
                throw stored.Damaged("its character ranges do not match its glyphs");
            }
        }

        /// <summary>The offset of what follows the ranges.</summary>
        internal int End => StoredData.HeaderBytes + _tableBytes;

        private int PageBytes => (_tableBytes > MaxPages * MinPageRanges * RangeBytes ? (_tableBytes / RangeBytes + MaxPages - 1) / MaxPages : MinPageRanges) * RangeBytes;

        /// <summary>The character's place in the stored tables, or 0 if the font lacks it.</summary>
        internal int IndexOf(int code)
        {
            byte[] page = _onlyPage ?? Page(PageOf(code));
            for (int low = 0, high = page.Length / RangeBytes; low < high;)
            {
                int middle = (low + high) / 2;
                int past = code - BitConverter.ToInt32(page, middle * RangeBytes);
                if (past < 0)
                {
                    high = middle;
                }
                else if (past >= BitConverter.ToUInt16(page, middle * RangeBytes + 4))
                {
                    low = middle + 1;
                }
                else
                {
                    return BitConverter.ToUInt16(page, middle * RangeBytes + 6) + past;
                }
            }

            return 0;
        }

        private int PageOf(int code)
        {
            int[] starts = _pageStarts!;
            int page = 0;
            for (int step = MaxPages / 2; step != 0; step /= 2)
            {
                if (page + step < starts.Length && starts[page + step] <= code)
                {
                    page += step;
                }
            }

            return page;
        }

        private byte[] Page(int number)
        {
            int pageBytes = PageBytes;
            int start = number * pageBytes;
            return _stored.Copy(StoredData.HeaderBytes + start, _tableBytes - start < pageBytes ? _tableBytes - start : pageBytes);
        }
    }
}
