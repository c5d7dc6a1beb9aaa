using NanoPanel.Graphics;
using NanoPanel.Graphics.Text;

namespace NanoPanel.Benchmark.Painters
{
    /// <summary>A font with a byte for each pixel, unpacked once, for the baseline.</summary>
    internal sealed class PlainFont
    {
        private readonly byte[][] _glyphs = new byte[256][];

        internal PlainFont(FontData font)
        {
            Data = font;
            for (int code = ' '; code < _glyphs.Length; code++)
            {
                byte[] runs = font.Runs(code, out int run, out int end);
                int pixels = 0;
                for (int i = run; i < end; i++)
                {
                    pixels += (runs[i] & FontData.LengthMask) + 1;
                }

                byte[] levels = _glyphs[code] = new byte[pixels];
                for (int at = 0; run < end; run++)
                {
                    for (int left = runs[run] & FontData.LengthMask; left >= 0; left--)
                    {
                        levels[at++] = (byte)(runs[run] >> FontData.LevelShift);
                    }
                }
            }
        }

        internal FontData Data { get; }

        /// <summary>The colour of each level of ink.</summary>
        internal static Color[] Shades(Color color, Color background)
        {
            var shades = new Color[FontData.FullLevel + 1];
            for (int level = 0; level < shades.Length; level++)
            {
                shades[level] = GlyphStyle.Blend(color, background, level);
            }

            return shades;
        }

        /// <summary>A Latin-1 character's levels of ink, column by column.</summary>
        internal byte[] Glyph(char character) => _glyphs[character];
    }
}
