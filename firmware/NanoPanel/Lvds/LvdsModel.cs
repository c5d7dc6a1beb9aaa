namespace NanoPanel.Lvds
{
    /// <summary>An LVDS panel's timing table and power sequence. Clocks are counted on each of its two channels.</summary>
    public sealed class LvdsModel
    {
        private LvdsModel()
        {
        }

        /// <summary>The VM28B2: 1920 by 360 pixels, driven as 1920 by 1080 (sections 4.2, 5.1.1, 5.3 and 5.4).</summary>
        public static LvdsModel Vm28B2 => new()
        {
            ActiveClocks = 960,
            ActiveLines = 1080,
            TotalClocks = new(1030, 1100, 1325),
            TotalLines = new(1120, 1125, 1480),
            ClockHz = new(53_000_000, 74_250_000, 82_000_000),
            LineRateHz = new(60_000, 67_500, 73_000),
            FrameRateHz = new(47, 60, 63),
            DimHz = new(200, 300, 500),
            LowestDimDuty = 0.1,
            SlowestLogicRiseMilliseconds = 30, // t1
            LogicToVideoMilliseconds = 40, // t2
            VideoToLightMilliseconds = 640, // t3
            LogicOffMilliseconds = 1000, // t7
            LogicToSelectMilliseconds = 20, // t8
            QuickestBacklightRiseMilliseconds = 20, // T1
            BacklightSupplyToDimMilliseconds = 250, // T2
            DimToLightMilliseconds = 2200, // T3
        };

        /// <summary>The number of clocks of picture in a line.</summary>
        public int ActiveClocks { get; private init; }

        /// <summary>The number of lines of picture in a frame.</summary>
        public int ActiveLines { get; private init; }

        /// <summary>The number of clocks in a line.</summary>
        public TimingRange TotalClocks { get; private init; } = null!;

        /// <summary>The number of lines in a frame.</summary>
        public TimingRange TotalLines { get; private init; } = null!;

        /// <summary>The frequency of the LVDS clock.</summary>
        public TimingRange ClockHz { get; private init; } = null!;

        /// <summary>The line rate.</summary>
        public TimingRange LineRateHz { get; private init; } = null!;

        /// <summary>The frame rate.</summary>
        public TimingRange FrameRateHz { get; private init; } = null!;

        /// <summary>The PWM frequency of the backlight's DIM input.</summary>
        public TimingRange DimHz { get; private init; } = null!;

        internal double LowestDimDuty { get; private init; }

        internal int SlowestLogicRiseMilliseconds { get; private init; }

        internal int LogicToVideoMilliseconds { get; private init; }

        internal int VideoToLightMilliseconds { get; private init; }

        internal int LogicOffMilliseconds { get; private init; }

        internal int LogicToSelectMilliseconds { get; private init; }

        internal int QuickestBacklightRiseMilliseconds { get; private init; }

        internal int BacklightSupplyToDimMilliseconds { get; private init; }

        internal int DimToLightMilliseconds { get; private init; }
    }
}
