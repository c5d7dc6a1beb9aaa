using System;
using System.Device.Gpio;
using System.Threading;
using NanoPanel;
using NanoPanel.Esp32;
using NanoPanel.Toppoly;

namespace Viewfinder
{
    public static class Program
    {
        // Each of these pins is low while its switch is closed.
        private const int MirrorButtonPin = 0;
        private const int LidSwitchPin = 14;

        public static void Main()
        {
            // The camera's decoder sends ITU-R 601. The panel changes to PAL if the fields come at 50 Hz.
            ToppolyBoard board = Boards.Td025Theg1;
            board.Mode = board.Model.GetMode("yuv-ntsc");
            board.ChoosesStandard = true;

            // Open returns at once. The panel lights when there is video, and powers down by itself when the video stops.
            ToppolyPanel panel = board.Open();
            panel.Backlight.Level = 0.8;
            panel.FaultChanged += (sender, e) => Console.WriteLine("Fault: " + panel.Fault.GetName());

            using var gpio = new GpioController();
            OpenSwitch(gpio, MirrorButtonPin).ValueChanged += (sender, e) =>
            {
                if (e.ChangeType == PinEventTypes.Falling)
                {
                    panel.Settings.FlipHorizontal = !panel.Settings.FlipHorizontal;
                }
            };

            GpioPin lid = OpenSwitch(gpio, LidSwitchPin);
            lid.ValueChanged += (sender, e) => FollowLid(panel, lid);
            FollowLid(panel, lid);

            Thread.Sleep(Timeout.Infinite);
        }

        private static GpioPin OpenSwitch(GpioController gpio, int number)
        {
            GpioPin pin = gpio.OpenPin(number, PinMode.InputPullUp);
            pin.DebounceTimeout = TimeSpan.FromMilliseconds(20);
            return pin;
        }

        // Neither call blocks, and either is safe at any point of the power sequence. The settings are kept.
        private static void FollowLid(Panel panel, GpioPin lid)
        {
            if (lid.Read() == PinValue.Low)
            {
                panel.Sleep();
            }
            else
            {
                panel.Wake();
            }
        }
    }
}
