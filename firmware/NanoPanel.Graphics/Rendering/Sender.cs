using NanoPanel.Graphics.Shapes;

namespace NanoPanel.Graphics.Rendering
{
    /// <summary>Sends parts of the picture to a pixel target. Every pixel that it sends has its final colour, so nothing flickers.</summary>
    internal class Sender : RunSink
    {
        internal readonly PixelTarget Target;

        // A copy for each of so many columns costs as much as the windows that it takes to send a drawing apart from the rest.
        private const int ApartColumns = 40;

        private const int SmallestHalvedPixels = 400;

        private readonly DisplayList _list;
        private readonly Band _band;

        private Part? _parts;

        // The next drawing up from the one that Lowest found, among those in the rectangle. Many others may lie between the two.
        private Drawing? _secondLowest;

        internal Sender(PixelTarget target, DisplayList list, Band band)
        {
            Target = target;
            _list = list;
            _band = band;
        }

        /// <summary>Sends what a list holds, if the target can show it. <paramref name="isSeen"/> is false for a repaint.</summary>
        internal void SendAll(DirtyList dirty, bool isSeen)
        {
            try
            {
                if (Target.Open())
                {
                    Send(dirty, isSeen);
                }
            }
            finally
            {
                Target.Close();
            }
        }

        /// <summary>Makes a rectangle of the target black.</summary>
        internal void Blank(Area area)
        {
            try
            {
                if (Target.Open())
                {
                    Fill(area.Left, area.Top, area.Right, area.Bottom, Color.Black);
                }
            }
            finally
            {
                Target.Close();
            }
        }

        /// <summary>Sends a rectangle of the band.</summary>
        internal override void Run(int left, int top, int right, int bottom)
        {
            Band band = _band;
            int at = band.Origin + left * band.Stride + top * 2;
            int end = at + (right - left) * band.Stride;
            int length = (bottom - top) * 2 == band.Stride ? end - at : (bottom - top) * 2;
            Target.Begin(left, top, right, bottom);
            for (; at < end; at += length < band.Stride ? band.Stride : length)
            {
                Target.Send(band.Pixels, at, length);
            }
        }

        protected virtual void Send(DirtyList dirty, bool isSeen)
        {
            if (dirty.First!.Next != null)
            {
                dirty.TryJoinAll(Target.WindowPixels);
            }

            for (DirtyRectangle? area = dirty.First; area != null; area = area.Next)
            {
                Send(area.Only, area.Left, area.Top, area.Right, area.Bottom);
            }
        }

        /// <summary>Sends a rectangle or, given a drawing, that drawing's pixels in it.</summary>
        protected void Send(Drawing? only, int left, int top, int right, int bottom)
        {
            if (only != null)
            {
                SendComposed(_list.Top, only, left, top, right, bottom);
                return;
            }

            _parts = null;
            SendLayers(_list.Top, left, top, right, bottom);
            for (Part? part; (part = _parts) != null;)
            {
                _parts = part.Next;
                SendLayers(part.Highest, part.Left, part.Top, part.Right, part.Bottom);
            }
        }

        /// <summary>Sets a band's pixels to the picture's.</summary>
        protected void Compose(Band band) => Compose(band, Lowest(_list.Top, band.Left, band.Top, band.Right, band.Bottom), _list.Top);

        /// <summary>Composes a rectangle without sending it, so that its glyphs are ready when it is sent.</summary>
        protected void Rehearse(Area area)
        {
            int columns = _band.Pixels.Length / ((area.Bottom - area.Top) * 2);
            for (int left = area.Left; left < area.Right; left += columns)
            {
                _band.Place(left, area.Top, left + columns < area.Right ? left + columns : area.Right, area.Bottom);
                Compose(_band);
            }
        }

        // The lowest drawing that shows in a rectangle, or null if none reaches into it.
        private Drawing? Lowest(Drawing? drawing, int left, int top, int right, int bottom)
        {
            Drawing? lowest = _secondLowest = null;
            for (; drawing != null; drawing = drawing.Below)
            {
                if (drawing.Top < bottom && drawing.Bottom > top && drawing.Left < right && drawing.Right > left)
                {
                    _secondLowest = lowest;
                    lowest = drawing;
                    if (drawing.IsOpaque && drawing.Left <= left && drawing.Top <= top && drawing.Right >= right && drawing.Bottom >= bottom)
                    {
                        break;
                    }
                }
            }

            return lowest;
        }

        // Whether a drawing with gaps shows in a rectangle. It would be worked out again for each row that was sent apart.
        private bool HasShapes(Drawing highest, int left, int top, int right, int bottom)
        {
            for (Drawing? drawing = Lowest(highest, left, top, right, bottom); drawing != null && drawing != highest; drawing = drawing.Above)
            {
                if (!drawing.IsOpaque && drawing.Top < bottom && drawing.Bottom > top && drawing.Left < right && drawing.Right > left)
                {
                    return true;
                }
            }

            return false;
        }

