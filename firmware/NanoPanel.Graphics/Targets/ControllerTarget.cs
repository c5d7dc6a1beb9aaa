using NanoPanel.Graphics.Rendering;
using NanoPanel.St7789;

namespace NanoPanel.Graphics.Targets
{
    /// <summary>The memory of an ST7789 or a related controller, in full colour.</summary>
    internal class ControllerTarget : PixelTarget
    {
        protected readonly FrameWriter Writer;

        // A window and its bookkeeping take as long as so many pixels.
        private const int SpiWindowPixels = 1500;
        private const int BitBangedWindowPixels = 8;

        // The pins and tables of a bit-banged bus.
        private const int BitBangedBytes = 5 * 1024;

        internal ControllerTarget(FrameWriter writer)
        {
            Writer = writer;
            PrefersFills = PrefersRuns = writer.IsBitBanged;
            HeapBytes = PrefersFills ? BitBangedBytes : 0;
            WindowPixels = PrefersFills ? BitBangedWindowPixels : SpiWindowPixels;
        }

        internal override bool Open() => Writer.Ready();

        internal override void Fill(int left, int top, int right, int bottom, Color color, byte[]? pattern) =>
            Writer.Fill(left, top, right - left, bottom - top, (int)color, pattern);

        internal override void Begin(int left, int top, int right, int bottom) => Writer.BeginColumns(left, top, right - left, bottom - top);

        internal override void Send(byte[] pixels, int offset, int byteCount) => Writer.Send(pixels, offset, byteCount);

        internal override void Close() => Writer.EndColumns();
    }
}
