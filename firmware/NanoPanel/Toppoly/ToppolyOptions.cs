namespace NanoPanel.Toppoly
{
    /// <summary>What the source sends on DIN0 to DIN7 (R02).</summary>
    public enum InputFormat
    {
        /// <summary>Red, green, blue and a dummy byte for each of 320 pixels.</summary>
        RgbDummy,

        /// <summary>YCbCr 4:2:2, ITU-R BT.601.</summary>
        Yuv,

        /// <summary>One byte for each dot of the glass.</summary>
        Through,
    }

    /// <summary>The source's line count (R02).</summary>
    public enum VideoStandard
    {
        /// <summary>262 lines a field, about 60 Hz: NTSC and QVGA.</summary>
        Ntsc,

        /// <summary>312 lines a field, about 50 Hz.</summary>
        Pal,
    }

    /// <summary>The order of a YUV source's bytes (R03).</summary>
    public enum YCbCrOrder
    {
        /// <summary>Cb, Y, Cr, Y: the default.</summary>
        CbYCrY,

        /// <summary>Y, Cr, Y, Cb.</summary>
        YCrYCb,

        /// <summary>Cr, Y, Cb, Y.</summary>
        CrYCbY,

        /// <summary>Y, Cb, Y, Cr.</summary>
        YCbYCr,
    }

    /// <summary>How VCOM is inverted (R03).</summary>
    public enum VcomInversion
    {
        /// <summary>Every line: the default.</summary>
        OneLine,

        /// <summary>Every two lines.</summary>
        TwoLines,

        /// <summary>The datasheet's second way of inverting every line.</summary>
        OneLineAlternative,

        /// <summary>The datasheet's mixed inversion.</summary>
        Mixed,
    }

    /// <summary>The resolution that the driver chip assumes for its glass (R07).</summary>
    public enum Resolution
    {
        /// <summary>As the module is wired: the default.</summary>
        Hardware = 0,

        /// <summary>480 by 240 dots.</summary>
        Dots480 = 8,

        /// <summary>640 by 240 dots.</summary>
        Dots640 = 10,

        /// <summary>960 by 240 dots, "two colour".</summary>
        Dots960TwoColor = 14,

        /// <summary>960 by 240 dots, "same colour".</summary>
        Dots960SameColor = 15,
    }

    /// <summary>What a panel with a sync generator shows.</summary>
    public enum ToppolyPattern
    {
        /// <summary>The source's video. This is the default.</summary>
        Video,

        /// <summary>A black screen from the sync generator, whether or not the source is running.</summary>
        Black,

        /// <summary>A white screen from the sync generator, whether or not the source is running.</summary>
        White,
    }

    /// <summary>How a panel is put to sleep.</summary>
    public enum StandbyMethod
    {
        /// <summary>By bit 0 of R04.</summary>
        Register,

        /// <summary>By taking SHDB low.</summary>
        ShutdownPin,
    }
}
