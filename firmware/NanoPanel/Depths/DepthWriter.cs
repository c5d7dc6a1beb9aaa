namespace NanoPanel.Depths
{
    /// <summary>
    /// Writes RGB565 pixels to a direct 8080 bus in fewer colours. Callers hold the panel's lock, call <see cref="Ready"/>,
    /// write any number of rectangles that are on the screen, and then call <see cref="Finish"/>.
    /// </summary>
    internal abstract class DepthWriter
    {
        /// <summary>The heap that the writer holds.</summary>
        public abstract int HeapBytes { get; }

        /// <summary>Returns false if pixels would be lost, since the panel is off.</summary>
        public abstract bool Ready();

        public abstract void Fill(int x, int y, int width, int height, int rgb565);

        /// <summary>Starts a rectangle, which <see cref="Send"/> then fills by columns or by rows.</summary>
        public abstract void Begin(int x, int y, int width, int height, bool byColumns);

        /// <summary>Takes one or more whole columns or rows, high byte first.</summary>
        public abstract void Send(byte[] pixels, int offset, int byteCount);

        /// <summary>Completes the writing, and leaves the controller ready for any command.</summary>
        public abstract void Finish();

        /// <summary>Writes one rectangle, from rows that start <paramref name="stride"/> bytes apart, and finishes.</summary>
        public void Write(int x, int y, int width, int height, byte[] pixels, int offset, int stride)
        {
            Begin(x, y, width, height, false);
            for (int rows = stride == 2 * width ? height : 1; height > 0; height -= rows, offset += stride)
            {
                Send(pixels, offset, 2 * width * rows);
            }

            Finish();
        }
    }
}
