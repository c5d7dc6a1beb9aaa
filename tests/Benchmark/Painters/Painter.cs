using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Painters
{
    /// <summary>The calls that scenes are made of. Those that the canvas also has mean the same here.</summary>
    public abstract class Painter
    {
        private byte[]? _icon;
        private int _iconSide;

        public virtual bool IsSmooth { get; set; }

        protected int SpriteSide { get; private set; }

        protected byte[] SpritePixels { get; private set; } = null!;

        protected byte[] SpriteEighths { get; private set; } = null!;

        /// <summary>Only a canvas has a glyph cache.</summary>
        public virtual void RaiseGlyphCache(int bytes)
        {
        }

        public abstract void Clear(Color color);

        public abstract void DrawLine(int x0, int y0, int x1, int y1, Color color);

        public abstract void DrawRectangle(int x, int y, int width, int height, Color color);

        public abstract void FillRectangle(int x, int y, int width, int height, Color color);

        public abstract void DrawRoundedRectangle(int x, int y, int width, int height, int radius, Color color);

        public abstract void FillRoundedRectangle(int x, int y, int width, int height, int radius, Color color);

        public abstract void DrawCircle(int x, int y, int radius, Color color);

        public abstract void FillCircle(int x, int y, int radius, Color color);

        public abstract void DrawTriangle(int x0, int y0, int x1, int y1, int x2, int y2, Color color);

        public abstract void FillTriangle(int x0, int y0, int x1, int y1, int x2, int y2, Color color);

        public abstract void FillArc(int x, int y, int radius, int thickness, int startDegrees, int sweepDegrees, Color color);

        public abstract void FillPolygon(int[] corners, Color color);

        public abstract void FillVerticalGradient(int x, int y, int width, int height, Color first, Color last);

        public abstract void DrawText(string text, int x, int y, Font font, Color color);

        public abstract void DrawText(string text, int x, int y, Font font, Color color, Color background);

        public abstract void DrawText(
            string text, int x, int y, int width, int height, Font font, Color color, Color background, TextAlignment alignment = TextAlignment.Left);

        /// <summary>Draws in the 8x16 font, enlarged <paramref name="scale"/> times, which is 1 or 3.</summary>
        public abstract void DrawText(string text, int x, int y, int scale, Color color, Color background);

        /// <summary>Keeps a square picture, given as for <see cref="Write"/>, for <see cref="DrawIcon"/>.</summary>
        public virtual void LoadIcon(int side, byte[] pixels)
        {
            _iconSide = side;
            _icon = pixels;
        }

        public virtual void DrawIcon(int x, int y) => Write(x, y, _iconSide, _iconSide, _icon!);

        /// <summary>Keeps a square picture with an opacity of 0 to 8 for each pixel, for <see cref="DrawSprite"/>.</summary>
        public virtual void LoadSprite(int side, byte[] pixels, byte[] eighths)
        {
            SpriteSide = side;
            SpritePixels = pixels;
            SpriteEighths = eighths;
        }

        public abstract void DrawSprite(int x, int y);

        /// <summary>Draws a new picture, given as for <see cref="Write"/>, and does not keep it.</summary>
        public virtual void DrawPicture(int x, int y, int width, int height, byte[] pixels) => Write(x, y, width, height, pixels);

        /// <summary>Sends RGB565 pixels, row by row and high byte first, without waiting for a flush.</summary>
        public abstract void Write(int x, int y, int width, int height, byte[] pixels);

        public abstract void Flush();
    }
}
