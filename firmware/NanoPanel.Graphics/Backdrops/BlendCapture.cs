using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Backdrops
{
    /// <summary>Passes on a drawing's runs as plain colours. Those that have no colour of their own take it from a band in which the drawing is rendered.</summary>
    internal sealed class BlendCapture : RunSink
    {
        private readonly Band _band;
        private readonly RunSink _next;

        internal BlendCapture(Band band, RunSink next)
        {
            _band = band;
            _next = next;
        }

        internal override void Run(int left, int top, int right, int bottom)
        {
            if ((_next.Paint = Paint) != Blended)
            {
                _next.Run(left, top, right, bottom);
                return;
            }

            byte[] pixels = _band.Pixels;
            for (; left < right; left++)
            {
                for (int y = top, at = _band.Origin + left * _band.Stride + top * 2; y < bottom; at += 2)
                {
                    _next.Paint = pixels[at] << 8 | pixels[at + 1];
                    _next.Run(left, y, left + 1, ++y);
                }
            }
        }
    }
}
