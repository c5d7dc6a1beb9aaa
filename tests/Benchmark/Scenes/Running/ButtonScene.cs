using NanoPanel.Benchmark.Painters;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Scenes.Running
{
    /// <summary>A rounded button that is painted afresh for each new caption. The caption has no background.</summary>
    internal sealed class ButtonScene : RunningScene
    {
        protected override void DrawFrame(Painter painter, int frame)
        {
            int speed = frame * 37 % 1000;
            painter.FillRoundedRectangle(4, 4, 160, 48, 8, Color.Blue);
            painter.DrawText(speed + " rpm", 12, 12, Fonts.Large, Color.White);
        }
    }
}
