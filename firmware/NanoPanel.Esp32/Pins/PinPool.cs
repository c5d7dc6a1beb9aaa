using System;
using System.Device.Gpio;

namespace NanoPanel.Esp32.Pins
{
    /// <summary>
    /// The one GPIO controller. It is never disposed: that would close every pin of every controller, and end GPIO
    /// interrupts until the next boot.
    /// </summary>
    internal static class PinPool
    {
        private const int OpeningBytes = 1024;

        private static readonly object Gate = new();
        private static GpioController? s_controller;

        // Closing a pin needs memory. One that Detach opened and could not close is closed at the next chance.
        private static int s_halfDetached = PinPlan.None;

        /// <summary>One more than the highest GPIO number of the chip that is running.</summary>
        public static int PinCount => Controller.PinCount;

        private static GpioController Controller => s_controller ??= new GpioController();

        public static bool IsOpen(int pin)
        {
            lock (Gate)
            {
                FinishDetaching();
                return Controller.IsPinOpen(pin);
            }
        }

        /// <summary>Reserves a pin without moving it.</summary>
        public static GpioPin Reserve(int pin)
        {
            lock (Gate)
            {
                FinishDetaching();

                // A refused OpenPin leaves a GpioPin behind, whose finalizer would close the pin on its real owner.
                if (Controller.IsPinOpen(pin))
                {
                    throw new InvalidOperationException("GPIO " + pin + " is in use by a bus or a counter. Close that, or choose another pin.");
                }

                // OpenPin allocates after it has reserved the pin, and if that fails the pin may be lost until the next boot.
                // So a full heap is met here, and this is left for the collector to give to OpenPin.
                _ = new byte[OpeningBytes];
                return Controller.OpenPin(pin);
            }
        }

        /// <summary>Frees a pin, leaving it floating. GpioPin.Dispose would leave a stale entry in the controller's list.</summary>
        public static void Free(int pin)
        {
            lock (Gate)
            {
                if (Controller.IsPinOpen(pin))
                {
                    Controller.ClosePin(pin);
                }
            }
        }

        /// <summary>Takes a pin back from LEDC, which goes on driving it after its channel is disposed, and leaves it floating.</summary>
        public static void Detach(int pin)
        {
            lock (Gate)
            {
                if (!IsOpen(pin))
                {
                    Reserve(pin);
                    s_halfDetached = pin;
                    FinishDetaching();
                }
            }
        }

        private static void FinishDetaching()
        {
            if (s_halfDetached != PinPlan.None)
            {
                Free(s_halfDetached);
                s_halfDetached = PinPlan.None;
            }
        }
    }
}
