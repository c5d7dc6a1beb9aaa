namespace NanoPanel.Graphics.Rendering
{
    /// <summary>Some pixels of one colour, from which a band copies runs.</summary>
    internal sealed class InkWell
    {
        internal InkWell? Older;
        internal int Color;
        internal int Count;
        internal byte[] Pixels = Band.NoPixels;

        // A few more than were asked for, since the runs of a shape grow a little at a time.
        private const int SparePixels = 15;

        internal byte[] Extend(int pixelCount)
        {
            int bytes = (pixelCount | SparePixels) * 2;
            byte[] pixels = Pixels;
            if (pixels.Length < bytes)
            {
                Count = 0;
                Pixels = pixels = new byte[bytes];
            }

            if (Count == 0)
            {
                pixels[0] = pixels[2] = pixels[4] = pixels[6] = (byte)(Color >> 8);
                pixels[1] = pixels[3] = pixels[5] = pixels[7] = (byte)Color;
                Count = 4;
            }

            Bytes.Repeat(pixels, 0, Count * 2, bytes);
            Count = bytes / 2;
            return pixels;
        }
    }
}
