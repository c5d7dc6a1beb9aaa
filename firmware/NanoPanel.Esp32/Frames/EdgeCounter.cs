using System;
using System.Device.Gpio;
using NanoPanel.Esp32.Pins;
using NanoPanel.Video;

namespace NanoPanel.Esp32.Frames
{
    /// <summary>
    /// Counts a pin's falling edges with the pulse counter. Pin events will not do: a pulse one dot clock wide raises none,
    /// and an edge that comes while a handler is being added reboots the chip.
    /// </summary>
    internal sealed class EdgeCounter : IFrameCounter
    {
        private const int HardwareWrap = 32_767;

        // Disposing a counter leaks its hardware unit, so each pin's is kept for the next panel.
        private static readonly GpioPulseCounter?[] ByPin = new GpioPulseCounter[PinPlan.PinCount];

        private readonly GpioPulseCounter _counter;
        private long _count;

        /// <summary>Counts the pulses that are at least so wide.</summary>
        public EdgeCounter(Parts parts, int pin, ushort narrowestNanoseconds = 0)
        {
            // The counter shares a pin that is open, but not the other way round.
            Input = parts.Input(pin);
            _counter = ByPin[pin] ??= Create(pin);
            if (_counter.IsStarted && _counter.FilterPulses != narrowestNanoseconds)
            {
                _counter.Stop();
            }

            if (!_counter.IsStarted)
            {
                _counter.FilterPulses = narrowestNanoseconds;
                _counter.Start();
            }

            // Last, to remove the pull-up that a new counter turns on.
            Input.Listen();
        }

        public InputPin Input { get; }

        public long Count
        {
            get
            {
                // A read can fall between the hardware's wrap and the interrupt that carries it.
                long count = _counter.Read().Count;
                return _count = count < _count ? count + HardwareWrap : count;
            }
        }

        private static GpioPulseCounter Create(int pin)
        {
            try
            {
                return new GpioPulseCounter(pin);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                throw new InvalidOperationException("GPIO " + pin + " needs a pulse counter and none is free. Each redeploy uses one up: reset the board.", error);
            }
        }
    }
}
