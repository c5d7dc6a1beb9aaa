using System;
using System.Device.Adc;
using System.Threading;
using NanoPanel;
using NanoPanel.Esp32;
using NanoPanel.Lvds;

namespace DimmingSign
{
    public static class Program
    {
        // Channel 3 is GPIO 39. The reading rises with the daylight.
        private const int LightSensorChannel = 3;
        private const double NightLevel = 0.2;

        // A smaller change than this is taken for noise, so that the sign does not flicker.
        private const double SmallestChange = 0.05;

        public static void Main()
        {
            AdcChannel sensor = new AdcController().OpenChannel(LightSensorChannel);
            double daylight = sensor.ReadRatio();

            // Open returns at once. The level is set before the panel lights, so the sign does not start at full brightness at night.
            LvdsPanel panel = Boards.Vm28B2.Open();
            panel.FaultChanged += (sender, e) => Console.WriteLine("Fault: " + panel.Fault.GetName());
            double level = LevelFor(daylight);
            panel.Backlight.Level = level;

            while (true)
            {
                Thread.Sleep(500);

                // A running average of about five seconds ignores headlights and passing shadows.
                daylight += (sensor.ReadRatio() - daylight) / 10;

                double wanted = LevelFor(daylight);
                if (wanted > level + SmallestChange || wanted < level - SmallestChange)
                {
                    level = wanted;
                    panel.Backlight.FadeTo(level, milliseconds: 1000);
                }
            }
        }

        private static double LevelFor(double daylight) => NightLevel + ((1 - NightLevel) * daylight);
    }
}
