using System;
using NanoPanel.Graphics.Pictures;

namespace NanoPanel.Graphics
{
    /// <summary>A picture or sprite made by <c>nanopanel convert image</c>, or a part of one. It never changes.</summary>
    public sealed class Picture
    {
        internal readonly PictureData Data;

        /// <summary>Where this part starts in the whole picture.</summary>
        internal readonly int Left;

        internal readonly int Top;

        /// <summary>
        /// Makes a picture from pixels that the program worked out. They are copied one by one, which is slow, and take two bytes of RAM each.
        /// To show pixels once, use the display's <c>Write</c>.
        /// </summary>
        /// <param name="width">The width, 1 to 4096.</param>
        /// <param name="height">The height, 1 to 4096.</param>
        /// <param name="pixels">RGB565, row by row, high byte first.</param>
        /// <exception cref="ArgumentException">A side is out of range, or the array is null or not two bytes for each pixel.</exception>
        public Picture(int width, int height, byte[] pixels)
            : this(PictureData.Open(PlainPicture.Store(width, height, pixels), null))
        {
        }

        private Picture(PictureData data)
            : this(data, 0, 0, data.Width, data.Height)
        {
        }

        private Picture(PictureData data, int left, int top, int width, int height)
        {
            Data = data;
            Left = left;
            Top = top;
            Width = width;
            Height = height;
        }

        /// <summary>The width in pixels.</summary>
        public int Width { get; }

        /// <summary>The height in pixels.</summary>
        public int Height { get; }

        /// <summary>Opens a picture that is in RAM.</summary>
        /// <param name="data">The stored picture. It is kept, and must not change.</param>
        /// <returns>The picture.</returns>
        /// <exception cref="ArgumentException">The data is null, is not a picture, is of a later version or is damaged.</exception>
        public static Picture Open(byte[] data) => new(PictureData.Open(data, null));

        /// <summary>
        /// Opens a picture that stays where it is, usually in flash, and is read in pieces of about 4 KB whenever it is shown.
        /// It takes about 250 bytes of RAM, and two more for each colour of a palette.
        /// </summary>
        /// <param name="reader">Reads pieces of the stored picture.</param>
        /// <returns>The picture.</returns>
        /// <exception cref="ArgumentException">The reader is null, or the data is not a picture, is of a later version or is damaged.</exception>
        public static Picture Open(ByteReader reader) => new(PictureData.Open(null, reader));

        /// <summary>A rectangle of this picture, such as one sprite of a sheet. No pixel is copied.</summary>
        /// <param name="x">Its left edge in this picture.</param>
        /// <param name="y">Its top edge in this picture.</param>
        /// <param name="width">Its width.</param>
        /// <param name="height">Its height.</param>
        /// <returns>The part.</returns>
        /// <exception cref="ArgumentException">The rectangle is empty, or is not inside this picture.</exception>
        public Picture Part(int x, int y, int width, int height) => x < 0 || y < 0 || width < 1 || height < 1 || width > Width - x || height > Height - y
            ? throw new ArgumentException("A part of " + width + "x" + height + " at " + x + ", " + y + " is not inside a picture of " + Width + "x" + Height + ".")
            : new Picture(Data, Left + x, Top + y, width, height);

        /// <summary>
        /// Reads the whole stored picture and compares it with its checksum. Use this for a picture that came from a card or a network.
        /// A picture in format version 1, or one made from pixels, has no checksum and always passes.
        /// </summary>
        /// <exception cref="ArgumentException">The data is damaged.</exception>
        public void Verify() => Data.Stored.Verify();
    }
}