        // Takes opaque drawings off the top and sends each apart from the rest, while that pays: a box then needs no
        // composing, a line of text gets a band of its own height, and a slow bus gets the areas round it as fills.
        private void SendLayers(Drawing? highest, int partLeft, int partTop, int partRight, int partBottom)
        {
            for (; highest != null; highest = highest.Below)
            {
                if (highest.Bottom <= partTop || highest.Top >= partBottom || highest.Left >= partRight || highest.Right <= partLeft)
                {
                    continue;
                }

                int left = highest.Left > partLeft ? highest.Left : partLeft;
                int top = highest.Top > partTop ? highest.Top : partTop;
                int right = highest.Right < partRight ? highest.Right : partRight;
                int bottom = highest.Bottom < partBottom ? highest.Bottom : partBottom;
                bool spansWidth = right - left == partRight - partLeft;
                if (!(spansWidth && highest.IsOpaque) && !Target.PrefersFills)
                {
                    if (!highest.IsOpaque || right - left < ApartColumns || (_list.MayHaveGaps && HasShapes(highest, partLeft, partTop, partRight, partBottom)))
                    {
                        break;
                    }

                    // Its whole rows go together, which takes fewer windows and suits the text beside it too.
                    SendComposed(highest, null, left = partLeft, top, right = partRight, bottom);
                }
                else if (highest is Box box)
                {
                    Fill(left, top, right, bottom, box.Color);
                }
                else if (highest.IsOpaque)
                {
                    SendOpaque(highest, left, top, right, bottom);
                }
                else
                {
                    SendComposed(highest, null, left, top, right, bottom);
                }

                if (!spansWidth || bottom != partBottom)
                {
                    Leave(highest.Below, partLeft, bottom, partRight, partBottom);
                    Leave(highest.Below, right, top, partRight, bottom);
                    Leave(highest.Below, partLeft, top, left, bottom);
                }

                if ((partBottom = top) == partTop)
                {
                    return;
                }
            }

            if (Target.PrefersFills)
            {
                SendBackdrop(partLeft, partTop, partRight, partBottom);
            }
            else
            {
                SendComposed(highest, null, partLeft, partTop, partRight, partBottom);
            }
        }

        // Halves a rectangle that no drawing reaches into, to find the parts that can go as fills.
        private void SendBackdrop(int left, int top, int right, int bottom)
        {
            Set(left, top, right, bottom);
            int color = _list.Backdrop.ColorOf(this);
            if (color >= 0)
            {
                Fill(left, top, right, bottom, (Color)color);
            }
            else if ((right - left) * (bottom - top) < SmallestHalvedPixels)
            {
                SendComposed(null, null, left, top, right, bottom);
            }
            else if (right - left > bottom - top)
            {
                SendBackdrop(left, top, (left + right) / 2, bottom);
                SendBackdrop((left + right) / 2, top, right, bottom);
            }
            else
            {
                SendBackdrop(left, top, right, (top + bottom) / 2);
                SendBackdrop(left, (top + bottom) / 2, right, bottom);
            }
        }

        private void Fill(int left, int top, int right, int bottom, Color color) =>
            Target.Fill(left, top, right, bottom, color, Target.PrefersFills ? null : _band.Pattern(color, (right - left) * (bottom - top)));

        private void Leave(Drawing? highest, int left, int top, int right, int bottom)
        {
            if (left < right && top < bottom)
            {
                _parts = new Part { Left = left, Top = top, Right = right, Bottom = bottom, Highest = highest, Next = _parts };
            }
        }

        private void SendOpaque(Drawing drawing, int left, int top, int right, int bottom)
        {
            Band band = _band;
            int columns = band.Pixels.Length / ((bottom - top) * 2);
            Target.Begin(left, top, right, bottom);
            for (int end; left < right; left = end)
            {
                end = left + columns < right ? left + columns : right;
                band.Place(left, top, end, bottom);
                drawing.Render(band, left, top, end, bottom);
                Target.Send(band.Pixels, 0, (end - left) * band.Stride);
            }
        }

        private void SendComposed(Drawing? highest, Drawing? only, int left, int top, int right, int bottom)
        {
            Drawing? lowest = Lowest(highest, left, top, right, bottom);
            Band band = _band;
            int columns = band.Pixels.Length / ((bottom - top) * 2);
            if (only == null)
            {
                Target.Begin(left, top, right, bottom);
            }

            for (int end; left < right; left = end)
            {
                end = left + columns < right ? left + columns : right;
                band.Place(left, top, end, bottom);
                Compose(band, lowest, highest);
                if (only == null)
                {
                    Target.Send(band.Pixels, 0, (end - left) * band.Stride);
                }
                else
                {
                    only.Trace(this, left, top, end, bottom);
                }
            }
        }

        private void Compose(Band band, Drawing? lowest, Drawing? highest)
        {
            if (lowest == null || !lowest.IsOpaque || !lowest.Holds(band))
            {
                _list.Backdrop.Read(band);
            }

            if (lowest != null)
            {
                band.Draw(lowest, lowest);
                if (_secondLowest != null)
                {
                    band.Draw(_secondLowest, highest!);
                }
            }

            band.Spread();
        }

        /// <summary>What is left of a rectangle beside a drawing that has been sent.</summary>
        private sealed class Part : Area
        {
            internal Part? Next;

            /// <summary>No drawing above this one shows here.</summary>
            internal Drawing? Highest;
        }
    }
}
