using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Backdrops
{
    /// <summary>
    /// The settled drawings that are not plain colours, such as text and pictures, oldest first. A run whose paint is
    /// <see cref="FirstPaint"/> + i shows drawing i. They are rendered in order, and the plain runs are then painted over them.
    /// </summary>
    internal sealed class Underlay
    {
        internal const int FirstPaint = 0x10000;

        /// <summary>A drawing that has been forgotten leaves null until the next sweep.</summary>
        internal Drawing?[] Drawings = new Drawing[4];

        internal int Count;
        internal int HeapBytes;

        // A place in the array, which is at worst half empty.
        private const int SlotBytes = 2 * Drawing.CellBytes;

        /// <summary>Returns a drawing's paint. Part of a picture that is drawn again, to erase something, gets the paint that it had.</summary>
        internal int Add(Drawing drawing)
        {
            for (int i = Count - 1; i >= 0; i--)
            {
                Drawing? earlier = Drawings[i];
                if (earlier != null && earlier.Overlaps(drawing))
                {
                    if (earlier.Holds(drawing) && drawing.Repeats(earlier))
                    {
                        return FirstPaint + i;
                    }

                    break;
                }
            }

            if (Count == Drawings.Length)
            {
                var more = new Drawing[Count * 2];
                Array.Copy(Drawings, more, Count);
                Drawings = more;
            }

            HeapBytes += drawing.HeapBytes + SlotBytes;
            Drawings[Count] = drawing;
            return FirstPaint + Count++;
        }

        /// <summary>Renders those that reach into a band, and returns whether there were any.</summary>
        internal bool Render(Band band)
        {
            bool hasDrawn = false;
            for (int i = 0; i < Count; i++)
            {
                Drawing? drawing = Drawings[i];
                if (drawing != null && drawing.Top < band.Bottom && drawing.Bottom > band.Top && drawing.Left < band.Right && drawing.Right > band.Left)
                {
                    band.Draw(drawing, drawing);
                    hasDrawn = true;
                }
            }

            return hasDrawn;
        }

        /// <summary>Drops the oldest drawing that takes at least an even share of the heap, and returns it. There must be one.</summary>
        internal Drawing DropLarge()
        {
            for (int i = 0; ; i++)
            {
                if (Drawings[i] is Drawing drawing && (drawing.HeapBytes + SlotBytes) * Count >= HeapBytes)
                {
                    Drop(i);
                    return drawing;
                }
            }
        }

        /// <summary>Drops the drawings that no run shows any more, and renumbers the rest. Runs of forgotten ones get a colour.</summary>
        internal void Sweep(int[]?[] slabs, int color)
        {
            int[] paints = new int[Count];
            Repaint(slabs, paints, isMarking: true);
            int kept = 0;
            for (int i = 0; i < Count; i++)
            {
                if (paints[i] == 0)
                {
                    Drop(i);
                }

                Drawing? drawing = Drawings[i];
                Drawings[i] = null;
                paints[i] = drawing == null ? color : FirstPaint + kept;
                if (drawing != null)
                {
                    Drawings[kept++] = drawing;
                }
            }

            if (kept < Count)
            {
                Count = kept;
                Repaint(slabs, paints, isMarking: false);
            }
        }

        private static void Repaint(int[]?[] slabs, int[] paints, bool isMarking)
        {
            for (int x = 0; x < slabs.Length;)
            {
                int[] runs = slabs[x]!;
                for (int at = runs.Length, index; --at != 0;)
                {
                    if ((index = (runs[at] & ColumnRuns.PaintMask) - FirstPaint) < 0)
                    {
                        continue;
                    }

                    if (isMarking)
                    {
                        paints[index] = 1;
                    }
                    else
                    {
                        runs[at] = (runs[at] & ~ColumnRuns.PaintMask) | paints[index];
                    }
                }

                x = runs[0];
            }
        }

        private void Drop(int index)
        {
            HeapBytes -= Drawings[index] is Drawing drawing ? drawing.HeapBytes + SlotBytes : 0;
            Drawings[index] = null;
        }
    }
}
