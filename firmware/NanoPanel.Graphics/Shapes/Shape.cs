using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Shapes
{
    /// <summary>A drawing in one colour. It needs only to trace its pixels, and may render them a faster way as well.</summary>
    internal abstract class Shape : Drawing
    {
        /// <summary>The heap that the fields of this class take.</summary>
        internal const int ShapeBytes = BaseBytes + CellBytes;

        internal Color Color;

        internal override bool IsPlain => true;
    }
}
