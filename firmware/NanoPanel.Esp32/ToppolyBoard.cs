using System;
using NanoPanel.Esp32.Frames;
using NanoPanel.Esp32.Pins;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Toppoly;
using NanoPanel.Video;

namespace NanoPanel.Esp32
{
    /// <summary>A Toppoly panel and its wiring. It takes one pulse counter, which the platform never gives back.</summary>
    public sealed class ToppolyBoard : Board
    {
        /// <summary>Describes a panel on a register bus, in its default mode.</summary>
        /// <exception cref="ArgumentNullException">The model is missing.</exception>
        public ToppolyBoard(ToppolyModel model, ThreeWireWiring bus)
        {
            Require.NotNull(model, nameof(model));
            Model = model;
            Bus = bus;
            Mode = model.GetModes()[0];
        }

        /// <summary>Which panel it is.</summary>
        public ToppolyModel Model { get; }

        /// <summary>The register bus.</summary>
        public ThreeWireWiring Bus { get; }

        /// <summary>The source's format.</summary>
        public ToppolyMode Mode { get; set; }

        /// <summary>Whether the panel chooses the NTSC or PAL form of <see cref="Mode"/> from the field rate.</summary>
        public bool ChoosesStandard { get; set; }

        /// <summary>The registers that the panel starts with.</summary>
        public ToppolySettings Settings { get; } = new();

        /// <summary>An outside LED driver, or null for the panel's own boost converter, which only switches on and off.</summary>
        public BacklightWiring? Backlight { get; set; }

        /// <summary>The pins with which the ESP32 can run the panel without a source, or null if they are not wired.</summary>
        public SyncGeneratorWiring? SyncGenerator { get; set; }

        /// <summary>How <see cref="Panel.Sleep"/> is done.</summary>
        public StandbyMethod Standby { get; set; }

        /// <summary>The pin that switches VCC on when high.</summary>
        public int SupplyPin { get; set; } = PinPlan.None;

        /// <summary>The GREST pin.</summary>
        public int ResetPin { get; set; } = PinPlan.None;

        /// <summary>The SHDB pin.</summary>
        public int ShutdownPin { get; set; } = PinPlan.None;

        /// <summary>The pin that lets the video through its buffer when high.</summary>
        public int VideoEnablePin { get; set; } = PinPlan.None;

        /// <summary>The pin that senses VSYNC, before the buffer.</summary>
        public int VSyncPin { get; set; } = PinPlan.None;

        /// <summary>Connects the panel and turns it on. It does not wait: the panel lights once there is video.</summary>
        /// <exception cref="ArgumentException">A pin or a setting is not allowed. No pin has moved.</exception>
        /// <exception cref="InvalidOperationException">A pin or a peripheral is in use.</exception>
        public ToppolyPanel Open()
        {
            var panel = (ToppolyPanel)Connect();
            panel.TurnOn();
            return panel;
        }

        internal override void Check(PinPlan pins)
        {
            Require.NotNull(Bus, nameof(Bus));
            Require.InRange((int)Standby, 0, (int)StandbyMethod.ShutdownPin, nameof(Standby));
            Model.Checked(Mode);
            Bus.Check(pins);
            Backlight?.Check(pins);
            pins.Output(nameof(SupplyPin), SupplyPin);
            pins.Output(nameof(ResetPin), ResetPin);
            pins.Output(nameof(ShutdownPin), ShutdownPin);
            pins.Output(nameof(VideoEnablePin), VideoEnablePin);
            pins.Input(nameof(VSyncPin), VSyncPin);
            SyncGenerator?.Check(pins);
        }

        internal override Panel Build(Parts parts)
        {
            var settings = new ToppolySettings();
            settings.Shadow.CopyFrom(Settings.Shadow);
            var video = new FrameWatch(new EdgeCounter(parts, VSyncPin), parts.Clock);
            var hardware = new ToppolyHardware(
                Bus.Open(parts), video, parts.Output(SupplyPin), parts.Output(ResetPin), parts.Output(ShutdownPin), parts.Output(VideoEnablePin))
            {
                Backlight = Backlight?.Open(parts),
                SyncGenerator = SyncGenerator?.Open(parts),
                Standby = Standby,
            };
            return new ToppolyPanel(Model, Mode, settings, parts.Clock, hardware) { ChoosesStandard = ChoosesStandard };
        }
    }
}
