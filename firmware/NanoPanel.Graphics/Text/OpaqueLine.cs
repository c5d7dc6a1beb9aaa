using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Text
{
    /// <summary>A line of anti-aliased text on a background, which also fills its area on both sides of the glyphs.</summary>
    internal class OpaqueLine : TextLine
    {
        /// <summary>Taller glyphs would take over 8 KB each as pixels.</summary>
        internal const int TallestCellPixels = 64;

        internal OpaqueLine(GlyphCache cache, Font font, int colors, char[] glyphs)
            : base(cache, font, colors, glyphs) => IsOpaque = true;

        internal override void Render(Band band, int left, int top, int right, int bottom)
        {
            if (left < X)
            {
                band.Fill(left, top, right < X ? right : X, bottom, (Color)(Colors >> 16));
                left = X;
            }

            if (right > EndX)
            {
                band.Fill(left > EndX ? left : EndX, top, right, bottom, (Color)(Colors >> 16));
                right = EndX;
            }

            if (left >= right)
            {
                return;
            }

            GlyphStyle style = Cache.Style(Font.Data, Font.Scale, Colors);
            int columnBytes = Font.LinePixels * 2;
            int index = 0;
            int from = (top - Y) * 2;
            if (left != X)
            {
                index = Seek(left, 0, out int glyphX);
                from += (left - glyphX) * columnBytes;
            }

            int stride = band.Stride;
            int to = band.Origin + left * stride + top * 2;
            int bytes = (bottom - top) * 2;
            int end = to + (right - left) * stride;
            if (bytes != stride || bytes != columnBytes)
            {
                CopyColumns(style, index, from, band, to, end, bytes);
                return;
            }

            // The band is exactly as tall as the line, so a glyph is one copy.
            byte[] pixels = band.Pixels;
            char[] glyphs = Glyphs;
            byte[] slots = style.Slots;
            while (to < end)
            {
                if (from == 0 && (bytes = style.UniformBytes) <= end - to)
                {
                    // The inmost loop of a page of text: whole glyphs of one width.
                    byte[]?[] entries = style.Entries;
                    int origin = to - index * bytes;
                    int stop = (end - origin) / bytes;
                    do
                    {
                        Array.Copy(entries[slots[glyphs[index]]] ?? Cache.Load(style, glyphs[index], out entries), 0, pixels, origin + bytes * index, bytes);
                    }
                    while (++index < stop);
                    to = origin + bytes * index;
                    continue;
                }

                int glyph = glyphs[index++];
                byte[] cell = (glyph < slots.Length ? style.Entries[slots[glyph]] : null) ?? Cache.Load(style, glyph, out _);
                if ((bytes = cell.Length - from) != 0)
                {
                    Array.Copy(cell, from, pixels, to, to + bytes > end ? end - to : bytes);
                }

                to += bytes;
                from = 0;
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
                || other.Colors != Colors || other.Y != Y || (other.Font != Font && !IsInFontOf(other)))
            {
                return;
            }

            int shorter = mine.Length < theirs.Length ? mine.Length : theirs.Length;
            int left = X;
            int same = 0;
            if (other.X == left)
            {
                while (same < shorter && mine[same] == theirs[same])
                {
                    same++;
                }

                left += same == 0 ? 0 : Width(0, same);
            }
            else if (other.X < left)
            {
                left = other.X;
            }

            int right = EndX;
            if (other.EndX == right)
            {
                int kept = mine.Length;
                for (int first = kept - shorter + same, shift = theirs.Length - kept; kept > first && mine[kept - 1] == theirs[kept - 1 + shift];)
                {
                    kept--;
                }

                right -= kept == mine.Length ? 0 : Width(kept, mine.Length);
            }
            else if (other.EndX > right)
            {
                right = other.EndX;
            }

            // The glyphs that differ may have ink over their neighbours.
            if ((this is PatchedLine || other is PatchedLine) && (same != mine.Length || same != theirs.Length))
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

        private int Width(int first, int end)
        {
            FontData font = Font.Data;
            int width = (end - first) * font.FixedWidth;
            for (int i = width == 0 ? first : end, glyph; i < end; i++)
            {
                width += (glyph = Glyphs[i]) < FontData.Latin1 ? font.Latin1Advances[glyph] : font.Advance(glyph);
            }

            return width * Font.Scale;
        }

        private void CopyColumns(GlyphStyle style, int index, int from, Band band, int to, int end, int bytes)
        {
            byte[] pixels = band.Pixels;
            int stride = band.Stride;
            int columnBytes = Font.LinePixels * 2;
            for (; to < end; index++)
            {
                int glyph = Glyphs[index];
                byte[] cell = (glyph < style.Slots.Length ? style.Entries[style.Slots[glyph]] : null) ?? Cache.Load(style, glyph, out _);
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
