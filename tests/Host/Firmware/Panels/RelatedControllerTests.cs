using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Rigs;
using NanoPanel.St7789;

namespace NanoPanel.HostTests.Firmware;

public class RelatedControllerTests
{
    private const int Red = 0xFF0000;

    // MADCTL for rotations 0 to 3 in Adafruit's libraries and in TFT_eSPI.
    [Theory]
    [InlineData("cyd-ili9341", 0x48, 0x28, 0x88, 0xE8)]
    [InlineData("st7735-128x160", 0xC0, 0xA0, 0x00, 0x60)]
    public void Each_rotation_has_the_MADCTL_of_other_drivers(string board, params int[] madctl) => OnRig.Run(board, rig =>
    {
        using var display = ((St7789Board)Boards.Find(board)).Open();
        foreach (var (turns, expected) in madctl.Index())
        {
            display.Rotation = (Rotation)(90 * turns);
            Assert.Equal((expected, 90 * turns), (rig.St7789.Registers.Madctl, rig.St7789.RotationDegrees));
        }
    });

    [Theory]
    [InlineData(320, 480, 320, 480, 0, 0, true, false)]
    [InlineData(132, 162, 80, 160, 26, 1, true, true)]
    [InlineData(132, 132, 128, 128, 2, 3, true, true)]
    [InlineData(320, 240, 300, 200, 3, 11, false, true)]
    public void A_controller_that_the_program_describes_draws_and_scrolls_in_every_rotation(
        int columns, int rows, int width, int height, int column, int row, bool mirrorX, bool mirrorY) => OnRig.Run(
        "st7735-128x160",
        rig =>
        {
            var controller = new ControllerModel(columns, rows) { SleepCommandMilliseconds = 120 };
            using var display = Board(new(width, height) { Controller = controller, ColumnOffset = column, RowOffset = row, IsMirroredX = mirrorX, IsMirroredY = mirrorY }).Open();
            foreach (int degrees in new[] { 90, 180, 270, 0 })
            {
                display.Rotation = (Rotation)degrees;
                display.Fill(20, 30, 1, 1, 0xF800);
                Assert.Equal([(20, 30)], RedPixels(rig, degrees));

                display.SetScrollArea(5, 9);
                display.ScrollTo(7);
                Assert.Equal([degrees % 180 == 0 ? (20, 23) : (13, 30)], RedPixels(rig, degrees));
            }
        },
        new RigOptions { Glass = new(width, height, column, row) { Chip = ControllerChip.St7735.WithRam(columns, rows), MirrorX = mirrorX, MirrorY = mirrorY } });

    [Fact]
    public void Startup_commands_at_any_address_come_first_and_again_after_a_power_cycle() => OnRig.Run("st7735-128x160", rig =>
    {
        var bytes = new List<byte>();
        rig.St7789.Received += (command, _, value) => bytes.AddRange(command == Opcode.Nop ? [] : [value]);
        var model = St7789Model.St7735;
        model.Controller.StartupCommands = [[0xFE], [0x84, 0x40], [0x62, 0x18, 0x0D]];
        model.Tuning = [[0xC5, 0x0E]];

        using var display = Board(model).Open();
        Assert.StartsWith("FE844062180DC50E", Convert.ToHexString([.. bytes]), StringComparison.Ordinal);

        display.TurnOff();
        display.Reach(PanelState.Off);
        bytes.Clear();
        display.TurnOn();
        display.Reach(PanelState.On);
        Assert.StartsWith("FE844062180DC50E", Convert.ToHexString([.. bytes]), StringComparison.Ordinal);
    });

    [Theory]
    [InlineData(5, 15_000_000, "st7789-slpout-wait")]
    [InlineData(120, 16_000_000, "st7789-write-cycle")]
    public void The_ST7735_model_reports_the_waits_and_clock_of_an_ST7789(int sleepMilliseconds, int clockHz, string rule)
    {
        using var rig = Rig.For("st7735-128x160");
        rig.Machine.Run(() =>
        {
            var board = Boards.St7735Spi;
            board.Model.Controller.SleepCommandMilliseconds = sleepMilliseconds;
            ((SpiWiring)board.Bus).ClockHz = clockHz;
            board.Open();
        });

        Assert.Equal([rule], rig.Findings.ViolationCounts.Keys);
    }

    [Fact]
    public void The_ILI9341_model_has_no_12_bit_format_and_takes_no_command_for_an_ST7789s()
    {
        var harness = St7789Harness.Awake(new() { Glass = new() { Chip = ControllerChip.Ili9341 } });

        // On an ST7789 this is LCMCTRL, and it would mirror the picture and exchange red and blue.
        harness.Send(0xC0, 0x00).Fill(0, 0, 240, 320, 0).Fill(3, 5, 1, 1, St7789Harness.Red).Play("BL=1");
        Assert.Equal(Red, harness.Panel.Look()[3, 5]);
        Assert.Empty(harness.Broken);

        Assert.Equal(["st7789-parameter"], harness.Send(0x3A, 0x53).Broken);
    }

    [Fact]
    public void Tear_free_mode_is_refused_on_another_controller() => OnRig.Run("st7735-128x160", rig =>
    {
        var board = Boards.St7735Spi;
        board.TearingPin = 34;
        using var display = board.Open();

        Assert.Contains("needs an ST7789", Assert.Throws<InvalidOperationException>(() => display.IsTearFree = true).Message, StringComparison.Ordinal);
        Assert.False(display.IsTearFree);
    });

    private static St7789Board Board(St7789Model model) => new(model, Boards.St7735Spi.Bus) { ResetPin = 33, Backlight = new PwmBacklight(32) };

    private static (int X, int Y)[] RedPixels(Rig rig, int degrees)
    {
        var screen = rig.Look(degrees);
        return [.. screen.Pixels.Index().Where(pixel => pixel.Item == Red).Select(pixel => (pixel.Index % screen.Width, pixel.Index / screen.Width))];
    }
}
