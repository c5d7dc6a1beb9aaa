using System;
using NanoPanel.Esp32.Buses;
using NanoPanel.Esp32.Pins;
using NanoPanel.St7789;

namespace NanoPanel.Esp32.Wiring
{
    /// <summary>An ST7789 on an 8-bit 8080 bus made of plain GPIO. It takes one PWM timer, if one is free, for quick fills.</summary>
    public sealed class ParallelWiring : DisplayWiring
    {
        private const int SlowestHz = 500_000;

        private Esp32Module _module;

        /// <summary>The pins of D0 to D7, in that order.</summary>
        public int[]? DataPins { get; set; }

        /// <summary>The /WR pin.</summary>
        public int WritePin { get; set; } = PinPlan.None;

        /// <summary>The /RD pin, or -1 if it is tied high.</summary>
        public int ReadPin { get; set; } = PinPlan.None;

        /// <summary>
        /// The fastest rate at which the PWM timer clocks /WR through a flat area. The default, 2.5 MHz, leaves room for loose wires.
        /// The rate is 80 MHz divided by a whole number, never above this.
        /// </summary>
        public int StrobeHz { get; set; } = 2_500_000;

        /// <summary>The fastest rate at which SPI clocks /WR at <see cref="Graphics.ColorDepth.Colors8"/>. The default is 10 MHz.</summary>
        public int SpiStrobeHz { get; set; } = 10_000_000;

        /// <summary>The SPI bus, 1 or 2, that <see cref="Graphics.ColorDepth.Colors8"/> takes for itself. The other depths leave it free.</summary>
        public int SpiBusId { get; set; } = 1;

        /// <summary>
        /// An unconnected pin for that bus's MISO, since the platform always takes one. An input-only pin will do. The other depths
        /// neither check it nor use it.
        /// </summary>
        public int SparePin { get; set; } = PinPlan.None;

        internal override void Check(PinPlan pins, St7789Board board)
        {
            if (DataPins == null || DataPins.Length != 8)
            {
                throw new ArgumentException("DataPins must list 8 pins, D0 first.");
            }

            for (int bit = 0; bit < DataPins.Length; bit++)
            {
                pins.Output("D" + bit, DataPins[bit]);
            }

            pins.Output(nameof(WritePin), WritePin);
            pins.OptionalOutput(nameof(ReadPin), ReadPin);
            pins.Output(nameof(ChipSelectPin), ChipSelectPin);
            pins.Output(nameof(DataCommandPin), DataCommandPin);
            CheckRate(StrobeHz, nameof(StrobeHz), board.Model.WriteCycleNanoseconds);
            CheckRate(SpiStrobeHz, nameof(SpiStrobeHz), board.Model.WriteCycleNanoseconds);
            Require.InRange(SpiBusId, 1, 2, nameof(SpiBusId));
            _module = board.Module;
        }

        internal override IDisplayBus Open(Parts parts) =>
            (IDisplayBus)parts.Keep(new ParallelDisplayBus(parts, this, new ParallelSpi(_module, SpiBusId, SpiStrobeHz, WritePin, DataPins![7], SparePin)));

        private static void CheckRate(int hertz, string name, int cycleNanoseconds)
        {
            int fastestHz = 1_000_000_000 / cycleNanoseconds;
            if (hertz < SlowestHz || hertz > fastestHz)
            {
                throw new ArgumentOutOfRangeException(
                    name, name + " is " + hertz + "; it must be from " + SlowestHz + " to " + fastestHz + ", since this panel's write cycle is at least " + cycleNanoseconds + " ns.");
            }
        }
    }
}
