using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Shapes
{
    /// <summary>A polygon that renders with one copy a column, for three corners near enough to the screen for 32-bit arithmetic.</summary>
    internal sealed class Triangle : Polygon
    {
        // No coordinate is this far from 0. Adding it to a row makes division round down.
        private const int ReachPixels = 8192;

        private Triangle(int[] corners)
            : base(corners)
        {
        }

        /// <summary>Sorts the corners by x. Returns null if one is too far away, or all are in one column.</summary>
        internal static Polygon? TryCreate(int[] corners)
        {
            foreach (int coordinate in corners)
            {
                if (coordinate <= -ReachPixels || coordinate >= ReachPixels)
                {
                    return null;
                }
            }

            Order(corners, 0);
            Order(corners, 2);
            Order(corners, 0);
            return corners[0] < corners[4] ? new Triangle(corners) : null;
        }

        internal override void Render(Band band, int left, int top, int right, int bottom)
        {
            int[] c = Corners;
            bool middleIsAbove = (c[3] - c[1]) * (c[4] - c[0]) < (c[5] - c[1]) * (c[2] - c[0]);

            // No row is cut off. An edge then moves by less than a column of the band, so its fraction keeps growing.
            bool isWhole = c[1] >= top && c[3] >= top && c[5] >= top && c[1] < bottom && c[3] < bottom && c[5] < bottom;

            // The middle corner's column goes with the east half, unless that half has no width.
            int split = c[2] == c[4] ? right : c[2] < left ? left : c[2] > right ? right : c[2];
            if (left < split)
            {
                FillBetween(band, isWhole, 0, middleIsAbove ? 2 : 4, 0, middleIsAbove ? 4 : 2, left, top, split, bottom);
            }

            if (split < right)
            {
                FillBetween(band, isWhole, middleIsAbove ? 2 : 0, 4, middleIsAbove ? 0 : 2, 4, split, top, right, bottom);
            }
        }

        private static void Order(int[] corners, int at)
        {
            int x = corners[at];
            int y = corners[at + 1];
            if (x > corners[at + 2])
            {
                corners[at] = corners[at + 2];
                corners[at + 1] = corners[at + 3];
                corners[at + 2] = x;
                corners[at + 3] = y;
            }
        }

        // Each edge is given by the indices of its ends, and its row is kept as a fraction over its width.
        private void FillBetween(Band band, bool isWhole, int upperWest, int upperEast, int lowerWest, int lowerEast, int left, int top, int right, int bottom)
        {
            int[] c = Corners;
            byte[] pixels = band.Pixels;
            byte[] ink = band.Ink(Color, bottom - top);
            int stride = band.Stride;
            int upperRun = c[upperEast] - c[upperWest];
            int upperRise = c[upperEast + 1] - c[upperWest + 1];
            int upper = (c[upperWest + 1] + ReachPixels + 1) * upperRun - 1 + (left - 1 - c[upperWest]) * upperRise;
            int lowerRun = c[lowerEast] - c[lowerWest];
            int lowerRise = c[lowerEast + 1] - c[lowerWest + 1];
            int lower = (c[lowerWest + 1] + ReachPixels + 1) * lowerRun + (left - 1 - c[lowerWest]) * lowerRise;
            if (isWhole)
            {
                // Each edge's fraction then gives the index in the band at once.
                int skipped = (band.Origin + (left - 1) * stride) / 2 - ReachPixels;
                upper += skipped * upperRun;
                lower += skipped * lowerRun;
                upperRise += stride / 2 * upperRun;
                lowerRise += stride / 2 * lowerRun;
                int last = upper + (right - left) * upperRise;
                int at;
                do
                {
                    Array.Copy(ink, 0, pixels, at = (upper += upperRise) / upperRun * 2, (lower += lowerRise) / lowerRun * 2 - at);
                }
                while (upper != last);
                return;
            }

            int column = band.Origin + left * stride - ReachPixels * 2;
            top += ReachPixels;
            bottom += ReachPixels;
            for (int end = column + (right - left) * stride; column < end; column += stride)
            {
                int from = (upper += upperRise) / upperRun;
                if (from < top)
                {
                    from = top;
                }

                int to = (lower += lowerRise) / lowerRun;
                if (to > bottom)
                {
                    to = bottom;
                }

                if (from < to)
                {
                    Array.Copy(ink, 0, pixels, column + from * 2, (to - from) * 2);
                }
            }
        }
    }
}
