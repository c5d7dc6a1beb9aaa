using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Text
{
    /// <summary>A line of anti-aliased text on a background, which also fills its area on both sides of the glyphs.</summary>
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
            if (left < X)
            {
                band.Fill(left, top, right < X ? right : X, bottom, _background);
                left = X;
            }

            if (right > EndX)
            {
                band.Fill(left > EndX ? left : EndX, top, right, bottom, _background);
                right = EndX;
            }

            if (left >= right)
            {
                return;
            }

            int height = Font.LinePixels;
            if (height > TallestCachedPixels)
            {
                band.Fill(left, top, right, bottom, _background);
                TraceSpans(band, band, _background, left, top, right, bottom);
                return;
            }

            GlyphStyle style = Cache.Style(Font.Data, Font.Scale, Color, _background);
            int index = 0;
            int from = (top - Y) * 2;
            if (left != X)
            {
                index = Seek(left, out int glyphX);
                from += (left - glyphX) * height * 2;
            }

            int stride = band.Stride;
            int to = band.Origin + left * stride + top * 2;
            int bytes = (bottom - top) * 2;
            if (bytes == stride && bytes == height * 2)
            {
                CopyGlyphs(style, index, from, band.Pixels, to, to + (right - left) * stride);
            }
            else
            {
                CopyColumns(style, index, from, band, to, to + (right - left) * stride, bytes);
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
            if (other.X == left)
            {
                for (int i = 0; i < shorter && mine[i] == theirs[i]; i++)
                {
                    left += Font.Data.Advance(mine[i]) * Font.Scale;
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

        /// <summary>The band is exactly as tall as the line, so a glyph is one copy.</summary>
        private void CopyGlyphs(GlyphStyle style, int index, int from, byte[] pixels, int to, int end)
        {
            char[] glyphs = Glyphs;
            ushort[] slots = style.Slots;
            while (to < end)
            {
                byte[] cell = Cache.Entries[slots[glyphs[index]]] ?? Cache.Load(style, glyphs[index]);
                int bytes = cell.Length - from;
                if (from != 0 || to + bytes > end || Font.Data.FixedWidth == 0)
                {
                    Array.Copy(cell, from, pixels, to, to + bytes > end ? end - to : bytes);
                    to += bytes;
                    from = 0;
                    index++;
                    continue;
                }

                // The inmost loop of a page of text: whole glyphs of one width, for as long as they are cached.
                byte[]?[] entries = Cache.Entries;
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
                byte[] cell = Cache.Entries[style.Slots[Glyphs[index]]] ?? Cache.Load(style, Glyphs[index]);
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
