using NanoPanel.Simulator.Video;

namespace NanoPanel.Simulator.Panels.Toppoly;

/// <summary>What sets one Toppoly panel apart from the others: its size, its power-down and the video that it takes.</summary>
public sealed class ToppolyGlass
{
    private const double Megahertz = 1e6;

    // Section 6 of each datasheet; the vertical scans are the progressive ones.
    private static readonly AxisTiming Line1280 = new(240, 1280, 40);
    private static readonly AxisTiming NtscField = new(21, 240, 1);
    private static readonly AxisTiming PalField = new(24, 288, 0);
    private static readonly AxisTiming ThroughField = new(14, 240, 8);

    private static readonly VideoFormat[] Common =
    [
        new("rgb-dummy-qvga", VideoEncoding.RgbDummy, 25 * Megahertz, Line1280, NtscField),
        new("rgb-dummy-ntsc", VideoEncoding.RgbDummy, 24.54 * Megahertz, Line1280, NtscField),
        new("rgb-dummy-pal", VideoEncoding.RgbDummy, 24.38 * Megahertz, Line1280, PalField) { IsPal = true },
        new("yuv-ntsc", VideoEncoding.Yuv, 27 * Megahertz, new(240, 1440, 36), NtscField),
        new("yuv-pal", VideoEncoding.Yuv, 27 * Megahertz, new(240, 1440, 48), PalField) { IsPal = true },
    ];

    private static readonly VideoFormat[] Yuv1280 =
    [
        new("yuv-ntsc-1280", VideoEncoding.Yuv, 24.54 * Megahertz, Line1280, NtscField),
        new("yuv-pal-1280", VideoEncoding.Yuv, 24.38 * Megahertz, Line1280, PalField) { IsPal = true },
    ];

    private static readonly VideoFormat Through960 = new("through", VideoEncoding.Through, 18.42 * Megahertz, new(152, 960, 59), ThroughField);
    private static readonly VideoFormat Through480 = new("through", VideoEncoding.Through, 10.36 * Megahertz, new(96, 480, 83), ThroughField);

    private ToppolyGlass(string name, int dotsPerLine, VideoFormat[] progressiveFormats)
    {
        Name = name;
        DotsPerLine = dotsPerLine;
        Formats = [.. progressiveFormats.SelectMany(BothScans)];
    }

    public static ToppolyGlass Td028Theb1 { get; } = new("td028theb1", 960, [.. Common, .. Yuv1280, Through960]);

    /// <summary>Its datasheet's through-mode table (640 dots) is another panel's, so it takes the TD028THEB1's.</summary>
    public static ToppolyGlass Td025Theg1 { get; } = new("td025theg1", 960, [.. Common, Through960]);

    public static ToppolyGlass Tj015Nc02Aa { get; } = new("tj015nc02aa", 480, [.. Common, Through480]);

    public static IReadOnlyList<ToppolyGlass> All { get; } = [Td028Theb1, Td025Theg1, Tj015Nc02Aa];

    public string Name { get; }

    public int DotsPerLine { get; }

    /// <summary>VCC stays on for more than this many frames after standby (TD025THEG1 section 7).</summary>
    public int DischargeFrames => DotsPerLine == 960 ? 8 : 6;

    /// <summary>Every mode, the default first.</summary>
    public IReadOnlyList<VideoFormat> Formats { get; }

    /// <summary>The progressive through mode.</summary>
    public VideoFormat Through => FindFormat("through")!;

    public static ToppolyGlass? Find(string name) => All.FirstOrDefault(glass => glass.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public VideoFormat? FindFormat(string mode) => Formats.FirstOrDefault(format => format.Name.Equals(mode, StringComparison.OrdinalIgnoreCase));

    private static VideoFormat[] BothScans(VideoFormat progressive)
    {
        var interlaced = progressive with { IsInterlaced = true, Vertical = progressive.Vertical with { FrontPorch = progressive.Vertical.FrontPorch + 0.5 } };
        return progressive.Encoding == VideoEncoding.Yuv
            ? [interlaced, progressive with { Name = progressive.Name + "-progressive" }]
            : [progressive, interlaced with { Name = progressive.Name + "-interlaced" }];
    }
}
