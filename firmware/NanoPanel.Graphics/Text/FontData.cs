using System;
using NanoPanel.Graphics.Stored;

namespace NanoPanel.Graphics.Text
{
    /// <summary>
    /// A stored font, unscaled. Outside this class a Latin-1 character's glyph number is its code, so that most text needs no look-up.
    /// The font's other glyphs follow from 256. Only the tables for Latin-1 are in RAM, and the rest is read when it is asked for.
    /// </summary>
    /// <remarks>
    /// A glyph's cell is as wide as its advance. Its ink box is that cell, widened on each side by the columns that overhang.
    /// Both are as high as the font. An advance may be 0, but an ink box is 1 to 255 columns wide.
    /// </remarks>
    internal sealed class FontData
    {
        /// <summary>A run is one byte: the level of ink in the top three bits, and the length less one in the rest.</summary>
        internal const int LevelShift = 5;

        internal const int LengthMask = 31;
        internal const int FullLevel = 7;
        internal const int Latin1 = 256;

        /// <summary>A blank glyph as wide as a space. A tab becomes some of these, and then some of <see cref="NarrowGap"/>.</summary>
        internal const char WideGap = '\t';

        /// <summary>A blank glyph one pixel wide. A font with a <see cref="FixedWidth"/> never needs it.</summary>
        internal const char NarrowGap = '\r';

        internal readonly StoredData Stored;
        internal readonly int Height;

        /// <summary>The advances of glyphs 0 to 255. Glyph 0, and any other of these that the font lacks, is the replacement box.</summary>
        internal readonly byte[] Latin1Advances = new byte[Latin1];

        /// <summary>The advance of every glyph, or 0 if they differ.</summary>
        internal readonly int FixedWidth;

        /// <summary>The most columns by which any glyph's ink lies left of its cell.</summary>
        internal readonly int MaxLeftOverhang;

        /// <summary>The most columns by which any glyph's ink lies right of its cell.</summary>
        internal readonly int MaxRightOverhang;

        /// <summary>
        /// For glyphs 0 to 255, the left overhang in the low byte and the right one in the high byte.
        /// It is null if no glyph of the font overhangs or lacks an advance.
        /// </summary>
        internal readonly ushort[]? Latin1Overhangs;

        private const int BaselineAt = 9;
        private const int MaxGlyphs = 16384;
        private const int MaxWidth = 255;
        private const int MaxRemembered = 128;
        private const int PieceBytes = 512;

        private readonly CharacterMap _map;
        private readonly int _glyphCount;
        private readonly int _offsetsStart;

        /// <summary>Where each glyph of Latin-1 is in the stored tables.</summary>
        private readonly byte[] _latin1Indexes = new byte[Latin1];

        /// <summary>How far a later glyph's number is above its place in the stored tables.</summary>
        private readonly int _laterShift;

        /// <summary>The metrics of later glyphs that were used lately, each tagged in its top byte. An entry is one word, so threads need no lock.</summary>
        private int[]? _remembered;

        internal FontData(StoredData stored)
        {
            Stored = stored;
            byte[] header = stored.Copy(0, StoredData.HeaderBytes);
            Height = header[8];
            int rangeCount = BitConverter.ToUInt16(header, 10);
            _glyphCount = BitConverter.ToUInt16(header, 12);
            MaxLeftOverhang = header[14];
            MaxRightOverhang = header[15];
            bool overhangs = MaxLeftOverhang + MaxRightOverhang != 0;
            if (Height == 0 || header[BaselineAt] > Height || _glyphCount > MaxGlyphs || rangeCount >= _glyphCount || (overhangs && stored.Version == 1))
            {
                throw stored.Damaged("its header is impossible");
            }

            _map = new CharacterMap(stored, rangeCount, _glyphCount, _latin1Indexes, out int latin1Count);
            _laterShift = Latin1 - latin1Count;
            _offsetsStart = AdvancesStart + _glyphCount * (overhangs ? 3 : 1);
            byte[] last = stored.Read(_offsetsStart + _glyphCount * 4, 4, out int at);
            if (BitConverter.ToInt32(last, at) != stored.Length)
            {
                throw stored.Damaged("its glyphs do not end where it does");
            }

            FixedWidth = CommonAdvance(overhangs);
            byte[] advances = stored.Copy(AdvancesStart, latin1Count);
            byte[] latin1Advances = Latin1Advances;
            byte[] indexes = _latin1Indexes;
            for (int code = 0; code < Latin1; code++)
            {
                latin1Advances[code] = advances[indexes[code]];
            }

            Latin1Overhangs = overhangs ? ReadLatin1Overhangs(latin1Count) : null;
            latin1Advances[WideGap] = latin1Advances[' '] != 0 ? latin1Advances[' '] : (byte)1;
            latin1Advances[NarrowGap] = 1;
        }

        /// <summary>It is seldom asked for, so it is read each time and takes no RAM.</summary>
        internal int Baseline => Stored.Read(BaselineAt, 1, out int at)[at];

        /// <summary>Every glyph number is below this.</summary>
        internal int GlyphLimit => _glyphCount + _laterShift;

        private int AdvancesStart => _map.End;

        /// <summary>The glyph for a code point from 256 up, or 0 if the font lacks it.</summary>
        internal int LaterGlyph(int code)
        {
            int index = _map.IndexOf(code);
            return index == 0 ? 0 : index + _laterShift;
        }

