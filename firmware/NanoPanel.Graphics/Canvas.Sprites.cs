using System;
using NanoPanel.Graphics.Pictures;
using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Sprites;

namespace NanoPanel.Graphics
{
    public sealed partial class Canvas
    {
        internal DrawingQueue Queue => _queue;

        /// <summary>
        /// Draws a sprite as it is now. No pixels are copied until the sprite is drawn on again. From then on, the earlier pixels
        /// count towards <see cref="Display.MemoryBudgetBytes"/> for as long as they show.
        /// </summary>
        /// <param name="sprite">The sprite.</param>
        /// <param name="x">The left edge.</param>
        /// <param name="y">The top edge.</param>
        /// <exception cref="ArgumentNullException">The sprite is null.</exception>
        public void DrawSprite(Sprite sprite, int x, int y) => AddSprite(sprite, x, y, SpritePixels.Opaque);

        /// <summary>
        /// Draws a sprite as it is now, and leaves out its pixels of one colour. The first such call after the sprite has changed
        /// reads every pixel and copies those that show, so drawing an unchanged sprite again is much quicker.
        /// </summary>
        /// <param name="sprite">The sprite.</param>
        /// <param name="x">The left edge.</param>
        /// <param name="y">The top edge.</param>
        /// <param name="transparent">The colour that is left out.</param>
        /// <exception cref="ArgumentNullException">The sprite is null.</exception>
        public void DrawSprite(Sprite sprite, int x, int y, Color transparent) => AddSprite(sprite, x, y, (int)transparent);

        private void AddSprite(Sprite sprite, int x, int y, int transparent)
        {
            try
            {
                ArgumentNullException.ThrowIfNull(sprite, nameof(sprite));
                SpritePixels pixels = sprite.Pixels;
                PictureData data = pixels.Snapshot(transparent);
                var placed = new PlacedPicture(data, x, y);
                placed.HeapBytes += pixels.TakeOrphanedBytes(this);
                Add(placed, x, y, (long)x + data.Width, (long)y + data.Height);
                pixels.NoteDrawnOn(this);
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                AddSprite(sprite, x, y, transparent);
            }
        }
    }
}
