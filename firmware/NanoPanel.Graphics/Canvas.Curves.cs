using System;
using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Shapes;
using NanoPanel.Graphics.Smooth;

namespace NanoPanel.Graphics
{
    // Circles, ellipses, rounded rectangles and arcs.
    public sealed partial class Canvas
    {
        // Circles are packed after this many calls in one flush. One that is an object can be hidden by its like.
        private const int ManyCircles = 8;

        // A batch works out a circle's whole quadrant each time that the radius changes.
        private const int LargestPackedRadius = 32;

        /// <summary>Draws the outermost pixels of a disc that is 2 * radius + 1 pixels across.</summary>
        /// <param name="centerX">The column of the centre.</param>
        /// <param name="centerY">The row of the centre.</param>
        /// <param name="radius">The radius in pixels. The call takes 4 more bytes for each that is visible.</param>
        /// <param name="color">The colour.</param>
        public void DrawCircle(int centerX, int centerY, int radius, Color color) =>
            AddCircle(centerX, centerY, radius, false, color);

        /// <summary>Fills a disc that is 2 * radius + 1 pixels across.</summary>
        /// <inheritdoc cref="DrawCircle" path="/param"/>
        public void FillCircle(int centerX, int centerY, int radius, Color color) =>
            AddCircle(centerX, centerY, radius, true, color);

        /// <summary>Draws the outermost pixels of an ellipse.</summary>
        /// <param name="centerX">The column of the centre.</param>
        /// <param name="centerY">The row of the centre.</param>
        /// <param name="radiusX">The pixels on each side of the centre. The call takes 4 more bytes for each that is visible.</param>
        /// <param name="radiusY">The pixels above and below the centre.</param>
        /// <param name="color">The colour.</param>
        public void DrawEllipse(int centerX, int centerY, int radiusX, int radiusY, Color color) =>
            AddRounded(centerX, centerY, centerX, centerY, radiusX, radiusY, false, color);

        /// <summary>Fills an ellipse.</summary>
        /// <inheritdoc cref="DrawEllipse" path="/param"/>
        public void FillEllipse(int centerX, int centerY, int radiusX, int radiusY, Color color) =>
            AddRounded(centerX, centerY, centerX, centerY, radiusX, radiusY, true, color);

        /// <summary>Draws the outermost pixels of a rectangle with round corners.</summary>
        /// <param name="x">The left column.</param>
        /// <param name="y">The top row.</param>
        /// <param name="width">The width in pixels.</param>
        /// <param name="height">The height in pixels.</param>
        /// <param name="radius">The corners' radius in pixels. One that is too large becomes the largest that fits.</param>
        /// <param name="color">The colour.</param>
        public void DrawRoundedRectangle(int x, int y, int width, int height, int radius, Color color) =>
            AddRoundedRectangle(x, y, width, height, radius, false, color);

        /// <summary>Fills a rectangle with round corners.</summary>
        /// <inheritdoc cref="DrawRoundedRectangle" path="/param"/>
        public void FillRoundedRectangle(int x, int y, int width, int height, int radius, Color color) =>
            AddRoundedRectangle(x, y, width, height, radius, true, color);

        /// <summary>Draws part of a circle.</summary>
        /// <param name="centerX">The column of the centre.</param>
        /// <param name="centerY">The row of the centre.</param>
        /// <param name="radius">The radius in pixels. The call takes about 500 bytes, and 4 more for each that is visible.</param>
        /// <param name="startDegrees">Where it starts, clockwise from three o'clock.</param>
        /// <param name="sweepDegrees">How far it runs clockwise, or anticlockwise if negative.</param>
        /// <param name="color">The colour.</param>
        public void DrawArc(int centerX, int centerY, int radius, int startDegrees, int sweepDegrees, Color color) =>
            AddArc(centerX, centerY, radius, 0, startDegrees, sweepDegrees, false, color);

        /// <summary>Fills part of a ring, or a slice of a disc if the thickness is more than the radius.</summary>
        /// <param name="centerX">The column of the centre.</param>
        /// <param name="centerY">The row of the centre.</param>
        /// <param name="radius">The outer radius in pixels. The call takes about 600 bytes, and 8 more for each that is visible.</param>
        /// <param name="thickness">How many pixels the ring reaches inwards.</param>
        /// <param name="startDegrees">Where it starts, clockwise from three o'clock.</param>
        /// <param name="sweepDegrees">How far it runs clockwise, or anticlockwise if negative.</param>
        /// <param name="color">The colour.</param>
        public void FillArc(int centerX, int centerY, int radius, int thickness, int startDegrees, int sweepDegrees, Color color)
        {
            if (thickness > 0)
            {
                AddArc(centerX, centerY, radius, thickness, startDegrees, sweepDegrees, false, color);
            }
        }

