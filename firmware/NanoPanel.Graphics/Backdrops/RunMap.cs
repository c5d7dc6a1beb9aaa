using System;
using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Shapes;

namespace NanoPanel.Graphics.Backdrops
{
    /// <summary>
    /// Keeps the settled picture without a framebuffer: plain colours as <see cref="ColumnRuns"/>, with text and pictures
    /// showing through from an <see cref="Underlay"/>. Its size and the time to read it depend only on what is visible.
    /// </summary>
    internal sealed class RunMap : Backdrop
    {
        // A run in the middle of another adds two.
        private const int RunBytes = 8;

        // A sweep reads every run, so one is made only after a number of changes that grows with the map.
        private const int BytesPerChange = 8;
        private const int ChangesPerUnderlay = 64;

        private readonly int _width;
        private readonly int _height;
        private readonly Band _band;
        private readonly Region _unknown;

        // These are null while the backdrop is only its background.
        private ColumnRuns? _runs;
        private RunPainter? _painter;
        private Underlay? _underlay;
        private int _sweptAt;

        /// <summary>The band is free whenever a drawing is added, and is used to work out blended pixels.</summary>
        internal RunMap(int width, int height, Band band, Region unknown)
        {
            _unknown = unknown;
            _width = width;
            _height = height;
            _band = band;
            Clear();
        }

        internal override bool TryAdd(Drawing drawing, int limitBytes)
        {
            if (drawing is Box box && box.Right - box.Left == _width && box.Bottom - box.Top == _height)
            {
                Clear();
                Background = (int)box.Color;
                return true;
            }

            int roomBytes = limitBytes - (_runs == null ? ColumnRuns.EmptyBytes(_width) + RunPainter.HeapBytes : HeapBytes);
            if (roomBytes <= 0)
            {
                return false;
            }

            ColumnRuns runs = _runs ?? Start();
            int changes = runs.Changes;
            try
            {
                runs.IsFull = false;
                runs.LimitBytes = runs.HeapBytes + roomBytes;
                Extent.Include(drawing);
                return TryMerge(drawing, runs, roomBytes);
            }
            finally
            {
                if (runs.Changes != changes)
                {
                    runs.Join(drawing.Left, drawing.Right);
                }

                Tidy(runs.Changes - _sweptAt > runs.HeapBytes / BytesPerChange);
            }
        }

        internal override void Read(Band band)
        {
            band.Clear((Color)Background);
            if (_runs != null && band.Overlaps(Extent))
            {
                bool hasUnderlay = _underlay!.Count != 0 && _underlay.Render(band);
                band.Spread();
                _painter!.Paint(_runs, band, hasUnderlay ? -1 : Background, !hasUnderlay);
            }
        }

        internal override int ColorOf(Area area)
        {
            int paint = _runs == null || !area.Overlaps(Extent) ? Background : _runs.PaintOf(area);
            return paint < Underlay.FirstPaint ? paint : -1;
        }

        internal override void Clear()
        {
            _runs = null;
            _painter = null;
            _underlay = null;
            Extent.SetEmpty();
            HeapBytes = _sweptAt = 0;
        }

        internal override void Forget()
        {
            if (_underlay!.HeapBytes > _runs!.HeapBytes)
            {
                _unknown.Add(_underlay.DropLarge());
                Tidy(sweeps: false);
            }
            else
            {
                _unknown.Add(Extent);
                Clear();
            }
        }

        internal override void Audit(PictureAudit audit)
        {
            for (int i = 0; _underlay != null && i < _underlay.Count; i++)
            {
                _underlay.HeapBytes += audit.Recount(_underlay.Drawings[i]);
                Tidy(sweeps: false);
            }
        }

        private ColumnRuns Start()
        {
            _painter = new RunPainter();
            _underlay = new Underlay();
            return _runs = new ColumnRuns(_width, _height, Background);
        }

        private bool TryMerge(Drawing drawing, ColumnRuns runs, int roomBytes)
        {
            // Columns that already have slabs of their own need only the runs.
            int slabBytes = (drawing.Right - drawing.Left) * ColumnRuns.ArrayBytes;
            int unsplitBytes = _width * (Drawing.CellBytes + 2 * ColumnRuns.ArrayBytes) - runs.HeapBytes;
            int neededBytes = drawing.IsOpaque ? 0 : drawing.RunCount * RunBytes + (unsplitBytes < 0 ? 0 : unsplitBytes < slabBytes ? unsplitBytes : slabBytes);
            if (neededBytes > (drawing is Shape && !drawing.Blends ? roomBytes : roomBytes / 2) && SoleDrawingUnder(drawing) is Drawing under)
            {
                drawing = new Layered(under, drawing);
            }
            else if (neededBytes > roomBytes * (drawing.Blends ? 1 : 3))
            {
                // A plain drawing may be tried with less room, since it may erase runs, and can stop at any of them.
                return false;
            }

            if (drawing.Blends)
            {
                runs.LimitBytes = int.MaxValue;
                Capture(drawing, runs);
                return true;
            }

            if (!drawing.IsPlain)
            {
                runs.Paint = _underlay!.Add(drawing);
                runs.Changes += ChangesPerUnderlay;
                runs.LimitBytes = int.MaxValue;
            }

            drawing.Trace(runs, drawing.Left, drawing.Top, drawing.Right, drawing.Bottom);
            return !runs.IsFull;
        }

        // What shows in all of a drawing's area, if that is one colour or one opaque picture, gradient or line of text.
        private Drawing? SoleDrawingUnder(Drawing drawing)
        {
            int paint = _runs!.PaintOf(drawing);
            if (paint < Underlay.FirstPaint)
            {
                return paint < 0 ? null : new Box((Color)paint);
            }

            Drawing? under = _underlay!.Drawings[paint - Underlay.FirstPaint];
            return under is Layered ? null : under;
        }

        private void Capture(Drawing drawing, ColumnRuns runs)
        {
            Band band = _band;
            var capture = new BlendCapture(band, runs);
            try
            {
                for (int left = drawing.Left, columns = band.Pixels.Length / ((drawing.Bottom - drawing.Top) * 2); left < drawing.Right; left += columns)
                {
                    band.Place(left, drawing.Top, left + columns < drawing.Right ? left + columns : drawing.Right, drawing.Bottom);
                    Read(band);
                    band.Draw(drawing, drawing);
                    capture.Paint = RunSink.Blended;
                    drawing.Trace(capture, left, band.Top, band.Right, band.Bottom);
                }
            }
            catch (OutOfMemoryException)
            {
                // The drawing stays in the list, and would be blended a second time with what has been captured.
                _unknown.Add(drawing);
                throw;
            }
        }

        private void Tidy(bool sweeps)
        {
            ColumnRuns runs = _runs!;
            if (sweeps && _underlay!.Count != 0)
            {
                _underlay.Sweep(runs.Slabs, Background);
                _sweptAt = runs.Changes;
            }

            HeapBytes = runs.HeapBytes + RunPainter.HeapBytes + _underlay!.HeapBytes;
        }
    }
}
