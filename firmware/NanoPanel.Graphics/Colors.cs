using NanoPanel.Depths;

namespace NanoPanel.Graphics
{
    /// <summary>Makes a <see cref="Color"/> from its channels, or from another colour.</summary>
    public static class Colors
    {
        /// <summary>Keeps the top 5, 6 and 5 bits of three 8-bit channels.</summary>
        /// <param name="red">Red, 0 to 255.</param>
        /// <param name="green">Green, 0 to 255.</param>
        /// <param name="blue">Blue, 0 to 255.</param>
        /// <returns>The colour.</returns>
        public static Color FromRgb(byte red, byte green, byte blue) => (Color)((red >> 3 << 11) | (green >> 2 << 5) | (blue >> 3));

        /// <summary>Gives the colour that a direct 8080 bus shows for a colour at a depth. Any other bus shows the colour itself.</summary>
        /// <param name="color">The colour that is drawn.</param>
        /// <param name="depth">The depth. <see cref="ColorDepth.Colors256"/> needs 8 KB of heap during the call.</param>
        /// <returns>The colour that is shown.</returns>
        /// <exception cref="System.ArgumentOutOfRangeException">The depth is unknown.</exception>
        public static Color AtDepth(Color color, ColorDepth depth) => (ColorDepth)Require.InRange((int)depth, 0, (int)ColorDepth.Colors8, nameof(depth)) switch
        {
            ColorDepth.Colors256 => (Color)EqualByteColors.Nearest((int)color, EqualByteColors.GetTable()),
            ColorDepth.Colors8 => (Color)((((int)color >> 15) * 0xF800) | ((((int)color >> 10) & 1) * 0x07E0) | ((((int)color >> 4) & 1) * 0x001F)),
            _ => color,
        };
    }
}
