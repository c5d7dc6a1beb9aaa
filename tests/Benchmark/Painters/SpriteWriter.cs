using System;

namespace NanoPanel.Benchmark.Painters
{
    /// <summary>Stores a square picture of up to 255 pixels a side as spans and edges, as the converter does. Its checksum is left at 0.</summary>
    internal static class SpriteWriter
    {
        private const int HeaderBytes = 16;
        private const int Solid = 8;

        internal static byte[] Store(int side, byte[] pixels, byte[] eighths)
        {
            int lists = 1;
            foreach (byte opacity in eighths)
            {
                lists = opacity % Solid == 0 ? lists : 2;
            }

            int at = HeaderBytes + (lists * side + 1) * 4;
            byte[] stored = new byte[at + side * side * 6 + 4];
            for (int entry = 0; entry < lists * side; entry++)
            {
                BitConverter.GetBytes(at).CopyTo(stored, HeaderBytes + entry * 4);
                bool isEdge = entry >= side;
                for (int row = 0, column = entry % side, head = 0; row < side; row++)
                {
                    int index = row * side + column;
                    if (isEdge ? eighths[index] % Solid == 0 : eighths[index] != Solid)
                    {
                        continue;
                    }

                    if (isEdge || row == 0 || eighths[index - side] != Solid)
                    {
                        stored[head = at] = (byte)column;
                        stored[at + 1] = (byte)row;
                        at += 4;
                    }

                    stored[head + 3] += isEdge ? eighths[index] : (byte)1;
                    stored[at++] = pixels[index * 2];
                    stored[at++] = pixels[index * 2 + 1];
                }
            }

            BitConverter.GetBytes(at).CopyTo(stored, HeaderBytes + lists * side * 4);
            BitConverter.GetBytes('N' | 'P' << 8 | 'I' << 16 | 2 << 24).CopyTo(stored, 0);
            BitConverter.GetBytes(at + 4).CopyTo(stored, 4);
            BitConverter.GetBytes(side | side << 16).CopyTo(stored, 8);
            BitConverter.GetBytes(2 | lists << 8).CopyTo(stored, 12);
            return stored;
        }
    }
}
