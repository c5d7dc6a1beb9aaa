using NanoPanel.Graphics.Backdrops;
using NanoPanel.Graphics.Shapes;

namespace NanoPanel.Graphics.Rendering
{
    /// <summary>
    /// The picture: recent drawings, in order, over a backdrop. A drawing stays here while nothing from a later flush
    /// lies over it. Once something does, it is dropped if it is hidden, and otherwise settles into the backdrop.
    /// </summary>
    internal sealed class DisplayList
    {
        internal readonly Backdrop Backdrop;
        internal Drawing? Top;
        internal Drawing? Bottom;
        internal int Count;

        /// <summary>The heap that the drawings take, without the backdrop.</summary>
        internal int HeapBytes;

        /// <summary>The highest drawing from an earlier flush.</summary>
        internal Drawing? Flushed;

        /// <summary>Whether a drawing has become due since the last <see cref="Settle"/>.</summary>
        internal bool HasDue;

        /// <summary>False while every drawing since the screen was last covered has been opaque.</summary>
        internal bool MayHaveGaps;

        private readonly Area _reach = new();

        internal DisplayList(Backdrop backdrop) => Backdrop = backdrop;

        /// <summary>The heap that the whole picture takes.</summary>
        internal int TotalBytes => HeapBytes + Backdrop.HeapBytes;

        /// <summary>Puts a drawing on top, and shrinks <paramref name="change"/> from its area to the part that differs. It allocates nothing.</summary>
        internal void Push(Drawing drawing, Area change)
        {
            int top = drawing.Top;
            int bottom = drawing.Bottom;
            bool isUppermost = true;
            for (Drawing? earlier = Flushed; earlier != null; earlier = earlier.Below)
            {
                if (earlier.Top < bottom && earlier.Bottom > top && earlier.Left < drawing.Right && earlier.Right > drawing.Left)
                {
                    if (isUppermost && drawing.IsOpaque && earlier.IsOpaque && !earlier.IsDue
                        && earlier.Left == drawing.Left && earlier.Top == top && earlier.Bottom == bottom)
                    {
                        drawing.Narrow(earlier, change);
                    }

                    isUppermost = false;

                    // Nothing changes for what lies under an opaque drawing that is as large.
                    bool isLast = earlier.IsOpaque && earlier.Top <= top && earlier.Bottom >= bottom && earlier.Left <= drawing.Left && earlier.Right >= drawing.Right;
                    Cover(earlier, drawing);
                    if (isLast)
                    {
                        break;
                    }
                }
            }

            drawing.Above = null;
            if ((drawing.Below = Top) == null)
            {
                Bottom = drawing;
            }
            else
            {
                Top!.Above = drawing;
            }

            Top = drawing;
            Count++;
            HeapBytes += drawing.HeapBytes;
        }

        /// <summary>Takes a drawing out. It keeps its link downwards, so a walk in that direction can go on.</summary>
        internal void Remove(Drawing drawing)
        {
            Drawing? below = drawing.Below;
            Drawing? above = drawing.Above;
            if (below == null)
            {
                Bottom = above;
            }
            else
            {
                below.Above = above;
            }

            if (above == null)
            {
                Top = below;
            }
            else
            {
                above.Below = below;
            }

            if (drawing == Flushed)
            {
                Flushed = below;
            }

            drawing.Above = null;
            Count--;
            HeapBytes -= drawing.HeapBytes;
        }

        /// <summary>Empties the list and the backdrop, for a drawing that will cover the screen.</summary>
        internal void Clear()
        {
            Top = Bottom = Flushed = null;
            Count = HeapBytes = 0;
            MayHaveGaps = false;
            Backdrop.Clear();
        }

        /// <summary>Makes the shapes of earlier flushes due, up to a size. Text and pictures would take as much room in a run map as they do here.</summary>
        internal void MarkShapesDue(int mostPixels)
        {
            for (Drawing? drawing = Flushed; drawing != null; drawing = drawing.Below)
            {
                if (drawing is Shape && (drawing.Right - drawing.Left) * (drawing.Bottom - drawing.Top) <= mostPixels)
                {
                    HasDue = drawing.IsDue = true;
                }
            }
        }

        /// <summary>Moves every drawing into a backdrop that takes all.</summary>
        internal void SettleAll()
        {
            for (Drawing? drawing; (drawing = Bottom) != null; Remove(drawing))
            {
                Backdrop.TryAdd(drawing, 0);
            }
        }

        /// <summary>
        /// Moves the drawings that are due, and all that lie under them, into the backdrop, while the picture stays within
        /// a limit. Returns the heap taken by those that had to stay, because they or one under them did not fit.
        /// </summary>
        internal int Settle(int limitBytes)
        {
            Area reach = _reach;
            reach.SetEmpty();
            Drawing? lowest = null;
            for (Drawing? drawing = Top; drawing != null; drawing = drawing.Below)
            {
                if (drawing.IsDue || (lowest != null && drawing.Overlaps(reach)))
                {
                    drawing.IsDue = true;
                    reach.Include(lowest = drawing);
                }
            }

            int stuckBytes = 0;
            reach.SetEmpty();
            for (Drawing? drawing = lowest, above; drawing != null; drawing = above)
            {
                above = drawing.Above;
                if (!drawing.IsDue)
                {
                    continue;
                }

                if ((stuckBytes == 0 || !drawing.Overlaps(reach)) && Backdrop.TryAdd(drawing, limitBytes - HeapBytes + drawing.HeapBytes))
                {
                    Remove(drawing);
                    drawing.Below = null;
                }
                else
                {
                    stuckBytes += drawing.HeapBytes;
                    reach.Include(drawing);
                }
            }

            HasDue = false;
            return stuckBytes;
        }

        // Drops what a later drawing hides, cuts off an edge that it covers, or else makes the earlier one due.
        private void Cover(Drawing earlier, Drawing later)
        {
            bool coversLeft = later.Left <= earlier.Left;
            bool coversRight = later.Right >= earlier.Right;
            bool coversTop = later.Top <= earlier.Top;
            bool coversBottom = later.Bottom >= earlier.Bottom;
            if (coversLeft && coversRight && coversTop && coversBottom && (later.IsOpaque || later.Hides(earlier)))
            {
                Remove(earlier);
            }
            else if (!later.IsOpaque || earlier.IsDue)
            {
                HasDue = earlier.IsDue = true;
            }
            else if (coversTop && coversBottom && coversLeft)
            {
                earlier.Left = later.Right;
            }
            else if (coversTop && coversBottom && coversRight)
            {
                earlier.Right = later.Left;
            }
            else if (coversLeft && coversRight && coversTop)
            {
                earlier.Top = later.Bottom;
            }
            else if (coversLeft && coversRight && coversBottom)
            {
                earlier.Bottom = later.Top;
            }
            else
            {
                HasDue = earlier.IsDue = true;
            }
        }
    }
}
