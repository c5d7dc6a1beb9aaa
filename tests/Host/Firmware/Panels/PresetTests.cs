using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;

namespace NanoPanel.HostTests.Firmware;

public class PresetTests
{
    [Theory]
    [MemberData(nameof(BoardNames.All), MemberType = typeof(BoardNames))]
    public void The_simulator_and_the_firmware_agree_on_the_wiring(string name) => OnRig.Run(name, rig =>
    {
        var board = Boards.Find(name);

        Assert.Equal(rig.Wiring.Pins.Select(pin => (pin.Key, pin.Value)).Order(), Pins(board).Where(pin => pin.Gpio >= 0).Order());
        Assert.Equal(rig.Wiring.ConsolePins, (board.ConsoleTxPin, board.ConsoleRxPin));
        Assert.Equal((rig.Wiring.IsS3, rig.Wiring.HasPsram), (board.Module.ToString().Contains("S3"), board.Module.ToString().Contains("Psram")));
    });

    private static (string Signal, int Gpio)[] Pins(Board board) => board switch
    {
        St7789Board panel =>
        [
            .. Pins(panel.Bus), ("CS", panel.Bus.ChipSelectPin), ("DC", panel.Bus.DataCommandPin), ("RES", panel.ResetPin),
            (panel.Backlight is BlenBacklight ? "BLEN" : "BL", panel.Backlight.Pin), (panel.Backlight is BlenBacklight ? "FMARK" : "TE", panel.TearingPin),
            ("PWR", panel.SupplyPin), ("PWR", panel.PowerHoldPin),
        ],
        ToppolyBoard panel =>
        [
            ("SCL", panel.Bus.ClockPin), ("SDA", panel.Bus.DataPin), ("SDA_IN", panel.Bus.DataInPin), ("SCEN", panel.Bus.EnablePin), ("VCC", panel.SupplyPin),
            ("GREST", panel.ResetPin), ("SHDB", panel.ShutdownPin), ("VIDEO", panel.VideoEnablePin), ("VSYNC", panel.VSyncPin), ("BL", panel.Backlight.Pin),
            ("DCLK", panel.SyncGenerator?.ClockPin ?? -1), ("HSYNC", panel.SyncGenerator?.HSyncPin ?? -1),
            ("VSYNC_OUT", panel.SyncGenerator?.VSyncPin ?? -1), ("DIN", panel.SyncGenerator?.DataPin ?? -1),
        ],
        LvdsBoard panel =>
        [
            ("VDD", panel.LogicSupplyPin), ("VDDB", panel.BacklightSupplyPin), ("LVDS", panel.VideoEnablePin), ("ONOFF", panel.OnOffPin), ("DIM", panel.DimPin),
            ("FRAME", panel.FramePin), ("VALID", panel.VideoValidPin), ("SEL", panel.SelectPin), ("PGOOD", panel.PowerGoodPin),
        ],
        _ => [],
    };

    private static (string Signal, int Gpio)[] Pins(DisplayWiring bus) => bus switch
    {
        SpiWiring spi => [("SCK", spi.ClockPin), ("MOSI", spi.MosiPin), ("MISO", spi.CanRead ? spi.MisoPin : -1)],
        ParallelWiring parallel => [.. parallel.DataPins.Select((gpio, bit) => ($"D{bit}", gpio)), ("WR", parallel.WritePin), ("RD", parallel.ReadPin)],
        _ => [],
    };
}
