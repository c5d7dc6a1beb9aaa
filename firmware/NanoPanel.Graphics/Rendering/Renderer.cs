using System;
using NanoPanel.Graphics.Backdrops;
using NanoPanel.Graphics.Pictures;
using NanoPanel.Graphics.Shapes;
using NanoPanel.Graphics.Text;

namespace NanoPanel.Graphics.Rendering
{
    /// <summary>
    /// Turns a canvas's queue into pixels on a target. A flush moves the queue to the display list, sends what that changed,
    /// and then lets the list settle. All but the queue belongs to whoever holds the lock, so a repaint never sees queued work.
    /// </summary>
    internal sealed class Renderer : DrawingQueue
    {
        internal readonly DisplayList List;

        // Enough for the small objects that a bus makes, whose failure would fail the panel.
        private const int FlushHeadroomBytes = 228;

        private readonly object _gate;
        private readonly MemoryBudget _memory;
        private readonly GlyphCache _glyphs;
        private readonly Area _screen = new();
        private readonly Region _unknown = new();
        private readonly DirtyList _dirty;
        private readonly Housekeeper _housekeeper;
        private Sender _sender = null!;

        // Drawings that have left the queue and are not yet in the list.
        private Drawing? _taken;

        // The queue overflowed into the framebuffer, which now holds work that has not been flushed.
        private bool _isAheadOfPanel;

        /// <summary>It needs a <see cref="Sender"/>, and the first drawing must cover the screen.</summary>
        internal Renderer(object gate, int width, int height, MemoryBudget memory, GlyphCache glyphs)
        {
            _gate = gate;
            _memory = memory;
            _glyphs = glyphs;
            _screen.Set(0, 0, width, height);
            _dirty = new DirtyList(_unknown);
            List = new DisplayList(memory.Framebuffer != null ? new Framebuffer(memory.Framebuffer, width, height) : new RunMap(width, height, memory.Band, _unknown));
            _housekeeper = new Housekeeper(List, _unknown);
        }

        /// <summary>Sends through another sender from now on, under the lock.</summary>
        internal void SendBy(Sender sender)
        {
            _sender = sender;
            PacksLines = !sender.Target.PrefersFills;
            Rebudget();
        }

        /// <summary>Shares out the budget again, after the glyph cache's size has been set.</summary>
        internal override void Rebudget()
        {
            lock (_gate)
            {
                _memory.Divide(_sender.Target.HeapBytes);
                MeasureRoom();
            }
        }

        internal void Flush()
        {
            if (Count != 0 || _taken != null || _dirty.First != null)
            {
                lock (_gate)
                {
                    Show();
                }
            }
        }

        /// <summary>Takes note, under the lock, that a rectangle went to the panel by another way.</summary>
        internal void NoteDirectWrite(int x, int y, int width, int height)
        {
            Area written = _housekeeper.Scratch;
            written.Set(x, y, x + width, y + height);
            _unknown.Add(written);
        }

        /// <summary>Sends the flushed picture again, under the lock. Returns false if the program must redraw it.</summary>
        internal bool Repaint(bool memoryIsLost)
        {
            bool isComplete = _unknown.IsEmpty;
            if (!isComplete && !memoryIsLost)
            {
                return false;
            }

            for (; ; )
            {
                try
                {
                    _dirty.Prepare(_screen);
                    _dirty.Add(0, null);
                    _unknown.Clear();
                    if (!_isAheadOfPanel)
                    {
                        Send(isSeen: false);
                    }
                    else if (memoryIsLost)
                    {
                        // The program is drawing, and its flush will bring the whole picture.
                        _sender.Blank(_screen);
                    }

                    return isComplete;
                }
                catch (OutOfMemoryException)
                {
                    if (!_memory.GiveBack())
                    {
                        throw;
                    }
                }
            }
        }

        internal override bool GiveBack()
        {
            lock (_gate)
            {
                if (Shed())
                {
                    return true;
                }

                bool hasWork = Count != 0;
                if (hasWork)
                {
                    Show();
                }

                return hasWork;
            }
        }

        protected override void MakeRoom()
        {
            lock (_gate)
            {
                int limit = _memory.PictureBytes;
                _memory.Fit(List.TotalBytes + QueuedBytes + QueuedBytes / 4);
                if (List.TotalBytes + QueuedBytes > limit)
                {
                    if (List.Backdrop.TakesAll && _unknown.IsEmpty && !_sender.Target.PrefersRuns)
                    {
                        _isAheadOfPanel = true;
                        Commit();
                        _housekeeper.Trim(0);
                    }
                    else if (QueuedBytes < limit - limit / 16 && _dirty.First == null)
                    {
                        // An early flush would be seen, so the earlier picture goes first.
                        _housekeeper.Trim((limit - QueuedBytes) * 3 / 4);
                    }
                    else
                    {
                        Show();
                    }
                }

                MeasureRoom();
            }
        }

