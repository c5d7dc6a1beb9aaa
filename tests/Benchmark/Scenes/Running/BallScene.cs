using NanoPanel.Benchmark.Painters;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Scenes.Running
{
    /// <summary>A bouncing ball, erased by drawing it in the background's colour.</summary>
    internal sealed class BallScene : RunningScene
    {
        private const int Radius = 20;

        protected override void DrawFrame(Painter painter, int frame)
        {
            DrawBall(painter, frame, Background);
            DrawBall(painter, frame + 1, Color.Red);
        }

        private static void DrawBall(Painter painter, int time, Color color) =>
            painter.FillCircle(Radius + ToAndFro(3 * time, Width - 2 * Radius), Radius + ToAndFro(5 * time, Height - 2 * Radius), Radius, color);
    }
}
