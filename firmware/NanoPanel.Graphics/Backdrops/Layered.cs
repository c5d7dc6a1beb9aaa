using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Backdrops
{
    /// <summary>A drawing with gaps, made opaque by the one drawing that shows through them. It takes one run a column, however fine it is.</summary>
    internal sealed class Layered : Drawing
    {
        internal readonly Drawing Under;
        internal readonly Drawing Over;

        internal Layered(Drawing under, Drawing over)
        {
            Under = under;
            Over = over;
            Set(over.Left, over.Top, over.Right, over.Bottom);
            IsOpaque = true;
            HeapBytes = 2 * BaseBytes + 3 * CellBytes + over.HeapBytes;
        }

        internal override void Render(Band band, int left, int top, int right, int bottom)
        {
            Under.Render(band, left, top, right, bottom);
            Over.Render(band, left, top, right, bottom);
        }
    }
}
