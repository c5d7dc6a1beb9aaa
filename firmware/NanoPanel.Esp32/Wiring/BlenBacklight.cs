using NanoPanel.Backlights;
using NanoPanel.Esp32.Backlights;
using NanoPanel.Esp32.Pins;

namespace NanoPanel.Esp32.Wiring
{
    /// <summary>The backlight of the Topway LMT028DHHFWL. Its BLEN pin counts pulses to choose one of 32 levels, so it must not be given PWM.</summary>
    public sealed class BlenBacklight : BacklightWiring
    {
        /// <summary>Describes a Topway backlight whose BLEN input is on this GPIO.</summary>
        public BlenBacklight(int pin)
            : base(pin)
        {
        }

        internal override IBacklightOutput Open(Parts parts) => new PulseOutput(PulseDimmer.Blen, parts.Output(Pin));
    }
}
