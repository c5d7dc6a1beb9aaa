using System;
using NanoPanel.Esp32.Frames;
using NanoPanel.Esp32.Pins;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Toppoly;
using NanoPanel.Video;

namespace NanoPanel.Esp32
{
    /// <summary>A Toppoly panel and its wiring. It takes one pulse counter, which nanoFramework frees only at a reset.</summary>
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

        /// <summary>The description of the panel.</summary>
        public ToppolyModel Model { get; }

        /// <summary>The wiring of the three-wire register bus.</summary>
        public ThreeWireWiring Bus { get; }

        /// <summary>The source's video format.</summary>
        public ToppolyMode Mode { get; set; }

        /// <summary>Whether the panel chooses the NTSC or PAL form of <see cref="Mode"/> from the field rate.</summary>
        public bool ChoosesStandard { get; set; }

        /// <summary>The register settings that the panel starts with.</summary>
        public ToppolySettings Settings { get; } = new();

        /// <summary>An outside LED driver, or null for the panel's own boost converter, which only switches on and off.</summary>
        public BacklightWiring? Backlight { get; set; }

        /// <summary>The pins with which the ESP32 can run the panel without a source, or null if they are not wired.</summary>
        public SyncGeneratorWiring? SyncGenerator { get; set; }

        /// <summary>How <see cref="Panel.Sleep"/> puts the panel into standby.</summary>
        public StandbyMethod Standby { get; set; }

        /// <summary>The pin that switches VCC on when high.</summary>
        public int SupplyPin { get; set; } = PinPlan.None;

        /// <summary>A VCC switch that the program drives itself, in place of <see cref="SupplyPin"/>.</summary>
        public IOutput? SupplyLine { get; set; }

        /// <summary>The pin that drives the panel's reset input, GREST.</summary>
        public int ResetPin { get; set; } = PinPlan.None;

        /// <summary>A GREST line that the program drives itself, in place of <see cref="ResetPin"/>.</summary>
        public IOutput? ResetLine { get; set; }

        /// <summary>The pin that drives the panel's standby input, SHDB.</summary>
        public int ShutdownPin { get; set; } = PinPlan.None;

        /// <summary>The pin that lets the video through its buffer when high.</summary>
        public int VideoEnablePin { get; set; } = PinPlan.None;

        /// <summary>The pin that senses the source's VSYNC, before the buffer.</summary>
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
            pins.Line("Supply", SupplyPin, SupplyLine, isRequired: true);
            pins.Line("Reset", ResetPin, ResetLine, isRequired: true);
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
                Bus.Open(parts), video, SupplyLine ?? parts.Output(SupplyPin), ResetLine ?? parts.Output(ResetPin), parts.Output(ShutdownPin), parts.Output(VideoEnablePin))
            {
                Backlight = Backlight?.Open(parts),
                SyncGenerator = SyncGenerator?.Open(parts),
                Standby = Standby,
            };
            return new ToppolyPanel(Model, Mode, settings, parts.Clock, hardware) { ChoosesStandard = ChoosesStandard };
        }
    }
}
