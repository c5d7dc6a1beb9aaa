using NanoPanel.Benchmark.Painters;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Scenes.Running
{
    /// <summary>A screen that a program updates again and again. Frames 0 to 100 warm it up, and frames 101 to 200 are timed.</summary>
    internal abstract class RunningScene : Scene
    {
        protected const Color Background = (Color)0x10C6;

        private const int LastFrame = 200;

        private int _firstTimedFrame = 101;
        private int _frame;

        public override int Runs => LastFrame + 1 - _firstTimedFrame;

        public override void Shorten()
        {
            _frame = LastFrame - 1;
            _firstTimedFrame = LastFrame;
        }

        public override void Prepare(Painter painter)
        {
            if (_frame == 0)
            {
                painter.Clear(Background);
                DrawBackdrop(painter);
            }

            while (_frame < _firstTimedFrame)
            {
                Run(painter);
            }
        }

        public override void Run(Painter painter)
        {
            DrawFrame(painter, _frame++);
            painter.Flush();
        }

        /// <summary>Where something is after travelling <paramref name="distance"/> to and fro between 0 and <paramref name="end"/>.</summary>
        protected static int ToAndFro(int distance, int end)
        {
            int along = distance % end;
            return distance / end % 2 == 0 ? along : end - along;
        }

        /// <summary>Bhaskara's approximation of the sine, in thousandths, for an angle that is not negative.</summary>
        protected static int Sine(int degrees)
        {
            int fromPeak = degrees % 180 - 90;
            int size = 4000 * (8100 - fromPeak * fromPeak) / (32400 + fromPeak * fromPeak);
            return degrees / 180 % 2 == 0 ? size : -size;
        }

        /// <summary>Draws what lies under every frame.</summary>
        protected virtual void DrawBackdrop(Painter painter)
        {
        }

        protected abstract void DrawFrame(Painter painter, int frame);
    }
}
