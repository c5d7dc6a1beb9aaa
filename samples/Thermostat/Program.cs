using System;
using System.Device.Gpio;
using System.Threading;
using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.St7789;

namespace Thermostat
{
    public static class Program
    {
        // The BOOT button, which pulls this pin low while it is pressed.
        private const int ButtonPin = 0;

        public static void Main()
        {
            Mode[] modes =
            {
                new("Eco", 19, Assets.Leaf, Colors.FromRgb(24, 152, 96)),
                new("Comfort", 22, Assets.Sun, Colors.FromRgb(232, 96, 32)),
                new("Night", 17, Assets.Moon, Colors.FromRgb(88, 88, 208)),
            };

            Display display = Boards.St7789Spi.Open();
            display.Rotation = Rotation.Degrees90;
            var screen = new Screen(display.Canvas);
            var room = new Room();

            // A canvas is for one thread at a time, so the handler only wakes the loop.
            var pressed = new AutoResetEvent(false);
            using var gpio = new GpioController();
            GpioPin button = gpio.OpenPin(ButtonPin, PinMode.InputPullUp);
            button.DebounceTimeout = TimeSpan.FromMilliseconds(20);
            button.ValueChanged += (sender, e) =>
            {
                if (e.ChangeType == PinEventTypes.Falling)
                {
                    pressed.Set();
                }
            };

            int chosen = 0;
            long nextStep = Environment.TickCount64 + 1000;
            screen.DrawButton(modes[chosen]);
            screen.AddToChart(room.Celsius);
            while (true)
            {
                room.IsHeating = room.Celsius < modes[chosen].TargetCelsius;
                screen.DrawReadings(room, modes[chosen]);
                display.Flush();

                int wait = (int)(nextStep - Environment.TickCount64);
                if (pressed.WaitOne(Math.Max(0, wait), false))
                {
                    chosen = (chosen + 1) % modes.Length;
                    screen.DrawButton(modes[chosen]);
                }
                else
                {
                    nextStep += 1000;
                    room.Step();
                    screen.AddToChart(room.Celsius);
                }
            }
        }
    }
}
