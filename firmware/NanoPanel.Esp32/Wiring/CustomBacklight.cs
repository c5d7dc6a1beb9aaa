using NanoPanel.Backlights;
using NanoPanel.Esp32.Pins;

namespace NanoPanel.Esp32.Wiring
{
    /// <summary>A backlight that the program drives itself, such as one on a power chip. Its <see cref="BacklightWiring.Pin"/> is -1.</summary>
    public sealed class CustomBacklight : BacklightWiring
    {
        private readonly IBacklightOutput _output;

        /// <summary>Describes a program's own backlight. NanoPanel never disposes of it.</summary>
        public CustomBacklight(IBacklightOutput output)
            : base(PinPlan.None) => _output = output;

        internal override void Check(PinPlan pins) => Require.NotNull(_output, "The CustomBacklight's output");

        internal override IBacklightOutput Open(Parts parts)
        {
            // A power chip keeps its settings while the ESP32 restarts.
            _output.Set(0);
            return _output;
        }
    }
}
