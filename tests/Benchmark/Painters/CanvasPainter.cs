using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Painters
{
    /// <summary>Draws with the library. This is what the benchmark times.</summary>
    public sealed class CanvasPainter : Painter
    {
        private readonly Display _display;
        private readonly Canvas _canvas;
        private readonly Font _small = Fonts.Small;
        private Font? _tripled;
        private Picture? _icon;
        private Picture? _sprite;

        public CanvasPainter(Display display)
        {
            _display = display;
            _canvas = display.Canvas;
        }

        public override bool IsSmooth { get => _canvas.IsSmooth; set => _canvas.IsSmooth = value; }

        public override void RaiseGlyphCache(int bytes) => _canvas.GlyphCacheBytes = bytes;

        public override void Clear(Color color) => _canvas.Clear(color);

        public override void DrawLine(int x0, int y0, int x1, int y1, Color color) =>
            _canvas.DrawLine(x0, y0, x1, y1, color);

        public override void DrawRectangle(int x, int y, int width, int height, Color color) =>
            _canvas.DrawRectangle(x, y, width, height, color);

        public override void FillRectangle(int x, int y, int width, int height, Color color) =>
            _canvas.FillRectangle(x, y, width, height, color);

        public override void DrawRoundedRectangle(int x, int y, int width, int height, int radius, Color color) =>
            _canvas.DrawRoundedRectangle(x, y, width, height, radius, color);

        public override void FillRoundedRectangle(int x, int y, int width, int height, int radius, Color color) =>
            _canvas.FillRoundedRectangle(x, y, width, height, radius, color);

        public override void DrawCircle(int x, int y, int radius, Color color) =>
            _canvas.DrawCircle(x, y, radius, color);

        public override void FillCircle(int x, int y, int radius, Color color) =>
            _canvas.FillCircle(x, y, radius, color);

        public override void DrawTriangle(int x0, int y0, int x1, int y1, int x2, int y2, Color color) =>
            _canvas.DrawTriangle(x0, y0, x1, y1, x2, y2, color);

        public override void FillTriangle(int x0, int y0, int x1, int y1, int x2, int y2, Color color) =>
            _canvas.FillTriangle(x0, y0, x1, y1, x2, y2, color);

        public override void FillArc(int x, int y, int radius, int thickness, int startDegrees, int sweepDegrees, Color color) =>
            _canvas.FillArc(x, y, radius, thickness, startDegrees, sweepDegrees, color);

        public override void FillPolygon(int[] corners, Color color) => _canvas.FillPolygon(corners, color);

        public override void FillVerticalGradient(int x, int y, int width, int height, Color first, Color last) =>
            _canvas.FillVerticalGradient(x, y, width, height, first, last);

        public override void DrawText(string text, int x, int y, Font font, Color color) => _canvas.DrawText(text, x, y, font, color);

        public override void DrawText(string text, int x, int y, Font font, Color color, Color background) =>
            _canvas.DrawText(text, x, y, font, color, background);

        public override void DrawText(string text, int x, int y, int width, int height, Font font, Color color, Color background, TextAlignment alignment) =>
            _canvas.DrawText(text, x, y, width, height, font, color, background, alignment);

        public override void DrawText(string text, int x, int y, int scale, Color color, Color background) =>
            _canvas.DrawText(text, x, y, scale == 1 ? _small : _tripled ??= _small.Scaled(scale), color, background);

        public override void LoadIcon(int side, byte[] pixels) => _icon = new Picture(side, side, pixels);

        public override void DrawIcon(int x, int y) => _canvas.DrawPicture(_icon!, x, y);

        public override void LoadSprite(int side, byte[] pixels, byte[] eighths) => _sprite = Picture.Open(SpriteWriter.Store(side, pixels, eighths));

        public override void DrawSprite(int x, int y) => _canvas.DrawPicture(_sprite!, x, y);

        public override void DrawPicture(int x, int y, int width, int height, byte[] pixels) => _canvas.DrawPicture(new Picture(width, height, pixels), x, y);

        public override void Write(int x, int y, int width, int height, byte[] pixels) => _display.Write(x, y, width, height, pixels);

        public override void Flush() => _display.Flush();
    }
}
