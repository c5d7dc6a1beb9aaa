using System;
using NanoPanel.Graphics.Rendering;

namespace NanoPanel.Graphics.Backdrops
{
    /// <summary>Paints the plain runs of <see cref="ColumnRuns"/> into a band. It keeps some pixels of the latest colours ready, so that most runs are one copy.</summary>
    internal sealed class RunPainter
    {
        internal const int HeapBytes = Inks * (InkBytes + 4) + Hashes + 11 * Drawing.CellBytes;

        private const int Inks = 6;
        private const int InkBytes = 160;
        private const int Hashes = 61;

        // All are black at first.
        private readonly byte[] _inks = new byte[Inks * InkBytes];
        private readonly int[] _colors = new int[Inks];
        private readonly byte[] _inkByHash = new byte[Hashes];
        private int _oldest;

        /// <summary>Paints the band's rectangle, and leaves out the runs of one colour that is there already.</summary>
        internal void Paint(ColumnRuns map, Band band, int present, bool columnsAreEqual)
        {
            int[]?[] slabs = map.Slabs;
            byte[] pixels = band.Pixels;
            int stride = band.Stride;
            int top = band.Top;
            int bottom = band.Bottom;
            int belowTop = (top + 1) << ColumnRuns.RowShift;
            for (int x = band.Left, start = map.Find(x), right = band.Right, end; x < right; start = x = end)
            {
                int[] runs = slabs[start]!;
                end = runs[0] < right ? runs[0] : right;
                int at = 1;
                while (runs[at] < belowTop)
                {
                    at++;
                }

                int column = band.Origin + x * stride;
                bool hasPainted = false;
                for (int from = top, to; from < bottom; from = to)
                {
                    int color = (to = runs[at++]) & ColumnRuns.PaintMask;
                    to >>= ColumnRuns.RowShift;
                    if (color == present || color >= Underlay.FirstPaint)
                    {
                        continue;
                    }

                    hasPainted = true;
                    int bytes = ((to < bottom ? to : bottom) - from) * 2;
                    if (!columnsAreEqual && end - x > 1)
                    {
                        band.Fill(x, from, end, from + bytes / 2, (Color)color);
                    }
                    else if (bytes == 2)
                    {
                        pixels[column + from * 2] = (byte)(color >> 8);
                        pixels[column + from * 2 + 1] = (byte)color;
                    }
                    else
                    {
                        int ink = _inkByHash[color % Hashes];
                        if (_colors[ink] != color)
                        {
                            ink = Load(color);
                        }

                        Array.Copy(_inks, ink * InkBytes, pixels, column + from * 2, bytes < InkBytes ? bytes : InkBytes);
                        if (bytes > InkBytes)
                        {
                            Bytes.Repeat(pixels, column + from * 2, InkBytes, bytes);
                        }
                    }
                }

                if (end - x > 1 && hasPainted && columnsAreEqual)
                {
                    Bytes.Repeat(pixels, column + top * 2, stride, (end - x) * stride);
                }
            }
        }

        private int Load(int color)
        {
            int ink = 0;
            while (ink < Inks && _colors[ink] != color)
            {
                ink++;
            }

            if (ink == Inks)
            {
                ink = _oldest = (_oldest + 1) % Inks;
                _colors[ink] = color;
                Bytes.Fill(_inks, ink * InkBytes, color, InkBytes);
            }

            return _inkByHash[color % Hashes] = (byte)ink;
        }
    }
}
