using NanoPanel.Benchmark.Painters;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Scenes
{
    /// <summary>70 discs of 32x32 random pixels over a gradient. With alpha, the 140 pixels at each one's rim are partly transparent.</summary>
    internal sealed class SpritesScene : Scene
    {
        private const int Side = 32;
        private const int Across = 7;
        private const int Count = 70;

        // Squared distances from the centre, in half pixels.
        private const int RimStart = 852;
        private const int RimEnd = 1048;

        private readonly bool _hasAlpha;

        internal SpritesScene(bool hasAlpha) => _hasAlpha = hasAlpha;

        public override void Prepare(Painter painter)
        {
            byte[] eighths = new byte[Side * Side];
            for (int i = 0; i < eighths.Length; i++)
            {
                int across = i % Side * 2 + 1 - Side, down = i / Side * 2 + 1 - Side;
                int distance = across * across + down * down;
                eighths[i] = (byte)(distance > RimEnd ? 0 : distance <= RimStart || !_hasAlpha ? 8 : 1 + (RimEnd - distance) * 7 / (RimEnd - RimStart));
            }

            painter.LoadSprite(Side, Noise(Side * Side, 2), eighths);
            painter.DrawSprite(0, 0);
            painter.Flush();
            painter.FillVerticalGradient(0, 0, Width, Height, Color.Blue, Color.Orange);
            painter.Flush();
        }

        public override void Run(Painter painter)
        {
            for (int i = 0; i < Count; i++)
            {
                painter.DrawSprite(2 + i % Across * (Side + 2), i / Across * Side);
            }

            painter.Flush();
        }
    }
}
