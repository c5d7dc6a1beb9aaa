namespace NanoPanel.Graphics.Rendering
{
    /// <summary>A part of the screen, as a few rectangles. When they run out, it holds more than was added, never less. It allocates nothing once made.</summary>
    internal sealed class Region
    {
        internal bool IsEmpty = true;

        private const int MostRectangles = 16;

        // Left, top, right and bottom of each.
        private readonly short[] _edges = new short[MostRectangles * 4];
        private int _used;

        internal void Clear()
        {
            _used = 0;
            IsEmpty = true;
        }

        internal bool Overlaps(Area area)
        {
            for (int at = 0; at < _used; at += 4)
            {
                if (Overlaps(at, area))
                {
                    return true;
                }
            }

            return false;
        }

        internal void Add(Area area)
        {
            short[] edges = _edges;
            for (int at = 0; at < _used; at += 4)
            {
                // A picture that is written in strips, or again and again, takes one rectangle.
                if (edges[at] == area.Left && edges[at + 2] == area.Right && edges[at + 1] <= area.Top && edges[at + 3] >= area.Top)
                {
                    edges[at + 3] = area.Bottom > edges[at + 3] ? (short)area.Bottom : edges[at + 3];
                    return;
                }
            }

            Add(area.Left, area.Top, area.Right, area.Bottom);
        }

        internal void Remove(Area area)
        {
            short[] edges = _edges;
            for (int at = _used - 4; at >= 0; at -= 4)
            {
                if (!Overlaps(at, area))
                {
                    continue;
                }

                int left = edges[at];
                int top = edges[at + 1];
                int right = edges[at + 2];
                int bottom = edges[at + 3];
                _used -= 4;
                System.Array.Copy(edges, _used, edges, at, 4);
                int upper = area.Top > top ? area.Top : top;
                int lower = area.Bottom < bottom ? area.Bottom : bottom;
                Add(left, top, right, upper);
                Add(left, upper, area.Left, lower);
                Add(area.Right, upper, right, lower);
                Add(left, lower, right, bottom);
            }

            IsEmpty = _used == 0;
        }

        private bool Overlaps(int at, Area area) =>
            _edges[at + 1] < area.Bottom && _edges[at + 3] > area.Top && _edges[at] < area.Right && _edges[at + 2] > area.Left;

        private void Add(int left, int top, int right, int bottom)
        {
            if (left >= right || top >= bottom)
            {
                return;
            }

            short[] edges = _edges;
            if (_used == edges.Length)
            {
                _used -= 4;
                left = edges[_used] < left ? edges[_used] : left;
                top = edges[_used + 1] < top ? edges[_used + 1] : top;
                right = edges[_used + 2] > right ? edges[_used + 2] : right;
                bottom = edges[_used + 3] > bottom ? edges[_used + 3] : bottom;
            }

            edges[_used++] = (short)left;
            edges[_used++] = (short)top;
            edges[_used++] = (short)right;
            edges[_used++] = (short)bottom;
            IsEmpty = false;
        }
    }
}
