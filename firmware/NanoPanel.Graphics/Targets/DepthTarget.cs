using NanoPanel.Depths;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Targets
{
    /// <summary>A direct 8080 bus at a reduced colour depth.</summary>
    internal sealed class DepthTarget : PixelTarget
    {
        // On the bus, a window takes as long as strobing so many pixels. In the packed framebuffer it is only bookkeeping.
        private const int StrobedWindowPixels = 24;
        private const int PackedWindowPixels = 48;

        private readonly DepthWriter _writer;

        internal DepthTarget(DepthWriter writer)
        {
            _writer = writer;
            HeapBytes = writer.HeapBytes;
            PrefersFills = true;
            WindowPixels = writer is EqualByteWriter ? StrobedWindowPixels : PackedWindowPixels;
        }

        internal override bool Open() => _writer.Ready();

        internal override void Fill(int left, int top, int right, int bottom, Color color, byte[]? pattern) =>
            _writer.Fill(left, top, right - left, bottom - top, (int)color);

        internal override void Begin(int left, int top, int right, int bottom) => _writer.Begin(left, top, right - left, bottom - top, byColumns: true);

        internal override void Send(byte[] pixels, int offset, int byteCount) => _writer.Send(pixels, offset, byteCount);

        internal override void Close() => _writer.Finish();
    }
}
