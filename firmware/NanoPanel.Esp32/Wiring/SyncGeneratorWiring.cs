using NanoPanel.Esp32.Frames;
using NanoPanel.Esp32.Pins;
using NanoPanel.Toppoly;

namespace NanoPanel.Esp32.Wiring
{
    /// <summary>
    /// Four pins with which the ESP32 runs a Toppoly panel that has no video. Each goes through a resistor to the panel's
    /// side of the video buffer, and floats while that buffer is open. They take three PWM timers. Pins are GPIO numbers.
    /// </summary>
    public sealed class SyncGeneratorWiring
    {
        /// <summary>The pin that drives DCLK.</summary>
        public int ClockPin { get; set; } = PinPlan.None;

        /// <summary>The pin that drives HSYNC.</summary>
        public int HSyncPin { get; set; } = PinPlan.None;

        /// <summary>The pin that drives VSYNC. It is not the pin that senses the source's VSYNC.</summary>
        public int VSyncPin { get; set; } = PinPlan.None;

        /// <summary>The pin that drives DIN0 to DIN7, through one resistor for each line.</summary>
        public int DataPin { get; set; } = PinPlan.None;

        internal void Check(PinPlan pins)
        {
            const string owner = nameof(ToppolyBoard.SyncGenerator) + ".";

            pins.Output(owner + nameof(ClockPin), ClockPin);
            pins.Output(owner + nameof(HSyncPin), HSyncPin);
            pins.Output(owner + nameof(VSyncPin), VSyncPin);
            pins.Output(owner + nameof(DataPin), DataPin);
        }

        internal ISyncGenerator Open(Parts parts) => new LedcSyncGenerator(parts, ClockPin, HSyncPin, VSyncPin, DataPin);
    }
}
