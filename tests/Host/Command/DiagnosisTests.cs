namespace NanoPanel.HostTests.Command;

/// <summary>What <c>sim</c> says about the mistakes that people make.</summary>
public class DiagnosisTests
{
    private const string Ttgo = "ttgo-t-display";
    private const string Open = "var display = Boards.TtgoTDisplay.Open(); var canvas = display.Canvas;";

    [Theory]
    [InlineData("Degrees0", 135)]
    [InlineData("Degrees90", 240)]
    public void The_screen_is_upright_at_any_moment_of_a_flush(string rotation, int width)
    {
        string[] times = [.. Enumerable.Range(0, 40).Select(index => $"{1000 + (7 * index)}")];
        using var sim = UserProgram.Sim(
            $$"""
            {{Open}} display.Rotation = Rotation.{{rotation}};
            for (int i = 0; ; i++)
            {
                canvas.DrawText("Upright " + i, 0, 0, Fonts.Large, Color.White, Color.Blue);
                canvas.FillHorizontalGradient(0, 40, 130, 90, Color.Red, (Color)i);
                display.Flush();
            }
            """,
            ["--for", "1303", .. times.SelectMany(time => new[] { "--snapshot", time })]).AssertFine();

        Assert.Equal(width, sim.ReadScreen().Width);
        Assert.All(times, time => Assert.Equal(width, SkiaSharp.SKBitmap.DecodeBounds(sim[$"screen-{time}.png"]).Width));
    }

    [Theory]
    [MemberData(nameof(BoardNames.All), MemberType = typeof(BoardNames))]
    public void Without_board_the_preset_that_the_program_opens_is_simulated(string board)
    {
        using var named = new SimOutput("sim", "--board", board, "--for", "0");
        using var sim = UserProgram.Sim($"""Boards.Find("{board}").Connect().TurnOn();""", "--for", "400").AssertFine();

        Assert.Equal(board, sim.Report.GetProperty("board").GetString());
        Assert.Equal(named.Report.GetProperty("pins").ToString(), sim.Report.GetProperty("pins").ToString());
        Assert.Empty(sim.Report.GetProperty("notes").EnumerateArray());
    }

    [Fact]
    public void Without_board_a_board_of_the_programs_own_gives_its_chip_pins_and_glass()
    {
        using var sim = UserProgram.Sim("""
            new GpioController().OpenPin(47, PinMode.InputPullUp);
            var glass = new St7789Model(76, 284) { ColumnOffset = 12, RowOffset = 18, IsBgr = true, IsMirroredX = true };
            var bus = new SpiWiring { ClockPin = 12, MosiPin = 11, MisoPin = 13, ChipSelectPin = 10, DataCommandPin = 41 };
            new St7789Board(glass, bus) { Module = Esp32Module.Esp32S3, Backlight = new PwmBacklight(42) { IsActiveLow = true } }.Open().Fill(0, 0, 76, 284, 0xF800);
            """).AssertFine();

        var screen = sim.ReadScreen();
        Assert.Equal((76, 284, 0xFF0000), (screen.Width, screen.Height, Assert.Single(screen.Pixels.Distinct())));
        Assert.Equal(["BL=42", "CS=10", "DC=41", "MOSI=11", "SCK=12"], sim.Report.GetProperty("pins").EnumerateObject().Select(pin => $"{pin.Name}={pin.Value}").Order());
    }

    [Theory]
    [InlineData("bus.DataCommandPin = 17;", "DC", 16)]
    [InlineData("bus.ChipSelectPin = 17;", "CS", 5)]
    [InlineData("bus.MosiPin = 17;", "MOSI", 19)]
    [InlineData("board.Backlight = new PwmBacklight(17);", "BL", 4)]
    public void A_wrong_pin_is_named_first_of_all(string mistake, string signal, int gpio)
    {
        using var sim = UserProgram.Sim($"var board = Boards.TtgoTDisplay; var bus = (SpiWiring)board.Bus; {mistake} board.Open();", "--board", Ttgo);

        string[] lines = sim.Run.Output.Split('\n', StringSplitOptions.TrimEntries);
        Assert.Equal(["The program's pins do not match ttgo-t-display:", "GPIO 17 moved, but is not wired to the panel.", $"{signal} (GPIO {gpio}) never moved."], lines[1..4]);
        Assert.Contains($"differ by {signal}=17.", lines[4], StringComparison.Ordinal);
        Assert.DoesNotContain("No violation.", lines);
    }

    [Theory]
    [InlineData("var board = Boards.TtgoTDisplay; board.Bus.DataCommandPin = 5; board.Bus.ChipSelectPin = 16; board.Open();", "differ by DC=5,CS=16.")]
    [InlineData("Boards.M5StickCPlus2.Open();", "a board like m5stickc-plus2")]
    [InlineData("Boards.Cardputer.Open();", "another chip: an ESP32-S3, where this board has an ESP32.")]
    [InlineData("new GpioController().OpenPin(2, PinMode.Output).Toggle();", "GPIO 2 moved, but is not wired")]
    public void Exchanged_pins_another_board_and_another_driver_are_told_apart(string main, string words)
    {
        using var sim = UserProgram.Sim(main, "--board", Ttgo, "--for", "600");

        Assert.Contains(words, sim.Run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true, "canvas.FillRectangle(0, 0, 9, 9, Color.Red);")]
    [InlineData(true, "canvas.Clear(Color.Red);")]
    [InlineData(true, """display.Flush(); canvas.DrawText("late", 0, 0, Fonts.Small, Color.White);""")]
    [InlineData(false, "canvas.Clear(Color.Red); display.Flush(); new GpioController().OpenPin(2, PinMode.Output).Toggle();")]
    [InlineData(false, "display.Rotation = Rotation.Degrees90; display.Fill(0, 0, 9, 9, 0xF800);")]
    public void Drawing_that_is_never_flushed_is_noted(bool isNoted, string drawing)
    {
        using var sim = UserProgram.Sim(Open + drawing).AssertFine();

        Assert.Equal(isNoted ? [true] : [], sim.Report.GetProperty("notes").EnumerateArray().Select(note => note.GetString().Contains("Flush", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_crash_is_in_the_first_line_and_the_summary_neither_calls_the_run_clean_nor_blames_the_pins()
    {
        using var sim = UserProgram.Sim("""new GpioController().OpenPin(2, PinMode.Output); throw new Exception("no sensor");""", "--board", Ttgo);

        Assert.Contains("crashed", sim.Run.Output.Split('\n')[0], StringComparison.Ordinal);
        Assert.DoesNotMatch("No violation|do not match", sim.Run.Output);
    }

    [Fact]
    public void A_run_that_ends_between_two_slow_updates_says_why_and_names_for()
    {
        using var sim = UserProgram.Sim(Open + "for (int i = 1; ; i++) { canvas.Clear((Color)i); display.Flush(); Thread.Sleep(5000); }").AssertFine();

        Assert.Matches("ended because the screen had not changed for 3 s.*--for", sim.Run.Output);
    }
}
