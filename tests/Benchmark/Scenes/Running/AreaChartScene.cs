using NanoPanel.Benchmark.Painters;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Scenes.Running
{
    /// <summary>A scrolling chart of 120 samples, cleared and drawn again as one filled polygon.</summary>
    internal sealed class AreaChartScene : RunningScene
    {
        private const int Samples = 120;
        private const int AxisY = 219;

        protected override void DrawFrame(Painter painter, int frame)
        {
            int[] outline = new int[(Samples + 2) * 2];
            int at = 0;
            for (int sample = 0; sample < Samples; sample++)
            {
                outline[at++] = sample * (Width - 1) / (Samples - 1);
                outline[at++] = 140 + Sine(9 * (frame + sample)) / 20;
            }

            outline[at++] = Width - 1;
            outline[at++] = AxisY;
            outline[at++] = 0;
            outline[at] = AxisY;
            painter.FillRectangle(0, 60, Width, 160, Color.Black);
            painter.FillPolygon(outline, Color.Cyan);
        }
    }
}
