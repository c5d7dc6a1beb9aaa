using System;
using NanoPanel.Graphics.Pictures;

namespace NanoPanel.Graphics
{
    /// <summary>An image that a canvas can draw, usually made by <c>nanopanel convert image</c>. It may have transparent pixels.</summary>
    public sealed class Picture
    {
        internal readonly PictureData Data;

        /// <summary>Where this part starts in the whole picture.</summary>
        internal readonly int Left;

        internal readonly int Top;

        // A part keeps the whole alive, so that the canvas can tell that the program still holds the data.
        private readonly Picture? _whole;

        /// <summary>
        /// Creates a picture from an array of pixels. The pixels are copied one by one, which is slow, and the copy takes two bytes of RAM a pixel.
        /// To show pixels only once, use the display's <c>Write</c> method.
        /// </summary>
        /// <param name="width">The width, 1 to 4096.</param>
        /// <param name="height">The height, 1 to 4096.</param>
        /// <param name="pixels">The pixels in RGB565, row by row, each with its high byte first.</param>
        /// <exception cref="ArgumentException">A side is out of range, or the array is null or does not have two bytes for each pixel.</exception>
        public Picture(int width, int height, byte[] pixels)
            : this(PictureData.Open(PlainPicture.Store(width, height, pixels), null))
        {
        }

        private Picture(PictureData data)
            : this(data, 0, 0, data.Width, data.Height, null) => data.Owner = data.Stored.IsInRam ? new WeakReference(this) : null;

        private Picture(PictureData data, int left, int top, int width, int height, Picture? whole)
        {
            _whole = whole;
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

        /// <summary>Opens a picture from an array in RAM.</summary>
        /// <param name="data">The stored picture. The array is not copied, so do not change it afterwards.</param>
        /// <returns>The picture.</returns>
        /// <exception cref="ArgumentException">The data is null, is not a picture, is in a later format version, or is damaged.</exception>
        public static Picture Open(byte[] data) => new(PictureData.Open(data, null));

        /// <summary>
        /// Opens a picture that stays in flash or in a file. It is read about 4 KB at a time whenever it is drawn.
        /// It takes about 300 bytes of RAM, and two more bytes for each colour of a palette.
        /// </summary>
        /// <param name="reader">A function that reads part of the stored picture.</param>
        /// <returns>The picture.</returns>
        /// <exception cref="ArgumentException">The reader is null, or the data is not a picture, is in a later format version, or is damaged.</exception>
        public static Picture Open(ByteReader reader) => new(PictureData.Open(null, reader));

        /// <summary>Returns a rectangle of this picture as a picture of its own, such as one icon of a sprite sheet. No pixels are copied.</summary>
        /// <param name="x">Its left edge in this picture.</param>
        /// <param name="y">Its top edge in this picture.</param>
        /// <param name="width">Its width.</param>
        /// <param name="height">Its height.</param>
        /// <returns>The part.</returns>
        /// <exception cref="ArgumentException">The rectangle is empty, or is not inside this picture.</exception>
        public Picture Part(int x, int y, int width, int height) => x < 0 || y < 0 || width < 1 || height < 1 || width > Width - x || height > Height - y
            ? throw new ArgumentException("A part of " + width + "x" + height + " at " + x + ", " + y + " is not inside a picture of " + Width + "x" + Height + ".")
            : new Picture(Data, Left + x, Top + y, width, height, _whole ?? this);

        /// <summary>
        /// Reads the whole stored picture and compares it with its checksum. Use this for a picture that came from a card or a network.
        /// A picture in format version 1, or one made from pixels, has no checksum and always passes.
        /// </summary>
        /// <exception cref="ArgumentException">The data is damaged.</exception>
        public void Verify() => Data.Stored.Verify();
    }
}
