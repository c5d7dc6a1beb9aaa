using NanoPanel.Esp32.Buses;
using NanoPanel.Esp32.Pins;
using NanoPanel.Toppoly;

namespace NanoPanel.Esp32.Wiring
{
    /// <summary>The wiring of a Toppoly's register bus: SCL, SDA and SCEN. Fit about 1 kΩ in series with SDA. Pins are GPIO numbers, and -1 is no pin.</summary>
    public sealed class ThreeWireWiring
    {
        /// <summary>The <see cref="BusId"/> for three plain GPIOs, which are slower but can always read.</summary>
        public const int NoSpiBus = 0;

        /// <summary>The SPI bus, 1 or 2, which the panel cannot share. For plain GPIOs it is <see cref="NoSpiBus"/>.</summary>
        public int BusId { get; set; } = 2;

        /// <summary>The SCL pin.</summary>
        public int ClockPin { get; set; } = PinPlan.None;

        /// <summary>The SDA pin.</summary>
        public int DataPin { get; set; } = PinPlan.None;

        /// <summary>The SCEN pin.</summary>
        public int EnablePin { get; set; } = PinPlan.None;

        /// <summary>On SPI, the MISO pin. The platform always takes one, so name a spare pin if SDA is not read back.</summary>
        public int DataInPin { get; set; } = PinPlan.None;

        /// <summary>On SPI, true if <see cref="DataInPin"/> is wired to the panel's side of SDA's resistor.</summary>
        public bool CanRead { get; set; }

        internal void Check(PinPlan pins)
        {
            pins.Output(nameof(ClockPin), ClockPin);
            pins.Output(nameof(DataPin), DataPin);
            pins.Output(nameof(EnablePin), EnablePin);
            if (Require.InRange(BusId, NoSpiBus, 2, nameof(BusId)) != NoSpiBus)
            {
                pins.Input(nameof(DataInPin), DataInPin);
                pins.Bus(BusId, isShared: false);
            }
        }

        internal IRegisterBus Open(Parts parts) => BusId == NoSpiBus
            ? new GpioRegisterBus(parts.Output(ClockPin), parts.Output(DataPin), parts.Output(EnablePin))
            : new SpiRegisterBus((SpiPort)parts.Keep(new SpiPort(BusId, ClockPin, DataPin, DataInPin, PinPlan.None)), parts.Output(EnablePin), CanRead);
    }
}
