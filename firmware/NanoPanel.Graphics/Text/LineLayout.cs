using System;

namespace NanoPanel.Graphics.Text
{
    /// <summary>Turns one line of text into glyphs and measures it, in the font's unscaled pixels.</summary>
    internal static class LineLayout
    {
        /// <summary>What <see cref="NextGlyph"/> gives for a character that takes no room and draws nothing.</summary>
        internal const int Nothing = -1;

        /// <summary>The characters of Latin-1 that are not their own glyphs. One native search finds them all.</summary>
        private static readonly char[] _controls = { '\n', '\r', '\t' };

        /// <summary>If a native trim of these leaves nothing, the text needs no test for each character. They take 220 bytes.</summary>
        private static readonly char[] _usual = " 0123456789.:etaoinsrlhdcumfpgwybvkxjqzETAOINSRLHDCUMFPGWYBVKXJQZ-,%°/!\"#$&'()*+;<=>?@[\\]^_`{|}~".ToCharArray();

        private const int SpacesPerTab = 4;

        /// <summary>
        /// The line's glyph numbers, and the sum of their advances. The interpreter keeps strings in UTF-8 and walks
        /// the whole string at each index, so the characters are taken out once.
        /// </summary>
        internal static char[] Glyphs(FontData font, string line, out int widthPixels)
        {
            char[] text = line.ToCharArray();
            return (widthPixels = Latin1Width(font, line, text)) >= 0 ? text : LookUp(font, text, out widthPixels);
        }

        /// <summary>The width of a line and its characters, or -1 unless each of them is its own glyph.</summary>
        internal static int Latin1Width(FontData font, string line, char[] text)
        {
            if (font.FixedWidth != 0 && line.TrimStart(_usual).Length == 0)
            {
                return text.Length * font.FixedWidth;
            }

            if (line.IndexOfAny(_controls) >= 0)
            {
                return -1;
            }

            int left = text.Length;
            byte[] advances = font.Latin1Advances;
            int width = 0;
            for (int code; left != 0; width += advances[code])
            {
                if ((code = text[--left]) >= FontData.Latin1)
                {
                    return -1;
                }
            }

            return width;
        }

        /// <summary>The glyph for the character at <paramref name="at"/>, which moves past it. A tab gives <see cref="FontData.WideGap"/>.</summary>
        internal static int NextGlyph(FontData font, char[] text, ref int at)
        {
            int code = text[at++];
            if (code < FontData.Latin1)
            {
                return code == '\r' ? Nothing : code;
            }

            if (code >> 10 == 0xD800 >> 10 && at < text.Length && text[at] >> 10 == 0xDC00 >> 10)
            {
                code = 0x10000 + ((code & 0x3FF) << 10) + (text[at++] & 0x3FF);
            }

            int glyph = font.LaterGlyph(code);
            return glyph == 0 && IsInvisible(code) ? Nothing : glyph;
        }

        /// <summary>The width of a tab that starts so many pixels into its line. It is at least 1.</summary>
        internal static int TabWidth(FontData font, int usedPixels)
        {
            int stop = font.Latin1Advances[FontData.WideGap] * SpacesPerTab;
            return stop - usedPixels % stop;
        }

        /// <summary>Whether any of the glyphs overhangs its cell, and by how many columns their ink passes each end of the line.</summary>
        internal static bool Overhangs(FontData font, char[] glyphs, out int leftPixels, out int rightPixels)
        {
            leftPixels = rightPixels = 0;
            if (font.Latin1Overhangs == null)
            {
                return false;
            }

            bool isFound = false;
            int pen = 0;
            int inkEnd = 0;
            foreach (char glyph in glyphs)
            {
                int overhangs = glyph < FontData.Latin1 ? font.Latin1Overhangs[glyph] : font.Overhangs(glyph);
                int start = pen;
                pen += glyph < FontData.Latin1 ? font.Latin1Advances[glyph] : font.Advance(glyph);
                if (overhangs != 0)
                {
                    isFound = true;
                    leftPixels = (overhangs & 0xFF) - start > leftPixels ? (overhangs & 0xFF) - start : leftPixels;
                    inkEnd = pen + (overhangs >> 8) > inkEnd ? pen + (overhangs >> 8) : inkEnd;
                }
            }

            rightPixels = inkEnd > pen ? inkEnd - pen : 0;
            return isFound;
        }

        // Zero-width spaces and joiners, direction marks, variation selectors and the byte-order mark.
        private static bool IsInvisible(int code) => code is (>= 0x200B and <= 0x200F) or 0x2060 or (>= 0xFE00 and <= 0xFE0F) or 0xFEFF;

        private static char[] LookUp(FontData font, char[] text, out int widthPixels)
        {
            var glyphs = new char[text.Length];
            int count = widthPixels = 0;
            for (int at = 0; at < text.Length;)
            {
                int glyph = NextGlyph(font, text, ref at);
                if (glyph == FontData.WideGap)
                {
                    int gap = TabWidth(font, widthPixels);
                    int space = font.Latin1Advances[glyph];
                    widthPixels += gap;
                    int needed = count + gap / space + gap % space + text.Length - at;
                    glyphs = needed > glyphs.Length ? Resize(glyphs, count, needed + needed / 2) : glyphs;
                    for (; gap > 0; gap -= gap >= space ? space : 1)
                    {
                        glyphs[count++] = gap >= space ? FontData.WideGap : FontData.NarrowGap;
                    }
                }
                else if (glyph != Nothing)
                {
                    glyphs[count++] = (char)glyph;
                    widthPixels += font.Advance(glyph);
                }
            }

            return count == glyphs.Length ? glyphs : Resize(glyphs, count, count);
        }

        private static char[] Resize(char[] glyphs, int count, int length)
        {
            var resized = new char[length];
            if (count != 0)
            {
                Array.Copy(glyphs, resized, count);
            }

            return resized;
        }
    }
}
