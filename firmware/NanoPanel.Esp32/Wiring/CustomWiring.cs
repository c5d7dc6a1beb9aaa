using System;
using NanoPanel.Esp32.Buses;
using NanoPanel.Esp32.Pins;
using NanoPanel.St7789;

namespace NanoPanel.Esp32.Wiring
{
    /// <summary>
    /// A display bus that the program drives itself. The program opens and closes the bus's pins, and NanoPanel does not
    /// check them. It cannot read from the panel. Fills and large writes take up to 8 KB of RAM.
    /// </summary>
    public sealed class CustomWiring : DisplayWiring
    {
        // Open waits 30 s for the screen to be cleared.
        private const int SlowestBytesPerSecond = 10_000;
        private const int FastestBytesPerSecond = 100_000_000;

        private readonly IPanelBus _bus;
        private readonly int _bytesPerSecond;

        /// <summary>Describes a program's own bus.</summary>
        /// <param name="bus">The bus. NanoPanel never disposes of it.</param>
        /// <param name="bytesPerSecond">Roughly how fast it sends pixels, from 10,000 up. This only guides how a flush is divided into rectangles.</param>
        public CustomWiring(IPanelBus bus, int bytesPerSecond)
        {
            _bus = bus;
            _bytesPerSecond = bytesPerSecond;
        }

        internal override void Check(PinPlan pins, St7789Board board)
        {
            Require.NotNull(_bus, "The CustomWiring's bus");
            Require.InRange(_bytesPerSecond, SlowestBytesPerSecond, FastestBytesPerSecond, "bytesPerSecond");
            if (ChipSelectPin != PinPlan.None || DataCommandPin != PinPlan.None)
            {
                throw new ArgumentException("A CustomWiring's bus drives CS and D/C itself. Leave ChipSelectPin and DataCommandPin at -1.");
            }
        }

        internal override IDisplayBus Open(Parts parts) => new CustomDisplayBus(_bus, _bytesPerSecond);
    }
}
