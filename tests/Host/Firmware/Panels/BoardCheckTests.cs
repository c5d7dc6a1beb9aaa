using System.Device.Gpio;
using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Lvds;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Toppoly;

namespace NanoPanel.HostTests.Firmware;

public class BoardCheckTests
{
    private static readonly Dictionary<string, Func<Board>> Mistakes = new()
    {
        ["ResetPin is GPIO 27, which is already DataCommandPin"] = () => Change(Boards.St7789Spi, board => board.ResetPin = 27),
        ["GPIO 7, which is wired to the flash"] = () => Change(Boards.St7789Spi, board => board.ResetPin = 7),
        ["GPIO 1, which carries the debugger"] = () => Change(Boards.St7789Spi, board => board.ResetPin = 1),
        ["GPIO 39, which is input-only"] = () => Change(Boards.St7789Spi, board => board.Backlight = new PwmBacklight(39)),
        ["GPIO 24, which an ESP32 does not have"] = () => Change(Boards.St7789Spi, board => board.TearingPin = 24),
        ["GPIO -7, which an ESP32 does not have"] = () => Change(Boards.St7789Spi, board => board.TearingPin = -7),
        ["GPIO 16, which is wired to this module's PSRAM"] = () => Change(Boards.TtgoTDisplay, board => board.Module = Esp32Module.Esp32WithPsram),
        ["GPIO 36, which is wired to this module's octal PSRAM"] = () => Change(Boards.Cardputer, board => board.Module = Esp32Module.Esp32S3WithOctalPsram),
        ["GPIO 43, which carries the debugger when USB has no host"] = () => Change(Boards.Cardputer, board => board.ResetPin = 43),
        ["GPIO 23, which an ESP32-S3 does not have"] = () => Change(Boards.Cardputer, board => board.ResetPin = 23),
        ["D7 is GPIO 13, which is already D0"] = () => Change(Boards.Topway8080, board => ((ParallelWiring)board.Bus).DataPins[7] = 13),
        ["MisoPin is not set"] = () => Change(Boards.TtgoTDisplay, board => ((SpiWiring)board.Bus).MisoPin = -1),
        ["ClockHz is 80000000"] = () => Change(Boards.TtgoTDisplay, board => ((SpiWiring)board.Bus).ClockHz = 80_000_000),
        ["ClockHz is 26000000"] = () => Change(Boards.TopwayBridge, board => ((SpiWiring)board.Bus).ClockHz = 26_000_000),
        ["Clear CanRead or IsShared"] = () => Change(Boards.St7789Spi, board => ((SpiWiring)board.Bus).IsShared = true),
        ["The bridge would drive the panel while it has no power"] = () => Change(Boards.TopwayBridge, board => board.SupplyPin = 22),
        ["Set ChipSelectPin or ResetPin"] = () => Change(Boards.St7789Square, board => board.ResetPin = -1),
        ["ColumnOffset is 106"] = () => Change(Boards.TtgoTDisplay, board => board.Model.ColumnOffset = 106),
        ["Tuning entry 0"] = () => Change(Boards.TtgoTDisplay, board => board.Model.Tuning = [[0x11]]),
        ["3-wire, 9-bit modules, which have no DC pin, are not supported"] = () => Change(Boards.TtgoTDisplay, board => board.Bus.DataCommandPin = -1),
        ["StartupCommands entry 1 is command 36h"] = () => Change(Boards.CydIli9341, board => board.Model.Controller.StartupCommands = [[0x84, 0x40], [0x36, 0x48]]),
        ["StartupCommands entry 0 is empty"] = () => Change(Boards.CydIli9341, board => board.Model.Controller.StartupCommands = [[]]),
        ["SleepCommandMilliseconds is 4"] = () => Change(Boards.CydIli9341, board => board.Model.Controller.SleepCommandMilliseconds = 4),
        ["ColumnOffset is 2; it must be from 0 to 0"] = () => Change(Boards.St7735Spi, board => board.Model.ColumnOffset = 2),
        ["CustomBacklight's output is missing"] = () => Change(Boards.TtgoTDisplay, board => board.Backlight = new CustomBacklight(null)),
        ["FrequencyHz is 100"] = () => Change(Boards.TtgoTDisplay, board => ((PwmBacklight)board.Backlight).FrequencyHz = 100),
        ["ShutdownPin is not set"] = () => Change(Boards.Td028Theb1, board => board.ShutdownPin = -1),
        ["another panel's mode"] = () => Change(Boards.Td028Theb1, board => board.Mode = ToppolyModel.Tj015Nc02Aa.GetMode("through")),
        ["DimHz is 501"] = () => Change(Boards.Vm28B2, board => board.DimHz = 501),
        ["LogicFallMilliseconds is -1"] = () => Change(Boards.Vm28B2, board => board.LogicFallMilliseconds = -1),
        ["Set one of FramePin and VideoValidPin"] = () => Change(Boards.Vm28B2, board => board.FramePin = -1),
        ["For JEIDA set SelectPin"] = () => Change(Boards.Vm28B2, board => board.Mapping = LvdsMapping.Jeida),
    };

