using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Painters
{
    /// <summary>
    /// The baseline: it sets one pixel at a time in a whole frame, which needs PSRAM, and sends the rectangle that it touched.
    /// It draws only what the scenes need, with coordinates near the screen.
    /// </summary>
    public sealed partial class PixelPainter : Painter
    {
        private readonly Display _display;
        private readonly int _width;
        private readonly int _height;
        private readonly byte[][] _rows;
        private int _left = int.MaxValue;
        private int _top = int.MaxValue;
        private int _right;
        private int _bottom;

        public PixelPainter(Display display)
        {
            _display = display;
            _width = display.Width;
            _height = display.Height;
            _rows = new byte[_height][];
            for (int y = 0; y < _height; y++)
            {
                _rows[y] = new byte[_width * 2];
            }
        }

        public override void Clear(Color color) => FillRectangle(0, 0, _width, _height, color);

        public override void DrawLine(int x0, int y0, int x1, int y1, Color color)
        {
            Touch(Min(x0, x1), Min(y0, y1), Max(x0, x1) + 1, Max(y0, y1) + 1);
            int steps = Max(1, Max(Max(x1 - x0, x0 - x1), Max(y1 - y0, y0 - y1)));
            for (int i = 0; i <= steps; i++)
            {
                SetPixel((x0 * steps + (x1 - x0) * i + steps / 2) / steps, (y0 * steps + (y1 - y0) * i + steps / 2) / steps, color);
            }
        }

        public override void DrawRectangle(int x, int y, int width, int height, Color color) => Rounded(x, y, width, height, 0, false, color);

        public override void FillRectangle(int x, int y, int width, int height, Color color) => Rounded(x, y, width, height, 0, true, color);

        public override void DrawRoundedRectangle(int x, int y, int width, int height, int radius, Color color) =>
            Rounded(x, y, width, height, radius, false, color);

        public override void FillRoundedRectangle(int x, int y, int width, int height, int radius, Color color) =>
            Rounded(x, y, width, height, radius, true, color);

        public override void DrawCircle(int x, int y, int radius, Color color) =>
            Rounded(x - radius, y - radius, radius * 2 + 1, radius * 2 + 1, radius, false, color);

        public override void FillCircle(int x, int y, int radius, Color color) =>
            Rounded(x - radius, y - radius, radius * 2 + 1, radius * 2 + 1, radius, true, color);

        public override void DrawTriangle(int x0, int y0, int x1, int y1, int x2, int y2, Color color)
        {
            DrawLine(x0, y0, x1, y1, color);
            DrawLine(x1, y1, x2, y2, color);
            DrawLine(x2, y2, x0, y0, color);
        }

        public override void FillTriangle(int x0, int y0, int x1, int y1, int x2, int y2, Color color)
        {
            int left = Min(x0, Min(x1, x2));
            int top = Min(y0, Min(y1, y2));
            int right = Max(x0, Max(x1, x2)) + 1;
            int bottom = Max(y0, Max(y1, y2)) + 1;
            Touch(left, top, right, bottom);
            for (int y = top; y < bottom; y++)
            {
                for (int x = left; x < right; x++)
                {
                    int a = (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
                    int b = (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1);
                    int c = (x0 - x2) * (y - y2) - (y0 - y2) * (x - x2);
                    if ((a | b | c) >= 0 || (-a | -b | -c) >= 0)
                    {
                        SetPixel(x, y, color);
                    }
                }
            }
        }

        public override void FillArc(int x, int y, int radius, int thickness, int startDegrees, int sweepDegrees, Color color)
        {
            int hole = radius - thickness;
            int startX = Sine(startDegrees + 90), startY = Sine(startDegrees);
            int endX = Sine(startDegrees + sweepDegrees + 90), endY = Sine(startDegrees + sweepDegrees);
            Touch(x - radius, y - radius, x + radius + 1, y + radius + 1);
            for (int dy = -radius; dy <= radius; dy++)
            {
                for (int dx = -radius; dx <= radius; dx++)
                {
                    int squared = dx * dx + dy * dy;
                    if (squared <= radius * radius + radius && squared > hole * hole + hole)
                    {
                        bool afterStart = startX * dy >= startY * dx, beforeEnd = endX * dy <= endY * dx;
                        if (sweepDegrees > 180 ? afterStart || beforeEnd : afterStart && beforeEnd)
                        {
                            SetPixel(x + dx, y + dy, color);
                        }
                    }
                }
            }
        }

        /// <summary>Fills a polygon that lies between its first corners, which run from left to right, and a level last edge below them.</summary>
        public override void FillPolygon(int[] corners, Color color)
        {
            int bottom = corners[corners.Length - 1];
            for (int i = 0; i + 6 < corners.Length; i += 2)
            {
                int x0 = corners[i], y0 = corners[i + 1], x1 = corners[i + 2], y1 = corners[i + 3];
                Touch(x0, Min(y0, y1), x1 + 1, bottom + 1);
                for (int x = x0; x <= x1; x++)
                {
                    for (int y = (y0 * (x1 - x) + y1 * (x - x0) + x1 - x0 - 1) / (x1 - x0); y <= bottom; y++)
                    {
                        SetPixel(x, y, color);
                    }
                }
            }
        }

        public override void Write(int x, int y, int width, int height, byte[] pixels)
        {
            Touch(x, y, x + width, y + height);
            for (int row = 0, at = 0; row < height; row++)
            {
                for (int column = 0; column < width; column++, at += 2)
                {
                    SetPixel(x + column, y + row, (Color)(pixels[at] << 8 | pixels[at + 1]));
                }
            }
        }

        public override void Flush()
        {
            if (_left < _right)
            {
                _display.Controller.SetWindow(_left, _top, _right - _left, _bottom - _top);
                _display.Controller.WriteMemory(_rows[_top], _left * 2, (_right - _left) * 2);
                for (int y = _top + 1; y < _bottom; y++)
                {
                    _display.Controller.ContinueWrite(_rows[y], _left * 2, (_right - _left) * 2);
                }
            }

            _left = _top = int.MaxValue;
            _right = _bottom = 0;
        }

        private static int Min(int a, int b) => a < b ? a : b;

        private static int Max(int a, int b) => a > b ? a : b;

        // 16,384 times the sine, by its Taylor series.
        private static int Sine(int degrees)
        {
            double angle = degrees % 180 * 3.141592653589793 / 180, sum = 0, term = angle;
            for (int n = 2; n < 30; n += 2)
            {
                sum += term;
                term *= -angle * angle / (n * (n + 1));
            }

            return (int)(16384 * sum + 0.5) * (degrees % 360 < 180 ? 1 : -1);
        }

        // How many pixels a row of a rounded rectangle leaves out at each end. A row outside it leaves out all.
        private static int Inset(int row, int width, int height, int radius)
        {
            int dy = Max(0, Max(radius - row, row - (height - 1 - radius)));
            int dx = radius;
            while (dy <= radius && dx * dx + dy * dy > radius * radius + radius)
            {
                dx--;
            }

            return dy > radius ? width : radius - dx;
        }

        private void Rounded(int x, int y, int width, int height, int radius, bool isFilled, Color color)
        {
            Touch(x, y, x + width, y + height);
            for (int row = 0, above = width, inset = Inset(0, width, height, radius), below; row < height; row++, above = inset, inset = below)
            {
                below = Inset(row + 1, width, height, radius);
                int end = Min((width + 1) / 2, isFilled ? width : Max(inset + 1, Max(above, below)));
                for (int column = inset; column < end; column++)
                {
                    SetPixel(x + column, y + row, color);
                    SetPixel(x + width - 1 - column, y + row, color);
                }
            }
        }

        private void Touch(int left, int top, int right, int bottom)
        {
            _left = Max(0, Min(_left, left));
            _top = Max(0, Min(_top, top));
            _right = Min(_width, Max(_right, right));
            _bottom = Min(_height, Max(_bottom, bottom));
        }

        private void SetPixel(int x, int y, Color color)
        {
            if (x >= 0 && x < _width && y >= 0 && y < _height)
            {
                byte[] row = _rows[y];
                row[x * 2] = (byte)((int)color >> 8);
                row[x * 2 + 1] = (byte)color;
            }
        }
    }
}
