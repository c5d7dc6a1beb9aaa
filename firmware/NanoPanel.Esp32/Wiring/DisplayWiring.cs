using NanoPanel.Esp32.Pins;
using NanoPanel.St7789;

namespace NanoPanel.Esp32.Wiring
{
    /// <summary>How a display's bus is wired. Pins are GPIO numbers, and -1 means that there is no such pin.</summary>
    public abstract class DisplayWiring
    {
        internal DisplayWiring()
        {
        }

        /// <summary>The CS pin. Only an SPI module that has a reset line may have none.</summary>
        public int ChipSelectPin { get; set; } = PinPlan.None;

        /// <summary>The data/command pin, marked DC, RS or A0.</summary>
        public int DataCommandPin { get; set; } = PinPlan.None;

        internal abstract void Check(PinPlan pins, St7789Board board);

        internal abstract IDisplayBus Open(Parts parts);
    }
}
