namespace NanoPanel.Graphics.Rendering
{
    /// <summary>
    /// A recorded drawing call. Its area is the part that may show, which shrinks as later drawings hide its edges. It is
    /// rendered later, in any number of parts and on either thread, so it must give the same pixels each time.
    /// </summary>
    internal abstract class Drawing : Area
    {
        /// <summary>The interpreter's heap cell. An object takes one, and one more for each field. An array takes two and its elements.</summary>
        internal const int CellBytes = 12;

        /// <summary>The heap that the fields of this class take.</summary>
        internal const int BaseBytes = 10 * CellBytes;

        /// <summary>Its neighbours in the one list that holds it: first the queue, then the display list.</summary>
        internal Drawing? Below;

        internal Drawing? Above;

        /// <summary>The heap that it keeps alive, which counts towards the budget.</summary>
        internal int HeapBytes;

        /// <summary>Whether it sets every pixel of its area, whatever was there.</summary>
        internal bool IsOpaque;

        /// <summary>Whether it should move from the display list to the backdrop.</summary>
        internal bool IsDue;

        /// <summary>Whether <see cref="Trace"/> gives the colour of each run, so that the runs can stand in for the drawing.</summary>
        internal virtual bool IsPlain => false;

        /// <summary>Whether some of its pixels are blended with those under them.</summary>
        internal virtual bool Blends => false;

        /// <summary>About how many runs <see cref="Trace"/> reports.</summary>
        internal virtual int RunCount => Right - Left;

        /// <summary>Sets its pixels inside a rectangle, which is not empty and lies inside both its area and the band.</summary>
        internal virtual void Render(Band band, int left, int top, int right, int bottom) => Trace(band, left, top, right, bottom);

        /// <summary>Reports exactly the pixels that <see cref="Render"/> sets there.</summary>
        internal virtual void Trace(RunSink sink, int left, int top, int right, int bottom) => sink.Run(left, top, right, bottom);

        /// <summary>
        /// Asked of an opaque drawing that lands on an opaque one with the same left edge and rows. It may shrink
        /// <paramref name="change"/>, which starts as its area, to the part that differs, or to nothing.
        /// </summary>
        internal virtual void Narrow(Drawing earlier, Area change)
        {
        }

        /// <summary>
        /// Whether it replaces every pixel of an earlier drawing that lies inside its area. False is always safe:
        /// the earlier one is then moved to the backdrop, which takes longer than dropping it.
        /// </summary>
        internal virtual bool Hides(Drawing earlier) => false;

        /// <summary>Whether an earlier drawing, whose area holds this one's, has the same pixels there.</summary>
        internal virtual bool Repeats(Drawing earlier) => false;
    }
}
