using NanoPanel.Backlights;
using NanoPanel.Esp32.Pins;

namespace NanoPanel.Esp32.Wiring
{
    /// <summary>How a backlight is wired.</summary>
    public abstract class BacklightWiring
    {
        internal BacklightWiring(int pin) => Pin = pin;

        /// <summary>The GPIO number. Fit a resistor that keeps the backlight off, because pins float while the ESP32 boots.</summary>
        public int Pin { get; }

        internal virtual void Check(PinPlan pins) => pins.Output("The backlight's pin", Pin);

        /// <summary>Takes the pin, dark.</summary>
        internal abstract IBacklightOutput Open(Parts parts);
    }
}
