using System;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Esp32.Backlights;
using NanoPanel.Esp32.Pins;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Graphics;
using NanoPanel.St7789;

namespace NanoPanel.Esp32
{
    /// <summary>A panel with an ST7789 or a related controller, and how it is wired.</summary>
    public sealed class St7789Board : Board
    {
        // Clearing the screen on the slowest bus that is allowed takes 15 s.
        private const int OpenTimeoutMilliseconds = 30_000;

        /// <summary>Describes a panel on a bus.</summary>
        public St7789Board(St7789Model model, DisplayWiring bus)
        {
            Model = model;
            Bus = bus;
        }

        /// <summary>The panel's size, offsets and controller.</summary>
        public St7789Model Model { get; }

        /// <summary>The bus: an <see cref="SpiWiring"/>, a <see cref="ParallelWiring"/> or a <see cref="CustomWiring"/>.</summary>
        public DisplayWiring Bus { get; }

        /// <summary>The backlight, or null if it is wired to be always on.</summary>
        public BacklightWiring? Backlight { get; set; }

        /// <summary>The GPIO on the panel's reset input. With neither this nor <see cref="ResetLine"/>, the controller is reset by a command.</summary>
        public int ResetPin { get; set; } = PinPlan.None;

        /// <summary>A reset line that the program drives itself, in place of <see cref="ResetPin"/>.</summary>
        public IOutput? ResetLine { get; set; }

        /// <summary>The GPIO on the panel's tearing effect output, marked TE or FMARK. Only tear-free mode uses it.</summary>
        public int TearingPin { get; set; } = PinPlan.None;

        /// <summary>A GPIO that switches the panel's supply on when it is high. A switched supply needs a reset pin or line.</summary>
        public int SupplyPin { get; set; } = PinPlan.None;

        /// <summary>A supply switch that the program drives itself, in place of <see cref="SupplyPin"/>.</summary>
        public IOutput? SupplyLine { get; set; }

        internal bool HasReset => ResetPin != PinPlan.None || ResetLine != null;

        internal bool SwitchesSupply => SupplyPin != PinPlan.None || SupplyLine != null;

        /// <summary>Connects the panel and waits until it is powered, cleared and lit, which usually takes about 0.3 s.</summary>
        /// <exception cref="ArgumentException">A pin or a setting is not allowed. No pin has moved.</exception>
        /// <exception cref="InvalidOperationException">A pin or a peripheral is in use, or the panel failed to start.</exception>
        public Display Open()
        {
            var display = (Display)Connect();
            try
            {
                display.TurnOn();
                return display.WaitFor(PanelState.On, OpenTimeoutMilliseconds)
                    ? display
                    : throw new InvalidOperationException("The panel did not start: " + (display.Error?.Message ?? "it took too long."), display.Error);
            }
            catch
            {
                display.Dispose();
                throw;
            }
        }

        internal override void Check(PinPlan pins)
        {
            Require.NotNull(Model, nameof(Model));
            Require.NotNull(Bus, nameof(Bus));
            Model.Checked();
            Bus.Check(pins, this);
            Backlight?.Check(pins);
            pins.Line("Reset", ResetPin, ResetLine, isRequired: false);
            pins.OptionalInput(nameof(TearingPin), TearingPin);
            pins.Line("Supply", SupplyPin, SupplyLine, isRequired: false);
            if (SwitchesSupply && !HasReset)
            {
                throw new ArgumentException("A switched supply needs a reset line, to put the panel to sleep whatever state it is in. Set ResetPin or ResetLine.");
            }
        }

        internal override Panel Build(Parts parts)
        {
            IOutput? supply = SupplyLine ?? parts.OptionalOutput(SupplyPin);
            IOutput? reset = ResetLine ?? parts.OptionalOutput(ResetPin);
            InputPin? tearing = parts.OptionalInput(TearingPin);
            IDisplayBus bus = Bus.Open(parts);
            NativeMemory.GetMemoryInfo(NativeMemory.MemoryType.SpiRam, out uint psramBytes, out _, out _);
            return new Display(new St7789Hardware(Model.Checked(), parts.Clock, bus, Backlight?.Open(parts) ?? new UnwiredOutput())
            {
                Supply = supply,
                Reset = reset,
                Tearing = tearing,
                HasPsram = psramBytes > 0,
            });
        }
    }
}
