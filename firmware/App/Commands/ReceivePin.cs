using System.Device.Gpio;
using NanoPanel.Esp32;

namespace NanoPanel.App.Commands
{
    /// <summary>The console's RX pin. The UART gives it no pull-up, so with no adapter plugged in it would receive noise.</summary>
    internal static class ReceivePin
    {
        // On a classic ESP32, the pins from here up have no pull resistors.
        private const int FirstInputOnlyPin = 34;

        // Kept for good: closing the pin, or its finalizer, would remove the pull-up.
        private static GpioController? s_controller;

        public static void PullUp(Board board)
        {
            if (board.Module >= Esp32Module.Esp32S3 || board.ConsoleRxPin < FirstInputOnlyPin)
            {
                (s_controller ??= new GpioController()).OpenPin(board.ConsoleRxPin, PinMode.InputPullUp);
            }
        }
    }
}
