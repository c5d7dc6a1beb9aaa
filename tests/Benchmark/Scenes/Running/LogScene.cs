using NanoPanel.Benchmark.Painters;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Scenes.Running
{
    /// <summary>A full screen of a web server's log, which scrolls by one line in each frame. Every fifth line is red.</summary>
    internal sealed class LogScene : RunningScene
    {
        private const int LineHeight = 16;

        protected override void DrawFrame(Painter painter, int frame)
        {
            for (int y = 0, entry = frame; y < Height; y += LineHeight, entry++)
            {
                // The paths use all 94 visible ASCII characters between them.
                char[] path = { (char)('!' + 7 * entry % 94), (char)('!' + 31 * entry % 94), (char)('!' + 53 * entry % 94) };
                Color ink = entry % 5 == 0 ? Color.Red : Color.White;
                painter.DrawText(entry + " GET /" + new string(path) + " ok", 0, y, Width, LineHeight, Fonts.Small, ink, Background);
            }
        }
    }
}