        /// <summary>How far the pen moves.</summary>
        internal int Advance(int glyph) => glyph < Latin1 ? Latin1Advances[glyph] : LaterMetrics(glyph) & 0xFF;

        /// <summary>The columns of ink left of the glyph's cell in the low byte, and those right of it in the high byte.</summary>
        internal int Overhangs(int glyph) => Latin1Overhangs == null ? 0 : glyph < Latin1 ? Latin1Overhangs[glyph] : LaterMetrics(glyph) >> 8 & 0xFFFF;

        /// <summary>Where the ink box starts, from the pen: 0 or less.</summary>
        internal int InkLeft(int glyph) => -(Overhangs(glyph) & 0xFF);

        /// <summary>The width of the ink box.</summary>
        internal int InkWidth(int glyph)
        {
            int overhangs = Overhangs(glyph);
            return Advance(glyph) + (overhangs & 0xFF) + (overhangs >> 8);
        }

        /// <summary>
        /// A glyph's runs, at least one, down each column of its ink box from the left.
        /// Whoever walks them throws <see cref="DamagedGlyph"/> unless they fill the box exactly.
        /// </summary>
        internal byte[] Runs(int glyph, out int start, out int end, OffsetPage? page = null)
        {
            int pixels = (glyph < Latin1 && Latin1Overhangs == null ? Latin1Advances[glyph] : InkWidth(glyph)) * Height;
            if (glyph is WideGap or NarrowGap)
            {
                start = 0;
                return BlankRuns(pixels, out end);
            }

            int index = glyph < Latin1 ? _latin1Indexes[glyph] : glyph - _laterShift;
            page ??= new OffsetPage();
            if (page.Font != this || index < page.First || index >= page.First + OffsetPage.Glyphs)
            {
                int first = index - index % OffsetPage.Glyphs;
                page.Bytes = Stored.Read(_offsetsStart + first * 4, (_glyphCount - first < OffsetPage.Glyphs ? _glyphCount - first : OffsetPage.Glyphs) * 4 + 4, out int at);
                page.Origin = at - first * 4;
                page.First = first;
                page.Font = this;
            }

            long offsets = BitConverter.ToInt64(page.Bytes, page.Origin + index * 4);
            int offset = (int)offsets;
            int length = (int)(offsets >> 32) - offset;
            if (length > pixels)
            {
                throw DamagedGlyph();
            }

            byte[] runs = Stored.Read(offset, length, out start);
            end = start + length;
            return runs;
        }

        internal ArgumentException DamagedGlyph() => Stored.Damaged("a glyph does not fit its box");

        private static byte[] BlankRuns(int pixels, out int count)
        {
            var runs = new byte[count = (pixels + LengthMask) / (LengthMask + 1)];
            for (int i = 1; i < count; i++)
            {
                runs[i] = LengthMask;
            }

            runs[0] = (byte)((pixels - 1) & LengthMask);
            return runs;
        }

        private int CommonAdvance(bool mayBeZero)
        {
            int common = Stored.Copy(AdvancesStart, 1)[0];
            for (int done = 0; done < _glyphCount; done += PieceBytes)
            {
                foreach (byte advance in Stored.Copy(AdvancesStart + done, _glyphCount - done < PieceBytes ? _glyphCount - done : PieceBytes))
                {
                    if (advance != common || advance == 0)
                    {
                        common = advance != 0 || mayBeZero ? 0 : throw Stored.Damaged("a glyph has no width");
                    }
                }
            }

            return common;
        }

        private ushort[] ReadLatin1Overhangs(int count)
        {
            byte[] stored = Stored.Copy(AdvancesStart + _glyphCount, count * 2);
            var overhangs = new ushort[Latin1];
            for (int code = 0; code < Latin1; code++)
            {
                overhangs[code] = (ushort)CheckedOverhangs(Latin1Advances[code], stored, _latin1Indexes[code] * 2);
            }

            overhangs[WideGap] = overhangs[NarrowGap] = 0;
            return overhangs;
        }

        private int CheckedOverhangs(int advance, byte[] table, int at)
        {
            int left = table[at];
            int right = table[at + 1];
            return left <= MaxLeftOverhang && right <= MaxRightOverhang && left + advance + right is > 0 and <= MaxWidth
                ? left | right << 8
                : throw Stored.Damaged("a glyph's width is impossible");
        }

        /// <summary>The advance in the low byte, and the overhangs in the next two.</summary>
        private int LaterMetrics(int glyph)
        {
            int laterCount = GlyphLimit - Latin1;
            int[] remembered = _remembered ??= new int[laterCount < MaxRemembered ? laterCount : MaxRemembered];
            int slot = (glyph - Latin1) % MaxRemembered;
            int tag = glyph / MaxRemembered;
            int metrics = remembered[slot];
            if ((metrics >> 24 & 0xFF) == tag)
            {
                return metrics;
            }

            int index = glyph - _laterShift;
            metrics = FixedWidth != 0 ? FixedWidth : Stored.Read(AdvancesStart + index, 1, out int place)[place];
            if (Latin1Overhangs != null)
            {
                metrics |= CheckedOverhangs(metrics, Stored.Read(AdvancesStart + _glyphCount + index * 2, 2, out int at), at) << 8;
            }

            return remembered[slot] = metrics | tag << 24;
        }
    }
}
