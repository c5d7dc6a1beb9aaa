using System;
using NanoPanel.Esp32.Buses;
using NanoPanel.Esp32.Pins;
using NanoPanel.St7789;

namespace NanoPanel.Esp32.Wiring
{
    /// <summary>A panel on 4-wire SPI, or an 8080 panel behind the shift-register bridge. Direct fills take up to 5 KB of RAM.</summary>
    public sealed class SpiWiring : DisplayWiring
    {
        private const int SlowestHz = 100_000;
        private const int FastestHz = 62_500_000;
        private const int FastestBridgeHz = 20_000_000;

        /// <summary>The SPI bus, 1 or 2. The default is 2.</summary>
        public int BusId { get; set; } = 2;

        /// <summary>The SCK pin.</summary>
        public int ClockPin { get; set; } = PinPlan.None;

        /// <summary>The MOSI pin, often marked SDA.</summary>
        public int MosiPin { get; set; } = PinPlan.None;

        /// <summary>The MISO pin. nanoFramework always takes one, so name a spare pin if the panel has none.</summary>
        public int MisoPin { get; set; } = PinPlan.None;

        /// <summary>The fastest clock to use, by default 40 MHz. The bus runs at 80 MHz divided by a whole number, never above this.</summary>
        public int ClockHz { get; set; } = 40_000_000;

        /// <summary>True if the panel's data output reaches <see cref="MisoPin"/>.</summary>
        public bool CanRead { get; set; }

        /// <summary>True if other devices use the bus. All get the clock and mode of the first one opened, so open the panel first.</summary>
        public bool IsShared { get; set; }

        /// <summary>True if the bus feeds the SPI-to-8080 bridge, which needs chip select, cannot read, and runs at 20 MHz at most.</summary>
        public bool IsBridge { get; set; }

        internal override void Check(PinPlan pins, St7789Board board)
        {
            Require.InRange(BusId, 1, 2, nameof(BusId));
            Require.InRange(ClockHz, SlowestHz, IsBridge ? FastestBridgeHz : FastestHz, nameof(ClockHz));
            pins.Add(nameof(ClockPin), ClockPin, isOutput: true, IsShared);
            pins.Add(nameof(MosiPin), MosiPin, isOutput: true, IsShared);
            pins.Add(nameof(MisoPin), MisoPin, isOutput: false, IsShared);
            pins.OptionalOutput(nameof(ChipSelectPin), ChipSelectPin);
            Refuse(DataCommandPin == PinPlan.None, "DataCommandPin is not set. Give it the GPIO of the module's DC pin. 3-wire, 9-bit modules, which have no DC pin, are not supported.");
            pins.Output(nameof(DataCommandPin), DataCommandPin);
            pins.Bus(BusId, IsShared);

            bool selects = ChipSelectPin != PinPlan.None;
            Refuse(!selects && (IsShared || IsBridge || CanRead), "A shared bus, the bridge and reads all need chip select. Set ChipSelectPin.");
            Refuse(!selects && !board.HasReset, "Without chip select only a reset aligns the bits. Set ChipSelectPin or ResetPin.");
            Refuse(CanRead && IsShared, "Reading means reopening the bus at a slower clock, which a shared bus does not allow. Clear CanRead or IsShared.");
            Refuse(CanRead && IsBridge, "The bridge cannot read. Clear CanRead.");
            Refuse(IsShared && board.SwitchesSupply, "Other devices on a shared bus would drive the panel while it has no power. Clear IsShared or SupplyPin, and any SupplyLine.");
            Refuse(IsBridge && board.SwitchesSupply, "The bridge would drive the panel while it has no power. Clear SupplyPin, and any SupplyLine.");
        }

        internal override IDisplayBus Open(Parts parts)
        {
            var port = (SpiPort)parts.Keep(new SpiPort(BusId, ClockPin, MosiPin, MisoPin, ChipSelectPin));
            return new SpiDisplayBus(port, parts.Output(DataCommandPin), ClockHz, CanRead);
        }

        private static void Refuse(bool wrong, string message)
        {
            if (wrong)
            {
                throw new ArgumentException(message);
            }
        }
    }
}
