using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Text
{
    /// <summary>
    /// A line on a background whose ink is not all in cached cells. Ink that overhangs is added span by span after the cells
    /// are copied. Glyphs that are too tall to keep as cells are painted in that way altogether.
    /// </summary>
    internal sealed class PatchedLine : OpaqueLine
    {
        internal PatchedLine(GlyphCache cache, Font font, int colors, char[] glyphs)
            : base(cache, font, colors, glyphs)
        {
        }

        internal override void Render(Band band, int left, int top, int right, int bottom)
        {
            if (Font.LinePixels > TallestCellPixels)
            {
                band.Fill(left, top, right, bottom, (Color)(Colors >> 16));
                PutSpans(band, GlyphSpans.Smooth, left, top, right, bottom);
            }
            else
            {
                base.Render(band, left, top, right, bottom);
                PutSpans(band, GlyphSpans.Overhanging, left, top, right, bottom);
            }
        }

        /// <summary>Where glyphs overlap, the one with more ink counts.</summary>
        protected override void Put(RunSink sink, int clearness, int left, int top, int right, int bottom)
        {
            var band = (Band)sink;
            int[] shades = Cache.Shades(Colors);
            int level = clearness == 0 ? FontData.FullLevel : (GlyphSpans.Clear - clearness) / GlyphSpans.PartsPerLevel;
            byte[] pixels = band.Pixels;
            int at = band.Origin + left * band.Stride + top * 2;
            int present = pixels[at] << 8 | pixels[at + 1];
            for (int higher = present == shades[0] ? 0 : FontData.FullLevel; higher > level; higher--)
            {
                if (shades[higher] == present)
                {
                    return;
                }
            }

            if (right - left + bottom - top == 2)
            {
                pixels[at] = (byte)(shades[level] >> 8);
                pixels[at + 1] = (byte)shades[level];
            }
            else
            {
                band.Fill(left, top, right, bottom, (Color)shades[level]);
            }
        }
    }
}