    public static TheoryData<string> Messages => [.. Mistakes.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_mistake_is_named_before_any_pin_moves(string message) => OnRig.Run("st7789-spi", rig =>
    {
        var moved = WatchEveryPin(rig);

        Assert.Contains(message, Assert.ThrowsAny<ArgumentException>(() => Mistakes[message]().Connect()).Message);
        rig.Wait(50);
        Assert.Empty(moved);
    });

    [Fact]
    public void A_pin_that_the_program_has_open_is_refused_and_nothing_is_kept() => OnRig.Run("st7789-spi", rig =>
    {
        var gpio = new GpioController();
        gpio.OpenPin(33);
        var moved = WatchEveryPin(rig);

        Assert.Contains("ResetPin is GPIO 33, which is already open", Assert.Throws<InvalidOperationException>(Boards.St7789Spi.Open).Message);
        Assert.Empty(moved);
        gpio.ClosePin(33);
        Boards.St7789Spi.Open().Dispose();
    });

    [Fact]
    public void A_bus_whose_pin_was_taken_after_connecting_works_once_the_pin_is_free() => OnRig.Run("st7789-spi", rig =>
    {
        var gpio = new GpioController();
        using var panel = Boards.St7789Spi.Connect();
        gpio.OpenPin(18);
        panel.TurnOn();
        Assert.Contains("did not open on GPIO 18", panel.Reach(PanelState.Failed).Error.Message);

        gpio.ClosePin(18);
        panel.TurnOn();
        panel.Reach(PanelState.On);

        Assert.True(rig.St7789.ShowsPicture);
    });

    [Fact]
    public void A_board_cannot_be_opened_twice() => OnRig.Run("st7789-spi", rig =>
    {
        using var display = Boards.St7789Spi.Open();

        Assert.Throws<InvalidOperationException>(Boards.St7789Spi.Open);
        rig.Wait(50);
        Assert.True(rig.Model.IsLit);
    });

    [Fact]
    public void Bus_1_can_be_moved_although_another_panel_has_its_default_pins() => OnRig.Run("topway-8080", rig =>
    {
        using var first = Boards.Topway8080.Open();
        var bus = new SpiWiring { BusId = 1, ClockPin = 16, MosiPin = 17, MisoPin = 39, ChipSelectPin = 0, DataCommandPin = 2 };
        using var second = new St7789Board(St7789.St7789Model.Ips240x320, bus).Open();

        Assert.Equal((PanelState.On, PanelState.On), (first.State, second.State));
    });

    private static T Change<T>(T board, Action<T> change)
    {
        change(board);
        return board;
    }

    private static List<int> WatchEveryPin(Rig rig)
    {
        var moved = new List<int>();
        foreach (int gpio in Enumerable.Range(0, 40).Except([20, 24, 28, 29, 30, 31]))
        {
            rig.Chip.WireOf(gpio).Listen(() => moved.Add(gpio));
        }

        return moved;
    }
}
