namespace NanoPanel.Graphics.Rendering
{
    /// <summary>
    /// What the panel lacks of the picture. It is emptied only once all of it has been sent, so a flush that fails can be
    /// repeated. Two rectangles are joined where the pixels between them are known, and cost less than a window.
    /// </summary>
    internal sealed class DirtyList
    {
        /// <summary>The newest rectangle.</summary>
        internal DirtyRectangle? First;

        // A search goes no further back than this, and a list that is longer is joined across wider gaps.
        private const int ShortList = 16;

        private readonly Region _unknown;
        private readonly Area _joined = new();
        private DirtyRectangle? _spare;
        private int _count;

        internal DirtyList(Region unknown) => _unknown = unknown;

        /// <summary>Returns the rectangle that the next <see cref="Add"/> takes, so that adding it cannot run out of memory.</summary>
        internal DirtyRectangle Prepare(Area area)
        {
            DirtyRectangle spare = _spare ??= new DirtyRectangle();
            spare.Left = area.Left;
            spare.Top = area.Top;
            spare.Right = area.Right;
            spare.Bottom = area.Bottom;
            return spare;
        }

        /// <summary>Adds the prepared rectangle whole or, given a drawing, only that drawing's pixels.</summary>
        internal void Add(int windowPixels, Drawing? only)
        {
            DirtyRectangle added = _spare!;
            int searched = 0;
            for (DirtyRectangle? other = First; other != null && searched++ < ShortList; other = other.Next)
            {
                if (other.Top <= added.Top && other.Bottom >= added.Bottom && other.Left <= added.Left && other.Right >= added.Right)
                {
                    if (other.Only == null || (only != null && other.Only.Hides(only)))
                    {
                        return;
                    }
                }
                else if (only == null && other.Only == null && (other == First || other.Overlaps(added)) && TryJoin(other, added, windowPixels))
                {
                    return;
                }
            }

            added.Only = only;
            added.Next = First;
            First = added;
            _spare = null;
            if (++_count % ShortList == 0)
            {
                TryJoinAll(windowPixels * 2);
            }
        }

        /// <summary>Gives up the rectangles that are sent run by run. Their pixels are then unknown.</summary>
        internal void ForgetRuns()
        {
            for (DirtyRectangle? area = First, kept = First = null, next; area != null; area = next)
            {
                next = area.Next;
                if (area.Only != null)
                {
                    _unknown.Add(area);
                }
                else
                {
                    area.Next = kept;
                    First = kept = area;
                }
            }
        }

        internal void Clear()
        {
            if (First != null)
            {
                (_spare = First).Next = null;
                _spare.Only = null;
            }

            First = null;
            _count = 0;
        }

        /// <summary>Replaces the rectangles by their bounding box, if that adds no more than so many pixels for each one that it saves.</summary>
        internal bool TryJoinAll(int gapPixels)
        {
            DirtyRectangle? first = First;
            if (first?.Next == null)
            {
                return first?.Only == null;
            }

            Area all = _joined;
            all.SetEmpty();
            long apartPixels = -gapPixels;
            for (DirtyRectangle? other = first; other != null; other = other.Next)
            {
                if (other.Only != null)
                {
                    return false;
                }

                all.Include(other);
                apartPixels += (other.Right - other.Left) * (other.Bottom - other.Top) + gapPixels;
            }

            if ((all.Right - all.Left) * (all.Bottom - all.Top) > apartPixels || _unknown.Overlaps(all))
            {
                return false;
            }

            first.Include(all);
            first.Next = null;
            _count = 1;
            return true;
        }

        private bool TryJoin(Area kept, Area added, int windowPixels)
        {
            // As lines of text come.
            if (added.Top == kept.Bottom && added.Left == kept.Left && added.Right == kept.Right)
            {
                kept.Bottom = added.Bottom;
                return true;
            }

            Area both = _joined;
            int width = (both.Right = kept.Right > added.Right ? kept.Right : added.Right) - (both.Left = kept.Left < added.Left ? kept.Left : added.Left);
            int height = (both.Bottom = kept.Bottom > added.Bottom ? kept.Bottom : added.Bottom) - (both.Top = kept.Top < added.Top ? kept.Top : added.Top);
            int apartPixels = (kept.Right - kept.Left) * (kept.Bottom - kept.Top) + (added.Right - added.Left) * (added.Bottom - added.Top);
            if (width * height > apartPixels + windowPixels || (!_unknown.IsEmpty && _unknown.Overlaps(both)))
            {
                return false;
            }

            kept.Left = both.Left;
            kept.Top = both.Top;
            kept.Right = both.Right;
            kept.Bottom = both.Bottom;
            return true;
        }
    }
}
