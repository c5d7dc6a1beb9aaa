using System;
using NanoPanel.Graphics.Sprites;

namespace NanoPanel.Graphics
{
    /// <summary>
    /// An off-screen canvas. Draw on its <see cref="Canvas"/>, and then draw the sprite on another canvas with <c>DrawSprite</c>.
    /// It needs no flush. Drawing on it again does not change what has already been drawn from it.
    /// </summary>
    public sealed class Sprite
    {
        internal readonly SpritePixels Pixels;

        private const int MaxSidePixels = 1024;

        /// <summary>Creates a black sprite. It takes two bytes of RAM a pixel, about 1.5 KB more, and up to 4 KB for glyphs if text is drawn on it.</summary>
        /// <param name="width">The width, 1 to 1,024.</param>
        /// <param name="height">The height, 1 to 1,024.</param>
        /// <exception cref="ArgumentOutOfRangeException">A side is out of range.</exception>
        /// <exception cref="OutOfMemoryException">There is no room for its pixels.</exception>
        public Sprite(int width, int height)
        {
            Require.InRange(width, 1, MaxSidePixels, nameof(width));
            Require.InRange(height, 1, MaxSidePixels, nameof(height));
            Pixels = new SpritePixels(width, height, Canvas.Glyphs);
            Canvas.Attach(Pixels, width, height);
        }

        /// <summary>What to draw on. It has its own clip rectangle, glyph cache and <see cref="Canvas.IsSmooth"/>.</summary>
        public Canvas Canvas { get; } = new();

        /// <summary>Reads one pixel.</summary>
        /// <param name="x">The column.</param>
        /// <param name="y">The row.</param>
        /// <returns>Its colour.</returns>
        /// <exception cref="ArgumentOutOfRangeException">The pixel is outside the sprite.</exception>
        public Color GetPixel(int x, int y)
        {
            Require.InRange(x, 0, Canvas.Width - 1, nameof(x));
            Require.InRange(y, 0, Canvas.Height - 1, nameof(y));
            return Pixels.Read(x, y);
        }
    }
}
