using System;
using NanoPanel.Graphics.Shapes;

namespace NanoPanel.Graphics.Rendering
{
    /// <summary>
    /// Pixels for a rectangle of the screen, column by column and high byte first. In that order a glyph that is as
    /// tall as the band is one copy. Pixel (x, y) starts at <c>Origin + x * Stride + y * 2</c>.
    /// </summary>
    internal sealed class Band : RunSink
    {
        internal static readonly byte[] NoPixels = new byte[0];

        /// <summary>Changed only by <see cref="Replace"/>.</summary>
        internal byte[] Pixels;
        internal int Origin;

        /// <summary>The bytes in a column.</summary>
        internal int Stride;

        // Some pixels of each of the last three colours, the latest first.
        private InkWell _ink = new() { Older = new() { Older = new() } };

        // While every column is the same, only the first is kept up to date, so a box as wide as the band is one copy.
        internal bool IsOneColumn;

        // Until the band is next placed, it starts with so many bytes of this colour.
        private Color _patternColor;
        private int _patternBytes;

        internal Band(byte[] pixels) => Pixels = pixels;

        internal void Replace(byte[] pixels)
        {
            Pixels = pixels;
            _patternBytes = 0;
        }

        /// <summary>Returns the buffer, starting with so many pixels of a colour or full of it.</summary>
        internal byte[] Pattern(Color color, int pixelCount)
        {
            int bytes = pixelCount * 2 < Pixels.Length ? pixelCount * 2 : Pixels.Length;
            if (color != _patternColor || bytes > _patternBytes)
            {
                Bytes.Fill(Pixels, 0, (int)(_patternColor = color), _patternBytes = bytes);
            }

            return Pixels;
        }

        /// <summary>Moves the band to a rectangle that fits its buffer, leaving its pixels undefined.</summary>
        internal void Place(int left, int top, int right, int bottom)
        {
            Left = left;
            Top = top;
            Right = right;
            Bottom = bottom;
            Stride = (bottom - top) * 2;
            Origin = -left * Stride - top * 2;
            IsOneColumn = false;
            _patternBytes = 0;
        }

        /// <summary>Gives every pixel one colour.</summary>
        internal void Clear(Color color)
        {
            Array.Copy(Ink(color, Stride / 2), Pixels, Stride);
            IsOneColumn = true;
        }

        /// <summary>Renders the drawings of a list from one up to another, as far as they reach into the band.</summary>
        internal void Draw(Drawing drawing, Drawing highest)
        {
            int bandLeft = Left;
            int bandRight = Right;
            for (Drawing? end = highest.Above; drawing != end; drawing = drawing.Above!)
            {
                if (drawing.Top >= Bottom || drawing.Bottom <= Top || drawing.Left >= bandRight || drawing.Right <= bandLeft)
                {
                    continue;
                }

                int left = drawing.Left > bandLeft ? drawing.Left : bandLeft;
                int top = drawing.Top > Top ? drawing.Top : Top;
                int right = drawing.Right < bandRight ? drawing.Right : bandRight;
                int bottom = drawing.Bottom < Bottom ? drawing.Bottom : Bottom;
                if (drawing is Box box)
                {
                    DrawBox(left, top, right, bottom, box.Color);
                    continue;
                }

                if (IsOneColumn && drawing is not ShapeBatch)
                {
                    Spread();
                }

                drawing.Render(this, left, top, right, bottom);
            }
        }

        /// <summary>As <see cref="Fill"/>, but it may be called while <see cref="IsOneColumn"/> is set, and may set it.</summary>
        internal void DrawBox(int left, int top, int right, int bottom, Color color)
        {
            if (left == Left && right == Right && (IsOneColumn || (top == Top && bottom == Bottom)))
            {
                IsOneColumn = true;
                right = left + 1;
            }
            else if (IsOneColumn)
            {
                Spread();
            }

            Fill(left, top, right, bottom, color);
        }

