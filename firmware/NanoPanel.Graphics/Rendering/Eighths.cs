namespace NanoPanel.Graphics.Rendering
{
    /// <summary>
    /// Blends RGB565 colours in eighths, rounding each channel to the nearest level. A colour is first spread over an
    /// <see cref="int"/>, which leaves room above each channel, so that one multiplication serves all three.
    /// </summary>
    internal static class Eighths
    {
        /// <summary>The opacity that leaves nothing of what is under it.</summary>
        internal const int Solid = 8;

        /// <summary>Multiplying by this repeats a colour in the upper half.</summary>
        internal const int Twice = 0x10001;

        /// <summary>The bits of a spread colour: red and blue from the lower half, and green from the upper.</summary>
        internal const int Channels = 0x07E0F81F;

        /// <summary>Four eighths in each channel, for rounding.</summary>
        internal const int Halves = 4 << 21 | 4 << 11 | 4;

        internal static int Spread(int rgb565) => rgb565 * Twice & Channels;

        /// <summary>Blends a spread colour, with an opacity of 0 to 8, into the pixel that starts at a byte. The inmost loops write this out, to save the call.</summary>
        internal static void Blend(byte[] pixels, int at, int spread, int eighths)
        {
            int mixed = (((pixels[at] << 8 | pixels[at + 1]) * Twice & Channels) * (Solid - eighths) + spread * eighths + Halves) >> 3 & Channels;
            pixels[at] = (byte)((mixed |= mixed >> 16) >> 8);
            pixels[at + 1] = (byte)mixed;
        }
    }
}
