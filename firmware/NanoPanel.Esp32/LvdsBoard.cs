using System;
using NanoPanel.Esp32.Backlights;
using NanoPanel.Esp32.Frames;
using NanoPanel.Esp32.Pins;
using NanoPanel.Lvds;
using NanoPanel.Video;

namespace NanoPanel.Esp32
{
    /// <summary>An LVDS panel and its wiring. It takes two PWM timers, and one pulse counter for each input pin.</summary>
    public sealed class LvdsBoard : Board
    {
        // LEDC truncates the duty, which must not take it below the panel's least.
        private const double DutyMargin = 0.001;

        // Its divider is truncated too, so a frequency at the limit is aimed just inside it.
        private const int FrequencyMarginHz = 1;

        private const int SlowestSupplyMilliseconds = 5000;

        /// <summary>Describes a panel with no pins set.</summary>
        /// <exception cref="ArgumentNullException">The model is missing.</exception>
        public LvdsBoard(LvdsModel model)
        {
            Require.NotNull(model, nameof(model));
            Model = model;
            DimHz = model.DimHz.Typical;
        }

        /// <summary>The description of the panel.</summary>
        public LvdsModel Model { get; }

        /// <summary>The pin that switches VDD (12 V) on when high.</summary>
        public int LogicSupplyPin { get; set; } = PinPlan.None;

        /// <summary>A VDD switch that the program drives itself, in place of <see cref="LogicSupplyPin"/>.</summary>
        public IOutput? LogicSupplyLine { get; set; }

        /// <summary>The pin that switches VDDB (24 V) on when high.</summary>
        public int BacklightSupplyPin { get; set; } = PinPlan.None;

        /// <summary>A VDDB switch that the program drives itself, in place of <see cref="BacklightSupplyPin"/>.</summary>
        public IOutput? BacklightSupplyLine { get; set; }

        /// <summary>The pin that lets LVDS reach the panel when high.</summary>
        public int VideoEnablePin { get; set; } = PinPlan.None;

        /// <summary>The pin that drives the backlight's ON/OFF input, through a level shifter.</summary>
        public int OnOffPin { get; set; } = PinPlan.None;

        /// <summary>The pin that drives the backlight's DIM input.</summary>
        public int DimPin { get; set; } = PinPlan.None;

        /// <summary>A pin that gets one pulse a frame from the source, even while the LVDS output is disabled. Set this or <see cref="VideoValidPin"/>.</summary>
        public int FramePin { get; set; } = PinPlan.None;

        /// <summary>A pin that the source holds high while its video is valid, even while the LVDS output is disabled.</summary>
        public int VideoValidPin { get; set; } = PinPlan.None;

        /// <summary>The pin that drives LVDS_SEL, or -1 if that input is left open.</summary>
        public int SelectPin { get; set; } = PinPlan.None;

        /// <summary>A pin that is high while the 24 V supply is good, or -1 if there is none.</summary>
        public int PowerGoodPin { get; set; } = PinPlan.None;

        /// <summary>The source's bit mapping. JEIDA needs <see cref="SelectPin"/>.</summary>
        public LvdsMapping Mapping { get; set; }

        /// <summary>The PWM frequency of DIM.</summary>
        public int DimHz { get; set; }

        /// <summary>The duty of DIM at full brightness. Lower it to run the backlight below its rating.</summary>
        public double MaximumDuty { get; set; } = 1;

        /// <summary>How long the VDD switch takes to rise (t1): 1 to 30 ms.</summary>
        public int LogicRiseMilliseconds { get; set; } = 5;

        /// <summary>How long VDD takes to fall once its switch is off (t6). The one second that VDD must stay off (t7) counts from then.</summary>
        public int LogicFallMilliseconds { get; set; } = 10;

        /// <summary>How long the VDDB switch takes to rise (T1): 20 ms or more.</summary>
        public int BacklightRiseMilliseconds { get; set; } = 40;

