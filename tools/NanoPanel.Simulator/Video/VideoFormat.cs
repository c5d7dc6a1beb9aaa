namespace NanoPanel.Simulator.Video;

/// <summary>How the data lines carry a picture.</summary>
public enum VideoEncoding
{
    /// <summary>Four clocks a pixel: red, green, blue and a dummy byte.</summary>
    RgbDummy,

    /// <summary>ITU-R 601 4:2:2, two clocks a pixel.</summary>
    Yuv,

    /// <summary>One clock a dot, in the order of the glass.</summary>
    Through,

    /// <summary>Two LVDS channels in the NS (VESA) bit mapping, two pixels a clock.</summary>
    LvdsNs,

    /// <summary>Two LVDS channels in the JEIDA bit mapping, two pixels a clock.</summary>
    LvdsJeida,
}

/// <summary>The order of the four bytes of two YUV pixels.</summary>
public enum YuvOrder
{
    CbYCrY,
    YCrYCb,
    CrYCbY,
    YCbYCr,
}

/// <summary>One line in clocks, or one field in lines. The back porch includes the sync pulse.</summary>
public sealed record AxisTiming(int BackPorch, int Active, double FrontPorch)
{
    public double Total => BackPorch + Active + FrontPorch;
}

/// <summary>What a source sends. The vertical scan of an interlaced format is its odd field's.</summary>
public sealed record VideoFormat(string Name, VideoEncoding Encoding, double ClockHertz, AxisTiming Horizontal, AxisTiming Vertical)
{
    public bool IsPal { get; init; }

    public bool IsInterlaced { get; init; }

    public bool LatchesOnFallingEdge { get; init; }

    public bool HsyncIsPositive { get; init; }

    public bool VsyncIsPositive { get; init; }

    public YuvOrder YuvOrder { get; init; }

    public double LineHertz => ClockHertz / Horizontal.Total;

    public double FieldHertz => LineHertz / Vertical.Total;
}
