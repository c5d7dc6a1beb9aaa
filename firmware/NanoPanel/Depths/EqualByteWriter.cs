using System;
using NanoPanel.St7789;

namespace NanoPanel.Depths
{
    /// <summary>
    /// Writes in the 256 colours whose two bytes are equal. The data lines rest within a run of such a colour, so a pixel needs
    /// only its strobes, and a flat area can be clocked by a PWM timer. The timer cannot count its strobes, so each flat area gets
    /// a window of its own, in which the extra ones wrap round harmlessly. Every pixel is written in its final colour.
    /// </summary>
    /// <remarks>
    /// A line is a column or a row, whichever the rectangle is being filled by. To find flat areas, the lines are cut across into
    /// slices, and each slice is searched for neighbouring lines of one colour.
    /// </remarks>
    internal sealed class EqualByteWriter : DepthWriter
    {
        // Leaving the window, clocking an area and coming back take about as long as strobing this many pixels.
        private const int SmallestFlatPixels = 56;
        private const int SlicePixels = 256;
        private const int ThinnestSlicePixels = 16;
        private const int TallestTextPixels = 64;
        private const long FourTimes = 0x0001_0001_0001_0001;
        private const int NotFlat = -1;

        private readonly ControllerLink _link;
        private readonly FrameWriter _writer;
        private readonly IParallelBus _bus;
        private readonly byte[] _nearest = EqualByteColors.GetTable();
        private bool _isByColumns;
        private int _screenLine;
        private int _screenStart;
        private int _length;

        // The pixels that are being sent.
        private byte[]? _pixels;
        private int _offset;

        // The last part that was found. It waits, in case the next slice continues it.
        private int _partLine;
        private int _partEndLine;
        private int _partStart;
        private int _partEnd;
        private int _partColor;

        public EqualByteWriter(ControllerLink link, IParallelBus bus)
        {
            bus.ReserveTimer();
            _link = link;
            _writer = link.Writer;
            _bus = bus;
        }

        public override int HeapBytes => _nearest.Length;

        public override bool Ready() => _writer.Ready();

        public override void Fill(int x, int y, int width, int height, int rgb565) =>
            _writer.Fill(x, y, width, height, EqualByteColors.Nearest(rgb565, _nearest));

        public override void Begin(int x, int y, int width, int height, bool byColumns)
        {
            _isByColumns = byColumns;
            _screenLine = byColumns ? x : y;
            _screenStart = byColumns ? y : x;
            _length = byColumns ? height : width;
        }

        public override void Send(byte[] pixels, int offset, int byteCount)
        {
            int length = _length;
            int lines = byteCount / (2 * length);
            _pixels = pixels;
            _offset = offset;
            _partEnd = _partStart = 0;
            if (_isByColumns && length <= TallestTextPixels)
            {
                // This is most likely text, which has little ink above its capitals or below its baseline.
                SearchSlice(lines, 0, length * 3 / 16);
                SearchSlice(lines, length * 3 / 16, length * 3 / 4);
                SearchSlice(lines, length * 3 / 4, length);
            }
            else
            {
                int thickness = SlicePixels / lines > ThinnestSlicePixels ? SlicePixels / lines : ThinnestSlicePixels;
                for (int start = 0; start < length; start += thickness)
                {
                    SearchSlice(lines, start, start + thickness < length ? start + thickness : length);
                }
            }

            SendPart();
            _screenLine += lines;
            _pixels = null;
        }

        public override void Finish() => _writer.EndColumns();

        // Counts lines, from one onwards or backwards, whose part in a slice is all of a colour. It compares four pixels at once.
        private static int CountFlatLines(byte[] pixels, int at, int step, int most, int bytes, long fourPixels)
        {
            int lastFour = bytes > 8 ? bytes - 8 : 0;
            long inSlice = bytes < 8 ? (1L << (8 * bytes)) - 1 : -1;
            int count = 0;
            for (; count < most && ((BitConverter.ToInt64(pixels, at + lastFour) ^ fourPixels) & inSlice) == 0; count++, at += step)
            {
                for (int next = 0; next < lastFour; next += 8)
                {
                    if (BitConverter.ToInt64(pixels, at + next) != fourPixels)
                    {
                        return count;
                    }
                }
            }

            return count;
        }

        // A flat area that is worth clocking spans so many lines that only one in every so many need be tried.
        private void SearchSlice(int lines, int start, int end)
        {
            if (start == end)
            {
                return;
            }

            byte[] pixels = _pixels!;
            int stride = 2 * _length;
            int bytes = 2 * (end - start);
            int origin = _offset + (2 * start);
            int fewestLines = (SmallestFlatPixels + end - start - 1) / (end - start);

            // Reading four pixels of a thinner slice must not pass the array's end.
            int readableLines = (pixels.Length - 8 - origin + stride) / stride;
            int endLine = lines < readableLines ? lines : readableLines;
            int done = 0;
            for (int line = fewestLines - 1; line < endLine; line += fewestLines)
            {
                int at = origin + (line * stride);
                long fourPixels = (pixels[at] | (pixels[at + 1] << 8)) * FourTimes;
                int onwards = CountFlatLines(pixels, at, stride, endLine - line, bytes, fourPixels);
                if (onwards == 0)
                {
                    continue;
                }

                int first = line - CountFlatLines(pixels, at - stride, -stride, line - done, bytes, fourPixels);
                line += onwards - 1;
                if (line + 1 - first >= fewestLines)
                {
                    AddPart(done, first, start, end, NotFlat);
                    AddPart(first, done = line + 1, start, end, (pixels[at] << 8) | pixels[at + 1]);
                }
            }

            AddPart(done, lines, start, end, NotFlat);
        }

        private void AddPart(int line, int endLine, int start, int end, int color)
        {
            if (line == endLine)
            {
                return;
            }

            if (line != _partLine || endLine != _partEndLine || start != _partEnd || color != _partColor)
            {
                SendPart();
                _partLine = line;
                _partEndLine = endLine;
                _partStart = start;
                _partColor = color;
            }

            _partEnd = end;
        }

        private void SendPart()
        {
            int lines = _partEndLine - _partLine;
            int length = _partEnd - _partStart;
            int line = _screenLine + _partLine;
            int start = _screenStart + _partStart;
            if (length == 0)
            {
                return;
            }

            if (_partColor != NotFlat)
            {
                Fill(_isByColumns ? line : start, _isByColumns ? start : line, _isByColumns ? lines : length, _isByColumns ? length : lines, _partColor);
                return;
            }

            if (_isByColumns)
            {
                _writer.BeginColumns(line, start, lines, length);
            }
            else
            {
                _writer.Begin(start, line, length, lines);
            }

            try
            {
                _bus.SendEqualBytes(_pixels!, _offset + (2 * ((_partLine * _length) + _partStart)), 2 * length, 2 * _length, lines, _nearest);
            }
            catch (Exception error)
            {
                _link.Break(error);
                throw;
            }
        }
    }
}
