using NanoPanel.Backlights;

namespace NanoPanel.St7789
{
    /// <summary>Everything that an ST7789 panel is built from. A line that is not wired is null.</summary>
    internal sealed class St7789Hardware
    {
        public St7789Hardware(St7789Model model, IClock clock, IDisplayBus bus, IBacklightOutput backlight)
        {
            Model = model;
            Clock = clock;
            Bus = bus;
            Backlight = backlight;
        }

        public St7789Model Model { get; }

        public IClock Clock { get; }

        public IDisplayBus Bus { get; }

        public IBacklightOutput Backlight { get; }

        public IOutput? Reset { get; set; }

        public IOutput? Supply { get; set; }

        public IInput? Tearing { get; set; }

        /// <summary>Whether the heap is in PSRAM, and so has room for a framebuffer.</summary>
        public bool HasPsram { get; set; }
    }
}
