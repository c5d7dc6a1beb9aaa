using System;

namespace NanoPanel.Graphics.Text
{
    /// <summary>Lists a glyph's ink, unscaled and in no colour, for text that cannot be drawn by copying cells.</summary>
    /// <remarks>
    /// After a head come the edges, which are single pixels that are partly covered, and then the solid spans. Each list is in the order of
    /// the ink box's columns. A record is a column, a row, and a span's length or the 32nds of the background that show through an edge.
    /// </remarks>
    internal static class GlyphSpans
    {
        /// <summary>A kind with all of the ink.</summary>
        internal const int Smooth = 0;

        /// <summary>A kind with no edges, in which every pixel that is more than half covered is solid.</summary>
        internal const int Hard = -1;

        /// <summary>A kind with only the ink that lies outside the cell.</summary>
        internal const int Overhanging = -2;

        // The head holds the advance, the left overhang, the width of the ink box, and in two bytes the number of edges.
        internal const int AdvanceAt = 0;
        internal const int OverhangAt = 1;
        internal const int WidthAt = 2;
        internal const int HeadBytes = 5;
        internal const int RecordBytes = 3;

        /// <summary>All of the background, in 32nds. Eighths would be too coarse for the font's sevenths.</summary>
        internal const int Clear = 32;

        /// <summary>An edge's 32nds of ink, divided by this and rounded down, give its level back.</summary>
        internal const int PartsPerLevel = 4;

        private const int EdgeCountAt = 3;
        private const int HalfLevel = 4;

        /// <summary>Where the edges end and the solid spans start.</summary>
        internal static int SolidsAt(byte[] spans) => HeadBytes + (spans[EdgeCountAt] << 8 | spans[EdgeCountAt + 1]) * RecordBytes;

        internal static byte[] Prepare(FontData font, int glyph, int kind, byte[] runs, int start, int end)
        {
            int height = font.Height;
            int width = font.InkWidth(glyph);
            int pixels = 0;
            int edges = 0;
            for (int next = start; next < end; next++)
            {
                int count = (runs[next] & FontData.LengthMask) + 1;
                pixels += count;
                edges += kind != Hard && (runs[next] >> FontData.LevelShift) % FontData.FullLevel != 0 ? count : 0;
            }

            if (pixels != width * height)
            {
                throw font.DamagedGlyph();
            }

            int advance = font.Advance(glyph);
            int overhang = -font.InkLeft(glyph);
            int afterLeftOut = kind == Overhanging ? overhang + advance : 0;
            int solidLevel = kind == Hard ? HalfLevel : FontData.FullLevel;
            int edge = HeadBytes;
            int firstSolid = edge + edges * RecordBytes;
            int solid = firstSolid;
            var spans = new byte[solid + (end - start + width) * RecordBytes];
            for (int position = 0, runEnd, solidEnd = 0; start < end; position = runEnd)
            {
                int level = runs[start] >> FontData.LevelShift;
                runEnd = position + (runs[start++] & FontData.LengthMask) + 1;
                for (int rows; position < runEnd && level >= (kind == Hard ? HalfLevel : 1); position += rows)
                {
                    int column = position / height;
                    int row = position % height;
                    rows = level < solidLevel ? 1 : runEnd - position < height - row ? runEnd - position : height - row;
                    if (column < afterLeftOut && column >= overhang)
                    {
                        continue;
                    }

                    if (level < solidLevel)
                    {
                        spans[edge++] = (byte)column;
                        spans[edge++] = (byte)row;
                        spans[edge++] = (byte)(Clear - (level * Clear + FontData.FullLevel / 2) / FontData.FullLevel);
                        continue;
                    }

                    if (row == 0 || position != solidEnd)
                    {
                        spans[solid] = (byte)column;
                        spans[solid + 1] = (byte)row;
                        solid += RecordBytes;
                    }

                    spans[solid - 1] += (byte)rows;
                    solidEnd = position + rows;
                }
            }

            var exact = new byte[edge + solid - firstSolid];
            Array.Copy(spans, exact, edge);
            if (solid != firstSolid)
            {
                Array.Copy(spans, firstSolid, exact, edge, solid - firstSolid);
            }

            edges = (edge - HeadBytes) / RecordBytes;
            exact[AdvanceAt] = (byte)advance;
            exact[OverhangAt] = (byte)overhang;
            exact[WidthAt] = (byte)width;
            exact[EdgeCountAt] = (byte)(edges >> 8);
            exact[EdgeCountAt + 1] = (byte)edges;
            return exact;
        }
    }
}
