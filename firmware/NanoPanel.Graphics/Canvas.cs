using System;
using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Shapes;

namespace NanoPanel.Graphics
{
    /// <summary>
    /// What a program draws on. Calls are recorded, and reach the panel at <see cref="Display.Flush"/>. (0, 0) is the top
    /// left pixel. Every call takes any coordinates and is clipped; one with a size of 0 or less, or a negative radius,
    /// draws nothing. Draw from one thread at a time; any thread may flush.
    /// </summary>
    /// <remarks>A recorded call takes up to 300 bytes of <see cref="Display.MemoryBudgetBytes"/> unless it says otherwise.</remarks>
    public sealed partial class Canvas
    {
        /// <summary>The part of the screen that drawing may change.</summary>
        internal readonly Area Clip = new();

        // A packed box cannot hide what is under it, or be sent as a fill. So only a speck is always packed,
        // and a thin or small box only after many calls in one flush.
        private const int SpeckPixels = 16;
        private const int SmallBoxPixels = 1024;
        private const int ManyLines = 6;
        private const int ManyBoxes = 48;

        private const int Nowhere = 2 * ShapeBatch.Reach;

        private readonly Area _screen = new();
        private readonly Area _visible = new();
        private DrawingQueue _queue = null!;

        internal Canvas()
        {
        }

        /// <summary>The width in pixels, in the display's present rotation.</summary>
        public int Width => _screen.Right;

        /// <summary>The height in pixels, in the display's present rotation.</summary>
        public int Height => _screen.Bottom;

        /// <summary>Keeps later calls inside a rectangle, in place of any earlier one.</summary>
        /// <param name="x">The left column.</param>
        /// <param name="y">The top row.</param>
        /// <param name="width">The width in pixels.</param>
        /// <param name="height">The height in pixels.</param>
        public void SetClip(int x, int y, int width, int height)
        {
            _queue.EndBatch();
            if (!Clip.SetInside(_screen, x, y, (long)x + width, (long)y + height))
            {
                // Empty, and so far from the screen that no packed shape reaches into it.
                Clip.Set(Nowhere, Nowhere, Nowhere, Nowhere);
            }
        }

        /// <summary>Lets later calls reach the whole screen.</summary>
        public void ResetClip() => SetClip(0, 0, Width, Height);

        /// <summary>Fills the clip rectangle, which is the whole screen unless one is set.</summary>
        /// <param name="color">The colour.</param>
        public void Clear(Color color = Color.Black) => AddBox(0, 0, Width, Height, color);

        /// <summary>Sets one pixel.</summary>
        /// <param name="x">The column.</param>
        /// <param name="y">The row.</param>
        /// <param name="color">The colour.</param>
        public void DrawPixel(int x, int y, Color color) => AddBox(x, y, x + 1L, y + 1L, color);

        /// <summary>Fills a rectangle.</summary>
        /// <param name="x">The left column.</param>
        /// <param name="y">The top row.</param>
        /// <param name="width">The width in pixels.</param>
        /// <param name="height">The height in pixels.</param>
        /// <param name="color">The colour.</param>
        public void FillRectangle(int x, int y, int width, int height, Color color) => AddBox(x, y, (long)x + width, (long)y + height, color);

        /// <summary>Draws the outermost pixels of a rectangle.</summary>
        /// <inheritdoc cref="FillRectangle" path="/param"/>
        public void DrawRectangle(int x, int y, int width, int height, Color color)
        {
            long right = (long)x + width;
            long bottom = (long)y + height;
            if (width <= 2 || height <= 2)
            {
                AddBox(x, y, right, bottom, color);
                return;
            }

            // Four thin boxes are the least to send. Among many calls, one shape is the least to keep.
            if (_queue.PacksLines && _queue.Count >= ManyLines && right <= int.MaxValue && bottom <= int.MaxValue)
            {
                AddRounded(x, y, (int)right - 1, (int)bottom - 1, 0, 0, false, color);
                return;
            }

            AddBox(x, y, right, y + 1L, color);
            AddBox(x, bottom - 1, right, bottom, color);
            AddBox(x, y + 1L, x + 1L, bottom - 1, color);
            AddBox(right - 1, y + 1L, right, bottom - 1, color);
        }

        /// <summary>Fills a rectangle with colours that change from its left column to its right one. It takes 2 more bytes a visible column.</summary>
        /// <param name="x">The left column.</param>
        /// <param name="y">The top row.</param>
        /// <param name="width">The width in pixels.</param>
        /// <param name="height">The height in pixels.</param>
        /// <param name="first">The colour that it starts with.</param>
        /// <param name="last">The colour that it ends with.</param>
        public void FillHorizontalGradient(int x, int y, int width, int height, Color first, Color last) =>
            AddGradient(false, x, y, width, height, first, last);

        /// <summary>Fills a rectangle with colours that change from its top row to its bottom one. It takes 2 more bytes a visible row.</summary>
        /// <inheritdoc cref="FillHorizontalGradient" path="/param"/>
        public void FillVerticalGradient(int x, int y, int width, int height, Color first, Color last) =>
            AddGradient(true, x, y, width, height, first, last);

        /// <summary>Starts afresh on another queue.</summary>
        internal void Attach(DrawingQueue queue, int width, int height)
        {
            _queue = queue;
            _screen.Set(0, 0, width, height);
            ResetClip();
        }

        /// <summary>Records a drawing whose pixels lie inside a rectangle, unless none of that is inside the clip rectangle.</summary>
        internal void Add(Drawing drawing, long left, long top, long right, long bottom)
        {
            if (drawing.SetInside(Clip, left, top, right, bottom))
            {
                Add(drawing);
            }
        }

        /// <summary>Frees memory, so that the call that ran out of it can be made again. It throws if there is none to free.</summary>
        internal void GiveBack(OutOfMemoryException error)
        {
            if (!_queue.GiveBack())
            {
                throw error;
            }
        }

        private void Add(Drawing drawing)
        {
            if (drawing.Bottom - drawing.Top == _screen.Bottom && drawing.Right - drawing.Left == _screen.Right && drawing.IsOpaque)
            {
                _queue.DropAll();
            }

            _queue.Add(drawing);
        }

        private void AddBox(long left, long top, long right, long bottom, Color color)
        {
            try
            {
                Area visible = _visible;
                if (!visible.SetInside(Clip, left, top, right, bottom))
                {
                    return;
                }

                int width = visible.Right - visible.Left;
                int height = visible.Bottom - visible.Top;
                if (width * height <= SpeckPixels
                    || (width * height <= SmallBoxPixels && _queue.Count >= (_queue.PacksLines && (width == 1 || height == 1) ? ManyLines : ManyBoxes)))
                {
                    _queue.Pack(Clip, visible.Left, visible.Top, visible.Right - 1, visible.Bottom - 1, ShapeBatch.BoxKind | (ushort)color);
                }
                else
                {
                    Add(new Box(color) { Left = visible.Left, Top = visible.Top, Right = visible.Right, Bottom = visible.Bottom });
                }
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                AddBox(left, top, right, bottom, color);
            }
        }

        private void AddGradient(bool isVertical, int x, int y, int width, int height, Color first, Color last)
        {
            try
            {
                var gradient = new Gradient(isVertical);
                if (gradient.SetInside(Clip, x, y, (long)x + width, (long)y + height))
                {
                    gradient.Blend(isVertical ? y : x, isVertical ? height : width, first, last);
                    Add(gradient);
                }
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                AddGradient(isVertical, x, y, width, height, first, last);
            }
        }
    }
}
