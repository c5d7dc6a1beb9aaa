using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using NanoPanel.Esp32;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Repository;

/// <summary>What can be told from the script without running it.</summary>
public partial class FlashScriptTests
{
    private static readonly string ScriptPath = Checkout.PathOf("flash.ps1");

    /// <summary>The script's boards, each with its firmware image.</summary>
    internal static Dictionary<string, string> Targets { get; } =
        BoardLine().Matches(File.ReadAllText(ScriptPath)).ToDictionary(match => match.Groups[1].Value, match => match.Groups[2].Value);

    internal static string DefaultBoard { get; } = XDocument.Load(Checkout.PathOf("nfproj-props/Board.props")).Descendants("NanoPanelBoard").Single().Value;

    [Fact]
    public void It_has_every_board_and_the_default_is_one_of_them()
    {
        Assert.Equal(Wirings.All.Select(wiring => wiring.Name).Order(), Targets.Keys.Order());
        Assert.Contains(DefaultBoard, Targets.Keys);
    }

    [Fact]
    public void Each_boards_image_is_for_its_module()
    {
        var images = new Dictionary<Esp32Module, string>
        {
            [Esp32Module.Esp32] = "ESP32_REV0",
            [Esp32Module.Esp32WithPsram] = "ESP32_PSRAM_REV3",
            [Esp32Module.Esp32S3] = "ESP32_S3_QUAD",
            [Esp32Module.Esp32S3WithOctalPsram] = "ESP32_S3_OCTAL",
        };
        using var machine = new Machine(new Circuit());

        Assert.All(Targets, board => Assert.Equal(images[machine.Run(() => Boards.Find(board.Key).Module)], board.Value));
    }

    [Fact]
    public void It_is_ASCII_because_Windows_PowerShell_reads_it_in_the_local_code_page() => Assert.True(Ascii.IsValid(File.ReadAllBytes(ScriptPath)));

    [Fact]
    public void It_has_help_for_every_parameter_and_no_syntax_that_came_after_PowerShell_5()
    {
        const string Inspect = """
            $tokens = $null
            $script = [Management.Automation.Language.Parser]::ParseFile((Resolve-Path flash.ps1), [ref] $tokens, [ref] $null)
            $tokens | Where-Object Kind -in QuestionMark, QuestionQuestion, QuestionQuestionEquals, QuestionDot, QuestionLBracket, AndAnd, OrOr, Clean | ForEach-Object Text
            $script.ParamBlock.Parameters.Name.VariablePath.UserPath | Where-Object { $_ -notin $script.GetHelpContent().Parameters.Keys }
            $script.GetHelpContent().Synopsis
            """;

        var run = PowerShell.Run(Inspect).AssertFine();

        Assert.StartsWith("Builds NanoPanel's App", run.Output, StringComparison.Ordinal);
        Assert.Empty(run.Error);
    }

    [GeneratedRegex(@"'([a-z0-9-]+)' += '(ESP32\w+)'")]
    private static partial Regex BoardLine();
}
