using System;
using NanoPanel.Graphics.Pictures;
using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Stored;
using NanoPanel.Graphics.Text;

namespace NanoPanel.Graphics.Sprites
{
    /// <summary>
    /// Renders a sprite's queue into an array that is also a stored picture, so that drawing the sprite copies nothing.
    /// A canvas renders that picture later, perhaps many times, so the sprite moves to a new array before it changes again.
    /// </summary>
    internal sealed class SpritePixels : DrawingQueue
    {
        /// <summary>In place of a transparent colour.</summary>
        internal const int Opaque = -1;

        private const int QueueBytes = 1024;
        private const int GlyphBytes = 4096;

        private readonly GlyphCache _glyphs;
        private readonly Band _band;
        private readonly int _width;
        private readonly int _height;

        // Drawings that have left the queue and are not yet rendered.
        private Drawing? _taken;

        // Whether a canvas may hold the band's array.
        private bool _isShared;

        // The latest snapshot, until the sprite changes. While it is held here, PictureAudit does not charge the display for it.
        private Picture? _picture;
        private int _transparent;

        // The canvas that the sprite was last drawn on, the length of its queue then, and the size of a snapshot that only it may still hold.
        private Canvas? _user;
        private int _userCount;
        private int _orphanedBytes;

        internal SpritePixels(int width, int height, GlyphCache glyphs)
        {
            _width = width;
            _height = height;
            _band = new Band(NewArray());
            _band.Place(0, 0, width, height);

            // The header comes first. It counts as a column that nothing draws in, which keeps the band
            // from its short cut for boxes as wide as itself: that takes the pixels to start at index 0.
            _band.Origin = StoredData.HeaderBytes;
            _band.Left = -1;
            RoomBytes = QueueBytes;
            _glyphs = glyphs;
            glyphs.BudgetBytes = GlyphBytes;
            Rebudget();
        }

        internal Color Read(int x, int y)
        {
            MakeRoom();
            int at = _band.Origin + x * _band.Stride + y * 2;
            return (Color)(_band.Pixels[at] << 8 | _band.Pixels[at + 1]);
        }

        /// <summary>The sprite as a picture that will not change.</summary>
        internal PictureData Snapshot(int transparent)
        {
            MakeRoom();
            if (_picture == null || _transparent != transparent)
            {
                DropSnapshot();
                _picture = Picture.Open(transparent == Opaque ? _band.Pixels : SpriteFormat.Spans(_band.Pixels, _width, _height, transparent));
                _transparent = transparent;
                _isShared |= transparent == Opaque;
            }

            return _picture.Data;
        }

        /// <summary>
        /// The heap that an earlier snapshot takes, if it may still wait in a queue. Pictures are otherwise charged only at a flush,
        /// and a sprite that is redrawn for each of many places would fill the heap first. A queue that has become shorter has been flushed.
        /// </summary>
        internal int TakeOrphanedBytes(Canvas canvas)
        {
            int bytes = canvas == _user && canvas.Queue.Count >= _userCount ? _orphanedBytes : 0;
            _orphanedBytes = 0;
            return bytes;
        }

        internal void NoteDrawnOn(Canvas canvas)
        {
            _user = canvas;
            _userCount = canvas.Queue.Count == 0 ? int.MaxValue : canvas.Queue.Count;
        }

        // The display that shows the sprite may hold its earlier pixels. Another sprite is not asked, since it might ask this one in turn.
        internal override bool GiveBack()
        {
            if (_glyphs.UsedBytes == 0)
            {
                return _user?.Queue is Renderer display && display.GiveBack();
            }

            _glyphs.Clear();
            _glyphs.Limit(0);
            return true;
        }

        internal override void Rebudget() => _glyphs.Limit(int.MaxValue);

        // Renders the queue. It tries again by itself, because a canvas that tried again would record its call twice.
        protected override void MakeRoom()
        {
            while (_taken != null || (Count != 0 && (_taken = Take()) != null))
            {
                Drawing drawing = _taken;
                try
                {
                    DropSnapshot();
                    if (_isShared)
                    {
                        Unshare(drawing.IsOpaque && drawing.Right - drawing.Left == _width && drawing.Bottom - drawing.Top == _height);
                    }

                    _band.Draw(drawing, drawing);
                    if ((_taken = drawing.Above) == null)
                    {
                        Rebudget();
                    }
                }
                catch (OutOfMemoryException)
                {
                    if (!GiveBack())
                    {
                        throw;
                    }
                }
            }
        }

        private void DropSnapshot()
        {
            if (_picture != null)
            {
                _orphanedBytes = _picture.Data.HeapBytes;
                _picture = null;
            }
        }

        // Pixels that are about to be covered are let go first, so that a large sprite needs no room for two arrays once the display has dropped the old one.
        private void Unshare(bool willBeCovered)
        {
            if (willBeCovered)
            {
                _band.Pixels = Band.NoPixels;
            }

            byte[] pixels = NewArray();
            Array.Copy(_band.Pixels, pixels, _band.Pixels.Length);
            _band.Pixels = pixels;
            _isShared = false;
        }

        private byte[] NewArray() => SpriteFormat.Plain(_width, _height);
    }
}