        /// <summary>Connects the panel and turns it on. It does not wait: with video, the panel lights after about 3.5 s.</summary>
        /// <exception cref="ArgumentException">A pin or a setting is not allowed. No pin has moved.</exception>
        /// <exception cref="InvalidOperationException">A pin or a peripheral is in use.</exception>
        public LvdsPanel Open()
        {
            var panel = (LvdsPanel)Connect();
            panel.TurnOn();
            return panel;
        }

        internal override void Check(PinPlan pins)
        {
            Require.InRange(DimHz, Model.DimHz.Minimum, Model.DimHz.Maximum, nameof(DimHz));
            Require.InRange(MaximumDuty, Model.LowestDimDuty + DutyMargin, 1, nameof(MaximumDuty));
            Require.InRange(LogicRiseMilliseconds, 1, Model.SlowestLogicRiseMilliseconds, nameof(LogicRiseMilliseconds));
            Require.InRange(LogicFallMilliseconds, 0, SlowestSupplyMilliseconds, nameof(LogicFallMilliseconds));
            Require.InRange(BacklightRiseMilliseconds, Model.QuickestBacklightRiseMilliseconds, SlowestSupplyMilliseconds, nameof(BacklightRiseMilliseconds));
            Require.InRange((int)Mapping, 0, (int)LvdsMapping.Jeida, nameof(Mapping));
            pins.Line("LogicSupply", LogicSupplyPin, LogicSupplyLine, isRequired: true);
            pins.Line("BacklightSupply", BacklightSupplyPin, BacklightSupplyLine, isRequired: true);
            pins.Output(nameof(VideoEnablePin), VideoEnablePin);
            pins.Output(nameof(OnOffPin), OnOffPin);
            pins.Output(nameof(DimPin), DimPin);
            pins.OptionalInput(nameof(FramePin), FramePin);
            pins.OptionalInput(nameof(VideoValidPin), VideoValidPin);
            pins.OptionalOutput(nameof(SelectPin), SelectPin);
            pins.OptionalInput(nameof(PowerGoodPin), PowerGoodPin);
            if ((FramePin == PinPlan.None) == (VideoValidPin == PinPlan.None))
            {
                throw new ArgumentException("The backlight may be on only with valid video. Set one of FramePin and VideoValidPin, and the other to -1.");
            }

            if (Mapping == LvdsMapping.Jeida && SelectPin == PinPlan.None)
            {
                throw new ArgumentException("An open LVDS_SEL means NS. For JEIDA set SelectPin, or ground LVDS_SEL and leave Mapping alone.");
            }
        }

        internal override Panel Build(Parts parts)
        {
            int dimHz = DimHz == Model.DimHz.Maximum ? DimHz - FrequencyMarginHz : DimHz == Model.DimHz.Minimum ? DimHz + FrequencyMarginHz : DimHz;
            var onOff = new PwmOutput(parts, OnOffPin, SteadyLineHz, isActiveLow: false, 1, 1);
            var dim = new PwmOutput(parts, DimPin, dimHz, isActiveLow: false, Model.LowestDimDuty + DutyMargin, MaximumDuty);
            IVideoWatch video = FramePin != PinPlan.None
                ? new FrameWatch(new EdgeCounter(parts, FramePin), parts.Clock)
                : new LevelWatch(new LevelSense(parts, VideoValidPin));
            IOutput logicSupply = LogicSupplyLine ?? parts.Output(LogicSupplyPin);
            IOutput backlightSupply = BacklightSupplyLine ?? parts.Output(BacklightSupplyPin);
            var hardware = new LvdsHardware(new LvdsBacklight(onOff, dim), video, logicSupply, backlightSupply, parts.Output(VideoEnablePin))
            {
                Select = parts.OptionalOutput(SelectPin),
                PowerGood = PowerGoodPin == PinPlan.None ? null : new LevelSense(parts, PowerGoodPin),
                Mapping = Mapping,
                LogicRiseMilliseconds = LogicRiseMilliseconds,
                LogicFallMilliseconds = LogicFallMilliseconds,
                BacklightRiseMilliseconds = BacklightRiseMilliseconds,
            };
            return new LvdsPanel(Model, parts.Clock, hardware);
        }
    }
}
