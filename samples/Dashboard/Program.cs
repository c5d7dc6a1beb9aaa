using System;
using System.Device.Adc;
using System.Threading;
using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.St7789;

namespace Dashboard
{
    public static class Program
    {
        // Channel 0 is GPIO 1, on the header. Channel 3 is GPIO 4, which gets half of the battery's voltage.
        private const int SignalChannel = 0;
        private const int BatteryChannel = 3;

        // The S3's ADC reaches its highest reading at about this voltage. It varies from chip to chip.
        private const double FullScaleVolts = 3.1;

        private const int SamplesPerSecond = 10;

        public static void Main()
        {
            long start = Environment.TickCount64;
            Display display = Boards.TDisplayS3.Open();
            display.Rotation = Rotation.Degrees90;

            // This board's panel is on a direct 8080 bus, which is many times faster with 256 colours than with all of them.
            display.ColorDepth = ColorDepth.Colors256;

            Canvas canvas = display.Canvas;
            var signalTile = new Tile(canvas, 0, "GPIO 1", Colors.FromRgb(64, 200, 255));
            var batteryTile = new Tile(canvas, 108, "BATTERY", Colors.FromRgb(96, 232, 128));
            var timeTile = new Tile(canvas, 216, "UPTIME", Colors.FromRgb(255, 184, 64));
            var chart = new SweepChart(canvas, top: 70, height: 100);

            var adc = new AdcController();
            AdcChannel signal = adc.OpenChannel(SignalChannel);
            AdcChannel battery = adc.OpenChannel(BatteryChannel);
            double level = signal.ReadRatio();

            for (int sample = 0; ; sample++)
            {
                // Each sample has its own time, so the chart keeps its pace however long the drawing takes.
                int wait = (int)(start + (sample * 1000L / SamplesPerSecond) - Environment.TickCount64);
                if (wait > 0)
                {
                    Thread.Sleep(wait);
                }

                // A running average hides the ADC's noise.
                level += (signal.ReadRatio() - level) / 5;
                chart.Add(level);
                if (sample % SamplesPerSecond == 0)
                {
                    signalTile.Show((level * FullScaleVolts).ToString("F2") + " V");
                    batteryTile.Show((battery.ReadRatio() * FullScaleVolts * 2).ToString("F2") + " V");
                    int minutes = sample / SamplesPerSecond / 60;
                    int seconds = sample / SamplesPerSecond % 60;
                    timeTile.Show(minutes + ":" + seconds.ToString("D2"));
                }

                display.Flush();
            }
        }
    }
}
