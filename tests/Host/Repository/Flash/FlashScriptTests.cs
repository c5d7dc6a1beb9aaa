using System.Text;
using System.Xml.Linq;
using NanoPanel.Simulator.Rigs;

namespace NanoPanel.HostTests.Repository;

/// <summary>What can be told from the script without running a tool.</summary>
public class FlashScriptTests
{
    private static readonly string ScriptPath = Checkout.PathOf("flash.ps1");

    internal static string DefaultBoard { get; } = XDocument.Load(Checkout.PathOf("nfproj-props/Board.props")).Descendants("NanoPanelBoard").Single().Value;

    [Fact]
    public void Its_boards_are_the_simulators()
    {
        string error = PowerShell.Run("./flash.ps1 -Board none -WhatIf").Error;

        Assert.Equal(Wirings.All.Select(wiring => wiring.Name).Order(), error.Split("Choose one of: ")[1].TrimEnd('\n', '.').Split(", ").Order());
    }

    [Theory]
    [MemberData(nameof(BoardNames.All), MemberType = typeof(BoardNames))]
    public void Each_boards_image_is_for_its_module(string board)
    {
        string image = Wirings.Get(board) switch
        {
            { IsS3: true, HasPsram: true } => "ESP32_S3_OCTAL",
            { IsS3: true } => "ESP32_S3_QUAD",
            { HasPsram: true } => "ESP32_PSRAM_REV3",
            _ => "ESP32_REV0",
        };

        Assert.Contains($"--target {image} ", PowerShell.Run($"./flash.ps1 -Board {board} -WhatIf").AssertFine().Output, StringComparison.Ordinal);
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
}
