using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Text
{
    /// <summary>One line of glyphs, of which only those that reach into the clip rectangle are kept.</summary>
    internal abstract class TextLine : Drawing
    {
        protected readonly GlyphCache Cache;
        protected readonly Font Font;

        /// <summary>The colour of the ink, with any background's in the upper half. Each field takes 12 bytes, and a screen has many lines.</summary>
        protected readonly int Colors;

        protected char[] Glyphs;

        /// <summary>The top left corner of the first glyph that is kept.</summary>
        protected int X;

        protected int Y;

        /// <summary>The first column after the last glyph that is kept.</summary>
        protected int EndX;

        private const int OwnBytes = BaseBytes + 9 * CellBytes;

        protected TextLine(GlyphCache cache, Font font, int colors, char[] glyphs)
        {
            Cache = cache;
            Font = font;
            Colors = colors;
            Glyphs = glyphs;
            HeapBytes = OwnBytes + glyphs.Length * 2;
        }

        /// <summary>Puts the line in its place, and drops the glyphs whose ink lies outside the columns from left to right.</summary>
        internal void Place(long x, long endX, int y, int left, int right)
        {
            FontData font = Font.Data;
            if (font.Latin1Overhangs != null)
            {
                left -= font.MaxRightOverhang * Font.Scale;
                right += font.MaxLeftOverhang * Font.Scale;
            }

            if (x < left || endX > right)
            {
                int first = 0;
                for (; first < Glyphs.Length && x + font.Advance(Glyphs[first]) * Font.Scale <= left; first++)
                {
                    x += font.Advance(Glyphs[first]) * Font.Scale;
                }

                int end = first;
                for (endX = x; end < Glyphs.Length && endX < right; end++)
                {
                    endX += font.Advance(Glyphs[end]) * Font.Scale;
                }

                var kept = new char[end - first];
                if (end == first)
                {
                    x = endX = left;
                }
                else
                {
                    Array.Copy(Glyphs, first, kept, 0, kept.Length);
                }

                Glyphs = kept;
                HeapBytes = OwnBytes + kept.Length * 2;
            }

            X = (int)x;
            EndX = (int)endX;
            Y = y;
        }

        /// <summary>Puts the line in its place, and makes its area exactly that of its glyphs.</summary>
        internal void PlaceWhole(int x, int y, int endX)
        {
            Left = X = x;
            Right = EndX = endX;
            Top = Y = y;
            Bottom = y + Font.LinePixels;
        }

        protected bool IsInFontOf(TextLine other) => other.Font.Data == Font.Data && other.Font.Scale == Font.Scale;

        /// <summary>The index and the left edge of the first glyph that may have ink in a column or right of it, given how far ink may overhang.</summary>
        protected int Seek(int column, int overhang, out int glyphX)
        {
            FontData font = Font.Data;
            int rest = (column - X) / Font.Scale - overhang;
            int index = 0;
            int passed = 0;
            if (rest > 0 && font.FixedWidth != 0)
            {
                passed = (index = rest / font.FixedWidth) * font.FixedWidth;
            }
            else if (rest > 0)
            {
                char[] glyphs = Glyphs;
                byte[] advances = font.Latin1Advances;
                for (int glyph, next; index < glyphs.Length && (next = passed + ((glyph = glyphs[index]) < FontData.Latin1 ? advances[glyph] : font.Advance(glyph))) <= rest; index++)
                {
                    passed = next;
                }
            }

            glyphX = X + passed * Font.Scale;
            return index;
        }

        /// <summary>Passes one kind of the glyphs' spans to <see cref="Put"/>, enlarged and clipped to a rectangle.</summary>
        protected void PutSpans(RunSink sink, int kind, int left, int top, int right, int bottom)
        {
            FontData font = Font.Data;
            GlyphStyle style = Cache.Style(font, kind, 0);
            int scale = Font.Scale;
            int y = Y;
            int lastX = right + font.MaxLeftOverhang * scale;
            for (int index = Seek(left, font.MaxRightOverhang, out int x); x < lastX && index < Glyphs.Length; index++)
            {
                int glyph = Glyphs[index];
                if (kind == GlyphSpans.Overhanging && glyph < FontData.Latin1 && font.Latin1Overhangs![glyph] == 0)
                {
                    x += font.Latin1Advances[glyph] * scale;
                    continue;
                }

                byte[] spans = (glyph < style.Slots.Length ? style.Entries[style.Slots[glyph]] : null) ?? Cache.Load(style, glyph, out _);
                int inkX = x - spans[GlyphSpans.OverhangAt] * scale;
                int solids = GlyphSpans.SolidsAt(spans);
                for (int at = GlyphSpans.HeadBytes, end = spans.Length, from, upper, lower; at < end; at += GlyphSpans.RecordBytes)
                {
                    if ((from = inkX + spans[at] * scale) < right && from + scale > left
                        && (upper = y + spans[at + 1] * scale) < bottom && (lower = upper + (at < solids ? scale : spans[at + 2] * scale)) > top)
                    {
                        Put(
                            sink,
                            at < solids ? spans[at + 2] : 0,
                            from < left ? left : from,
                            upper < top ? top : upper,
                            from + scale > right ? right : from + scale,
                            lower > bottom ? bottom : lower);
                    }
                }

                x += spans[GlyphSpans.AdvanceAt] * scale;
            }
        }

        /// <summary>Takes a rectangle of ink, through which so many 32nds of the background show.</summary>
        protected virtual void Put(RunSink sink, int clearness, int left, int top, int right, int bottom)
        {
        }
    }
}
