namespace NanoPanel.Graphics.Smooth
{
    // The lines and arcs of an outline, cut to the strip and to its rows.
    internal sealed partial class Rasterizer
    {
        // The steepest edges that may cross four lanes, or two, at one level. Each is then off by at most 3/32 of a pixel's area.
        private const double WholeSlope = 0.75;
        private const double HalfSlope = 3;

        // The lengths of those slopes over one column.
        private const double WholeSecant = 1.25;
        private const double HalfSecant = 3.1623;

        private double _radiusX;
        private double _radiusY;
        private double _wholeReach;
        private double _halfReach;

        /// <summary>The length of a vector that is not zero. The core library has no square root.</summary>
        internal static double Length(double x, double y)
        {
            double square = x * x + y * y;
            x = x < 0 ? -x : x;
            y = y < 0 ? -y : y;

            // Newton's method, from a guess that is within 9%, and exact along an axis.
            double length = x > y ? x + y * 0.3 : y + x * 0.3;
            length = (length + square / length) / 2;
            length = (length + square / length) / 2;
            return (length + square / length) / 2;
        }

        /// <summary>Adds a straight edge. An outline runs clockwise round what it fills, and its pieces may come in any order.</summary>
        internal void Line(double fromX, double fromY, double toX, double toY)
        {
            int from = Lane(fromX);
            int to = Lane(toX);
            double above = _top - 1.5;
            double below = _bottom + 0.5;
            if (from == to || (fromY > below && toY > below))
            {
                return;
            }

            if (fromY < above && toY < above)
            {
                PassAbove(from, to);
                return;
            }

            double slope = (toY - fromY) / (toX - fromX);
            if (fromY < above || toY < above || fromY > below || toY > below)
            {
                double atAbove = fromX + (above - fromY) / slope;
                double atBelow = fromX + (below - fromY) / slope;
                Cut(ref from, ref to, slope > 0 ? atAbove : atBelow, slope > 0 ? atBelow : atAbove, slope > 0);
            }

            double steepness = slope < 0 ? -slope : slope;
            Cross(from, to, fromX, fromY, slope * (Levels / Lanes), 0, steepness <= WholeSlope ? double.MaxValue : -1, steepness <= HalfSlope ? double.MaxValue : -1);
        }

        /// <summary>Sets the radii of the arcs that follow.</summary>
        internal void SetRadii(double radiusX, double radiusY)
        {
            _radiusX = radiusX;
            _radiusY = radiusY;

            // The lanes that share a crossing must all lie where the ellipse is shallow enough.
            bool isCircle = radiusX == radiusY;
            double whole = radiusX * (Lanes * WholeSlope) / (isCircle ? WholeSecant : Length(WholeSlope, radiusY / radiusX)) - Lanes / 2;
            double half = radiusX * (Lanes * HalfSlope) / (isCircle ? HalfSecant : Length(HalfSlope, radiusY / radiusX)) - Lanes / 4;
            _wholeReach = whole < 0 ? -1 : whole * whole;
            _halfReach = half < 0 ? -1 : half * half;
        }

        /// <summary>Adds an arc of at most half a turn. Its ends are given as offsets from its centre.</summary>
        internal void Arc(double centerX, double centerY, double fromX, double fromY, double toX, double toY, bool isClockwise)
        {
            bool startsBelow = fromY > 0 || (fromY == 0 && fromX > 0);
            bool endsBelow = toY > 0 || (toY == 0 && toX > 0);
            if (startsBelow != endsBelow)
            {
                double side = startsBelow == isClockwise ? -_radiusX : _radiusX;
                Curve(centerX, centerY, fromX, side, startsBelow);
                fromX = side;
            }

            Curve(centerX, centerY, fromX, toX, endsBelow);
        }

        /// <summary>Adds part of the upper or lower half of an ellipse, between two offsets from its centre.</summary>
        internal void Curve(double centerX, double centerY, double fromX, double toX, bool isBelow)
        {
            int from = Lane(centerX + fromX);
            int to = Lane(centerX + toX);
            if (from == to)
            {
                return;
            }

            double scale = isBelow ? 0.25 : -0.25;
            double nearest = isBelow ? _top - 1.5 - centerY : centerY - _bottom - 0.5;
            double farthest = nearest + (_bottom - _top + 2);
            if (nearest > _radiusY || farthest < 0)
            {
                if (isBelow == nearest > 0)
                {
                    PassAbove(from, to);
                }

                return;
            }

            if (nearest > 0 || farthest < _radiusY)
            {
                // Each quarter is cut to the rows by itself. The left one is dealt with here.
                double outer = HalfWidth(nearest);
                double inner = HalfWidth(farthest) - 1;
                int middle = Lane(centerX) & -Lanes;
                int leftFrom = from < middle ? from : middle;
                int leftTo = to < middle ? to : middle;
                Cut(ref leftFrom, ref leftTo, centerX - outer, centerX - inner, isBelow);
                Cross(leftFrom, leftTo, centerX, centerY, scale, _radiusX * Lanes, _wholeReach, _halfReach);
                from = from < middle ? middle : from;
                to = to < middle ? middle : to;
                Cut(ref from, ref to, centerX + inner, centerX + outer, !isBelow);
            }

            Cross(from, to, centerX, centerY, scale, _radiusX * Lanes, _wholeReach, _halfReach);
        }

        /// <summary>How far the ellipse reaches sideways at a distance above or below its centre.</summary>
        internal double HalfWidth(double distance)
        {
            double root = _radiusY;
            double square = (root - distance) * (root + distance);
            for (double next; distance > 0 && square > 0 && (next = (root + square / root) / 2) < root - 0.001;)
            {
                root = next;
            }

            return distance >= _radiusY ? 0 : root * _radiusX / _radiusY;
        }

        // Keeps the part of an edge that is in the columns between two places. On one side of them it is above the rows, and on the other below.
        private void Cut(ref int from, ref int to, double left, double right, bool isAboveOnLeft)
        {
            int first = Lane(left) & -Lanes;
            int end = Lane(right) + (Lanes - 1) & -Lanes;
            if (isAboveOnLeft)
            {
                PassAbove(from < first ? from : first, to < first ? to : first);
            }
            else
            {
                PassAbove(from > end ? from : end, to > end ? to : end);
            }

            from = from < first ? first : from > end ? end : from;
            to = to < first ? first : to > end ? end : to;
        }

        // The first lane of the strip whose middle is beyond x. Without anti-aliasing, a column's middle decides for all four.
        private int Lane(double x) =>
            x < _left - 0.5 ? _left * Lanes : x >= _right - 0.5 ? _right * Lanes : _isSmooth ? (int)(x * Lanes + 2.5) : (int)(x + 1) * Lanes;
    }
}
