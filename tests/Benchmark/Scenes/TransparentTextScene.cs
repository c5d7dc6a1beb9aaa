using NanoPanel.Benchmark.Painters;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Scenes
{
    /// <summary>The second page of <see cref="TextScene"/> without a background, over a gradient that has wiped out the first.</summary>
    internal sealed class TransparentTextScene : Scene
    {
        private readonly string[] _secondPage = TextScene.Page(41);
        private readonly bool _isSmooth;

        internal TransparentTextScene(bool isSmooth) => _isSmooth = isSmooth;

        public override void Prepare(Painter painter)
        {
            painter.IsSmooth = _isSmooth;
            Show(painter, TextScene.Page(0));
            painter.FillVerticalGradient(0, 0, Width, Height, Color.Blue, Color.Red);
            painter.Flush();
        }

        public override void Run(Painter painter) => Show(painter, _secondPage);

        private static void Show(Painter painter, string[] lines)
        {
            for (int line = 0; line < lines.Length; line++)
            {
                painter.DrawText(lines[line], 0, line * 16, Fonts.Small, Color.Yellow);
            }

            painter.Flush();
        }
    }
}