        /// <summary>Fills part of a ring, as <see cref="FillArc"/> does, and adds a half circle at each end.</summary>
        /// <param name="centerX">The column of the centre.</param>
        /// <param name="centerY">The row of the centre.</param>
        /// <param name="radius">The outer radius in pixels.</param>
        /// <param name="thickness">How many pixels the ring reaches inwards. It stops at the centre.</param>
        /// <param name="startDegrees">Where it starts, clockwise from three o'clock. The round end reaches beyond this.</param>
        /// <param name="sweepDegrees">How far it runs clockwise, or anticlockwise if negative. With 0, nothing is drawn.</param>
        /// <param name="color">The colour.</param>
        public void FillRoundedArc(int centerX, int centerY, int radius, int thickness, int startDegrees, int sweepDegrees, Color color)
        {
            if (thickness > 0)
            {
                AddArc(centerX, centerY, radius, thickness, startDegrees, sweepDegrees, true, color);
            }
        }

        // A core edge past the largest int is as far off the screen as one at it.
        private static int Limit(long coordinate) => coordinate > int.MaxValue ? int.MaxValue : (int)coordinate;

        private static long Reach(Sector sector, int directionDegrees, int inner, int radius, long margin)
        {
            long reach = sector.Reach(directionDegrees, inner, radius) + margin;
            return reach < radius ? reach : radius;
        }

        private void AddCircle(int centerX, int centerY, int radius, bool isFilled, Color color)
        {
            Area clip = Clip;
            if (_queue.Count < ManyCircles || _isSmooth || (uint)radius > LargestPackedRadius
                || centerX < clip.Left || centerY < clip.Top || centerX - radius >= clip.Right || centerY - radius >= clip.Bottom || clip.Left == Nowhere)
            {
                AddRounded(centerX, centerY, centerX, centerY, radius, radius, isFilled, color);
                return;
            }

            try
            {
                _queue.Pack(clip, centerX - radius, centerY - radius, centerX + radius, centerY + radius, (isFilled ? ShapeBatch.DiscKind : ShapeBatch.CircleKind) | (ushort)color);
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                AddCircle(centerX, centerY, radius, isFilled, color);
            }
        }

        private void AddRoundedRectangle(int x, int y, int width, int height, int radius, bool isFilled, Color color)
        {
            if (width > 0 && height > 0 && radius >= 0 && x < Clip.Right && y < Clip.Bottom)
            {
                int largest = ((width < height ? width : height) - 1) / 2;
                radius = radius < largest ? radius : largest;
                AddRounded(x + radius, y + radius, Limit(x + (width - 1L - radius)), Limit(y + (height - 1L - radius)), radius, radius, isFilled, color);
            }
        }

        private void AddRounded(int coreLeft, int coreTop, int coreRight, int coreBottom, int radiusX, int radiusY, bool isFilled, Color color)
        {
            try
            {
                if (_isSmooth && (radiusX | radiusY) > 0)
                {
                    var outline = new RoundedOutline(radiusX, radiusY, isFilled) { CoreLeft = coreLeft, CoreTop = coreTop, CoreRight = coreRight, CoreBottom = coreBottom, Color = color };
                    Add(outline, (long)coreLeft - radiusX, (long)coreTop - radiusY, coreRight + 1L + radiusX, coreBottom + 1L + radiusY);
                    return;
                }

                var shape = new RoundedShape { CoreLeft = coreLeft, CoreTop = coreTop, CoreRight = coreRight, CoreBottom = coreBottom, IsFilled = isFilled, Color = color };
                if ((radiusX | radiusY) >= 0
                    && shape.SetInside(Clip, (long)coreLeft - radiusX, (long)coreTop - radiusY, coreRight + 1L + radiusX, coreBottom + 1L + radiusY))
                {
                    shape.Measure(radiusX, radiusY);
                    _queue.Add(shape);
                }
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                AddRounded(coreLeft, coreTop, coreRight, coreBottom, radiusX, radiusY, isFilled, color);
            }
        }

        // A thickness of 0 is the outline.
        private void AddArc(int centerX, int centerY, int radius, int thickness, int startDegrees, int sweepDegrees, bool hasRoundEnds, Color color)
        {
            try
            {
                if (radius < 0 || sweepDegrees == 0)
                {
                    return;
                }

                var sector = new Sector(startDegrees, sweepDegrees);
                int inner = thickness > radius ? 0 : radius - thickness;
                if (_isSmooth || hasRoundEnds)
                {
                    // A round end reaches half the thickness beyond the sector, but not beyond the circle.
                    long margin = hasRoundEnds ? (radius - inner) / 2 + 1 : 0;
                    Add(
                        new ArcOutline(centerX, centerY, radius, thickness == 0 ? 1 : thickness, sector, hasRoundEnds) { IsSmooth = _isSmooth, Color = color },
                        centerX - Reach(sector, 180, inner, radius, margin),
                        centerY - Reach(sector, 270, inner, radius, margin),
                        centerX + Reach(sector, 0, inner, radius, margin) + 1,
                        centerY + Reach(sector, 90, inner, radius, margin) + 1);
                    return;
                }

                var arc = new Arc(centerX, centerY, sector) { Color = color };
                if (arc.SetInside(
                    Clip,
                    centerX - sector.Reach(180, inner, radius),
                    centerY - sector.Reach(270, inner, radius),
                    centerX + sector.Reach(0, inner, radius) + 1,
                    centerY + sector.Reach(90, inner, radius) + 1))
                {
                    arc.Measure(radius, thickness);
                    _queue.Add(arc);
                }
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                AddArc(centerX, centerY, radius, thickness, startDegrees, sweepDegrees, hasRoundEnds, color);
            }
        }
    }
}
