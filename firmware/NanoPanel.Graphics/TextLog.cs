using System;
using NanoPanel.St7789;

namespace NanoPanel.Graphics
{
    /// <summary>
    /// Lines of text that scroll up as more are written, across the whole width of a display. At 0 and 180 degrees the controller scrolls,
    /// so only the new line is sent. At 90 and 270 degrees every line is drawn again. Each call flushes the display and resets its canvas's clip rectangle.
    /// </summary>
    /// <remarks>
    /// The log takes over the display's scroll area, so use one log on a display, and draw only above or below it.
    /// After a change of rotation, the next call draws the log in the new rotation.
    /// </remarks>
    public sealed class TextLog
    {
        private readonly Display _display;
        private readonly Font _font;
        private readonly Color _color;
        private readonly Color _background;
        private readonly int _top;
        private readonly int _bottom;

        // The latest lines, as a ring that is long enough for either rotation, and where the next one goes.
        private readonly string[] _lines;
        private readonly Color[] _colors;
        private int _next;

        // How many lines show, and how many can.
        private int _count;
        private int _rows;

        // The row of the canvas that the controller shows at the top of the log.
        private int _firstRow;
        private Orientation? _drawnIn;

        /// <summary>Creates an empty log, and fills its part of the screen with the background.</summary>
        /// <param name="display">The display.</param>
        /// <param name="font">The font.</param>
        /// <param name="color">The usual colour of the text.</param>
        /// <param name="background">The colour behind the text.</param>
        /// <param name="top">How many rows of pixels above the log are left to the program.</param>
        /// <param name="bottom">How many rows of pixels below the log are left to the program.</param>
        /// <exception cref="ArgumentNullException">The display or the font is null.</exception>
        /// <exception cref="ArgumentException">A margin is negative, or the margins leave no room for a line.</exception>
        public TextLog(Display display, Font font, Color color, Color background, int top = 0, int bottom = 0)
        {
            ArgumentNullException.ThrowIfNull(display, nameof(display));
            ArgumentNullException.ThrowIfNull(font, nameof(font));
            Require.InRange(top, 0, display.Height, nameof(top));
            Require.InRange(bottom, 0, display.Height, nameof(bottom));
            _display = display;
            _font = font;
            _color = color;
            _background = background;
            _top = top;
            _bottom = bottom;
            _lines = new string[(display.Width > display.Height ? display.Width : display.Height) / font.Height];
            _colors = new Color[_lines.Length];
            Redraw();
        }

        /// <summary>Adds text below the last line. It is wrapped to the width of the screen, and a line feed starts a new line.</summary>
        /// <param name="text">The text.</param>
        /// <exception cref="ArgumentNullException">The text is null.</exception>
        public void WriteLine(string text) => WriteLine(text, _color);

        /// <summary>Adds text in a colour of its own.</summary>
        /// <param name="text">The text.</param>
        /// <param name="color">The colour of the text.</param>
        /// <exception cref="ArgumentNullException">The text is null.</exception>
        public void WriteLine(string text, Color color)
        {
            string[] lines = _font.Wrap(text, _display.Width);
            Orientation orientation = _display.Link.Orientation;
            if (orientation != _drawnIn)
            {
                Redraw();
            }

            _display.Canvas.ResetClip();
            bool haveMoved = false;
            for (int i = lines.Length > _rows ? lines.Length - _rows : 0; i < lines.Length; i++)
            {
                _lines[_next] = lines[i];
                _colors[_next] = color;
                _next = (_next + 1) % _lines.Length;
                if (_count < _rows)
                {
                    Draw(_count++);
                }
                else if (orientation.ExchangesAxes)
                {
                    haveMoved = true;
                }
                else
                {
                    _firstRow = (_firstRow + 1) % _rows;
                    Draw(_rows - 1);
                }
            }

            for (int row = 0; haveMoved && row < _rows; row++)
            {
                Draw(row);
            }

            // Scrolling first shows the oldest line at the bottom while it is replaced, which is less plain to see than the newest at the top.
            if (!orientation.ExchangesAxes)
            {
                _display.ScrollTo(_firstRow * _font.Height);
            }

            _display.Flush();
        }

        /// <summary>Removes every line. The screen is then not scrolled, so the program can draw on all of it again.</summary>
        public void Clear()
        {
            _count = 0;
            Redraw();
        }

        /// <summary>Draws the log again. Call it after <see cref="St7789Panel.RedrawNeeded"/>, or after clearing the screen.</summary>
        /// <exception cref="ArgumentException">In the present rotation, the margins leave no room for a line.</exception>
        public void Redraw()
        {
            Display display = _display;
            int height = display.Height - _top - _bottom;
            if (height < _font.Height)
            {
                throw new ArgumentException("The log's margins leave " + height + " rows of pixels, and a line of its font takes " + _font.Height + ".");
            }

            _rows = height / _font.Height;
            _count = _count < _rows ? _count : _rows;
            _firstRow = 0;
            display.Canvas.ResetClip();
            display.Canvas.FillRectangle(0, _top, display.Width, height, _background);
            for (int row = 0; row < _count; row++)
            {
                Draw(row);
            }

            Orientation orientation = display.Link.Orientation;
            if (!orientation.ExchangesAxes)
            {
                display.SetScrollArea(_top, display.Height - _top - _rows * _font.Height);
            }

            display.Flush();
            _drawnIn = orientation;
        }

        // Draws the line that shows in a row, counted from the top of the log.
        private void Draw(int row)
        {
            int line = (_next - _count + row + _lines.Length) % _lines.Length;
            int y = _top + (_firstRow + row) % _rows * _font.Height;
            _display.Canvas.DrawText(_lines[line], 0, y, _display.Width, _font.Height, _font, _colors[line], _background);
        }
    }
}
