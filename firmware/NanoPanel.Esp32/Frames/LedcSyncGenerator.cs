using System.Device.Gpio;
using NanoPanel.Esp32.Ledc;
using NanoPanel.Esp32.Pins;
using NanoPanel.Toppoly;

namespace NanoPanel.Esp32.Frames
{
    /// <summary>Makes a Toppoly's clock and syncs with three PWM timers. They are not locked together, which a flat field does not need.</summary>
    internal sealed class LedcSyncGenerator : ISyncGenerator
    {
        // The only clocks near a Toppoly's rates that LEDC makes with an even duty and no jitter.
        private const int SlowClockHz = 10_000_000;
        private const int FastClockHz = 20_000_000;

        // Wide enough to be seen at any phase to DCLK.
        private const double HSyncClocks = 4;

        // At this frequency the classic ESP32's duty overflows from 81.92% up, so a low VSYNC cannot be much narrower.
        // The datasheets give its width no upper limit.
        private const double VSyncShare = 0.2;

        private readonly Line _clock;
        private readonly Line _hSync;
        private readonly Line _vSync;
        private readonly OutputPin _data;

        public LedcSyncGenerator(Parts parts, int clockPin, int hSyncPin, int vSyncPin, int dataPin)
        {
            _clock = new Line(parts, clockPin);
            _hSync = new Line(parts, hSyncPin);
            _vSync = new Line(parts, vSyncPin);
            _data = parts.Output(dataPin);
        }

        public int Start(ToppolyMode mode, ToppolySettings polarities)
        {
            int clockHz = mode.DotClockHz < (SlowClockHz + FastClockHz) / 2 ? SlowClockHz : FastClockHz;
            int lineHz = (clockHz + (mode.TotalClocks / 2)) / mode.TotalClocks;
            int frameHz = (int)((lineHz / mode.TotalLines) + 0.5);
            double hSyncShare = HSyncClocks / mode.TotalClocks;
            _data.Drive(false);
            _vSync.Start(frameHz, polarities.VSyncIsActiveHigh ? VSyncShare : 1 - VSyncShare);
            _hSync.Start(lineHz, polarities.HSyncIsActiveHigh ? hSyncShare : 1 - hSyncShare);
            _clock.Start(clockHz, 0.5);
            return frameHz;
        }

        public void SetData(bool high) => _data.Set(high);

        public void Stop()
        {
            // Changing a pin's mode needs memory, and VCC is cut next whether or not there is any. So the lines go low first.
            try
            {
                _clock.Silence();
                _hSync.Silence();
                _vSync.Silence();
                _data.Set(false);
            }
            finally
            {
                Release(_clock.Output);
                Release(_hSync.Output);
                Release(_vSync.Output);
                Release(_data);
            }
        }

        // Open drain, because an input would raise an interrupt at every edge of the source's video.
        private static void Release(OutputPin output)
        {
            output.Pin.SetPinMode(PinMode.OutputOpenDrain);
            output.Pin.Toggle();
        }

        private sealed class Line
        {
            private readonly int _pin;
            private readonly Parts _parts;
            private LedcChannel? _channel;
            private bool _isRunning;

            public Line(Parts parts, int pin)
            {
                _pin = pin;
                _parts = parts;
                Output = parts.Output(pin);
            }

            public OutputPin Output { get; }

            /// <summary>The frequency is the same at each call.</summary>
            public void Start(int frequencyHz, double duty)
            {
                // LEDC would leave the pin open drain.
                Output.Drive(false);
                _isRunning = true;
                if (_channel == null)
                {
                    _channel = (LedcChannel)_parts.Keep(LedcChannel.Open(_pin, frequencyHz, duty, _parts.IsS3));
                }
                else
                {
                    _channel.Restart(duty);
                }
            }

            public void Silence()
            {
                if (_isRunning)
                {
                    _isRunning = false;
                    _channel?.Restart(0);
                }
            }
        }
    }
}