        private void Show()
        {
            // The next frame will probably need as much as this one has, beside the picture that it replaces.
            int queuedBytes = QueuedBytes;
            int heldBytes = List.HeapBytes + List.Backdrop.HeapBytes;
            int expectedBytes = queuedBytes + (heldBytes > queuedBytes * 2 / 3 ? heldBytes : queuedBytes * 2 / 3);
            for (int headroom = List.Backdrop.TakesAll ? 0 : FlushHeadroomBytes; ;)
            {
                try
                {
                    if (headroom != 0)
                    {
                        MemoryBudget.Prove(headroom);
                    }

                    Commit();
                    _memory.Fit(expectedBytes);
                    Send(isSeen: true);
                    break;
                }
                catch (OutOfMemoryException)
                {
                    // With nothing left to give back, the last try goes without the headroom.
                    if (!Shed())
                    {
                        if (headroom == 0)
                        {
                            throw;
                        }

                        headroom = 0;
                    }
                }
                catch (ArgumentException)
                {
                    // A damaged font or picture. Once it is covered, it must not be traced again.
                    _dirty.ForgetRuns();
                    throw;
                }
            }

            try
            {
                if (_memory.ShortFlushes != 0 && _memory.HasRecovered())
                {
                    _memory.Divide(_sender.Target.HeapBytes);
                }

                _housekeeper.Tidy(_memory.PictureBytes, queuedBytes);
            }
            catch (OutOfMemoryException)
            {
                Shed();
            }

            MeasureRoom();
            if (RoomBytes < 0)
            {
                _memory.Fit(List.TotalBytes);
            }
        }

        // Moves the queue to the list, after any drawings that a failed flush left on the way.
        private void Commit()
        {
            if (_taken != null)
            {
                PushTaken();
            }

            List.Flushed = List.Top;
            _taken = Take();
            PushTaken();
        }

        private void PushTaken()
        {
            DisplayList list = List;
            PixelTarget target = _sender.Target;

            // A shape is rendered just once if it goes straight to a framebuffer. A slow bus gains more from the list's boxes.
            bool settlesFirst = list.Backdrop.TakesAll && !target.PrefersFills;
            Drawing? cover = null;
            for (Drawing? drawing; (drawing = _taken) != null;)
            {
                bool isOpaque = drawing.IsOpaque;
                if (isOpaque && drawing.Bottom - drawing.Top == _screen.Bottom && drawing.Right - drawing.Left == _screen.Right)
                {
                    list.Clear();
                    _dirty.Clear();

                    // A plain background costs a backdrop nothing, as long as it is whole.
                    drawing.IsDue = drawing is Box;
                }

                Area change = _dirty.Prepare(drawing);
                Drawing? next = drawing.Above;
                bool isOverUnknown = !_unknown.IsEmpty && _unknown.Overlaps(drawing);
                if (isOpaque)
                {
                    Push(drawing, isOverUnknown ? _housekeeper.Scratch : change);
                    cover = settlesFirst && cover != null && cover.Holds(drawing) ? cover : drawing;
                    if (isOverUnknown)
                    {
                        _unknown.Remove(drawing);
                    }
                }
                else if (settlesFirst && list.Top == null)
                {
                    RenderAtOnce(drawing);
                }
                else
                {
                    // What a program clears and draws again need never reach the framebuffer.
                    Push(drawing, change);
                    list.MayHaveGaps = true;
                    list.HasDue |= drawing.IsDue = settlesFirst && (cover == null || !cover.Holds(drawing));
                }

                _taken = next;
                if (change.Left < change.Right)
                {
                    _dirty.Add(target.WindowPixels, !isOpaque && (isOverUnknown || target.PrefersRuns) ? drawing : null);
                }

                // Once a lone background has settled, the drawings that follow need not enter the list.
                if (!isOpaque && drawing.IsDue && list.Count == 2)
                {
                    list.Settle(0);
                }
            }

            if (settlesFirst && list.HasDue)
            {
                list.Settle(0);
            }
        }

        private void Push(Drawing drawing, Area change)
        {
            if (drawing is PlacedPicture picture)
            {
                _housekeeper.Audit.Charge(picture);
            }
            else if (!_memory.HasMuchText && drawing is TextLine)
            {
                _memory.ExpectText((drawing.Right - drawing.Left) * (drawing.Bottom - drawing.Top));
            }

            List.Push(drawing, change);
        }

        private void RenderAtOnce(Drawing drawing)
        {
            try
            {
                List.Backdrop.TryAdd(drawing, 0);
            }
            catch (ArgumentException)
            {
                // A damaged font or picture must not hold up the rest of the queue.
                _taken = drawing.Above;
                throw;
            }
        }

        private void Send(bool isSeen)
        {
            _isAheadOfPanel = false;
            if (_dirty.First != null)
            {
                if (_memory.ShortFlushes != 0)
                {
                    _memory.RequireBand();
                }

                _sender.SendAll(_dirty, isSeen);
                _dirty.Clear();
            }
        }

        // The picture can be forgotten only while the panel has all of it.
        private bool Shed()
        {
            if (_memory.GiveBack())
            {
                return true;
            }

            if (_dirty.First != null || _memory.PictureBytes == 0)
            {
                return false;
            }

            _memory.ShrinkPicture(List.TotalBytes < _memory.PictureBytes ? List.TotalBytes : _memory.PictureBytes);
            _housekeeper.Trim(_memory.PictureBytes);
            return true;
        }

        private void MeasureRoom()
        {
            int beside = _memory.SharedBytes - _glyphs.UsedBytes;
            RoomBytes = (beside < _memory.PictureBytes ? beside : _memory.PictureBytes) - List.HeapBytes - List.Backdrop.HeapBytes;
        }
    }
}
