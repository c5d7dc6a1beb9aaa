using NanoPanel.Backlights;
using NanoPanel.Esp32.Backlights;
using NanoPanel.Esp32.Pins;

namespace NanoPanel.Esp32.Wiring
{
    /// <summary>
    /// A backlight on an AW9364 LED driver, as on the LilyGO T-Display-S3. Its enable pin counts pulses to choose one of
    /// 16 levels, so PWM would leave it on a random level.
    /// </summary>
    public sealed class Aw9364Backlight : BacklightWiring
    {
        /// <summary>Describes an AW9364 whose enable input is on this GPIO.</summary>
        public Aw9364Backlight(int pin)
            : base(pin)
        {
        }

        internal override IBacklightOutput Open(Parts parts) => new PulseOutput(PulseDimmer.Aw9364, parts.Output(Pin));
    }
}
