using System;
using System.Device.Gpio;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Graphics;
using NanoPanel.St7789;

namespace M5StickCPlus
{
    public static class Program
    {
        // The large button on the front, which has a pull-up on the board.
        private const int ButtonPin = 37;

        private const int EmptyMillivolts = 3300;
        private const int FullMillivolts = 4200;

        public static void Main()
        {
            // The bus's default pins include GPIO 18, which is the panel's reset.
            Configuration.SetPinFunction(21, DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(22, DeviceFunction.I2C1_CLOCK);
            var powerChip = new Axp192(busId: 1);

            var bus = new SpiWiring { BusId = 1, ClockPin = 13, MosiPin = 15, MisoPin = 36, ChipSelectPin = 5, DataCommandPin = 23 };
            var board = new St7789Board(St7789Model.Ips135x240, bus) { ResetPin = 18, Backlight = new CustomBacklight(powerChip) };
            Display display = board.Open();
            display.Rotation = Rotation.Degrees90;

            // Each press of the button dims the backlight, or brightens it again.
            using var gpio = new GpioController();
            GpioPin button = gpio.OpenPin(ButtonPin, PinMode.Input);
            button.DebounceTimeout = TimeSpan.FromMilliseconds(20);
            button.ValueChanged += (sender, e) =>
            {
                if (e.ChangeType == PinEventTypes.Falling)
                {
                    display.Backlight.FadeTo(display.Backlight.Level > 0.75 ? 0.5 : 1, milliseconds: 300);
                }
            };

            Canvas canvas = display.Canvas;
            canvas.IsSmooth = true;
            canvas.FillRoundedRectangle(48, 20, 138, 58, 8, Color.White);
            canvas.FillRoundedRectangle(51, 23, 132, 52, 5, Color.Black);
            canvas.FillRectangle(186, 39, 6, 20, Color.White);

            while (true)
            {
                DrawCharge(canvas, powerChip.ReadBatteryMillivolts());
                display.Flush();
                Thread.Sleep(1000);
            }
        }

        private static void DrawCharge(Canvas canvas, int millivolts)
        {
            const int Cells = 5;
            int litCells = (((millivolts - EmptyMillivolts) * Cells) / (FullMillivolts - EmptyMillivolts)) + 1;
            Color lit = litCells > 1 ? Colors.FromRgb(64, 208, 120) : Color.Red;

            for (int cell = 0; cell < Cells; cell++)
            {
                canvas.FillRectangle(56 + (cell * 25), 28, 22, 42, cell < litCells ? lit : Colors.FromRgb(40, 40, 40));
            }

            canvas.DrawText((millivolts / 1000.0).ToString("F2") + " V", 0, 90, canvas.Width, 32, Fonts.Large, Color.White, Color.Black, TextAlignment.Center);
        }
    }
}
