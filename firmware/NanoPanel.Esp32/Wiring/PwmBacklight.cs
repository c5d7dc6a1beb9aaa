using NanoPanel.Backlights;
using NanoPanel.Esp32.Backlights;
using NanoPanel.Esp32.Ledc;
using NanoPanel.Esp32.Pins;

namespace NanoPanel.Esp32.Wiring
{
    /// <summary>
    /// A backlight dimmed by PWM. It takes one of the chip's PWM timers. The LEDs' current must be limited
    /// by their driver, not by the duty cycle.
    /// </summary>
    public sealed class PwmBacklight : BacklightWiring
    {
        private const int HighestHz = 100_000;

        /// <summary>Describes a PWM backlight on a pin.</summary>
        public PwmBacklight(int pin)
            : base(pin)
        {
        }

        /// <summary>The PWM frequency, from 152 Hz to 100 kHz. The default is 5 kHz.</summary>
        public int FrequencyHz { get; set; } = 5000;

        /// <summary>True if the backlight is on while the pin is low.</summary>
        public bool IsActiveLow { get; set; }

        /// <summary>The duty cycle of the lowest level above zero, from 0 to 1, for an LED driver that needs a minimum.</summary>
        public double MinimumDuty { get; set; }

        /// <summary>The duty cycle at full brightness, from 0.01 to 1. Lower it to derate the LEDs.</summary>
        public double MaximumDuty { get; set; } = 1;

        internal override void Check(PinPlan pins)
        {
            base.Check(pins);
            Require.InRange(FrequencyHz, LedcChannel.LowestHz, HighestHz, nameof(FrequencyHz));
            Require.InRange(MaximumDuty, 0.01, 1, nameof(MaximumDuty));
            Require.InRange(MinimumDuty, 0, MaximumDuty, nameof(MinimumDuty));
        }

        internal override IBacklightOutput Open(Parts parts) => new PwmOutput(parts, Pin, FrequencyHz, IsActiveLow, MinimumDuty, MaximumDuty);
    }
}
