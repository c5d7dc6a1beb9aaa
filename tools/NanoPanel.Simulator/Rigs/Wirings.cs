using NanoPanel.Simulator.Panels.Backlights;
using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Panels.Toppoly;

namespace NanoPanel.Simulator.Rigs;

/// <summary>Every board. These are kept apart from the firmware's presets, so that a slip in either shows.</summary>
public static class Wirings
{
    private const string ToppolyPins = "VCC=22, GREST=33, SHDB=25, SCEN=27, SCL=18, SDA=23, SDA_IN=36, VSYNC=34, VIDEO=21, BL=32";

    private static readonly Glass Ips135x240 = new(135, 240, 52, 40) { Inverted = true };

    /// <summary>The default first.</summary>
    public static IReadOnlyList<Wiring> All { get; } =
    [
        new Wiring("topway-8080", "Topway LMT028DHHFWL, 8080 bus on GPIOs", Link.Parallel) { Bus = St7789Bus.Topway8080, Glass = new(), ConsolePins = (15, 35) }
            .WithPins("D0=13, D1=14, D2=18, D3=19, D4=21, D5=22, D6=23, D7=25, WR=26, RD=27, CS=5, DC=32, RES=33, FMARK=34, BLEN=4"),
        new Wiring("topway-bridge", "Topway LMT028DHHFWL behind an SPI shift register", Link.Bridge) { Bus = St7789Bus.Topway8080, Glass = new() }
            .WithPins("SCK=18, MOSI=23, CS=5, DC=32, RES=33, FMARK=34, BLEN=4"),
        new Wiring("t-display-s3", "LilyGO T-Display-S3, 8080 bus on GPIOs", Link.Parallel)
        {
            IsS3 = true, HasPsram = true, Bus = St7789Bus.Sitronix8080, Glass = new(170, 320, 35) { Inverted = true }, Dimmer = DimmerChip.Aw9364, ConsolePins = (17, 18), ButtonPins = [0, 14],
        }.WithPins("D0=39, D1=40, D2=41, D3=42, D4=45, D5=46, D6=47, D7=48, WR=8, RD=9, CS=6, DC=7, RES=5, BL=38, PWR=15"),
        new Wiring("st7789-spi", "ST7789 SPI module with read-back and TE", Link.Spi) { Glass = new() { Inverted = true } }
            .WithPins("SCK=18, MOSI=23, MISO=36, CS=5, DC=27, RES=33, TE=34, BL=32"),
        new Wiring("st7789-240x240", "ST7789 SPI module without CS", Link.Spi) { Glass = new(240, 240) { Inverted = true } }
            .WithPins("SCK=18, MOSI=23, DC=27, RES=33, BL=32"),
        new Wiring("ttgo-t-display", "LilyGO TTGO T-Display", Link.Spi) { Glass = Ips135x240, ConsolePins = (26, 27), ButtonPins = [0, 35] }
            .WithPins("SCK=18, MOSI=19, CS=5, DC=16, RES=23, BL=4"),
        new Wiring("m5stickc-plus2", "M5StickC Plus2", Link.Spi) { HasPsram = true, Glass = Ips135x240, PowerHoldsBoard = true, ConsolePins = (32, 33), ButtonPins = [35, 37, 39] }
            .WithPins("SCK=13, MOSI=15, CS=5, DC=14, RES=12, BL=27, PWR=4"),
        new Wiring("cardputer", "M5Stack Cardputer", Link.Spi) { IsS3 = true, Glass = Ips135x240, ConsolePins = (2, 1), ButtonPins = [0], InternalHeapBytes = Runtime.CostModel.InternalHeapWithBluetoothBytes }
            .WithPins("SCK=36, MOSI=35, CS=37, DC=34, RES=33, BL=38"),
        new Wiring("cyd-st7789", "ESP32-2432S028 (Cheap Yellow Display) with an ST7789", Link.Spi) { Glass = new(), ConsolePins = (22, 27), ButtonPins = [0] }
            .WithPins("SCK=14, MOSI=13, MISO=12, CS=15, DC=2, BL=21"),
        new Wiring("waveshare-s3-147", "Waveshare ESP32-S3-LCD-1.47", Link.Spi)
        {
            IsS3 = true, HasPsram = true, Glass = new(172, 320, 34) { Inverted = true }, ConsolePins = (1, 2), ButtonPins = [0],
        }.WithPins("SCK=40, MOSI=45, CS=42, DC=41, RES=39, BL=48"),
        new Wiring("cyd-ili9341", "ESP32-2432S028 (Cheap Yellow Display) with an ILI9341", Link.Spi)
        {
            Glass = new() { Chip = ControllerChip.Ili9341, Bgr = true, MirrorX = true }, ConsolePins = (22, 27), ButtonPins = [0],
        }.WithPins("SCK=14, MOSI=13, MISO=12, CS=15, DC=2, BL=21"),
        new Wiring("st7735-128x160", "ST7735 SPI module", Link.Spi) { Glass = new(128, 160) { Chip = ControllerChip.St7735, MirrorX = true, MirrorY = true } }
            .WithPins("SCK=18, MOSI=23, CS=5, DC=27, RES=33, BL=32"),
        .. ToppolyGlass.All.Select(glass =>
            new Wiring(glass.Name, $"Toppoly {glass.Name.ToUpperInvariant()}, video from outside", Link.ThreeWire) { Toppoly = glass }.WithPins(ToppolyPins)),
        new Wiring("td028theb1-standalone", "Toppoly TD028THEB1, video from outside or syncs from the ESP32", Link.ThreeWire) { Toppoly = ToppolyGlass.Td028Theb1 }
            .WithPins(ToppolyPins + ", DCLK=19, HSYNC=13, VSYNC_OUT=4, DIN=2"),
        new Wiring("vm28b2", "VM28B2, LVDS video from outside", Link.Lvds).WithPins("VDD=22, VDDB=23, LVDS=21, ONOFF=32, DIM=33, FRAME=34"),
    ];

    /// <exception cref="FormatException">There is no such board.</exception>
    public static Wiring Get(string name) =>
        All.FirstOrDefault(wiring => wiring.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new FormatException($"There is no board '{name}'. The boards are {string.Join(", ", All.Select(wiring => wiring.Name))}.");
}
