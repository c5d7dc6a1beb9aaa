using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Text
{
    /// <summary>A line of text with no background. If it is smooth, the edges of its glyphs are blended with what is under them.</summary>
    internal sealed class TransparentLine : TextLine
    {
        private const int ClearShift = 5;
        private const int Halves = Eighths.Halves * (GlyphSpans.Clear / Eighths.Solid);

        private readonly int _kind;

        internal TransparentLine(GlyphCache cache, Font font, Color color, char[] glyphs, bool isSmooth)
            : base(cache, font, (int)color, glyphs) => _kind = isSmooth ? GlyphSpans.Smooth : GlyphSpans.Hard;

        internal override bool IsPlain => _kind == GlyphSpans.Hard;

        internal override bool Blends => _kind == GlyphSpans.Smooth;

        internal override int RunCount => _kind == GlyphSpans.Hard ? (Right - Left) * 3 / 2 : (Right - Left) * 4 * Font.Scale;

        internal override void Render(Band band, int left, int top, int right, int bottom)
        {
            FontData font = Font.Data;
            if (Font.Scale != 1 || bottom - top != font.Height)
            {
                PutSpans(band, _kind, left, top, right, bottom);
                return;
            }

            // Text that is neither enlarged nor cut off above or below needs no test for each span.
            GlyphStyle style = Cache.Style(font, _kind, 0);
            byte[] slots = style.Slots;
            char[] glyphs = Glyphs;
            byte[] ink = band.Ink((Color)Colors, font.Height);
            byte[] pixels = band.Pixels;
            int stride = band.Stride;
            int firstRow = band.Origin + top * 2;
            int spread = Eighths.Spread(Colors);
            int[]? high = _kind == GlyphSpans.Smooth && Cache.IsAmple ? BlendTables.High : null;
            int[]? low = high == null ? null : BlendTables.Low;
            int tableInk = BlendTables.Spread(Colors);
            int tableSolid = tableInk * GlyphSpans.Clear + BlendTables.Halves;
            int lastX = right + font.MaxLeftOverhang;
            for (int index = Seek(left, font.MaxRightOverhang, out int x); x < lastX && index < glyphs.Length; index++)
            {
                int glyph = glyphs[index];
                byte[] spans = (glyph < slots.Length ? style.Entries[slots[glyph]] : null) ?? Cache.Load(style, glyph, out _);
                int inkX = x - spans[GlyphSpans.OverhangAt];
                x += spans[GlyphSpans.AdvanceAt];
                int origin = firstRow + inkX * stride;
                int edge = GlyphSpans.HeadBytes;
                int at = _kind == GlyphSpans.Smooth ? GlyphSpans.SolidsAt(spans) : edge;
                int edgesEnd = at;
                int end = spans.Length;
                if (inkX < left || inkX + spans[GlyphSpans.WidthAt] > right)
                {
                    edge = FindColumn(spans, edge, edgesEnd, left - inkX);
                    edgesEnd = FindColumn(spans, edge, edgesEnd, right - inkX);
                    at = FindColumn(spans, at, end, left - inkX);
                    end = FindColumn(spans, at, end, right - inkX);
                }

                if (high != null && glyph < FontData.Latin1 && Cache.Offsets(style, glyph, spans, stride) is int[] offsets)
                {
                    // The same two loops as below, with tables in place of some of their arithmetic.
                    for (edge += 2; edge < edgesEnd; edge += GlyphSpans.RecordBytes)
                    {
                        int to = origin + offsets[edge];
                        int mixed = ((high[pixels[to]] + low![pixels[to + 1]] - tableInk) * spans[edge] + tableSolid & BlendTables.Whole) * Eighths.Twice;
                        pixels[to] = (byte)(mixed >> 24);
                        pixels[to + 1] = (byte)(mixed >> 16);
                    }

                    for (at += 2; at < end; at += GlyphSpans.RecordBytes)
                    {
                        Array.Copy(ink, 0, pixels, origin + offsets[at], spans[at] * 2);
                    }

                    continue;
                }

                if (edge < edgesEnd)
                {
                    BlendEdges(spans, edge, edgesEnd, spread, pixels, origin, stride);
                }

                for (; at < end; at += GlyphSpans.RecordBytes)
                {
                    Array.Copy(ink, 0, pixels, origin + spans[at] * stride + spans[at + 1] * 2, spans[at + 2] * 2);
                }
            }
        }

        internal override void Trace(RunSink sink, int left, int top, int right, int bottom) => PutSpans(sink, _kind, left, top, right, bottom);

        internal override bool Hides(Drawing earlier)
        {
            if (earlier is not TransparentLine other || Blends || other.Blends || other.X != X || other.Y != Y || !IsInFontOf(other) || other.Glyphs.Length != Glyphs.Length)
            {
                return false;
            }

            int same = 0;
            while (same < Glyphs.Length && Glyphs[same] == other.Glyphs[same])
            {
                same++;
            }

            return same == Glyphs.Length;
        }

        protected override void Put(RunSink sink, int clearness, int left, int top, int right, int bottom)
        {
            if (clearness == 0 || sink is not Band band)
            {
                sink.Paint = clearness == 0 ? Colors : RunSink.Blended;
                sink.Run(left, top, right, bottom);
                return;
            }

            byte[] pixels = band.Pixels;
            int ink = Eighths.Spread(Colors) * (GlyphSpans.Clear - clearness) + Halves;
            for (; left < right; left++)
            {
                for (int to = band.Origin + left * band.Stride + top * 2, end = to + (bottom - top) * 2, mixed; to < end; to += 2)
                {
                    pixels[to] = (byte)((mixed = ((((pixels[to] << 8 | pixels[to + 1]) * Eighths.Twice & Eighths.Channels) * clearness + ink) >> ClearShift & Eighths.Channels) * Eighths.Twice) >> 24);
                    pixels[to + 1] = (byte)(mixed >> 16);
                }
            }
        }

        /// <summary>The first of some records that lies in a column or right of it.</summary>
        private static int FindColumn(byte[] spans, int at, int end, int column)
        {
            if (at == end || spans[end - GlyphSpans.RecordBytes] < column)
            {
                return end;
            }

            while (spans[at] < column)
            {
                at += GlyphSpans.RecordBytes;
            }

            return at;
        }

        /// <summary>Moves each pixel from the ink's colour towards its own, by the edge's clearness. <see cref="Eighths"/> explains the method.</summary>
        private static void BlendEdges(byte[] spans, int at, int end, int ink, byte[] pixels, int origin, int stride)
        {
            for (int solid = ink * GlyphSpans.Clear + Halves; at < end; at += GlyphSpans.RecordBytes)
            {
                int to = origin + spans[at] * stride + spans[at + 1] * 2;
                int mixed = (((((pixels[to] << 8 | pixels[to + 1]) * Eighths.Twice & Eighths.Channels) - ink) * spans[at + 2] + solid) >> ClearShift & Eighths.Channels) * Eighths.Twice;
                pixels[to] = (byte)(mixed >> 24);
                pixels[to + 1] = (byte)(mixed >> 16);
            }
        }
    }
}
