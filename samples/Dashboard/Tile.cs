using NanoPanel.Graphics;

namespace Dashboard
{
    /// <summary>A value under a coloured title.</summary>
    public sealed class Tile
    {
        private const int Width = 104;

        private readonly Canvas _canvas;
        private readonly int _left;
        private string _shown = "";

        public Tile(Canvas canvas, int left, string title, Color color)
        {
            _canvas = canvas;
            _left = left;
            canvas.DrawRoundedRectangle(left, 0, Width, 62, 6, color);
            canvas.DrawText(title, left + 4, 6, Width - 8, 16, Fonts.Small, color, Color.Black, TextAlignment.Center);
        }

        public void Show(string value)
        {
            // Drawing the same text again would send the same pixels again.
            if (value != _shown)
            {
                _shown = value;
                _canvas.DrawText(value, _left + 4, 24, Width - 8, 32, Fonts.Large, Color.White, Color.Black, TextAlignment.Center);
            }
        }
    }
}
