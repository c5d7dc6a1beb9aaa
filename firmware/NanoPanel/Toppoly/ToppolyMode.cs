using System;

namespace NanoPanel.Toppoly
{
    /// <summary>A video format that a panel takes, as its source must produce it. Porches include the sync pulse.</summary>
    public sealed class ToppolyMode
    {
        internal const string InterlacedSuffix = "-interlaced";
        internal const string ProgressiveSuffix = "-progressive";

        private const int NtscLines = 262;
        private const int PalLines = 312;

        private readonly string _family;

        internal ToppolyMode(string family, InputFormat format, VideoStandard standard, int dotClockHz, int activeClocks, int totalClocks, int backPorchClocks = 240)
        {
            _family = family;
            Format = format;
            Standard = standard;
            DotClockHz = dotClockHz;
            ActiveClocks = activeClocks;
            TotalClocks = totalClocks;
            BackPorchClocks = backPorchClocks;
            IsInterlaced = IsUsuallyInterlaced;
        }

        /// <summary>The name, such as "rgb-dummy-qvga" or "yuv-pal-progressive".</summary>
        public string Name => IsInterlaced == IsUsuallyInterlaced ? _family : _family + (IsInterlaced ? InterlacedSuffix : ProgressiveSuffix);

        /// <summary>What the data lines carry.</summary>
        public InputFormat Format { get; }

        /// <summary>Whether the line counts are NTSC's or PAL's.</summary>
        public VideoStandard Standard { get; }

        /// <summary>Whether the source is interlaced.</summary>
        public bool IsInterlaced { get; private set; }

        /// <summary>The DCLK frequency.</summary>
        public int DotClockHz { get; }

        /// <summary>The number of clocks of picture in a line.</summary>
        public int ActiveClocks { get; }

        /// <summary>The number of clocks in a line.</summary>
        public int TotalClocks { get; }

        /// <summary>The number of clocks from the start of HSYNC to the picture.</summary>
        public int BackPorchClocks { get; }

        /// <summary>The number of lines of picture in a field.</summary>
        public int ActiveLines => Standard == VideoStandard.Pal ? 288 : 240;

        /// <summary>The number of lines in a field.</summary>
        public double TotalLines => (Standard == VideoStandard.Pal ? PalLines : NtscLines) + (IsInterlaced ? 0.5 : 0);

        /// <summary>The number of lines from the start of VSYNC to the picture, in an odd field.</summary>
        public int BackPorchLines => Format == InputFormat.Through ? 14 : Standard == VideoStandard.Pal ? 24 : 21;

        /// <summary>The VSYNC rate.</summary>
        public double FieldRateHz => DotClockHz / (TotalClocks * TotalLines);

        private bool IsUsuallyInterlaced => Format == InputFormat.Yuv;

        /// <summary>Describes a panel's through mode, in which the source sends one byte for each dot of the glass. It has 262 lines.</summary>
        /// <param name="dotClockHz">The DCLK frequency.</param>
        /// <param name="activeClocks">The number of dots in a line of the glass.</param>
        /// <param name="totalClocks">The number of clocks in a line, with the blanking.</param>
        /// <param name="backPorchClocks">The number of clocks from the start of HSYNC to the first dot.</param>
        /// <exception cref="ArgumentOutOfRangeException">The parts of a line do not fit in it, or the frame rate is not from 40 to 80 Hz.</exception>
        public static ToppolyMode Through(int dotClockHz, int activeClocks, int totalClocks, int backPorchClocks)
        {
            const int longestLine = 4096;

            Require.InRange(totalClocks, 2, longestLine, nameof(totalClocks));
            Require.InRange(activeClocks, 1, totalClocks - 1, nameof(activeClocks));
            Require.InRange(backPorchClocks, 1, totalClocks - activeClocks, nameof(backPorchClocks));
            Require.InRange(dotClockHz, 40 * NtscLines * totalClocks, 80 * NtscLines * totalClocks, nameof(dotClockHz));
            return new("through", InputFormat.Through, VideoStandard.Ntsc, dotClockHz, activeClocks, totalClocks, backPorchClocks);
        }

        /// <summary>Returns the same format, either interlaced or progressive.</summary>
        public ToppolyMode WithInterlace(bool interlaced)
        {
            var copy = (ToppolyMode)MemberwiseClone();
            copy.IsInterlaced = interlaced;
            return copy;
        }
    }
}
