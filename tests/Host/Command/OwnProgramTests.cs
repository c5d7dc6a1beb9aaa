namespace NanoPanel.HostTests.Command;

public class OwnProgramTests
{
    private const string OwnWiring = """
        var bus = new SpiWiring { ClockPin = 14, MosiPin = 13, MisoPin = 39, ChipSelectPin = 21, DataCommandPin = 22 };
        var display = new St7789Board(St7789Model.Ips240x320, bus) { ResetPin = 25 }.Open();
        display.Rotation = Rotation.Degrees90;
        display.Fill(10, 0, 1, 1, 0xF800);
        """;

    private const string OwnPins = "SCK=14,MOSI=13,CS=21,DC=GPIO22,RES=25,BL=none,TE=none,MISO=none";

    [Theory]
    [InlineData("")]
    [InlineData("Thread.Sleep(Timeout.Infinite);")]
    public void A_program_with_its_own_pins_runs_until_its_picture_rests_and_is_turned_as_it_turned(string end)
    {
        using var sim = UserProgram.Sim(OwnWiring + end, "--board", "st7789-spi", "--pins", OwnPins, "--profile").AssertFine();

        var screen = sim.ReadScreen();
        Assert.Equal((320, 0xFF0000, 0), (screen.Width, screen[10, 0], screen[11, 0]));
        Assert.InRange(sim.EndMilliseconds, 0, 5_000);
        Assert.Equal(["SCK", "MOSI", "CS", "DC", "RES"], sim.Report.GetProperty("pins").EnumerateObject().Select(pin => pin.Name));
        Assert.Contains(sim.Report.GetProperty("profile").EnumerateArray(), cost => cost.GetProperty("method").GetString().Contains("Main", StringComparison.Ordinal));
    }

    [Fact]
    public void A_crash_is_printed_and_gives_status_1()
    {
        using var sim = UserProgram.Sim("""Console.WriteLine("starting"); Thread.Sleep(100); throw new InvalidOperationException("no sensor");""");

        Assert.Equal(1, sim.Run.Status);
        Assert.Contains("starting", sim.Run.Output, StringComparison.Ordinal);
        Assert.Contains("InvalidOperationException: no sensor", sim.Run.Output, StringComparison.Ordinal);
        Assert.InRange(sim.Report.GetProperty("crash").GetProperty("atMs").GetDouble(), 90, 111);
    }

    [Fact]
    public void A_broken_rule_gives_status_1()
    {
        using var sim = UserProgram.Sim("new GpioController().OpenPin(32, PinMode.Output).Write(PinValue.High);", "--board", "vm28b2");

        Assert.Equal(1, sim.Run.Status);
        Assert.Contains("vm28b2-t3", sim.Rules());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0, "--psram")]
    public void Psram_makes_room_for_a_whole_frame(int status, params string[] options)
    {
        using var sim = UserProgram.Sim("var rows = new byte[][] { new byte[60000], new byte[60000], new byte[60000] }; Console.WriteLine(rows.Length.ToString());", options);

        Assert.Equal(status, sim.Run.Status);
    }

    [Fact]
    public void A_program_that_never_lights_the_panel_is_stopped_with_a_note()
    {
        using var sim = UserProgram.Sim("Thread.Sleep(Timeout.Infinite);", "--send", "10:hello").AssertFine();

        Assert.InRange(sim.EndMilliseconds, 30_000, 30_100);
        Assert.Contains("had not settled", sim.Run.Output, StringComparison.Ordinal);
        Assert.Contains("did not answer 'hello'", sim.Run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Code_that_would_go_wrong_on_a_board_is_noted()
    {
        using var sim = UserProgram.Sim("Console.WriteLine(PinMode.Output.ToString());").AssertFine();

        Assert.Contains("Main", Assert.Single(sim.Report.GetProperty("notes").EnumerateArray()).GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_library_is_not_a_program() => CliRun.Of("sim", "--app", NanoProgram.Built("NanoPanel")).AssertRefused("no Main");
}
