using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Pictures
{
    /// <summary>A stored picture at a place on the screen. The drawing's area chooses the part that shows.</summary>
    internal sealed class PlacedPicture : Drawing
    {
        internal const int OwnBytes = BaseBytes + 3 * CellBytes;

        internal readonly PictureData Data;

        private readonly int _x;
        private readonly int _y;

        internal PlacedPicture(PictureData data, int x, int y)
        {
            Data = data;
            _x = x;
            _y = y;
            IsOpaque = data.IsOpaque;
            HeapBytes = OwnBytes;
        }

        internal override bool Blends => Data.Blends;

        // Each pixel that is blended is a run of its own.
        internal override int RunCount => (Right - Left) * (Data.Blends ? 4 + (Bottom - Top) / 2 : 2);

        internal override void Render(Band band, int left, int top, int right, int bottom) => Data.Render(band, _x, _y, left, top, right, bottom);

        internal override void Trace(RunSink sink, int left, int top, int right, int bottom) => Data.Trace(sink, _x, _y, left, top, right, bottom);

        internal override void Narrow(Drawing earlier, Area change)
        {
            if (Repeats(earlier))
            {
                change.Left = earlier.Right;
            }
        }

        internal override bool Hides(Drawing earlier) => Repeats(earlier) && !Data.Blends;

        internal override bool Repeats(Drawing earlier) => earlier is PlacedPicture other && other.Data == Data && other._x == _x && other._y == _y;
    }
}
