using System;

namespace NanoPanel.Esp32.Buses
{
    /// <summary>A buffer of one repeated pixel, for fills. It is only as large as a fill has needed.</summary>
    internal sealed class PixelPattern
    {
        private byte[]? _bytes;
        private int _pixel;
        private int _length;

        /// <summary>An array that starts with at least this many bytes of the pixel.</summary>
        public byte[] Of(int rgb565, int length)
        {
            if (rgb565 == _pixel && length <= _length)
            {
                return _bytes!;
            }

            byte[] bytes = _bytes != null && _bytes.Length >= length ? _bytes : _bytes = new byte[length];
            bytes[0] = (byte)(rgb565 >> 8);
            bytes[1] = (byte)rgb565;
            int filled = 2;
            for (; 2 * filled < length; filled *= 2)
            {
                Array.Copy(bytes, 0, bytes, filled, filled);
            }

            Array.Copy(bytes, 0, bytes, filled, length - filled);
            _pixel = rgb565;
            _length = length;
            return bytes;
        }
    }
}
