using System;
using NanoPanel.St7789;

namespace NanoPanel.Depths
{
    /// <summary>
    /// Writes in the 256 colours whose two bytes are equal. The data lines rest within a run of such a colour, so a short run
    /// needs only strobes, and a long one is clocked by a PWM timer. The timer cannot count its strobes, so each long run gets a
    /// window of its own, in which the extra strobes wrap round harmlessly.
    /// </summary>
    /// <remarks>A line is a column or a row, whichever the rectangle is being filled by.</remarks>
    internal sealed class EqualByteWriter : DepthWriter
    {
        // Leaving the window, clocking a run and coming back take about as long as strobing this many pixels.
        private const int LongRunBytes = 2 * 64;

        // Every long run reaches from one such probe to the next.
        private const int ProbeBytes = LongRunBytes / 2;
        private const long OnePixelFourTimes = 0x0001_0001_0001_0001;

        private readonly ControllerLink _link;
        private readonly FrameWriter _writer;
        private readonly IParallelBus _bus;
        private readonly byte[] _nearest = EqualByteColors.GetTable();
        private bool _isByColumns;
        private int _firstLine;
        private int _lineCount;
        private int _lineStart;
        private int _lineBytes;

        // Bytes from the rectangle's start: those written, and those that the controller's window takes in order.
        private int _written;
        private int _windowEnd;

        public EqualByteWriter(ControllerLink link, IParallelBus bus)
        {
            _link = link;
            _writer = link.Writer;
            _bus = bus;
        }

        public override int HeapBytes => _nearest.Length;

        public override void Fill(int x, int y, int width, int height, int rgb565) =>
            _writer.Fill(x, y, width, height, EqualByteColors.Nearest(rgb565, _nearest));

        public override void Begin(int x, int y, int width, int height, bool byColumns)
        {
            _isByColumns = byColumns;
            _firstLine = byColumns ? x : y;
            _lineCount = byColumns ? width : height;
            _lineStart = byColumns ? y : x;
            _lineBytes = 2 * (byColumns ? height : width);
            _written = 0;
            _windowEnd = 0;
        }

        public override void Send(byte[] pixels, int offset, int byteCount)
        {
            int end = offset + byteCount;
            for (int probe = offset; probe <= end - ProbeBytes; probe += ProbeBytes)
            {
                int high = pixels[probe];
                int low = pixels[probe + 1];
                long four = (high | (low << 8)) * OnePixelFourTimes;
                int runEnd = probe;
                while (runEnd <= end - 8 && BitConverter.ToInt64(pixels, runEnd) == four)
                {
                    runEnd += 8;
                }

                if (runEnd < probe + ProbeBytes)
                {
                    continue;
                }

                while (runEnd < end && pixels[runEnd] == high && pixels[runEnd + 1] == low)
                {
                    runEnd += 2;
                }

                int runStart = probe;
                while (runStart > offset && pixels[runStart - 2] == high && pixels[runStart - 1] == low)
                {
                    runStart -= 2;
                }

                // A run is up to three rectangles: the rest of a line, whole lines, and the start of a line.
                for (int bytes; runStart < runEnd; runStart += bytes)
                {
                    bytes = RectangleBytes(_written + runStart - offset, runEnd - runStart);
                    if (bytes >= LongRunBytes)
                    {
                        Strobe(pixels, offset, runStart - offset);
                        Clock(bytes, (high << 8) | low);
                        offset = runStart + bytes;
                    }
                }

                probe = runEnd - ProbeBytes;
            }

            Strobe(pixels, offset, end - offset);
        }

        public override void Finish() => _writer.EndColumns();

        // The most of a stretch, from its start, that one window can take.
        private int RectangleBytes(int start, int bytes)
        {
            int restOfLine = _lineBytes - (start % _lineBytes);
            return bytes <= restOfLine ? bytes : restOfLine < _lineBytes ? restOfLine : bytes - (bytes % _lineBytes);
        }

        private void Strobe(byte[] pixels, int offset, int byteCount)
        {
            for (int bytes; byteCount > 0; offset += bytes, byteCount -= bytes, _written += bytes)
            {
                if (_written >= _windowEnd)
                {
                    _windowEnd = _written + RectangleBytes(_written, (_lineCount * _lineBytes) - _written);
                    OpenWindow(_windowEnd - _written, -1);
                }

                bytes = byteCount < _windowEnd - _written ? byteCount : _windowEnd - _written;
                try
                {
                    _bus.SendEqualBytes(pixels, offset, bytes, _nearest);
                }
                catch (Exception error)
                {
                    _link.Break(error);
                    throw;
                }
            }
        }

        private void Clock(int bytes, int rgb565)
        {
            OpenWindow(bytes, rgb565);
            _written += bytes;
            _windowEnd = 0;
        }

        // Opens a window on the next bytes of the rectangle, and fills it unless the colour is negative.
        private void OpenWindow(int bytes, int rgb565)
        {
            int line = _firstLine + (_written / _lineBytes);
            int start = _lineStart + (_written % _lineBytes / 2);
            int lines = (bytes + _lineBytes - 1) / _lineBytes;
            int length = bytes / lines / 2;
            if (rgb565 >= 0)
            {
                Fill(_isByColumns ? line : start, _isByColumns ? start : line, _isByColumns ? lines : length, _isByColumns ? length : lines, rgb565);
            }
            else if (_isByColumns)
            {
                _writer.BeginColumns(line, start, lines, length);
            }
            else
            {
                _writer.Begin(start, line, length, lines);
            }
        }
    }
}
