using NanoPanel.Benchmark.Painters;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Scenes
{
    /// <summary>A background, a title, an icon, six labelled values and two bars: drawn for the first time, or, once running, with new values.</summary>
    internal sealed class DashboardScene : Scene
    {
        private const Color Background = (Color)0x10A5;
        private const Color Header = (Color)0x2A2F;
        private const Color Track = (Color)0x4208;
        private const int FirstRowY = 52;
        private const int RowPixels = 32;
        private const int BarPixels = 216;

        private readonly bool _isUpdate;
        private readonly string[] _labels = { "Temperature", "Humidity", "Pressure", "Wind", "Battery", "Signal" };
        private readonly string[] _firstValues = { " 23.5 °C", "  41.0 %", "1013 hPa", " 3.2 m/s", "  3.97 V", " -67 dBm" };
        private readonly string[] _laterValues = { " 19.8 °C", "  56.2 %", " 998 hPa", "11.7 m/s", "  4.12 V", " -54 dBm" };

        internal DashboardScene(bool isUpdate) => _isUpdate = isUpdate;

        public override void Prepare(Painter painter)
        {
            painter.LoadIcon(32, Noise(32 * 32, 1));
            if (_isUpdate)
            {
                DrawAll(painter);
                DrawValues(painter, _laterValues, 170, 64);
                DrawValues(painter, _firstValues, 90, 150);
            }
        }

        public override void Run(Painter painter)
        {
            if (_isUpdate)
            {
                DrawValues(painter, _laterValues, 170, 64);
            }
            else
            {
                DrawAll(painter);
            }
        }

        private static void DrawValues(Painter painter, string[] values, int firstBar, int secondBar)
        {
            for (int i = 0; i < values.Length; i++)
            {
                painter.DrawText(values[i], 164, FirstRowY + i * RowPixels, 1, Color.White, Background);
            }

            DrawBar(painter, 252, firstBar, Color.Green);
            DrawBar(painter, 284, secondBar, Color.Orange);
            painter.Flush();
        }

        private static void DrawBar(Painter painter, int y, int length, Color color)
        {
            painter.FillRectangle(12, y, length, 16, color);
            painter.FillRectangle(12 + length, y, BarPixels - length, 16, Track);
        }

        private void DrawAll(Painter painter)
        {
            painter.FillRectangle(0, 0, Width, Height, Background);
            painter.FillRectangle(0, 0, Width, 40, Header);
            painter.DrawIcon(4, 4);
            painter.DrawText("Weather station", 48, 12, 1, Color.White, Header);
            for (int i = 0; i < _labels.Length; i++)
            {
                painter.DrawText(_labels[i], 12, FirstRowY + i * RowPixels, 1, Color.White, Background);
            }

            DrawValues(painter, _firstValues, 90, 150);
        }
    }
}
