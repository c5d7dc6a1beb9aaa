using NanoPanel.Benchmark.Painters;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Scenes.Running
{
    /// <summary>A scrolling chart of 60 samples, cleared and drawn again as 59 lines.</summary>
    internal sealed class LineChartScene : RunningScene
    {
        private const int Spacing = 4;

        protected override void DrawFrame(Painter painter, int frame)
        {
            painter.FillRectangle(0, 60, Width, 120, Color.Black);
            int previous = 0;
            for (int x = 0, sample = frame; x < Width; x += Spacing, sample++)
            {
                int y = 120 + Sine(17 * sample) / 20;
                if (x > 0)
                {
                    painter.DrawLine(x - Spacing, previous, x, y, Color.Yellow);
                }

                previous = y;
            }
        }
    }
}
