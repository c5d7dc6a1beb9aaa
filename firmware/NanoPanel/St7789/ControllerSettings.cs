using System;

namespace NanoPanel.St7789
{
    /// <summary>How many bits a pixel takes in a raw memory write (COLMOD).</summary>
    public enum PixelFormat
    {
        /// <summary>Two pixels in three bytes.</summary>
        Rgb444 = 3,

        /// <summary>Two bytes a pixel, high byte first.</summary>
        Rgb565 = 5,

        /// <summary>Three bytes a pixel, the top six bits of each.</summary>
        Rgb666 = 6,
    }

    /// <summary>The controller's built-in gamma curves (GAMSET).</summary>
    public enum GammaCurve
    {
        /// <summary>Gamma 2.2, the default.</summary>
        Gamma22 = 1,

        /// <summary>Gamma 1.8.</summary>
        Gamma18 = 2,

        /// <summary>Gamma 2.5.</summary>
        Gamma25 = 4,

        /// <summary>Gamma 1.0.</summary>
        Gamma10 = 8,
    }

    /// <summary>What the TE (FMARK) pin signals.</summary>
    public enum TearingSignal
    {
        /// <summary>The pin stays low.</summary>
        Off,

        /// <summary>The pin is high during vertical blanking.</summary>
        Frames,

        /// <summary>The pin is high during vertical blanking, and also pulses for each line.</summary>
        FramesAndLines,
    }

    /// <summary>The parts of the controller's brightness output that are on (WRCTRLD).</summary>
    [Flags]
    public enum BrightnessControl
    {
        /// <summary>All off, the default.</summary>
        None = 0,

        /// <summary>The backlight output is on.</summary>
        Backlight = 0x04,

        /// <summary>Changes are smoothed.</summary>
        Dimming = 0x08,

        /// <summary>The brightness register is used.</summary>
        Brightness = 0x20,
    }

    /// <summary>The kind of content that adaptive brightness (CABC) is tuned for.</summary>
    public enum AdaptiveBrightness
    {
        /// <summary>Not adaptive, the default.</summary>
        Off,

        /// <summary>A user interface.</summary>
        UserInterface,

        /// <summary>Still pictures.</summary>
        StillPicture,

        /// <summary>Moving pictures.</summary>
        MovingPicture,
    }

    /// <summary>How strongly the controller enhances colours (WRCACE).</summary>
    public enum ColorEnhancement
    {
        /// <summary>No enhancement, the default.</summary>
        Off = 0,

        /// <summary>Low enhancement.</summary>
        Low = 0x80,

        /// <summary>Medium enhancement.</summary>
        Medium = 0x90,

        /// <summary>High enhancement.</summary>
        High = 0xB0,
    }

    /// <summary>The one-byte registers that can be read. Each value is its read command.</summary>
    public enum StatusRegister
    {
        /// <summary>Booster, idle, partial, sleep and display bits (RDDPM).</summary>
        PowerMode = 0x0A,

        /// <summary>Orientation and colour order (RDDMADCTL).</summary>
        AddressMode = 0x0B,

        /// <summary>Bits per pixel (RDDCOLMOD).</summary>
        PixelFormat = 0x0C,

        /// <summary>Scrolling, inversion and gamma curve (RDDIM).</summary>
        ImageMode = 0x0D,

        /// <summary>The tearing signal (RDDSM).</summary>
        SignalMode = 0x0E,

        /// <summary>The self-test's result (RDDSDR).</summary>
        SelfDiagnosis = 0x0F,

        /// <summary>The brightness register (RDDISBV).</summary>
        Brightness = 0x52,

        /// <summary>The brightness output's switches (RDCTRLD).</summary>
        BrightnessControl = 0x54,

        /// <summary>The adaptive brightness mode (RDCABC).</summary>
        AdaptiveBrightness = 0x56,

        /// <summary>The lowest adaptive brightness (RDCABCMB).</summary>
        MinimumBrightness = 0x5F,

        /// <summary>The maker's ID (RDID1).</summary>
        Id1 = 0xDA,

        /// <summary>The version's ID (RDID2).</summary>
        Id2 = 0xDB,

        /// <summary>The module's ID (RDID3).</summary>
        Id3 = 0xDC,
    }
}
