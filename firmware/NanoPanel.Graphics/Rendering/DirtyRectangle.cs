namespace NanoPanel.Graphics.Rendering
{
    /// <summary>A rectangle that is waiting to be sent.</summary>
    internal sealed class DirtyRectangle : Area
    {
        internal DirtyRectangle? Next;

        /// <summary>If set, only this drawing's own pixels are sent, run by run.</summary>
        internal Drawing? Only;
    }
}
