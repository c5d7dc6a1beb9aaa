using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Text
{
    /// <summary>A line of anti-aliased text on a background, which also fills its area on both sides of the glyphs.</summary>
    /// <remarks>Each glyph's cell is copied. Any ink that overhangs is then added, span by span.</remarks>
    internal sealed class OpaqueLine : TextLine
    {
        /// <summary>Taller glyphs would take over 8 KB each as pixels, so they are painted span by span.</summary>
        private const int TallestCachedPixels = 64;

        private readonly Color _background;

        internal OpaqueLine(GlyphCache cache, Font font, Color color, Color background, char[] glyphs)
            : base(cache, font, color, glyphs)
        {
            _background = background;
            IsOpaque = true;
        }

        internal override void Render(Band band, int left, int top, int right, int bottom)
        {
            if (Font.LinePixels > TallestCachedPixels)
            {
                band.Fill(left, top, right, bottom, _background);
                PutSpans(band, GlyphSpans.Smooth, left, top, right, bottom);
                return;
            }

            int first = left;
            int end = right;
            if (left < X)
            {
                band.Fill(left, top, right < X ? right : X, bottom, _background);
                first = X;
            }

            if (right > EndX)
            {
                band.Fill(left > EndX ? left : EndX, top, right, bottom, _background);
                end = EndX;
            }

            if (first < end)
            {
                GlyphStyle style = Cache.Style(Font.Data, Font.Scale, Color, _background);
                int columnBytes = Font.LinePixels * 2;
                int index = 0;
                int from = (top - Y) * 2;
                if (first != X)
                {
                    index = Seek(first, 0, out int glyphX);
                    from += (first - glyphX) * columnBytes;
                }

                int stride = band.Stride;
                int to = band.Origin + first * stride + top * 2;
                int bytes = (bottom - top) * 2;
                if (bytes == stride && bytes == columnBytes)
                {
                    CopyGlyphs(style, index, from, band.Pixels, to, to + (end - first) * stride);
                }
                else
                {
                    CopyColumns(style, index, from, band, to, to + (end - first) * stride, bytes);
                }
            }

            if (HasOverhangs)
            {
                PutSpans(band, GlyphSpans.Overhanging, left, top, right, bottom);
            }
        }

        internal override void Narrow(Drawing earlier, Area change)
        {
            if (earlier is not OpaqueLine other)
            {
                return;
            }

            // The cheapest test first: a line that fills its area and differs at both ends, as scrolled text does, has no part to leave out.
            char[] mine = Glyphs;
            char[] theirs = other.Glyphs;
            if ((X <= Left && EndX >= Right && theirs.Length != 0 && mine[0] != theirs[0] && mine[mine.Length - 1] != theirs[theirs.Length - 1])
                || other.Color != Color || other._background != _background || other.Y != Y || (other.Font != Font && !IsInFontOf(other)))
            {
                return;
            }

            int shorter = mine.Length < theirs.Length ? mine.Length : theirs.Length;
            int left = X;
            int same = 0;
            if (other.X == left)
            {
                for (; same < shorter && mine[same] == theirs[same]; same++)
                {
                    left += Font.Data.Advance(mine[same]) * Font.Scale;
                }
            }
            else if (other.X < left)
            {
                left = other.X;
            }

            int right = EndX;
            if (other.EndX == right)
            {
                for (int i = mine.Length, k = theirs.Length; shorter-- > 0 && mine[--i] == theirs[--k] && right > left;)
                {
                    right -= Font.Data.Advance(mine[i]) * Font.Scale;
                }
            }
            else if (other.EndX > right)
            {
                right = other.EndX;
            }

            // The glyphs that differ may have ink over their neighbours.
            if ((HasOverhangs || other.HasOverhangs) && (same != mine.Length || same != theirs.Length))
            {
                left -= Font.Data.MaxLeftOverhang * Font.Scale;
                right += Font.Data.MaxRightOverhang * Font.Scale;
            }

            // The earlier line says nothing about what is right of it.
            if (other.Right < Right)
            {
                left = left < other.Right ? left : other.Right;
                right = Right;
            }

            if (left > change.Left)
            {
                change.Left = left;
            }

            if (right < change.Right)
            {
                change.Right = right;
            }
        }

        /// <summary>Where glyphs overlap, the one with more ink counts.</summary>
        protected override void Put(RunSink sink, int clearness, int left, int top, int right, int bottom)
        {
            var band = (Band)sink;
            int[] shades = Cache.Shades(Color, _background);
            int level = clearness == 0 ? FontData.FullLevel : (GlyphSpans.Clear - clearness) / GlyphSpans.PartsPerLevel;
            byte[] pixels = band.Pixels;
            int at = band.Origin + left * band.Stride + top * 2;
            int present = pixels[at] << 8 | pixels[at + 1];
            for (int higher = present == (int)_background ? 0 : FontData.FullLevel; higher > level; higher--)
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

        /// <summary>The band is exactly as tall as the line, so a glyph is one copy.</summary>
        private void CopyGlyphs(GlyphStyle style, int index, int from, byte[] pixels, int to, int end)
        {
            char[] glyphs = Glyphs;
            byte[] slots = style.Slots;
            while (to < end)
            {
                int glyph = glyphs[index];
                byte[] cell = (glyph < slots.Length ? style.Entries[slots[glyph]] : null) ?? Cache.Load(style, glyph);
                int bytes = cell.Length - from;
                if (!style.IsUniform || from != 0 || to + bytes > end)
                {
                    if (bytes != 0)
                    {
                        Array.Copy(cell, from, pixels, to, to + bytes > end ? end - to : bytes);
                    }

                    to += bytes;
                    from = 0;
                    index++;
                    continue;
                }

                // The inmost loop of a page of text: whole glyphs of one width, for as long as they are cached.
                byte[]?[] entries = style.Entries;
                int origin = to - index * bytes;
                int stop = (end - origin) / bytes;
                do
                {
                    Array.Copy(cell, 0, pixels, origin + bytes * index, bytes);
                }
                while (++index < stop && (cell = entries[slots[glyphs[index]]]!) != null);
                to = origin + bytes * index;
            }
        }

        private void CopyColumns(GlyphStyle style, int index, int from, Band band, int to, int end, int bytes)
        {
            byte[] pixels = band.Pixels;
            int stride = band.Stride;
            int columnBytes = Font.LinePixels * 2;
            for (; to < end; index++)
            {
                int glyph = Glyphs[index];
                byte[] cell = (glyph < style.Slots.Length ? style.Entries[style.Slots[glyph]] : null) ?? Cache.Load(style, glyph);
                int stop = to + (cell.Length - from + columnBytes - 1) / columnBytes * stride;
                for (stop = stop < end ? stop : end; to < stop; to += stride)
                {
                    Array.Copy(cell, from, pixels, to, bytes);
                    from += columnBytes;
                }

                from -= cell.Length;
            }
        }
    }
}
