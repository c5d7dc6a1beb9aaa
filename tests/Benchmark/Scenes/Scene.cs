using NanoPanel.Benchmark.Painters;
using NanoPanel.Benchmark.Scenes.Running;

namespace NanoPanel.Benchmark.Scenes
{
    /// <summary>Work to time on a black 240x320 screen. Call <see cref="Prepare"/>, then time each <see cref="Run"/>, which ends flushed.</summary>
    public abstract class Scene
    {
        protected const int Width = 240;
        protected const int Height = 320;

        /// <summary>How many times <see cref="Run"/> is to be called.</summary>
        public virtual int Runs => 1;

        /// <summary>Returns the scene of that name, or null.</summary>
        public static Scene? Create(string name) => name switch
        {
            "fill" or "bridge-fill" => new FillScene(false),
            "8080-clear" => new FillScene(true),
            "blit" => new BlitScene(Width, Height),
            "8080-blit" => new BlitScene(32, 32),
            "text" => new TextScene(),
            "text-transparent" => new TransparentTextScene(false),
            "text-smooth" => new TransparentTextScene(true),
            "sprites" => new SpritesScene(false),
            "sprites-alpha" => new SpritesScene(true),
            "readout" => new ReadoutScene(),
            "dashboard" => new DashboardScene(false),
            "dashboard-update" => new DashboardScene(true),
            "button" => new ButtonScene(),
            "ball" => new BallScene(),
            "needle" => new NeedleScene(),
            "ring" => new RingScene(),
            "line-chart" => new LineChartScene(),
            "area-chart" => new AreaChartScene(),
            "thumbnail" => new ThumbnailScene(),
            "log" => new LogScene(),
            "clock" => new ClockScene(),
            _ => PdqScene.Find(name),
        };

        /// <summary>Cuts a scene of many runs down to its last, for the baseline, whose cost does not depend on earlier frames.</summary>
        public virtual void Shorten()
        {
        }

        public virtual void Prepare(Painter painter)
        {
        }

        public abstract void Run(Painter painter);

        /// <summary>RGB565 pixels from a fixed pseudo-random sequence.</summary>
        protected static byte[] Noise(int pixelCount, uint seed)
        {
            byte[] bytes = new byte[pixelCount * 2];
            uint state = seed;
            for (int i = 0; i < bytes.Length; i++)
            {
                state = state * 1664525 + 1013904223;
                bytes[i] = (byte)(state >> 24);
            }

            return bytes;
        }
    }
}