        /// <summary>Returns an array that starts with so many pixels of a colour. It lasts until the next call.</summary>
        internal byte[] Ink(Color color, int pixelCount)
        {
            InkWell ink = _ink;
            if (ink.Color != (int)color)
            {
                InkWell newer = ink.Older!.Color == (int)color ? ink : ink.Older;
                ink = newer.Older!;
                newer.Older = ink.Older;
                ink.Older = _ink;
                _ink = ink;
                if (ink.Color != (int)color)
                {
                    ink.Color = (int)color;
                    ink.Count = 0;
                }
            }

            return pixelCount <= ink.Count ? ink.Pixels : ink.Extend(pixelCount);
        }

        /// <summary>Fills a rectangle inside the band with the paint.</summary>
        internal override void Run(int left, int top, int right, int bottom)
        {
            InkWell ink = _ink;
            if (right - left == 1 && Paint == ink.Color && bottom - top <= ink.Count)
            {
                Array.Copy(ink.Pixels, 0, Pixels, Origin + left * Stride + top * 2, (bottom - top) * 2);
            }
            else
            {
                Fill(left, top, right, bottom, (Color)Paint);
            }
        }

        /// <summary>Fills a rectangle that is not empty and lies inside the band.</summary>
        internal void Fill(int left, int top, int right, int bottom, Color color)
        {
            if (bottom - top == 1)
            {
                FillRow(left, right, top, color);
            }
            else
            {
                CopyToColumns(Ink(color, bottom - top), 0, left, top, right, bottom);
            }
        }

        /// <summary>Copies the same pixels to each column of a rectangle that is not empty and lies inside the band.</summary>
        internal void CopyToColumns(byte[] source, int offset, int left, int top, int right, int bottom)
        {
            byte[] pixels = Pixels;
            int stride = Stride;
            int length = (bottom - top) * 2;
            int at = Origin + left * stride + top * 2;
            if (length == stride && right - left > 2)
            {
                Array.Copy(source, offset, pixels, at, length);
                Bytes.Repeat(pixels, at, length, (right - left) * stride);
                return;
            }

            int end = at + (right - left) * stride;
            do
            {
                Array.Copy(source, offset, pixels, at, length);
            }
            while ((at += stride) < end);
        }

        /// <summary>Copies this band's rectangle from a band that holds it.</summary>
        internal void CopyFrom(Band source)
        {
            if (source.IsOneColumn)
            {
                source.Spread();
            }

            byte[] from = source.Pixels;
            byte[] to = Pixels;
            int sourceStride = source.Stride;
            int end = (Right - Left) * Stride;
            int length = sourceStride == Stride ? end : Stride;
            int sourceAt = source.Origin + (Left - 1) * sourceStride + Top * 2;
            int at = 0;
            do
            {
                Array.Copy(from, sourceAt += sourceStride, to, at, length);
            }
            while ((at += length) < end);
        }

        /// <summary>Brings every column up to date. Call it between <see cref="Draw"/> and reading the pixels.</summary>
        internal void Spread()
        {
            if (IsOneColumn)
            {
                IsOneColumn = false;
                Bytes.Repeat(Pixels, 0, Stride, (Right - Left) * Stride);
            }
        }

        // Two stores cost half as much as the shortest copy. Four pixels a turn share the loop's own steps.
        private void FillRow(int left, int right, int y, Color color)
        {
            byte[] pixels = Pixels;
            byte high = (byte)((int)color >> 8);
            byte low = (byte)color;
            int stride = Stride;
            int at = Origin + (left - 1) * stride + y * 2;
            int last = at + (right - left) * stride;
            for (int lastFour = last - 4 * stride; at <= lastFour;)
            {
                pixels[at += stride] = high;
                pixels[at + 1] = low;
                pixels[at += stride] = high;
                pixels[at + 1] = low;
                pixels[at += stride] = high;
                pixels[at + 1] = low;
                pixels[at += stride] = high;
                pixels[at + 1] = low;
            }

            while (at < last)
            {
                pixels[at += stride] = high;
                pixels[at + 1] = low;
            }
        }
    }
}
