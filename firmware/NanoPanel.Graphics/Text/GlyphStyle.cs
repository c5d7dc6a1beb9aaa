using System;

namespace NanoPanel.Graphics.Text
{
    /// <summary>A font's glyphs, prepared in one way: as cells of pixels in a pair of colours, or as <see cref="GlyphSpans"/>.</summary>
    internal sealed class GlyphStyle : GlyphTable
    {
        internal readonly FontData Font;

        /// <summary>How much the cells are enlarged, or else the kind of spans, which is below 1.</summary>
        internal readonly int Scale;

        /// <summary>The colour of the ink, with the background's in the upper half. It is 0 for spans.</summary>
        internal readonly int Colors;

        /// <summary>The size of every cell, if all glyphs have one width and a slot. Otherwise it is more than any band holds.</summary>
        internal readonly int UniformBytes;

        internal GlyphStyle? Next;

        /// <summary>For each Latin-1 glyph, what <see cref="GlyphCache.Offsets"/> gave last.</summary>
        internal int[]?[]? Offsets;

        private const int LevelBytes = 1 << FontData.LevelShift;
        private const int LevelsBytes = (FontData.FullLevel + 1) * LevelBytes;

        /// <summary>An 8x16 cell.</summary>
        private const int BlankBytes = 256;

        /// <summary>Some pixels of each level, placed so that a run's level bits are their offset, and then a blank cell.</summary>
        private readonly byte[] _runPixels;

        /// <summary>Only cells need <paramref name="shades"/>, the colour of each level.</summary>
        internal GlyphStyle(FontData font, int scale, int colors, int[]? shades)
            : base(font.GlyphLimit)
        {
            Font = font;
            Scale = scale;
            Colors = colors;
            UniformBytes = font.FixedWidth != 0 && Slots.Length == font.GlyphLimit ? font.FixedWidth * font.Height * scale * scale * 2 : int.MaxValue;
            _runPixels = new byte[shades == null ? 0 : LevelsBytes + BlankBytes];
            HeapBytes += _runPixels.Length;
            if (shades != null)
            {
                // A blank run is skipped unless it is a single pixel, so one pixel of level 0 is enough.
                Bytes.Fill(_runPixels, LevelsBytes, shades[0], BlankBytes);
                Array.Copy(_runPixels, LevelsBytes, _runPixels, 0, 2);
                for (int level = 1; level <= FontData.FullLevel; level++)
                {
                    Bytes.Fill(_runPixels, level * LevelBytes, shades[level], LevelBytes);
                }
            }
        }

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

        /// <summary>The glyph's spans, or its cell in RGB565, column by column as a band has it. A cell leaves out the ink that overhangs.</summary>
        internal byte[] Prepare(int glyph, OffsetPage offsets)
        {
            FontData font = Font;
            byte[] runs = font.Runs(glyph, out int start, out int end, offsets);
            if (Scale == 1 && font.Latin1Overhangs == null)
            {
                int size = (glyph < FontData.Latin1 ? font.Latin1Advances[glyph] : font.Advance(glyph)) * font.Height * 2;
                return Unpack(runs, start, end, new byte[size], size);
            }

            if (Scale <= 0)
            {
                return GlyphSpans.Prepare(font, glyph, Scale, runs, start, end);
            }

            int columnBytes = font.Height * Scale * 2;
            int overhangs = font.Overhangs(glyph);
            int narrowBytes = font.Advance(glyph) * columnBytes;
            var cell = new byte[narrowBytes * Scale];
            if (overhangs == 0)
            {
                Unpack(runs, start, end, cell, narrowBytes);
            }
            else if (narrowBytes != 0)
            {
                var ink = new byte[font.InkWidth(glyph) * columnBytes];
                Unpack(runs, start, end, ink, ink.Length);
                Array.Copy(ink, (overhangs & 0xFF) * columnBytes, cell, 0, narrowBytes);
            }

            // From the right, so that no column is overwritten before it is copied.
            for (int from = narrowBytes, to = cell.Length; to > from;)
            {
                from -= columnBytes;
                for (int stop = from * Scale; to > stop;)
                {
                    Array.Copy(cell, from, cell, to -= columnBytes, columnBytes);
                }
            }

            return cell;
        }

        /// <summary>Turns the glyph's runs into so many bytes of pixels, enlarged downwards only.</summary>
        private byte[] Unpack(byte[] runs, int next, int end, byte[] cell, int size)
        {
            byte[] runPixels = _runPixels;
            int pixelBytes = Scale * 2;
            Array.Copy(runPixels, LevelsBytes, cell, 0, size < BlankBytes ? size : BlankBytes);
            if (size > BlankBytes)
            {
                Bytes.Repeat(cell, 0, BlankBytes, size);
            }

            // Most runs are one pixel, which two stores set sooner than a copy does. Scaled up, a run never is.
            // The inner loop has no test for the end, so it is used only if the last run is a longer one, as it nearly always is.
            int singleBits = Scale == 1 && (runs[end - 1] & FontData.LengthMask) != 0 ? 0 : -1;
            int at = -2;
            next--;
            end--;
            try
            {
                do
                {
                    int run;
                    while (((run = runs[++next]) & FontData.LengthMask) == singleBits)
                    {
                        cell[at += 2] = runPixels[run];
                        cell[at + 1] = runPixels[run + 1];
                    }

                    if (run < LevelBytes)
                    {
                        at += (run + 1) * pixelBytes;
                        continue;
                    }

                    int bytes = ((run & FontData.LengthMask) + 1) * pixelBytes;
                    if (bytes <= LevelBytes)
                    {
                        Array.Copy(runPixels, run & ~FontData.LengthMask, cell, at + 2, bytes);
                    }
                    else
                    {
                        Array.Copy(runPixels, run & ~FontData.LengthMask, cell, at + 2, LevelBytes);
                        Bytes.Repeat(cell, at + 2, LevelBytes, bytes);
                    }

                    at += bytes;
                }
                while (next < end);
            }
            catch (Exception e) when (e is IndexOutOfRangeException or ArgumentOutOfRangeException)
            {
                // The interpreter checks each index anyway, so the loop does not.
                throw Font.DamagedGlyph();
            }

            return at + 2 == size ? cell : throw Font.DamagedGlyph();
        }
    }
}
