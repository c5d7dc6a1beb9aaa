namespace NanoPanel.Graphics.Rendering
{
    /// <summary>A rectangle of the screen. Right and Bottom are the first column and row outside it.</summary>
    internal class Area
    {
        // Fields, here and in the other rendering classes: a property costs ten more steps at each use.
        internal int Left;
        internal int Top;
        internal int Right;
        internal int Bottom;

        internal void Set(int left, int top, int right, int bottom)
        {
            Left = left;
            Top = top;
            Right = right;
            Bottom = bottom;
        }

        /// <summary>Becomes an area that overlaps nothing, and that <see cref="Include"/> replaces.</summary>
        internal void SetEmpty()
        {
            Left = Top = int.MaxValue;
            Right = Bottom = int.MinValue;
        }

        internal bool Overlaps(Area other) => other.Top < Bottom && other.Bottom > Top && other.Left < Right && other.Right > Left;

        internal bool Holds(Area other) => other.Top >= Top && other.Bottom <= Bottom && other.Left >= Left && other.Right <= Right;

        /// <summary>Grows to hold another area as well.</summary>
        internal void Include(Area other)
        {
            if (other.Left < Left)
            {
                Left = other.Left;
            }

            if (other.Top < Top)
            {
                Top = other.Top;
            }

            if (other.Right > Right)
            {
                Right = other.Right;
            }

            if (other.Bottom > Bottom)
            {
                Bottom = other.Bottom;
            }
        }

        /// <summary>Becomes the part of a rectangle that is inside another area, and returns false if there is none.</summary>
        internal bool SetInside(Area limit, long left, long top, long right, long bottom)
        {
            if (left < limit.Left)
            {
                left = limit.Left;
            }

            if (top < limit.Top)
            {
                top = limit.Top;
            }

            if (right > limit.Right)
            {
                right = limit.Right;
            }

            if (bottom > limit.Bottom)
            {
                bottom = limit.Bottom;
            }

            if (left >= right || top >= bottom)
            {
                return false;
            }

            Left = (int)left;
            Top = (int)top;
            Right = (int)right;
            Bottom = (int)bottom;
            return true;
        }
    }
}
