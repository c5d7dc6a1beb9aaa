using NanoPanel.Simulator.Video;

namespace NanoPanel.Simulator.Rigs;

/// <summary>One way of joining an ESP32 to a panel, by the names of the signals that take a GPIO.</summary>
/// <param name="Required">The signals without which it cannot work.</param>
/// <param name="Optional">The signals that a wiring may have.</param>
public sealed record Link(IReadOnlyList<string> Required, IReadOnlyList<string> Optional)
{
    internal static readonly string[] DataLines = ["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7"];

    /// <summary>An ST7789's 8080 bus on GPIOs.</summary>
    public static Link Parallel { get; } = new([.. DataLines, "WR", "DC"], ["RD", "CS", "RES", "FMARK", "BLEN", "BL", "PWR"]);

    /// <summary>An ST7789's 8080 bus behind a shift register.</summary>
    public static Link Bridge { get; } = new(["SCK", "MOSI", "CS", "DC"], ["RES", "FMARK", "BLEN", "BL"]);

    public static Link Spi { get; } = new(["SCK", "MOSI", "DC"], ["CS", "RES", "MISO", "TE", "BL", "PWR"]);

    /// <summary>A Toppoly. Without BL, the panel's own boost converter drives the backlight; without SHDB, that pin is tied to VCC.</summary>
    /// <remarks>DCLK, HSYNC, VSYNC_OUT and DIN are the ESP32's own clock, syncs and data, which stand in for a source.</remarks>
    public static Link ThreeWire { get; } = new(["VCC", "GREST", "SCEN", "SCL", "SDA", "VSYNC", "VIDEO"], ["SHDB", "SDA_IN", "BL", "DCLK", "HSYNC", "VSYNC_OUT", "DIN"]);

    /// <summary>A VM28B2. FRAME pulses once a frame; VALID, in its place, is high while there is video.</summary>
    public static Link Lvds { get; } = new(["VDD", "VDDB", "LVDS", "ONOFF", "DIM"], ["FRAME", "VALID", "SEL", "PGOOD"]);

    public IEnumerable<string> Signals => Required.Concat(Optional);

    /// <summary>The wire on a signal's GPIO. The ESP32 touches video only at the buffer's enable, and senses it before that buffer.</summary>
    internal static string WireOnPin(string signal) => signal switch
    {
        "VIDEO" or "LVDS" => VideoSource.EnableWire,
        "VSYNC" or "FRAME" or "VALID" => VideoSource.SenseWire,
        "SDA_IN" => "SDA",
        _ => signal,
    };
}
