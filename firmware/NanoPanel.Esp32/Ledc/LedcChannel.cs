using System;
using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Esp32.Pins;

namespace NanoPanel.Esp32.Ledc
{
    /// <summary>
    /// A PWM output with a timer to itself. Every workaround for the platform's LEDC defects is here. They mostly come
    /// from one "started" flag that all channels share: while it is clear no duty change is applied, and while it is set,
    /// creating a channel programs hardware that is not ready.
    /// </summary>
    internal sealed class LedcChannel : IDisposable
    {
        /// <summary>Below this the classic ESP32's duty arithmetic overflows.</summary>
        public const int LowestHz = 152;

        private const int FunctionStep = (int)DeviceFunction.PWM2 - (int)DeviceFunction.PWM1;
        private const int ClassicTimers = 8;
        private const int S3Timers = 4;
        private const int ClassicFlashPin = 6;
        private const int S3FlashPin = 27;

        private static readonly object Gate = new();
        private static readonly LedcChannel?[] ByTimer = new LedcChannel[ClassicTimers];

        // Stopping any channel clears the flag. This one exists only to be stopped; it never starts, so it never takes its pin.
        private static PwmChannel? s_spare;

        private readonly PwmChannel _pwm;
        private readonly int _pin;
        private bool _isParked;

        private LedcChannel(PwmChannel pwm, int pin)
        {
            _pwm = pwm;
            _pin = pin;
        }

        /// <summary>Takes a pin without disturbing any other channel. Hardware that has never run is low for its first period.</summary>
        /// <returns>Null if every timer is taken.</returns>
        public static LedcChannel? TryOpen(int pin, int frequencyHz, double duty, bool isS3)
        {
            lock (Gate)
            {
                int sparePin = isS3 ? S3FlashPin : ClassicFlashPin;
                int timer = FindTimer(pin, sparePin, isS3 ? S3Timers : ClassicTimers);
                if (timer < 0)
                {
                    return null;
                }

                Evict(timer, pin);
                s_spare ??= Create(sparePin, (2 * timer) + 1, frequencyHz, 0);
                s_spare.Stop();
                PwmChannel pwm = Create(pin, 2 * timer, frequencyHz, duty);
                var channel = new LedcChannel(pwm, pin) { _isParked = true };
                ByTimer[timer] = channel;
                pwm.Start();
                channel._isParked = false;
                return channel;
            }
        }

        /// <summary>Keeps a timer for a pin that <see cref="TryOpen"/> will take later. The pin does not move.</summary>
        /// <exception cref="InvalidOperationException">Every timer is taken.</exception>
        public static void Reserve(int pin, bool isS3)
        {
            lock (Gate)
            {
                int timer = FindTimer(pin, isS3 ? S3FlashPin : ClassicFlashPin, isS3 ? S3Timers : ClassicTimers);
                Evict(timer >= 0 ? timer : throw NoTimer(pin, isS3), pin);
                Configuration.SetPinFunction(pin, Function(2 * timer));
            }
        }

        public static LedcChannel Open(int pin, int frequencyHz, double duty, bool isS3) =>
            TryOpen(pin, frequencyHz, duty, isS3) ?? throw NoTimer(pin, isS3);

        /// <summary>Changes the duty when the present period ends. It is lost if the program has stopped a PWM channel of its own.</summary>
        public void Glide(double duty)
        {
            lock (Gate)
            {
                _pwm.DutyCycle = duty;
            }
        }

        /// <summary>Changes the duty for certain, and takes the pin back if need be, at the price of one cut period.</summary>
        public void Restart(double duty)
        {
            try
            {
                lock (Gate)
                {
                    Load(duty);
                }
            }
            catch (OutOfMemoryException)
            {
                // A lock needs memory, and a backlight must go dark without any.
                Load(duty);
            }
        }

        /// <summary>
        /// Leaves the output as it is until the timer is needed again. Stopping it would drive the pin low, which lights an
        /// active-low backlight, and would freeze every other channel.
        /// </summary>
        public void Dispose() => _isParked = true;

        private static InvalidOperationException NoTimer(int pin, bool isS3) => new(
            "GPIO " + pin + " needs a PWM timer, and all " + (isS3 ? S3Timers : ClassicTimers) + " are taken. Close another PWM output, or reset the board if earlier programs used other pins.");

        private static DeviceFunction Function(int index) => (DeviceFunction)((int)DeviceFunction.PWM1 + (index * FunctionStep));

        private static PwmChannel Create(int pin, int function, int frequencyHz, double duty)
        {
            Configuration.SetPinFunction(pin, Function(function));
            return PwmChannel.CreateFromPin(pin, frequencyHz, duty) ?? throw new InvalidOperationException("GPIO " + pin + " could not be given to PWM.");
        }

        // The pin table outlives a redeploy and shows the program's own channels too. A pin's old timer comes first,
        // because the platform would find that entry before a new one.
        private static int FindTimer(int pin, int sparePin, int timers)
        {
            int unused = -1;
            int parked = -1;
            for (int timer = timers - 1; timer >= 0; timer--)
            {
                int first = Configuration.GetFunctionPin(Function(2 * timer));
                int second = Configuration.GetFunctionPin(Function((2 * timer) + 1));
                if (first == pin)
                {
                    return timer;
                }

                if (second < 0 || second == sparePin)
                {
                    unused = first < 0 ? timer : unused;
                    parked = ByTimer[timer] is { _isParked: true } old && old._pin == first ? timer : parked;
                }
            }

            return unused >= 0 ? unused : parked;
        }

        // With the flag clear the duty is only stored, so the hardware is updated once: a second update in one period
        // would stall the classic ESP32 until that period ends.
        private void Load(double duty)
        {
            s_spare!.Stop();
            try
            {
                _pwm.DutyCycle = duty;
            }
            finally
            {
                _pwm.Start();
            }
        }

        private static void Evict(int timer, int pin)
        {
            if (ByTimer[timer] is { } old)
            {
                if (old._pin != pin)
                {
                    PinPool.Detach(old._pin);
                }

                old._pwm.Dispose();
                ByTimer[timer] = null;
            }
        }
    }
}
