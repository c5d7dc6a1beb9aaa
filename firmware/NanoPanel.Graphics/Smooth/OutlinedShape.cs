using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Shapes;

namespace NanoPanel.Graphics.Smooth
{
    /// <summary>A shape that keeps only its measurements, and describes its outline to a <see cref="Rasterizer"/> whenever it is rendered.</summary>
    internal abstract class OutlinedShape : Shape
    {
        /// <summary>The heap that the fields of this class take.</summary>
        internal const int OutlinedBytes = ShapeBytes + 4 * CellBytes;

        /// <summary>Whether it is anti-aliased. If not, it has the pixels whose centres are inside it.</summary>
        internal bool IsSmooth = true;

        /// <summary>Whether it is filled by the even-odd rule. If not, parts that overlap are merged.</summary>
        internal bool IsEvenOdd;

        /// <summary>The room that a column's crossings need. The rasterizer doubles it until they fit.</summary>
        internal int ColumnSlots = 16;

        /// <summary>About how many pixels its edge passes through.</summary>
        protected long EdgePixels;

        internal override bool IsPlain => !IsSmooth;

        internal override bool Blends => IsSmooth;

        internal override int RunCount
        {
            get
            {
                long runs = IsSmooth ? EdgePixels + Right - Left : EdgePixels / 2;
                int pixels = (Right - Left) * (Bottom - Top);
                return runs < pixels ? (int)runs : pixels;
            }
        }

        internal override void Render(Band band, int left, int top, int right, int bottom) => Walk(band, band.Ink(Color, bottom - top), left, top, right, bottom);

        internal override void Trace(RunSink sink, int left, int top, int right, int bottom) => Walk(sink, null, left, top, right, bottom);

        /// <summary>Adds its outline. It may leave out closed parts that lie wholly outside a rectangle.</summary>
        internal abstract void Describe(Rasterizer outline, int left, int top, int right, int bottom);

        /// <summary>With ink, the sink is a band and the pixels are painted straight into it.</summary>
        protected virtual void Walk(RunSink sink, byte[]? ink, int left, int top, int right, int bottom) =>
            new Rasterizer(this, right - left, top, bottom).Fill(sink, ink, left, right);
    }
}
