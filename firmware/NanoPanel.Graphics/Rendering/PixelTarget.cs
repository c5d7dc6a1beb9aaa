namespace NanoPanel.Graphics.Rendering
{
    /// <summary>
    /// Where the renderer's pixels go. The renderer holds the display's lock, calls <see cref="Open"/>, sends any number of
    /// rectangles, and calls <see cref="Close"/>. A rectangle is on the screen and not empty, and excludes its right and bottom.
    /// </summary>
    internal abstract class PixelTarget
    {
        /// <summary>Starting a rectangle takes as long as sending so many pixels.</summary>
        internal int WindowPixels;

        /// <summary>Whether a pixel is so dear that every plain rectangle should go by <see cref="Fill"/>.</summary>
        internal bool PrefersFills;

        /// <summary>Whether a window is so cheap that a shape should be sent run by run, without the pixels round it.</summary>
        internal bool PrefersRuns;

        /// <summary>The heap that the target holds, which counts against the display's budget.</summary>
        internal int HeapBytes;

        /// <summary>Gets ready for pixels. Returns false if none can be shown now; the whole picture is then asked for later.</summary>
        internal abstract bool Open();

        /// <summary>Fills a rectangle. Unless the target prefers fills, it gets a pattern that holds the colour as far as its end or the rectangle's size.</summary>
        internal abstract void Fill(int left, int top, int right, int bottom, Color color, byte[]? pattern);

        /// <summary>Starts a rectangle, which <see cref="Send"/> then fills column by column.</summary>
        internal abstract void Begin(int left, int top, int right, int bottom);

        /// <summary>Sends whole columns of RGB565 pixels, high byte first, and leaves them unchanged.</summary>
        internal abstract void Send(byte[] pixels, int offset, int byteCount);

        /// <summary>Ends what <see cref="Open"/> began, also after an exception.</summary>
        internal abstract void Close();
    }
}
