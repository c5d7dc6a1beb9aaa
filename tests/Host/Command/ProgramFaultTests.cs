namespace NanoPanel.HostTests.Command;

/// <summary>What <c>sim</c> prints about a user's program that goes wrong in the runtime.</summary>
public class ProgramFaultTests
{
    [Theory]
    [InlineData("TDisplayS3", "cyd-st7789")]
    [InlineData("Cardputer", "cyd-st7789")]
    [InlineData("TtgoTDisplay", "cardputer")]
    public void A_program_for_another_chip_is_called_that(string opened, string board)
    {
        var run = Run($"NanoPanel.Esp32.Boards.{opened}.Open();", board);

        Assert.NotEqual(0, run.Status);
        Assert.Contains("another chip", run.Output + run.Error);
        Assert.DoesNotContain("already open", run.Output + run.Error);
    }

    [Fact]
    public void So_is_one_that_opens_the_other_chips_pin_itself() =>
        Assert.Contains("another chip. It uses GPIO 40", Run("new System.Device.Gpio.GpioController().OpenPin(40);").Output);

    [Fact]
    public void A_crash_is_printed_with_its_file_and_line()
    {
        var run = Run("\nint[] none = new int[0];\nnone[1]++;");

        Assert.Equal(1, run.Status);
        Assert.Contains("at P.Main in Sample.cs:line 4", run.Output);
    }

    [Fact]
    public void Endless_recursion_is_printed_in_a_few_lines()
    {
        var run = Run("Main();");

        Assert.Contains("the call above is repeated", run.Output);
        Assert.InRange(run.Output.Split('\n').Length, 3, 30);
    }

    [Fact]
    public void Text_without_a_line_feed_is_printed() => Assert.Contains("no end", Run("Console.Write(\"no \"); Console.Write(\"end\");").Output);

    private static CliRun Run(string statements, string board = "cyd-st7789")
    {
        using var program = new NanoProgram($"class P {{ static void Main() {{ {statements} }} }}", hasSymbols: true);
        using var folder = new ScratchFolder();
        return CliRun.Of("sim", "--board", board, "--app", program.Path, "--for", "3000", "--out", folder["out"]);
    }
}
