using System;
using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Shapes;
using NanoPanel.Graphics.Smooth;

namespace NanoPanel.Graphics
{
    // Lines, and the shapes that are made of them.
    public sealed partial class Canvas
    {
        private const int MostCorners = 256;
        private const int MostPoints = 1024;

        // A field, since calling the property would slow every line.
        private bool _isSmooth;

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
                else if (_isSmooth)
                {
                    AddPath(new[] { x0, y0, x1, y1 }, 1, color);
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

        /// <summary>Draws a line of any thickness, with round ends. It covers everything within half the thickness of the line between the two points.</summary>
        /// <param name="x0">The column of one end.</param>
        /// <param name="y0">The row of that end.</param>
        /// <param name="x1">The column of the other end.</param>
        /// <param name="y1">The row of the other end.</param>
        /// <param name="thickness">The thickness in pixels. With 1, the line is the same as one drawn without a thickness.</param>
        /// <param name="color">The colour.</param>
        public void DrawLine(int x0, int y0, int x1, int y1, int thickness, Color color)
        {
            try
            {
                if (thickness == 1)
                {
                    DrawLine(x0, y0, x1, y1, color);
                }
                else if (thickness > 1)
                {
                    AddPath(new[] { x0, y0, x1, y1 }, thickness, color);
                }
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                DrawLine(x0, y0, x1, y1, thickness, color);
            }
        }

        /// <summary>Draws a line from each point to the next, with round ends and joints. It copies the points, which takes 8 more bytes each.</summary>
        /// <param name="points">x and y of each point in turn, for 1 to 1,024 points.</param>
        /// <param name="thickness">The thickness in pixels.</param>
        /// <param name="color">The colour.</param>
        /// <exception cref="ArgumentException">The array is null, or its length is odd or outside 2 to 2,048.</exception>
        public void DrawPolyline(int[] points, int thickness, Color color)
        {
            CheckPoints(points, nameof(points), MostPoints);
            if (thickness > 0)
            {
                AddLines(points, false, thickness, color);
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
            if (!_isSmooth)
            {
                DrawLine(x0, y0, x1, y1, color);
                DrawLine(x1, y1, x2, y2, color);
                DrawLine(x2, y2, x0, y0, color);
                return;
            }

            try
            {
                AddPath(new[] { x0, y0, x1, y1, x2, y2, x0, y0 }, 1, color);
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                DrawTriangle(x0, y0, x1, y1, x2, y2, color);
            }
        }

        /// <summary>Fills the pixels whose centres are inside a triangle or on its edges.</summary>
        /// <inheritdoc cref="DrawTriangle" path="/param"/>
        public void FillTriangle(int x0, int y0, int x1, int y1, int x2, int y2, Color color)
        {
            try
            {
                int[] corners = { x0, y0, x1, y1, x2, y2 };
                AddAround(_isSmooth ? new PathOutline(corners, 0) : Triangle.TryCreate(corners) ?? new Polygon(corners), corners, 0, color);
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                FillTriangle(x0, y0, x1, y1, x2, y2, color);
            }
        }

        /// <summary>Draws a line from each corner to the next, and from the last to the first.</summary>
        /// <param name="corners">x and y of each corner in turn, for 1 to 256 corners.</param>
        /// <param name="color">The colour.</param>
        /// <exception cref="ArgumentException">The array is null, or its length is odd or outside 2 to 512.</exception>
        public void DrawPolygon(int[] corners, Color color)
        {
            CheckPoints(corners, nameof(corners), MostCorners);
            AddLines(corners, true, 1, color);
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
                CheckPoints(corners, nameof(corners), MostCorners);
                int[] copy = new int[corners.Length];
                Array.Copy(corners, copy, copy.Length);
                AddAround(_isSmooth ? new PathOutline(copy, 0) : new Polygon(copy), copy, 0, color);
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                FillPolygon(corners, color);
            }
        }

        private static void CheckPoints(int[] points, string name, int most)
        {
            int length = points == null ? 0 : points.Length;
            if (length == 0 || length % 2 != 0 || length > most * 2)
            {
                throw new ArgumentException(name + " has " + length + " numbers. Give an x and a y for each of 1 to " + most + " " + name + ".");
            }
        }

        private void AddLines(int[] points, bool isClosed, int thickness, Color color)
        {
            int length = points.Length;
            if (thickness == 1 && !_isSmooth)
            {
                for (int from = isClosed ? length - 2 : 0, to = isClosed || length == 2 ? 0 : 2; to < length; from = to, to += 2)
                {
                    DrawLine(points[from], points[from + 1], points[to], points[to + 1], color);
                }

                return;
            }

            try
            {
                int[] copy = new int[isClosed ? length + 2 : length];
                Array.Copy(points, copy, length);
                if (isClosed)
                {
                    Array.Copy(points, 0, copy, length, 2);
                }

                AddPath(copy, thickness, color);
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                AddLines(points, isClosed, thickness, color);
            }
        }

        private void AddPath(int[] points, int thickness, Color color) =>
            AddAround(new PathOutline(points, thickness) { IsSmooth = _isSmooth }, points, thickness / 2, color);

        // Adds a shape that reaches no further than a margin beyond its corners.
        private void AddAround(Shape shape, int[] corners, long margin, Color color)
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

            shape.Color = color;
            Add(shape, left - margin, top - margin, right + margin + 1, bottom + margin + 1);
        }
    }
}
