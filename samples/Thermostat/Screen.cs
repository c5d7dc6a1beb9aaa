using System;
using NanoPanel.Graphics;

namespace Thermostat
{
    /// <summary>
    /// The layout for 320x240 pixels. Each part clears its own area and is drawn again. That does not flicker,
    /// because a flush sends only the final colour of each pixel.
    /// </summary>
    public sealed class Screen
    {
        private const double ColdestCelsius = 16;
        private const double WarmestCelsius = 24;

        // Angles run clockwise from three o'clock.
        private const int GaugeX = 94;
        private const int GaugeY = 132;
        private const int GaugeRadius = 76;
        private const int GaugeThickness = 13;
        private const int GaugeStart = 135;
        private const int GaugeSweep = 270;

        private const int ChartLeft = 200;
        private const int ChartTop = 74;
        private const int ChartHeight = 88;
        private const int ChartPoints = 21;
        private const int ChartStep = 5;
        private const int ChartWidth = (ChartPoints - 1) * ChartStep;

        private static readonly Color Background = Colors.FromRgb(8, 12, 24);
        private static readonly Color Card = Colors.FromRgb(24, 32, 56);
        private static readonly Color Track = Colors.FromRgb(48, 60, 90);
        private static readonly Color Label = Colors.FromRgb(160, 176, 208);
        private static readonly Color Warm = Colors.FromRgb(255, 136, 48);
        private static readonly Color Cool = Colors.FromRgb(72, 180, 255);
        private static readonly Color Shade = Colors.FromRgb(32, 72, 120);

        private readonly Canvas _canvas;
        private readonly int[] _chart = new int[2 * ChartPoints];
        private Mode? _shownMode;
        private bool _shownHeating;
        private int _shownSweep;

        /// <summary>Draws the parts that never change.</summary>
        public Screen(Canvas canvas)
        {
            _canvas = canvas;
            canvas.IsSmooth = true;
            canvas.Clear(Background);
            canvas.DrawPicture(Assets.Home, 12, 9);
            canvas.DrawText("Living room", 38, 9, Fonts.Medium, Color.White, Background);
            canvas.DrawPicture(Assets.Drop, 248, 9);
            canvas.FillRoundedRectangle(8, 38, 172, 194, 12, Card);
            canvas.FillRoundedRectangle(188, 38, 124, 136, 12, Card);
            canvas.DrawText("Last 20 min", 196, 46, 108, 20, Fonts.Medium, Label, Card, TextAlignment.Center);
        }

        public void DrawReadings(Room room, Mode mode)
        {
            _canvas.DrawText(room.HumidityPercent + "%", 268, 9, 42, 20, Fonts.Medium, Color.White, Background, TextAlignment.Right);

            // Smooth curves take long to draw, so if only the temperature has changed, only the end of the arc is drawn again.
            int sweep = Scale(room.Celsius, GaugeSweep);
            if (mode == _shownMode && room.IsHeating == _shownHeating && Math.Abs(sweep - _shownSweep) <= 18)
            {
                GetGaugePoint((sweep + _shownSweep) / 2, out int x, out int y);
                _canvas.SetClip(x - 20, y - 20, 41, 41);
            }

            DrawGauge(sweep, mode, room.IsHeating);
            _canvas.ResetClip();
            _shownSweep = sweep;
            _shownMode = mode;
            _shownHeating = room.IsHeating;

            _canvas.DrawText(room.Celsius.ToString("F1") + "°", GaugeX - 48, GaugeY - 25, 100, Assets.Digits.Height, Assets.Digits, Color.White, Card, TextAlignment.Center);
        }

        public void DrawButton(Mode mode)
        {
            _canvas.FillRectangle(188, 182, 124, 50, Background);
            _canvas.FillRoundedRectangle(188, 182, 124, 50, 12, mode.Color);

            int left = 250 - ((mode.Icon.Width + 8 + Fonts.Medium.Measure(mode.Name)) / 2);
            _canvas.DrawPicture(mode.Icon, left, 195);
            _canvas.DrawText(mode.Name, left + mode.Icon.Width + 8, 197, Fonts.Medium, Color.White, mode.Color);
        }

        /// <summary>Moves the line to the left and adds a point. The first reading fills the whole chart.</summary>
        public void AddToChart(double celsius)
        {
            int y = ChartTop + ChartHeight - Scale(celsius, ChartHeight);
            bool isFirst = _chart[0] == 0;
            for (int i = 0; i < ChartPoints; i++)
            {
                _chart[2 * i] = ChartLeft + (i * ChartStep);
                _chart[(2 * i) + 1] = isFirst || i == ChartPoints - 1 ? y : _chart[(2 * i) + 3];
            }

            _canvas.FillRectangle(ChartLeft - 5, ChartTop - 5, ChartWidth + 11, ChartHeight + 10, Card);
            for (int line = 0; line <= 4; line++)
            {
                _canvas.FillRectangle(ChartLeft, ChartTop + (line * ChartHeight / 4), ChartWidth + 1, 1, Track);
            }

            DrawAreaUnderLine();
            _canvas.DrawPolyline(_chart, 3, Cool);
            _canvas.FillCircle(ChartLeft + ChartWidth, y, 4, Color.White);
        }

        private static int Scale(double celsius, int size) =>
            Math.Max(0, Math.Min(size, (int)((celsius - ColdestCelsius) * size / (WarmestCelsius - ColdestCelsius))));

        private static void GetGaugePoint(int sweep, out int x, out int y)
        {
            double radians = (GaugeStart + sweep) * Math.PI / 180;
            int radius = GaugeRadius - (GaugeThickness / 2);
            x = GaugeX + (int)Math.Round(radius * Math.Cos(radians));
            y = GaugeY + (int)Math.Round(radius * Math.Sin(radians));
        }

        // The line covers this polygon's slanted edges, so they need no smoothing.
        private void DrawAreaUnderLine()
        {
            int[] corners = new int[_chart.Length + 4];
            corners[0] = ChartLeft + ChartWidth;
            corners[2] = ChartLeft;
            corners[1] = corners[3] = ChartTop + ChartHeight;
            Array.Copy(_chart, 0, corners, 4, _chart.Length);

            _canvas.IsSmooth = false;
            _canvas.FillPolygon(corners, Shade);
            _canvas.IsSmooth = true;
        }

        private void DrawGauge(int sweep, Mode mode, bool isHeating)
        {
            _canvas.FillRectangle(12, 50, 164, 170, Card);
            _canvas.FillRoundedArc(GaugeX, GaugeY, GaugeRadius, GaugeThickness, GaugeStart + sweep, GaugeSweep - sweep, Track);
            _canvas.FillRoundedArc(GaugeX, GaugeY, GaugeRadius, GaugeThickness, GaugeStart, sweep, isHeating ? Warm : Cool);
            GetGaugePoint(Scale(mode.TargetCelsius, GaugeSweep), out int x, out int y);
            _canvas.FillCircle(x, y, 9, Color.White);

            _canvas.DrawText("Set " + mode.TargetCelsius.ToString("F0") + "°", GaugeX - 40, GaugeY + 18, 80, 20, Fonts.Medium, Label, Card, TextAlignment.Center);
            if (isHeating)
            {
                _canvas.DrawPicture(Assets.Flame, 50, 199);
                _canvas.DrawText("Heating", 74, 200, Fonts.Medium, Warm, Card);
            }
            else
            {
                _canvas.DrawText("Idle", GaugeX - 40, 200, 80, 20, Fonts.Medium, Label, Card, TextAlignment.Center);
            }
        }
    }
}
