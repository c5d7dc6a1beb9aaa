using System;

namespace NanoPanel.Graphics.Text
{
    /// <summary>A font's glyphs, prepared in one way: as cells of pixels in a pair of colours, or as <see cref="GlyphSpans"/>.</summary>
    internal sealed class GlyphStyle : GlyphTable
    {
        internal readonly FontData Font;

        /// <summary>How much the cells are enlarged, or else the kind of spans, which is below 1.</summary>
        internal readonly int Scale;

        internal readonly Color Color;
        internal readonly Color Background;

        /// <summary>Whether every glyph of the font has the same width, and a slot.</summary>
        internal readonly bool IsUniform;

        internal GlyphStyle? Next;

        private const int LevelBytes = 1 << FontData.LevelShift;
        private const int LevelsBytes = (FontData.FullLevel + 1) * LevelBytes;

        /// <summary>An 8x16 cell.</summary>
        private const int BlankBytes = 256;

        /// <summary>Some pixels of each level, placed so that a run's level bits are their offset, and then a blank cell.</summary>
        private readonly byte[] _runPixels;

        internal GlyphStyle(FontData font, int scale, Color color, Color background)
            : base(font.GlyphLimit)
        {
            Font = font;
            Scale = scale;
            Color = color;
            Background = background;
            IsUniform = font.FixedWidth != 0 && Slots.Length == font.GlyphLimit;
            _runPixels = new byte[scale > 0 ? LevelsBytes + BlankBytes : 0];
            HeapBytes += _runPixels.Length;
            for (int at = 0; at <= LevelsBytes && scale > 0; at += LevelBytes)
            {
                int blended = (int)Blend(color, background, at % LevelsBytes / LevelBytes);
                _runPixels[at] = (byte)(blended >> 8);
                _runPixels[at + 1] = (byte)blended;
                Bytes.Repeat(_runPixels, at, 2, at < LevelsBytes ? LevelBytes : BlankBytes);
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
        internal byte[] Prepare(int glyph)
        {
            FontData font = Font;
            if (Scale <= 0)
            {
                return GlyphSpans.Prepare(font, glyph, Scale);
            }

            int columnBytes = font.Height * Scale * 2;
            int overhangs = font.Latin1Overhangs == null ? 0 : font.Overhangs(glyph);
            int narrowBytes = (glyph < FontData.Latin1 ? font.Latin1Advances[glyph] : font.Advance(glyph)) * columnBytes;
            var cell = new byte[narrowBytes * Scale];
            if (overhangs == 0)
            {
                Unpack(glyph, cell, narrowBytes);
            }
            else if (narrowBytes != 0)
            {
                var ink = new byte[font.InkWidth(glyph) * columnBytes];
                Unpack(glyph, ink, ink.Length);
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
        private void Unpack(int glyph, byte[] cell, int size)
        {
            byte[] runs = Font.Runs(glyph, out int start, out int last);
            byte[] runPixels = _runPixels;
            int pixelBytes = Scale * 2;
            Array.Copy(runPixels, LevelsBytes, cell, 0, size < BlankBytes ? size : BlankBytes);
            if (size > BlankBytes)
            {
                Bytes.Repeat(cell, 0, BlankBytes, size);
            }

            // Most runs are one pixel, which two stores set sooner than a copy does. Scaled up, a run never is.
            int singleBits = Scale == 1 ? 0 : -1;
            int at = 0;
            int next = start;
            int end = last;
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
                        if (bytes <= LevelBytes)
                        {
                            Array.Copy(runPixels, run & ~FontData.LengthMask, cell, at, bytes);
                        }
                        else
                        {
                            Array.Copy(runPixels, run & ~FontData.LengthMask, cell, at, LevelBytes);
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
        }
    }
}
