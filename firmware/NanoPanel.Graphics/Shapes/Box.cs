using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Shapes
{
    /// <summary>Its whole area in one colour.</summary>
    internal sealed class Box : Shape
    {
        internal Box(Color color)
        {
            Color = color;
            IsOpaque = true;
            HeapBytes = ShapeBytes;
        }

        internal override int RunCount => 2;

        internal override void Render(Band band, int left, int top, int right, int bottom) => band.Fill(left, top, right, bottom, Color);

        internal override void Trace(RunSink sink, int left, int top, int right, int bottom)
        {
            sink.Paint = (int)Color;
            sink.Run(left, top, right, bottom);
        }

        // A bar that grows sends only its new part.
        internal override void Narrow(Drawing earlier, Area change)
        {
            if (earlier is Box box && box.Color == Color)
            {
                change.Left = box.Right;
            }
        }
    }
}
