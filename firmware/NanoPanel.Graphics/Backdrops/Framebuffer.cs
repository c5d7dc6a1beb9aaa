using System;
using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Shapes;

namespace NanoPanel.Graphics.Backdrops
{
    /// <summary>Keeps every pixel of the screen.</summary>
    internal sealed class Framebuffer : Backdrop
    {
        private readonly Band _pixels;

        internal Framebuffer(Band pixels, int width, int height)
        {
            _pixels = pixels;
            pixels.Place(0, 0, width, height);
            TakesAll = true;
        }

        internal override bool TryAdd(Drawing drawing, int limitBytes)
        {
            if (drawing is Box box && box.Holds(_pixels))
            {
                Background = (int)box.Color;
                Extent.SetEmpty();
            }
            else
            {
                Extent.Include(drawing);
            }

            if (_pixels.IsOneColumn || drawing.IsOpaque)
            {
                _pixels.Draw(drawing, drawing);
            }
            else
            {
                drawing.Render(_pixels, drawing.Left, drawing.Top, drawing.Right, drawing.Bottom);
            }

            return true;
        }

        // It compares four pixels at a time, which is far quicker than a slow bus sends them.
        internal override int ColorOf(Area area)
        {
            if (!area.Overlaps(Extent))
            {
                return Background;
            }

            Band band = _pixels;
            band.Spread();
            byte[] pixels = band.Pixels;
            int first = area.Left * band.Stride + area.Top * 2;
            long four = BitConverter.ToUInt16(pixels, first) * 0x0001_0001_0001_0001L;
            for (int column = first, last = first + (area.Right - area.Left) * band.Stride; column < last; column += band.Stride)
            {
                int at = column;
                int end = column + (area.Bottom - area.Top) * 2;
                while (at <= end - 8 && BitConverter.ToInt64(pixels, at) == four)
                {
                    at += 8;
                }

                for (; at < end; at += 2)
                {
                    if (pixels[at] != pixels[first] || pixels[at + 1] != pixels[first + 1])
                    {
                        return -1;
                    }
                }
            }

            return pixels[first] << 8 | pixels[first + 1];
        }

        internal override void Read(Band band)
        {
            band.CopyFrom(_pixels);
        }
    }
}
