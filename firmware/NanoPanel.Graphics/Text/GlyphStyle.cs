using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Text
{
    /// <summary>One way of preparing a font's glyphs for drawing, and where in the cache the prepared ones are.</summary>
    internal sealed class GlyphStyle
    {
        /// <summary>In place of a scale: spans for the pixels that transparent text sets.</summary>
        internal const int Outlines = -1;

        /// <summary>In place of a scale: spans with their levels, for glyphs that are too large to keep as pixels.</summary>
        internal const int Levels = 0;

        /// <summary>A span is a column, its first row, the row after its last, and its level.</summary>
        internal const int SpanBytes = 4;

        internal readonly FontData Font;
        internal readonly int Scale;
        internal readonly Color Color;
        internal readonly Color Background;

        /// <summary>For each glyph, its place in <see cref="GlyphCache.Entries"/>, or 0.</summary>
        internal readonly ushort[] Slots;

        internal GlyphStyle? Next;

        /// <summary>With nothing known to blend into, a pixel with this much ink is set and the others are left.</summary>
        private const int SolidLevel = 4;

        private const int LevelBytes = 1 << FontData.LevelShift;
        private const int LevelsBytes = (FontData.FullLevel + 1) * LevelBytes;

        /// <summary>An 8x16 cell.</summary>
        private const int BlankBytes = 256;

        /// <summary>Some pixels of each level, placed so that a run's level bits are their offset, and then a blank cell.</summary>
        private readonly byte[] _runPixels;

        internal GlyphStyle(FontData font, int scale, Color color, Color background)
        {
            Font = font;
            Scale = scale;
            Color = color;
            Background = background;
            Slots = new ushort[font.GlyphLimit];
            _runPixels = new byte[scale > 0 ? LevelsBytes + BlankBytes : 0];
            for (int at = 0; at <= LevelsBytes && scale > 0; at += LevelBytes)
            {
                int blended = (int)Blend(color, background, at % LevelsBytes / LevelBytes);
                _runPixels[at] = (byte)(blended >> 8);
                _runPixels[at + 1] = (byte)blended;
                Bytes.Repeat(_runPixels, at, 2, at < LevelsBytes ? LevelBytes : BlankBytes);
            }
        }

        internal int HeapBytes => 12 * Drawing.CellBytes + Slots.Length * 2 + _runPixels.Length;

        /// <summary>Each channel so many sevenths of the way from the background to the colour, rounded.</summary>
        internal static Color Blend(Color color, Color background, int level)
        {
            const int Full = FontData.FullLevel;
            int ink = (int)color;
            int paper = (int)background;
            int rest = Full - level;
            return (Color)((((ink >> 11) * level + (paper >> 11) * rest + Full / 2) / Full << 11)
                | (((ink >> 5 & 63) * level + (paper >> 5 & 63) * rest + Full / 2) / Full << 5)
                | ((ink & 31) * level + (paper & 31) * rest + Full / 2) / Full);
        }

        /// <summary>The glyph's cell in RGB565, column by column as a band has it, or else its spans.</summary>
        internal byte[] Prepare(int glyph)
        {
            if (Scale <= 0)
            {
                return Spans(glyph);
            }

            byte[] runs = Font.Runs(glyph, out int start, out int end);
            byte[] runPixels = _runPixels;
            int pixelBytes = Scale * 2;
            int size = Font.InkWidth(glyph) * Font.Height * pixelBytes;
            var cell = new byte[size * Scale];
            Array.Copy(runPixels, LevelsBytes, cell, 0, size < BlankBytes ? size : BlankBytes);
            if (size > BlankBytes)
            {
                Bytes.Repeat(cell, 0, BlankBytes, size);
            }

            // Most runs are one pixel, which two stores set sooner than a copy does. Scaled up, a run never is.
            int singleBits = Scale == 1 ? 0 : -1;
            int at = 0;
            int next = start;
            try
            {
                do
                {
                    int run = runs[next];
                    if ((run & FontData.LengthMask) == singleBits)
                    {
                        cell[at] = runPixels[run];
                        cell[at + 1] = runPixels[run + 1];
                        at += 2;
                    }
                    else if (run < LevelBytes)
                    {
                        at += (run + 1) * pixelBytes;
                    }
                    else
                    {
                        int bytes = ((run & FontData.LengthMask) + 1) * pixelBytes;
                        Array.Copy(runPixels, run & ~FontData.LengthMask, cell, at, bytes < LevelBytes ? bytes : LevelBytes);
                        if (bytes > LevelBytes)
                        {
                            Bytes.Repeat(cell, at, LevelBytes, bytes);
                        }

                        at += bytes;
                    }
                }
                while (++next < end);
            }
            catch (Exception e) when (e is IndexOutOfRangeException or ArgumentOutOfRangeException)
            {
                // The interpreter checks each index anyway, so the loop does not.
                throw Font.DamagedGlyph();
            }

            if (at != size)
            {
                throw Font.DamagedGlyph();
            }

            if (Scale > 1)
            {
                Widen(cell, size);
            }

            return cell;
        }

        // From the right, so that no column is overwritten before it is copied.
        private void Widen(byte[] cell, int narrowBytes)
        {
            int columnBytes = Font.Height * Scale * 2;
            for (int from = narrowBytes - columnBytes, to = cell.Length; from >= 0; from -= columnBytes)
            {
                for (int copies = Scale; copies > 0; copies--)
                {
                    Array.Copy(cell, from, cell, to -= columnBytes, columnBytes);
                }
            }
        }

        /// <summary>The glyph's inked runs, unscaled, split where a column ends and joined where they are drawn alike.</summary>
        private byte[] Spans(int glyph)
        {
            byte[] runs = Font.Runs(glyph, out int start, out int end);
            int height = Font.Height;
            int width = Font.InkWidth(glyph);
            var spans = new byte[(end - start + width) * SpanBytes];
            int used = 0;
            int position = 0;
            for (int next = start, before = 0; next < end; next++)
            {
                int level = runs[next] >> FontData.LevelShift;
                level = Scale == Levels ? level : level >= SolidLevel ? FontData.FullLevel : 0;
                int runEnd = position + (runs[next] & FontData.LengthMask) + 1;
                if (runEnd > width * height)
                {
                    throw Font.DamagedGlyph();
                }

                while (level != 0 && position < runEnd)
                {
                    int row = position % height;
                    int rows = runEnd - position < height - row ? runEnd - position : height - row;
                    if (row == 0 || level != before)
                    {
                        spans[used] = (byte)(position / height);
                        spans[used + 1] = (byte)row;
                        spans[used + 3] = (byte)level;
                        used += SpanBytes;
                    }

                    spans[used - 2] = (byte)(row + rows);
                    position += rows;
                }

                position = runEnd;
                before = level;
            }

            if (position != width * height)
            {
                throw Font.DamagedGlyph();
            }

            var exact = new byte[used];
            Array.Copy(spans, exact, used);
            return exact;
        }
    }
}
