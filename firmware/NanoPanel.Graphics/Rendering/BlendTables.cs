namespace NanoPanel.Graphics.Rendering
{
    /// <summary>
    /// Tables that spread a pixel's two bytes for blending in 32nds, in fewer steps than <see cref="Eighths"/> takes and with the same result.
    /// They take 2 KB, so they are made only where the heap is ample.
    /// </summary>
    /// <remarks>
    /// Red lies at bit 22, blue at bit 11 and green at bit 0. A sum of 32 such colours, masked with <see cref="Whole"/> and
    /// multiplied by <see cref="Eighths.Twice"/>, has their mean as RGB565 in its upper half.
    /// </remarks>
    internal static class BlendTables
    {
        /// <summary>The bits of a sum that are not fractions of a level.</summary>
        internal const int Whole = ~Eighths.Channels;

        /// <summary>Half a level in each channel of a sum, for rounding.</summary>
        internal const int Halves = 16 << 22 | 16 << 11 | 16;

        private static int[]? _high;
        private static int[]? _low;

        internal static int[] High => _high ??= Make(8);

        internal static int[] Low => _low ??= Make(0);

        internal static int Spread(int rgb565) => (rgb565 & 0xF81F) << 11 | (rgb565 >> 5 & 63);

        private static int[] Make(int shift)
        {
            var table = new int[256];
            for (int value = 0; value < table.Length; value++)
            {
                table[value] = Spread(value << shift);
            }

            return table;
        }
    }
}
