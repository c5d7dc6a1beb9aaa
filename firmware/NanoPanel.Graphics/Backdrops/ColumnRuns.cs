using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Backdrops
{
    /// <summary>
    /// A paint for every pixel of the screen, run-length coded down each column. Neighbouring columns that are equal share
    /// one array, a slab: element 0 is the column after its last, and each other element is a run. A run holds the row after
    /// its last above <see cref="RowShift"/>, and its paint below. Neighbouring runs have different paints.
    /// </summary>
    internal sealed class ColumnRuns : RunSink
    {
        internal const int RowShift = 20;
        internal const int PaintMask = (1 << RowShift) - 1;
        internal const int ArrayBytes = 2 * Drawing.CellBytes;

        /// <summary>Each slab, at the index of its first column.</summary>
        internal readonly int[]?[] Slabs;

        internal int HeapBytes;

        /// <summary>Once <see cref="HeapBytes"/> has passed this, <see cref="Run"/> changes nothing more and sets <see cref="IsFull"/>.</summary>
        internal int LimitBytes;

        internal bool IsFull;

        /// <summary>How many times a slab has changed.</summary>
        internal int Changes;

        // No slab crosses a multiple of this, so the search for a column's slab is short.
        private const int WidestSlab = 32;

        private int _lastFound;

        internal ColumnRuns(int width, int height, int paint)
        {
            Slabs = new int[width][];
            for (int x = 0; x < width; x += WidestSlab)
            {
                Slabs[x] = new[] { x + WidestSlab < width ? x + WidestSlab : width, height << RowShift | paint };
            }

            HeapBytes = EmptyBytes(width);
        }

        internal static int EmptyBytes(int width) => 12 * Drawing.CellBytes + width * Drawing.CellBytes + (width / WidestSlab + 1) * (ArrayBytes + 8);

        /// <summary>The first column of the slab that holds a column.</summary>
        internal int Find(int column)
        {
            int[]?[] slabs = Slabs;
            int[]? last = slabs[_lastFound];
            if (last == null || column < _lastFound || column >= last[0])
            {
                while (slabs[column] == null)
                {
                    column--;
                }

                _lastFound = column;
            }

            return _lastFound;
        }

        /// <summary>The paint of an area, or -1 if it has several.</summary>
        internal int PaintOf(Area area)
        {
            int paint = -1;
            for (int x = Find(area.Left); x < area.Right;)
            {
                int[] runs = Slabs[x]!;
                int run;
                for (int at = 1; (run = runs[at]) >> RowShift <= area.Top;)
                {
                    at++;
                }

                if (run >> RowShift < area.Bottom || (paint >= 0 && paint != (run & PaintMask)))
                {
                    return -1;
                }

                paint = run & PaintMask;
                x = runs[0];
            }

            return paint;
        }

        /// <summary>Gives a rectangle the paint. It splits slabs, and leaves joining them to <see cref="Join"/>.</summary>
        internal override void Run(int left, int top, int right, int bottom)
        {
            int[]?[] slabs = Slabs;
            int belowTop = (top + 1) << RowShift;
            for (int start = slabs[left] != null ? left : Find(left); left < right; start = left)
            {
                int[] runs = slabs[start]!;
                int end = runs[0];
                int first = 1;
                while (runs[first] < belowTop)
                {
                    first++;
                }

                if ((runs[first] & PaintMask) != Paint || runs[first] >> RowShift < bottom)
                {
                    if (HeapBytes > LimitBytes)
                    {
                        IsFull = true;
                        return;
                    }

                    // Both arrays are made before anything changes, in case there is no memory for them.
                    int[] changed = Splice(runs, first, top, bottom);
                    if (right < end)
                    {
                        slabs[end = right] = start < left ? Copy(runs) : runs;
                    }
                    else if (start == left)
                    {
                        HeapBytes -= ArrayBytes + runs.Length * 4;
                    }

                    if (start < left)
                    {
                        runs[0] = left;
                    }

                    changed[0] = end;
                    slabs[left] = changed;
                    HeapBytes += ArrayBytes + changed.Length * 4;
                    Changes++;
                }

                left = end;
            }
        }

        /// <summary>Makes one slab of equal neighbours, in and beside a range of columns.</summary>
        internal void Join(int left, int right)
        {
            int[]?[] slabs = Slabs;
            int[] runs = slabs[Find(left > 0 ? left - 1 : 0)]!;
            for (int next, last = right < slabs.Length ? right : right - 1; (next = runs[0]) <= last;)
            {
                int[] other = slabs[next]!;
                int at = other.Length;
                if (at == runs.Length && next % WidestSlab != 0)
                {
                    while (--at != 0 && runs[at] == other[at])
                    {
                    }
                }

                if (at == 0)
                {
                    runs[0] = other[0];
                    slabs[next] = null;
                    HeapBytes -= ArrayBytes + other.Length * 4;
                }
                else
                {
                    runs = other;
                }
            }
        }

        private int[] Copy(int[] runs)
        {
            int[] copy = new int[runs.Length];
            Array.Copy(runs, copy, runs.Length);
            HeapBytes += ArrayBytes + runs.Length * 4;
            return copy;
        }

        // The runs with some rows repainted. The run at 'first' holds the top row.
        private int[] Splice(int[] runs, int first, int top, int bottom)
        {
            int paint = Paint;
            int length = runs.Length;
            int after = first;
            for (int belowBottom = (bottom + 1) << RowShift; after < length && runs[after] < belowBottom;)
            {
                after++;
            }

            // The run above keeps its place and ends at the top row, unless the new run takes it in.
            int above = first > 1 && runs[first - 1] >> RowShift == top ? first - 1 : top > 0 ? first : 0;
            bool keepsAbove = above != 0 && (runs[above] & PaintMask) != paint;
            int count = keepsAbove ? above + 1 : above == 0 ? 1 : above;
            bool joinsBelow = after < length && (runs[after] & PaintMask) == paint;
            int[] changed = new int[count + (joinsBelow ? 0 : 1) + length - after];
            if (above > 1)
            {
                Array.Copy(runs, changed, above);
            }

            if (keepsAbove)
            {
                changed[above] = top << RowShift | (runs[above] & PaintMask);
            }

            if (!joinsBelow)
            {
                changed[count++] = bottom << RowShift | paint;
            }

            if (after < length)
            {
                Array.Copy(runs, after, changed, count, length - after);
            }

            return changed;
        }
    }
}
