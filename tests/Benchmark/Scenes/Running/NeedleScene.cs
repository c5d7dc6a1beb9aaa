using NanoPanel.Benchmark.Painters;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Scenes.Running
{
    /// <summary>A gauge whose needle is erased by drawing it in the dial's colour.</summary>
    internal sealed class NeedleScene : RunningScene
    {
        private const Color Face = (Color)0x2945;
        private const int HubX = 120;
        private const int HubY = 150;
        private const int ScaleStart = 135;
        private const int ScaleSweep = 270;
        private const int NeedleLength = 85;

        protected override void DrawBackdrop(Painter painter)
        {
            painter.FillCircle(HubX, HubY, 112, Face);
            painter.FillArc(HubX, HubY, 108, 10, ScaleStart, ScaleSweep, Color.Green);
        }

        protected override void DrawFrame(Painter painter, int frame)
        {
            DrawNeedle(painter, frame, Face);
            DrawNeedle(painter, frame + 1, Color.White);
            painter.FillCircle(HubX, HubY, 7, Color.Red);
        }

        private static void DrawNeedle(Painter painter, int time, Color color)
        {
            int angle = ScaleStart + ToAndFro(2 * time, ScaleSweep);
            int cosine = Sine(angle + 90), sine = Sine(angle);

            // The base reaches 5 pixels to each side of the hub.
            int sideX = sine / 200, sideY = cosine / 200;
            painter.FillTriangle(
                HubX + NeedleLength * cosine / 1000, HubY + NeedleLength * sine / 1000, HubX - sideX, HubY + sideY, HubX + sideX, HubY - sideY, color);
        }
    }
}
