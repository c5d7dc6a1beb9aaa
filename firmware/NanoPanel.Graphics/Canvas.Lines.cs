using System;
using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Shapes;

namespace NanoPanel.Graphics
{
    // Lines, and the shapes that are made of them.
    public sealed partial class Canvas
    {
        private const int MostCorners = 256;

        /// <summary>Draws a line, both ends included.</summary>
        /// <param name="x0">The column of one end.</param>
        /// <param name="y0">The row of that end.</param>
        /// <param name="x1">The column of the other end.</param>
        /// <param name="y1">The row of the other end.</param>
        /// <param name="color">The colour.</param>
        public void DrawLine(int x0, int y0, int x1, int y1, Color color)
        {
            int left = x0 < x1 ? x0 : x1;
            int top = y0 < y1 ? y0 : y1;

            // These sums may wrap, and the differences are right even then.
            int right = x0 + x1 - left;
            int last = y0 + y1 - top;
            int style = (x0 < x1 == y0 < y1 ? ShapeBatch.FallingKind : ShapeBatch.RisingKind) | (ushort)color;
            Area clip = Clip;
            try
            {
                if (left == right || top == last)
                {
                    AddBox(left, top, right + 1L, last + 1L, color);
                }
                else if (left >= clip.Left && top >= clip.Top && right < clip.Right && last < clip.Bottom)
                {
                    _queue.Pack(clip, left, top, right, last, style);
                }
                else if (left < -ShapeBatch.Reach || top < -ShapeBatch.Reach || right > ShapeBatch.Reach || last > ShapeBatch.Reach)
                {
                    Add(new Line(x0, y0, x1, y1) { Color = color }, left, top, right + 1L, last + 1L);
                }
                else if (left < clip.Right && top < clip.Bottom && right >= clip.Left && last >= clip.Top)
                {
                    _queue.Pack(clip, left, top, right, last, style);
                }
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                DrawLine(x0, y0, x1, y1, color);
            }
        }

        /// <summary>Draws the three lines of a triangle.</summary>
        /// <param name="x0">The column of the first corner.</param>
        /// <param name="y0">The row of the first corner.</param>
        /// <param name="x1">The column of the second corner.</param>
        /// <param name="y1">The row of the second corner.</param>
        /// <param name="x2">The column of the third corner.</param>
        /// <param name="y2">The row of the third corner.</param>
        /// <param name="color">The colour.</param>
        public void DrawTriangle(int x0, int y0, int x1, int y1, int x2, int y2, Color color)
        {
            DrawLine(x0, y0, x1, y1, color);
            DrawLine(x1, y1, x2, y2, color);
            DrawLine(x2, y2, x0, y0, color);
        }

        /// <summary>Fills the pixels whose centres are inside a triangle or on its edges.</summary>
        /// <inheritdoc cref="DrawTriangle" path="/param"/>
        public void FillTriangle(int x0, int y0, int x1, int y1, int x2, int y2, Color color)
        {
            try
            {
                int[] corners = { x0, y0, x1, y1, x2, y2 };
                AddPolygon(Triangle.TryCreate(corners) ?? new Polygon(corners), corners, color);
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                FillTriangle(x0, y0, x1, y1, x2, y2, color);
            }
        }

        /// <summary>Draws a line from each corner to the next, and from the last to the first. Each is recorded as a call of its own.</summary>
        /// <param name="corners">x and y of each corner in turn, for 1 to 256 corners.</param>
        /// <param name="color">The colour.</param>
        /// <exception cref="ArgumentException">The array is null, or its length is odd or outside 2 to 512.</exception>
        public void DrawPolygon(int[] corners, Color color)
        {
            CheckCorners(corners);
            for (int from = corners.Length - 2, to = 0; to < corners.Length; from = to, to += 2)
            {
                DrawLine(corners[from], corners[from + 1], corners[to], corners[to + 1], color);
            }
        }

        /// <summary>
        /// Fills the pixels whose centres are on a polygon's edges, or inside it by the even-odd rule. It copies the
        /// corners, which takes 8 more bytes each.
        /// </summary>
        /// <inheritdoc cref="DrawPolygon" path="/param|/exception"/>
        public void FillPolygon(int[] corners, Color color)
        {
            try
            {
                CheckCorners(corners);
                int[] copy = new int[corners.Length];
                Array.Copy(corners, copy, copy.Length);
                AddPolygon(new Polygon(copy), copy, color);
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                FillPolygon(corners, color);
            }
        }

        private static void CheckCorners(int[] corners)
        {
            int length = corners == null ? 0 : corners.Length;
            if (length == 0 || length % 2 != 0 || length > MostCorners * 2)
            {
                throw new ArgumentException("corners has " + length + " numbers. Give an x and a y for each of 1 to " + MostCorners + " corners.");
            }
        }

        private void AddPolygon(Polygon polygon, int[] corners, Color color)
        {
            int left = int.MaxValue;
            int top = int.MaxValue;
            int right = int.MinValue;
            int bottom = int.MinValue;
            for (int i = 0; i < corners.Length; i += 2)
            {
                int x = corners[i];
                int y = corners[i + 1];
                left = x < left ? x : left;
                right = x > right ? x : right;
                top = y < top ? y : top;
                bottom = y > bottom ? y : bottom;
            }

            polygon.Color = color;
            Add(polygon, left, top, right + 1L, bottom + 1L);
        }
    }
}
