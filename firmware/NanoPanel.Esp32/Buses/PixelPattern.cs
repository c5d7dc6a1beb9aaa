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
            if (rgb565 != _pixel || length > _length)
            {
                Bytes.Fill(_bytes != null && _bytes.Length >= length ? _bytes : _bytes = new byte[length], 0, rgb565, length);
                _pixel = rgb565;
                _length = length;
            }

            return _bytes!;
        }
    }
}
