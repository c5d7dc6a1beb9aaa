using NanoPanel.Benchmark.Painters;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Scenes.Running
{
    /// <summary>A progress ring: the whole track, the part that is done, and its value in the middle.</summary>
    internal sealed class RingScene : RunningScene
    {
        protected override void DrawFrame(Painter painter, int frame)
        {
            int done = ToAndFro(3 * frame, 268) + 1;
            DrawRing(painter, 270, Color.Gray);
            DrawRing(painter, done, Color.Orange);
            painter.DrawText(done.ToString(), 80, 134, 80, 32, Fonts.Large, Color.White, Background, TextAlignment.Center);
        }

        private static void DrawRing(Painter painter, int degrees, Color color) => painter.FillArc(120, 150, 100, 16, 135, degrees, color);
    }
}
