using NanoPanel.Graphics;

namespace Dashboard
{
    /// <summary>A chart that is overwritten from left to right, as on a heart monitor. Each value changes only a few columns, so it is quick on any bus.</summary>
    public sealed class SweepChart
    {
        private const int Step = 2;
        private const int Gap = 12;
        private const int GridRows = 4;

        private static readonly Color Grid = Colors.FromRgb(64, 64, 80);
        private static readonly Color Area = Colors.FromRgb(16, 64, 128);
        private static readonly Color Line = Colors.FromRgb(64, 200, 255);

        private readonly Canvas _canvas;
        private readonly int _top;
        private readonly int _height;
        private int _x;
        private int _lastY;

        public SweepChart(Canvas canvas, int top, int height)
        {
            _canvas = canvas;
            _top = top;
            _height = height;
            _lastY = top + height - 2;
            Erase(0, canvas.Width);
        }

        /// <summary>Adds a value from 0 to 1.</summary>
        public void Add(double value)
        {
            int y = _top + (int)((1 - value) * (_height - 2));
            _canvas.FillRectangle(_x, y, Step, _top + _height - y, Area);

            // The line reaches back to the last value, so that a steep one has no gaps.
            _canvas.FillRectangle(_x, y < _lastY ? y : _lastY, Step, (y < _lastY ? _lastY - y : y - _lastY) + 2, Line);
            _lastY = y;

            Erase((_x + Gap) % _canvas.Width, Step);
            _x = (_x + Step) % _canvas.Width;
        }

        private void Erase(int x, int width)
        {
            _canvas.FillRectangle(x, _top, width, _height, Color.Black);
            for (int row = 0; row <= GridRows; row++)
            {
                _canvas.FillRectangle(x, _top + (row * (_height - 1) / GridRows), width, 1, Grid);
            }
        }
    }
}
