using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Text
{
    /// <summary>One line of glyphs, of which only those that reach into the clip rectangle are kept.</summary>
    internal abstract class TextLine : Drawing
    {
        protected readonly GlyphCache Cache;
        protected readonly Font Font;
        protected readonly Color Color;
        protected char[] Glyphs;

        /// <summary>The top left corner of the first glyph that is kept.</summary>
        protected int X;

        protected int Y;

        /// <summary>The first column after the last glyph that is kept.</summary>
        protected int EndX;

        private const int OwnBytes = BaseBytes + 10 * CellBytes;

        protected TextLine(GlyphCache cache, Font font, Color color, char[] glyphs)
        {
            Cache = cache;
            Font = font;
            Color = color;
            Glyphs = glyphs;
            HeapBytes = OwnBytes + glyphs.Length * 2;
        }

        /// <summary>Puts the line in its place, and drops the glyphs that lie outside the columns from left to right.</summary>
        internal void Place(long x, long endX, int y, int left, int right)
        {
            if (x < left || endX > right)
            {
                FontData font = Font.Data;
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

        /// <summary>The index and the left edge of the glyph that holds a column of the line.</summary>
        protected int Seek(int column, out int glyphX)
        {
            char[] glyphs = Glyphs;
            FontData font = Font.Data;
            int rest = (column - X) / Font.Scale;
            int index = 0;
            int passed = 0;
            for (int next; (next = passed + font.Advance(glyphs[index])) <= rest; index++)
            {
                passed = next;
            }

            glyphX = X + passed * Font.Scale;
            return index;
        }

        /// <summary>Reports the glyphs' spans inside a rectangle within the line. With a band to ink, each is given its level's colour first.</summary>
        protected void TraceSpans(RunSink sink, Band? toInk, Color background, int left, int top, int right, int bottom)
        {
            GlyphStyle style = Cache.Style(Font.Data, toInk == null ? GlyphStyle.Outlines : GlyphStyle.Levels, Color.Black, Color.Black);
            int scale = Font.Scale;
            int y = Y;
            for (int index = Seek(left, out int x); x < right; index++)
            {
                int glyph = Glyphs[index];
                byte[] spans = Cache.Entries[style.Slots[glyph]] ?? Cache.Load(style, glyph);
                for (int at = 0, from; at < spans.Length && (from = x + spans[at] * scale) < right; at += GlyphStyle.SpanBytes)
                {
                    int to = from + scale;
                    if (to <= left)
                    {
                        continue;
                    }

                    int upper = y + spans[at + 1] * scale;
                    int lower = y + spans[at + 2] * scale;
                    if (upper < bottom && lower > top)
                    {
                        upper = upper < top ? top : upper;
                        lower = lower > bottom ? bottom : lower;
                        sink.Paint = (int)(toInk == null ? Color : GlyphStyle.Blend(Color, background, spans[at + 3]));
                        sink.Run(from < left ? left : from, upper, to > right ? right : to, lower);
                    }
                }

                x += Font.Data.Advance(glyph) * scale;
            }
        }
    }
}
