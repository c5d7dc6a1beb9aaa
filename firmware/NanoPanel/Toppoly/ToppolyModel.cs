using System;

namespace NanoPanel.Toppoly
{
    /// <summary>Describes a Toppoly panel: its power-down, and the video that it takes (section 6 of each datasheet).</summary>
    public sealed class ToppolyModel
    {
        // The discharge is given up after a second, so it must fit in one at the lowest frame rate.
        private const int MostDischargeFrames = 30;

        /// <summary>Describes a related panel that has the same registers and the same RGB dummy and YUV modes.</summary>
        /// <param name="name">The part number, for messages.</param>
        /// <param name="dischargeFrames">VCC stays on for more than this many frames after standby. It is from 1 to 30.</param>
        /// <param name="throughMode">The panel's own through mode, from <see cref="ToppolyMode.Through"/>.</param>
        /// <exception cref="ArgumentException">An argument is missing or out of range, or the mode is not a through mode.</exception>
        public ToppolyModel(string name, int dischargeFrames, ToppolyMode throughMode)
        {
            Require.NotNull(name, nameof(name));
            Require.NotNull(throughMode, nameof(throughMode));
            Name = name;
            DischargeFrames = Require.InRange(dischargeFrames, 1, MostDischargeFrames, nameof(dischargeFrames));
            ThroughMode = throughMode.Format == InputFormat.Through
                ? throughMode.WithInterlace(false)
                : throw new ArgumentException("throughMode is '" + throughMode.Name + "'. Make a through mode with ToppolyMode.Through.");
        }

        /// <summary>The 2.8-inch panel, with 960 by 240 dots and a 39-pin connector.</summary>
        public static ToppolyModel Td028Theb1 => new("TD028THEB1", 8, ToppolyMode.Through(18_420_000, 960, 1171, 152)) { TakesSquarePixelYuv = true };

        /// <summary>The 2.5-inch panel, with 960 by 240 dots. Its datasheet gives a 640-dot panel's through timing, so the 2.8-inch panel's is used.</summary>
        public static ToppolyModel Td025Theg1 => new("TD025THEG1", 8, ToppolyMode.Through(18_420_000, 960, 1171, 152));

        /// <summary>The 1.5-inch panel, with 480 by 240 dots.</summary>
        public static ToppolyModel Tj015Nc02Aa => new("TJ015NC02AA", 6, ToppolyMode.Through(10_360_000, 480, 659, 96));

        /// <summary>The part number.</summary>
        public string Name { get; }

        /// <summary>Whether the panel also takes YUV with 1280 clocks of picture in a line.</summary>
        public bool TakesSquarePixelYuv { get; init; }

        /// <summary>The value that R01 should read as. It is 0xC1 unless you set it. Any other value only raises a warning.</summary>
        public byte ChipId { get; init; } = 0xC1;

        /// <summary>VCC must stay on for more than this many frames after standby.</summary>
        internal int DischargeFrames { get; }

        internal ToppolyMode ThroughMode { get; }

        /// <summary>Returns the modes, the default first. The YUV modes are interlaced and the others progressive; <see cref="ToppolyMode.WithInterlace"/> changes that.</summary>
        public ToppolyMode[] GetModes()
        {
            var modes = new ToppolyMode[TakesSquarePixelYuv ? 8 : 6];
            modes[0] = new("rgb-dummy-qvga", InputFormat.RgbDummy, VideoStandard.Ntsc, 25_000_000, 1280, 1560);
            modes[1] = new("rgb-dummy-ntsc", InputFormat.RgbDummy, VideoStandard.Ntsc, 24_540_000, 1280, 1560);
            modes[2] = new("rgb-dummy-pal", InputFormat.RgbDummy, VideoStandard.Pal, 24_380_000, 1280, 1560);
            modes[3] = new("yuv-ntsc", InputFormat.Yuv, VideoStandard.Ntsc, 27_000_000, 1440, 1716);
            modes[4] = new("yuv-pal", InputFormat.Yuv, VideoStandard.Pal, 27_000_000, 1440, 1728);
            modes[5] = ThroughMode;
            if (TakesSquarePixelYuv)
            {
                modes[6] = new("yuv-ntsc-1280", InputFormat.Yuv, VideoStandard.Ntsc, 24_540_000, 1280, 1560);
                modes[7] = new("yuv-pal-1280", InputFormat.Yuv, VideoStandard.Pal, 24_380_000, 1280, 1560);
            }

            return modes;
        }

        /// <summary>Returns the mode with this name, which may end in "-interlaced" or "-progressive".</summary>
        /// <exception cref="ArgumentException">The panel has no such mode.</exception>
        public ToppolyMode GetMode(string name)
        {
            string known = string.Empty;
            foreach (ToppolyMode mode in GetModes())
            {
                if (name == mode.Name)
                {
                    return mode;
                }

                if (name == mode.Name + ToppolyMode.InterlacedSuffix || name == mode.Name + ToppolyMode.ProgressiveSuffix)
                {
                    return mode.WithInterlace(name == mode.Name + ToppolyMode.InterlacedSuffix);
                }

                known += " " + mode.Name;
            }

            throw new ArgumentException("The " + Name + " has no mode '" + name + "'. It has:" + known + ".");
        }

        /// <summary>Refuses another panel's mode.</summary>
        internal ToppolyMode Checked(ToppolyMode mode)
        {
            Require.NotNull(mode, nameof(mode));
            ToppolyMode own = GetMode(mode.Name);
            return own.TotalClocks == mode.TotalClocks && own.DotClockHz == mode.DotClockHz
                ? mode
                : throw new ArgumentException("This '" + mode.Name + "' is another panel's mode. Take it from the " + Name + "'s own model.");
        }

        /// <summary>The same format in the other standard, or null for through mode, which has only one.</summary>
        internal ToppolyMode? InOtherStandard(ToppolyMode mode)
        {
            ToppolyMode? found = null;
            foreach (ToppolyMode other in GetModes())
            {
                // The last match, so that PAL gives way to NTSC rather than to QVGA.
                if (other.Format == mode.Format && other.ActiveClocks == mode.ActiveClocks && other.Standard != mode.Standard)
                {
                    found = other;
                }
            }

            return found?.WithInterlace(mode.IsInterlaced);
        }
    }
}
