using System.Collections;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Painters
{
    /// <summary>Lists a scene's calls, so that the PC's reference renderer can work out its picture.</summary>
    internal sealed class RecordingPainter : Painter
    {
        private readonly ArrayList _calls = new();

        /// <summary>An array for each call: its name, then its arguments.</summary>
        internal object[] Calls => _calls.ToArray();

        public override void Clear(Color color) => Record(nameof(Clear), (int)color);

        public override void DrawLine(int x0, int y0, int x1, int y1, Color color) =>
            Record(nameof(DrawLine), x0, y0, x1, y1, (int)color);

        public override void DrawRectangle(int x, int y, int width, int height, Color color) =>
            Record(nameof(DrawRectangle), x, y, width, height, (int)color);

        public override void FillRectangle(int x, int y, int width, int height, Color color) =>
            Record(nameof(FillRectangle), x, y, width, height, (int)color);

        public override void DrawRoundedRectangle(int x, int y, int width, int height, int radius, Color color) =>
            Record(nameof(DrawRoundedRectangle), x, y, width, height, radius, (int)color);

        public override void FillRoundedRectangle(int x, int y, int width, int height, int radius, Color color) =>
            Record(nameof(FillRoundedRectangle), x, y, width, height, radius, (int)color);

        public override void DrawCircle(int x, int y, int radius, Color color) =>
            Record(nameof(DrawCircle), x, y, radius, (int)color);

        public override void FillCircle(int x, int y, int radius, Color color) =>
            Record(nameof(FillCircle), x, y, radius, (int)color);

        public override void DrawTriangle(int x0, int y0, int x1, int y1, int x2, int y2, Color color) =>
            Record(nameof(DrawTriangle), x0, y0, x1, y1, x2, y2, (int)color);

        public override void FillTriangle(int x0, int y0, int x1, int y1, int x2, int y2, Color color) =>
            Record(nameof(FillTriangle), x0, y0, x1, y1, x2, y2, (int)color);

        public override void FillArc(int x, int y, int radius, int thickness, int startDegrees, int sweepDegrees, Color color) =>
            Record(nameof(FillArc), x, y, radius, thickness, startDegrees, sweepDegrees, (int)color);

        public override void FillPolygon(int[] corners, Color color) => Record(nameof(FillPolygon), corners, (int)color);

        public override void FillVerticalGradient(int x, int y, int width, int height, Color first, Color last) =>
            Record(nameof(FillVerticalGradient), x, y, width, height, (int)first, (int)last);

        public override void DrawSprite(int x, int y) => Record(nameof(DrawSprite), x, y, SpriteSide, SpritePixels, SpriteEighths);

        public override void DrawText(string text, int x, int y, Font font, Color color) =>
            Record(IsSmooth ? "DrawSmoothText" : nameof(DrawText), NameOf(font), font.Scale, text, x, y, (int)color);

        public override void DrawText(string text, int x, int y, Font font, Color color, Color background) =>
            Record(nameof(DrawText), NameOf(font), font.Scale, text, x, y, (int)color, (int)background);

        public override void DrawText(string text, int x, int y, int width, int height, Font font, Color color, Color background, TextAlignment alignment) =>
            Record(nameof(DrawText), NameOf(font), font.Scale, text, x, y, width, height, (int)color, (int)background, (int)alignment);

        public override void DrawText(string text, int x, int y, int scale, Color color, Color background) =>
            DrawText(text, x, y, Fonts.Small.Scaled(scale), color, background);

        public override void Write(int x, int y, int width, int height, byte[] pixels) => Record(nameof(Write), x, y, width, height, pixels);

        public override void Flush()
        {
        }

        private static string NameOf(Font font) =>
            font.Data == Fonts.Small.Data ? nameof(Fonts.Small) : font.Data == Fonts.Medium.Data ? nameof(Fonts.Medium) : nameof(Fonts.Large);

        private void Record(params object[] call) => _calls.Add(call);
    }
}
