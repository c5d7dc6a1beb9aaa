using NanoPanel.Benchmark.Painters;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Scenes.Running
{
    /// <summary>The time, a reading that changes colour, and a status line, each in a font of its own.</summary>
    internal sealed class ClockScene : RunningScene
    {
        protected override void DrawFrame(Painter painter, int frame)
        {
            int hours = 10 + frame / 50, minutes = 10 + frame % 50, pressure = frame * 37 % 1000;
            Color ink = frame / 10 % 2 == 0 ? Color.Green : Color.Orange;
            painter.DrawText(hours + ":" + minutes, 4, 10, Fonts.Large.Scaled(2), Color.White, Background);
            painter.DrawText(pressure + " hPa", 4, 100, 160, 32, Fonts.Large, ink, Background);
            painter.DrawText("Updated " + frame + " s ago", 4, 200, 160, 20, Fonts.Medium, Color.Gray, Background);
        }
    }
}
