using System;
using NanoPanel.Benchmark.Painters;
using NanoPanel.Benchmark.Scenes;
using NanoPanel.Esp32;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark
{
    /// <summary>What <c>nanopanel bench</c> calls, by name.</summary>
    internal static class Runner
    {
        /// <summary>Stands for the program's own data. Nothing reads it.</summary>
        internal static byte[]? Held;

        /// <summary>Lights a board, takes some of its heap and prepares a scene. It returns the work to time, and how often to run it.</summary>
        internal static object[] Prepare(string boardName, string sceneName, int colorDepth, int heldBytes, bool isBaseline)
        {
            Display display = ((St7789Board)Boards.Find(boardName)!).Open();
            display.ColorDepth = (ColorDepth)colorDepth;
            Held = heldBytes > 0 ? new byte[heldBytes] : null;
            Painter painter = isBaseline ? new PixelPainter(display) : new CanvasPainter(display);
            Scene scene = Prepared(sceneName, painter, isBaseline);
            return new object[] { new Action(() => scene.Run(painter)), scene.Runs };
        }

        /// <summary>Returns all the calls that a scene makes.</summary>
        internal static object[] Record(string sceneName, bool isBaseline)
        {
            var painter = new RecordingPainter();
            Scene scene = Prepared(sceneName, painter, isBaseline);
            for (int i = 0; i < scene.Runs; i++)
            {
                scene.Run(painter);
            }

            return painter.Calls;
        }

        internal static int AtDepth(int rgb565, int colorDepth) => (int)Colors.AtDepth((Color)rgb565, (ColorDepth)colorDepth);

        private static Scene Prepared(string name, Painter painter, bool isBaseline)
        {
            Scene scene = Scene.Create(name)!;
            if (isBaseline)
            {
                scene.Shorten();
            }

            scene.Prepare(painter);
            return scene;
        }
    }
}
