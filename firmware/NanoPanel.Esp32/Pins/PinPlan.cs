using System;

namespace NanoPanel.Esp32.Pins
{
    /// <summary>Checks a board's pins, before any is touched, and keeps two open panels off each other's.</summary>
    internal sealed class PinPlan : IDisposable
    {
        public const int None = -1;

        public const int PinCount = 49;

        private static readonly object Gate = new();
        private static long s_taken;

        private readonly string?[] _signals = new string[PinCount];
        private readonly Esp32Module _module;

        // A bit for each pin, then one for each SPI bus.
        private long _exclusive;
        private int _busId;

        public PinPlan(Esp32Module module)
        {
            Require.InRange((int)module, 0, (int)Esp32Module.Esp32S3WithOctalPsram, nameof(module));
            _module = module;
        }

        public bool IsS3 => _module >= Esp32Module.Esp32S3;

        /// <summary>Whether an open panel has this pin to itself.</summary>
        public static bool IsTaken(int pin) => ((s_taken >> pin) & 1) != 0;

        public void Output(string signal, int pin) => Add(signal, pin, isOutput: true, isShared: false);

        public void Input(string signal, int pin) => Add(signal, pin, isOutput: false, isShared: false);

        public void OptionalOutput(string signal, int pin) => Optional(signal, pin, isOutput: true, isShared: false);

        public void OptionalInput(string signal, int pin) => Optional(signal, pin, isOutput: false, isShared: false);

        public void Optional(string signal, int pin, bool isOutput, bool isShared)
        {
            if (pin != None)
            {
                Add(signal, pin, isOutput, isShared);
            }
        }

        /// <summary>Adds a control line that is either a GPIO, in the property NAMEPin, or the program's own, in NAMELine.</summary>
        public void Line(string name, int pin, IOutput? line, bool isRequired)
        {
            if (line != null && pin != None)
            {
                throw new ArgumentException(name + "Pin and " + name + "Line are both set. Set " + name + "Pin to -1.");
            }

            if (line == null && (isRequired || pin != None))
            {
                Output(name + "Pin", pin);
            }
        }

        /// <summary>Adds a pin. A shared one may also be in another panel's plan.</summary>
        public void Add(string signal, int pin, bool isOutput, bool isShared)
        {
            if (pin == None)
            {
                throw new ArgumentException(signal + " is not set. Give it a GPIO number.");
            }

            string? objection = IsS3 ? S3Objection(pin) : ClassicObjection(pin, isOutput);
            if (objection == null && _signals[pin] != null)
            {
                objection = "is already " + _signals[pin];
            }

            if (objection != null)
            {
                throw new ArgumentException(signal + " is GPIO " + pin + ", which " + objection + ". Choose another pin.");
            }

            _signals[pin] = signal;
            _exclusive |= isShared ? 0 : 1L << pin;
        }

        /// <summary>Adds an SPI bus. A second device on a bus would silently get the first one's pins.</summary>
        public void Bus(int busId, bool isShared)
        {
            _busId = busId;
            _exclusive |= isShared ? 0 : 1L << (PinCount + busId);
        }

        /// <summary>Takes the pins until <see cref="Dispose"/>.</summary>
        public void Take()
        {
            lock (Gate)
            {
                for (int pin = 0; pin < PinCount; pin++)
                {
                    if (((_exclusive >> pin) & 1) != 0 && (IsTaken(pin) || PinPool.IsOpen(pin)))
                    {
                        // A pin that the chip lacks counts as open too.
                        throw new InvalidOperationException(_signals[pin] + " is GPIO " + pin + (IsS3 == (PinPool.PinCount == PinCount)
                            ? ", which is already open. Dispose of what has it, or choose another pin."
                            : ", which this chip cannot use. The program is for another chip: its wiring is for an " + (IsS3 ? "ESP32-S3." : "ESP32.")));
                    }
                }

                if (IsTaken(PinCount + _busId))
                {
                    throw new InvalidOperationException("SPI bus " + _busId + " belongs to another panel. Choose the other bus.");
                }

                s_taken |= _exclusive;
            }
        }

        public void Dispose()
        {
            lock (Gate)
            {
                s_taken &= ~_exclusive;
            }
        }

        // The firmware lets flash and PSRAM pins be opened, and the chip then crashes.
        private string? ClassicObjection(int pin, bool isOutput) => pin switch
        {
            < 0 or > 39 or 20 or 24 or (>= 28 and <= 31) => "an ESP32 does not have",
            1 or 3 => "carries the debugger",
            >= 6 and <= 11 => "is wired to the flash",
            16 or 17 when _module == Esp32Module.Esp32WithPsram => "is wired to this module's PSRAM",
            >= 34 when isOutput => "is input-only",
            _ => null,
        };

        private string? S3Objection(int pin) => pin switch
        {
            < 0 or >= PinCount or (>= 22 and <= 25) => "an ESP32-S3 does not have",
            19 or 20 => "carries USB and the debugger",
            43 or 44 => "carries the debugger when USB has no host",
            >= 26 and <= 32 => "is wired to the flash",
            >= 33 and <= 37 when _module == Esp32Module.Esp32S3WithOctalPsram => "is wired to this module's octal PSRAM",
            _ => null,
        };
    }
}
