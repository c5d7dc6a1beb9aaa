using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Painters
{
    public sealed partial class PixelPainter
    {
        public override void FillVerticalGradient(int x, int y, int width, int height, Color first, Color last)
        {
            for (int row = 0; row < height; row++)
            {
                FillRectangle(x, y + row, width, 1, Mix((int)first, (int)last, row, height - 1));
            }
        }

        public override void DrawSprite(int x, int y)
        {
            Touch(x, y, x + SpriteSide, y + SpriteSide);
            for (int i = 0; i < SpriteEighths.Length; i++)
            {
                BlendPixel(x + i % SpriteSide, y + i / SpriteSide, (Color)(SpritePixels[i * 2] << 8 | SpritePixels[i * 2 + 1]), SpriteEighths[i], 8);
            }
        }

        private static Color Mix(int from, int to, int parts, int whole)
        {
            int rest = whole - parts, half = whole / 2;
            return (Color)(((from >> 11) * rest + (to >> 11) * parts + half) / whole << 11
                | ((from >> 5 & 63) * rest + (to >> 5 & 63) * parts + half) / whole << 5
                | ((from & 31) * rest + (to & 31) * parts + half) / whole);
        }

        private void BlendPixel(int x, int y, Color color, int parts, int whole)
        {
            if (parts != 0)
            {
                SetPixel(x, y, parts == whole ? color : Mix(_rows[y][x * 2] << 8 | _rows[y][x * 2 + 1], (int)color, parts, whole));
            }
        }
    }
}
