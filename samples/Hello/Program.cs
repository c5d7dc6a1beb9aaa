using System.Threading;
using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.St7789;

namespace Hello
{
    public static class Program
    {
        public static void Main()
        {
            // Open returns when the panel is powered, cleared and lit. Any other ST7789 board in Boards works here too.
            Display display = Boards.TtgoTDisplay.Open();
            display.Rotation = Rotation.Degrees90;

            Canvas canvas = display.Canvas;
            Color navy = Colors.FromRgb(16, 32, 72);
            int width = canvas.Width;
            int middle = canvas.Height / 2;

            canvas.Clear(navy);
            canvas.DrawText("Hello, world", 0, middle - 40, width, 32, Fonts.Large, Color.White, navy, TextAlignment.Center);
            canvas.FillHorizontalGradient(40, middle, width - 80, 4, Color.Orange, Color.Magenta);

            for (int seconds = 0; ; seconds++)
            {
                // Text in a box fills the box, so it erases the text that was there.
                canvas.DrawText($"Running for {seconds} s", 0, middle + 16, width, 20, Fonts.Medium, Color.Cyan, navy, TextAlignment.Center);

                // Nothing appears until Flush, which sends only what has changed.
                display.Flush();
                Thread.Sleep(1000);
            }
        }
    }
}
