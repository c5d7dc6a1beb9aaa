using System;
using NanoPanel.Graphics.Pictures;

namespace NanoPanel.Graphics
{
    public sealed partial class Canvas
    {
        /// <summary>Draws a picture. Its transparent pixels, if it has any, leave what is there.</summary>
        /// <param name="picture">The picture, which the canvas may keep for as long as it shows.</param>
        /// <param name="x">The left edge.</param>
        /// <param name="y">The top edge.</param>
        /// <exception cref="ArgumentNullException">The picture is null.</exception>
        public void DrawPicture(Picture picture, int x, int y)
        {
            try
            {
                ArgumentNullException.ThrowIfNull(picture, nameof(picture));
                Add(new PlacedPicture(picture.Data, x - picture.Left, y - picture.Top), x, y, (long)x + picture.Width, (long)y + picture.Height);
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                DrawPicture(picture, x, y);
            }
        }
    }
}
