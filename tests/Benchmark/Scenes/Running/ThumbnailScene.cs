using NanoPanel.Benchmark.Painters;

namespace NanoPanel.Benchmark.Scenes.Running
{
    /// <summary>A trail of small pictures. Each is new, and the program keeps none of them.</summary>
    internal sealed class ThumbnailScene : RunningScene
    {
        private const int Side = 24;

        protected override void DrawFrame(Painter painter, int frame)
        {
            byte[] pixels = new byte[Side * Side * 2];
            pixels[frame] = byte.MaxValue;
            painter.DrawPicture(ToAndFro(3 * frame, 200), ToAndFro(5 * frame, 280), Side, Side, pixels);
        }
    }
}
