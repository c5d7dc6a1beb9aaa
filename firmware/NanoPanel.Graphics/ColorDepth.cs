namespace NanoPanel.Graphics
{
    /// <summary>How many colours a direct 8080 bus shows. With fewer it is much faster. Drawing calls take RGB565 at every depth.</summary>
    public enum ColorDepth
    {
        /// <summary>Every RGB565 colour, exactly. This is the default.</summary>
        Full,

        /// <summary>
        /// The 256 colours whose two RGB565 bytes are equal. Every colour becomes the one that looks nearest, and black and white
        /// are exact. This needs a PWM timer and 8 KB of heap.
        /// </summary>
        Colors256,

        /// <summary>
        /// Black, white, red, green, blue, cyan, magenta and yellow. A channel is fully on from half way up, and otherwise off.
        /// This needs an SPI bus, a spare pin, and 3 bits of heap for each pixel.
        /// </summary>
        Colors8,
    }
}
