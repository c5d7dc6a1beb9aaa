using System;
using NanoPanel.Graphics.Pictures;

namespace NanoPanel.Graphics
{
    public sealed partial class Canvas
    {
        /// <summary>Draws a picture. Its transparent pixels leave what is there, and partly transparent ones are blended with it.</summary>
        /// <param name="picture">The picture, which the canvas may keep for as long as it shows.</param>
        /// <param name="x">The left edge.</param>
        /// <param name="y">The top edge.</param>
        /// <exception cref="ArgumentNullException">The picture is null.</exception>
        public void DrawPicture(Picture picture, int x, int y)
        {
            try
            {
                PictureData data = (picture ?? throw new ArgumentNullException(nameof(picture))).Data;
                if (Glyphs.IsAmple)
                {
                    data.Prepare();
                }

                Add(new PlacedPicture(data, x - picture.Left, y - picture.Top), x, y, (long)x + picture.Width, (long)y + picture.Height);
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                DrawPicture(picture!, x, y);
            }
        }
    }
}
