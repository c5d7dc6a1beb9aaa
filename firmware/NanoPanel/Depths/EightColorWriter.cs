using NanoPanel.St7789;

namespace NanoPanel.Depths
{
    /// <summary>
    /// Writes in eight colours. In the 18-bit format D7 is the top bit of each channel, and idle mode shows only those bits, so
    /// SPI can send a picture on /WR and D7 alone. Pixels go to a packed framebuffer, and <see cref="Finish"/> sends every
    /// line from the first that changed to the last.
    /// </summary>
    /// <remarks>The framebuffer's lines are the glass's, in the order of the scan, whatever the rotation. It can therefore follow the scan.</remarks>
    internal sealed class EightColorWriter : DepthWriter
    {
        private const int SlabLines = 16;
        private const int HandOverBytes = 1536;

        private readonly ControllerLink _link;
        private readonly IParallelBus _bus;
        private readonly PackedFramebuffer _framebuffer;
        private readonly int _lineLength;

        // SPI strobes come in eights, so a line is padded with pixels that lie in the controller's memory beside the glass.
        private readonly int _padding;
        private Scan? _scan;
        private int _dirtyStart = int.MaxValue;
        private int _dirtyEnd;

        // The rest of the rectangle that is being filled: its first pixel's line, and its place in that line.
        private int _line;
        private int _lineStep;
        private int _lineCount;
        private int _start;
        private int _length;
        private bool _isAlongLines;

        public EightColorWriter(ControllerLink link, IParallelBus bus)
        {
            bus.ReserveSpi();
            _link = link;
            _bus = bus;
            Orientation screen = link.Orientation;
            _lineLength = screen.Width * screen.Height / screen.Lines;
            _padding = -_lineLength & 7;
            _framebuffer = new PackedFramebuffer(_lineLength, screen.Lines);
        }

        public override int HeapBytes => _framebuffer.Bits.Length + _framebuffer.LineBytes;

        /// <summary>Sets the scan that sending stays behind, or null to send at once.</summary>
        public void Follow(Scan? scan) => _scan = scan;

        /// <summary>The framebuffer takes pixels even while the panel is off.</summary>
        public override bool Ready() => true;

        public void SendAll()
        {
            _dirtyStart = 0;
            _dirtyEnd = _link.Orientation.Lines;
            Finish();
        }

        public override void Fill(int x, int y, int width, int height, int rgb565)
        {
            Begin(x, y, width, height, false);
            bool isWholeLines = _length == _lineLength;
            _framebuffer.Fill(
                _lineStep > 0 ? _line : _line + 1 - _lineCount, _lineCount, isWholeLines ? 0 : _start, isWholeLines ? _length + _padding : _length, rgb565);
        }

        public override void Begin(int x, int y, int width, int height, bool byColumns)
        {
            Orientation screen = _link.Orientation;
            bool linesAreColumns = screen.ExchangesAxes;
            _isAlongLines = byColumns == linesAreColumns;
            _lineCount = linesAreColumns ? width : height;
            _length = linesAreColumns ? height : width;
            _start = (linesAreColumns ? y : x) + PaddingBefore(screen);
            _line = linesAreColumns ? x : y;
            _lineStep = screen.RunsAgainstScan ? -1 : 1;

            int lowest = screen.RunsAgainstScan ? screen.Lines - _line - _lineCount : _line;
            _line = screen.RunsAgainstScan ? lowest + _lineCount - 1 : lowest;
            _dirtyStart = lowest < _dirtyStart ? lowest : _dirtyStart;
            _dirtyEnd = lowest + _lineCount > _dirtyEnd ? lowest + _lineCount : _dirtyEnd;
        }

        public override void Send(byte[] pixels, int offset, int byteCount)
        {
            if (!_isAlongLines)
            {
                int strips = byteCount / (2 * _lineCount);
                _framebuffer.PackAcross(_line, _lineStep, _lineCount, _start, strips, pixels, offset);
                _start += strips;
                return;
            }

            for (int end = offset + byteCount; offset < end; offset += 2 * _length, _line += _lineStep)
            {
                _framebuffer.PackAlong(_line, _start, _length, pixels, offset);
            }
        }

        public override void Finish()
        {
            if (_dirtyStart >= _dirtyEnd)
            {
                return;
            }

            // A full heap is met here, where the caller can free some, and not while the pins change hands, which would fail the panel.
            _ = new byte[HandOverBytes];
            if (_link.Talk(SendDirtyLines))
            {
                _dirtyStart = int.MaxValue;
                _dirtyEnd = 0;
            }
        }

        private int PaddingBefore(Orientation screen) => screen.ColumnOffset < _padding ? screen.ColumnOffset : _padding;

        private void SendDirtyLines()
        {
            Orientation screen = _link.Orientation;
            IDisplayBus commands = _link.Bus;
            int firstColumn = screen.ColumnOffset - PaddingBefore(screen);
            int firstLine = screen.MemoryLine(0, screen.Lines);
            _link.Prepare(PixelFormat.Rgb666);
            Modes.Send(commands, new[] { (byte)Command.AddressMode, screen.ScanOrderAddressMode });
            commands.Command(Command.Columns, firstColumn, firstColumn + _lineLength + _padding - 1);
            commands.Command(Command.Rows, firstLine + _dirtyStart, firstLine + _dirtyEnd - 1);
            commands.Command(Command.WriteMemory);

            _bus.BeginBits();
            Scan? scan = _scan;
            scan?.WaitForStart();
            int lineBytes = _framebuffer.LineBytes;
            for (int line = _dirtyStart, end; line < _dirtyEnd; line = end)
            {
                end = scan != null && line + SlabLines < _dirtyEnd ? line + SlabLines : _dirtyEnd;
                scan?.WaitUntilPast(firstLine + end);
                _bus.SendBits(_framebuffer.Bits, line * lineBytes, (end - line) * lineBytes);
            }

            _bus.EndBits();
            _link.Orient(screen);
        }
    }
}
