using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Painters
{
    public sealed partial class PixelPainter
    {
        private readonly PlainFont _small = new(Fonts.Small.Data);
        private PlainFont? _medium;
        private PlainFont? _large;

        public override void DrawText(string text, int x, int y, int scale, Color color, Color background) =>
            DrawText(text, x, y, Fonts.Small.Scaled(scale), color, background);

        public override void DrawText(string text, int x, int y, Font font, Color color) => DrawGlyphs(text, x, y, font, color, null);

        public override void DrawText(string text, int x, int y, Font font, Color color, Color background) =>
            DrawGlyphs(text, x, y, font, color, PlainFont.Shades(color, background));

        /// <summary>Draws a box that is one line high.</summary>
        public override void DrawText(string text, int x, int y, int width, int height, Font font, Color color, Color background, TextAlignment alignment)
        {
            string line = font.Wrap(text, width)[0];
            int used = font.Measure(line);
            int before = (width - used) * (int)alignment / 2;
            FillRectangle(x, y, before, height, background);
            DrawText(line, x + before, y, font, color, background);
            FillRectangle(x + before + used, y, width - before - used, height, background);
        }

        // Without shades or smoothing, only the pixels that are more than half ink are set.
        private void DrawGlyphs(string text, int x, int y, Font font, Color color, Color[]? shades)
        {
            PlainFont plain = font.Data == _small.Data ? _small : font.Data == Fonts.Medium.Data ? _medium ??= new(font.Data) : _large ??= new(font.Data);
            int scale = font.Scale, height = font.Height, storedHeight = height / scale;
            for (int i = 0; i < text.Length; i++)
            {
                byte[] glyph = plain.Glyph(text[i]);
                int width = glyph.Length / storedHeight * scale;
                Touch(x, y, x + width, y + height);
                for (int row = 0; row < height; row++)
                {
                    for (int column = 0; column < width; column++)
                    {
                        int level = glyph[column / scale * storedHeight + row / scale];
                        if (shades == null && IsSmooth)
                        {
                            BlendPixel(x + column, y + row, color, (level * 32 + 3) / 7, 32);
                        }
                        else if (shades != null || level >= 4)
                        {
                            SetPixel(x + column, y + row, shades == null ? color : shades[level]);
                        }
                    }
                }

                x += width;
            }
        }
    }
}
