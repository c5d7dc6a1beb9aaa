using System;

namespace NanoPanel.St7789
{
    /// <summary>
    /// Sends RGB565 pixels to rectangles of the screen. It neither clips nor locks: callers hold the panel's gate, call
    /// <see cref="Ready"/> first, and stay on the screen.
    /// </summary>
    internal sealed class FrameWriter
    {
        private const int Unknown = -1;

        private readonly ControllerLink _link;
        private readonly IDisplayBus _bus;
        private readonly byte[] _addressModes = new byte[2];
        private bool _isByColumns;
        private int _offsetX;
        private int _offsetY;
        private int _columns = Unknown;
        private int _rows = Unknown;

        public FrameWriter(ControllerLink link, IDisplayBus bus)
        {
            _link = link;
            _bus = bus;
        }

        /// <summary>Whether plain areas are far cheaper through <see cref="Fill"/> than as pixels.</summary>
        public bool IsBitBanged => _bus.IsBitBanged;

        /// <summary>Waits out any pause that the controller needs.</summary>
        /// <returns>False while the panel is off; it is repainted when it comes on.</returns>
        public bool Ready() => _link.TakesRgb565 || _link.Prepare(PixelFormat.Rgb565);

        public void Fill(int x, int y, int width, int height, int rgb565, byte[]? pattern = null)
        {
            Begin(x, y, width, height);
            try
            {
                _bus.Repeat(rgb565, width * height, pattern);
            }
            catch (Exception error)
            {
                _link.Break(error);
                throw;
            }
        }

        /// <summary>Starts a rectangle, which <see cref="Send"/> then fills row by row.</summary>
        public void Begin(int x, int y, int width, int height)
        {
            try
            {
                SetWindow(x, y, width, height);
                _bus.Command(Command.WriteMemory);
            }
            catch (Exception error)
            {
                _link.Break(error);
                throw;
            }
        }

        /// <summary>Starts a rectangle, which <see cref="Send"/> then fills column by column. <see cref="EndColumns"/> must follow before the gate opens.</summary>
        public void BeginColumns(int x, int y, int width, int height)
        {
            if (!_isByColumns)
            {
                SetOrder(true);
            }

            Begin(x, y, width, height);
        }

        /// <summary>Gives the controller the rotation's own address mode again, after any number of rectangles.</summary>
        public void EndColumns()
        {
            if (_isByColumns && _link.IsListening)
            {
                SetOrder(false);
            }
        }

        /// <summary>Sends pixels, high byte first. The bus splits them as it must.</summary>
        public void Send(byte[] pixels, int offset, int byteCount)
        {
            try
            {
                _bus.Send(pixels, offset, byteCount);
            }
            catch (Exception error)
            {
                _link.Break(error);
                throw;
            }
        }

        /// <summary>Sends only the half of the window that changed.</summary>
        public void SetWindow(int x, int y, int width, int height)
        {
            // The first address is in the high half, and the last in the low half.
            int across = (x + _offsetX) * 0x10001 + width - 1;
            int down = (y + _offsetY) * 0x10001 + height - 1;
            int columns = _isByColumns ? down : across;
            if (columns != _columns)
            {
                _columns = columns;
                _bus.Command(Command.Columns, columns >> 16, columns & 0xFFFF);
            }

            int rows = _isByColumns ? across : down;
            if (rows != _rows)
            {
                _rows = rows;
                _bus.Command(Command.Rows, rows >> 16, rows & 0xFFFF);
            }
        }

        /// <summary>Takes an orientation's offsets, and forgets the window that the controller had.</summary>
        public void Reset(Orientation orientation)
        {
            _offsetX = orientation.OffsetX;
            _offsetY = orientation.OffsetY;
            _addressModes[0] = orientation.AddressMode;
            _addressModes[1] = orientation.TransposedAddressMode;
            _isByColumns = false;
            _columns = Unknown;
            _rows = Unknown;
        }

        private void SetOrder(bool byColumns)
        {
            _isByColumns = byColumns;
            try
            {
                _bus.Command(Command.AddressMode);
                _bus.Send(_addressModes, byColumns ? 1 : 0, 1);
            }
            catch (Exception error)
            {
                _link.Break(error);
                throw;
            }
        }
    }
}
