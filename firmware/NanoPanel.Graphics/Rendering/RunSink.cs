namespace NanoPanel.Graphics.Rendering
{
    /// <summary>Takes the pixels of a drawing as rectangles, most of them one column wide.</summary>
    internal abstract class RunSink : Area
    {
        /// <summary>In place of a colour: the pixels are blended with those under them.</summary>
        internal const int Blended = -1;

        /// <summary>The colour of the next runs. A drawing in plain colours sets it; text and pictures leave it alone.</summary>
        internal int Paint;

        /// <summary>Takes a rectangle that is not empty. Rectangles may overlap.</summary>
        internal abstract void Run(int left, int top, int right, int bottom);
    }
}
