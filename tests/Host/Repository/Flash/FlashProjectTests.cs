using NanoPanel.StandIns;

namespace NanoPanel.HostTests.Repository;

public sealed class FlashProjectTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();
    private readonly string _folder;

    public FlashProjectTests() => _folder = Directory.CreateDirectory(_scratch["Bob's [clock] $x"]).FullName;

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("", "Boards.TtgoTDisplay.Open(); // not Boards.Cardputer")]
    [InlineData("Clock.nfproj", "Boards.Find(\"ttgo-t-display\").Connect();")]
    public void A_project_or_its_folder_is_deployed_to_the_board_that_it_names(string file, string code)
    {
        WriteProject(code, "<AssemblyName>My.Clock</AssemblyName>");

        var run = Flash(file).AssertDeployed("ttgo-t-display");

        Assert.EndsWith(Path.Combine(_folder, "bin", "Release", "My.Clock.bin") + " --suppressnanoffversioncheck", run.Desk.Commands[^1], StringComparison.Ordinal);
        Assert.Contains("Clock is deployed", run.Script.Output, StringComparison.Ordinal);
        run.AssertNeverRan("App.nfproj");
    }

    [Fact]
    public void A_project_from_Visual_Studios_template_gets_its_packages_where_it_looks_for_them()
    {
        WriteProject("", @"<HintPath>..\packages\nanoFramework.CoreLibrary.1.17.11\lib\mscorlib.dll</HintPath>");
        File.WriteAllText(Path.Combine(_folder, "packages.config"), "<packages />");

        var run = Flash("", "-Board cyd-ili9341").AssertDeployed("cyd-ili9341");

        string restore = $"restore {Path.Combine(_folder, "packages.config")} -PackagesDirectory {Path.Combine(_folder, "..", "packages")} ";
        Assert.Contains(run.Desk.Commands, command => command.Contains(restore, StringComparison.Ordinal));
    }

    [Fact]
    public void The_copy_in_a_new_project_needs_no_checkout()
    {
        CliRun.Of("new", "Lamp", "--board", "cardputer", "--out", _folder).AssertFine();
        string script = Directory.GetFiles(_folder, "flash.ps1", SearchOption.AllDirectories).Single();
        string project = Directory.GetFiles(_folder, "Lamp.nfproj", SearchOption.AllDirectories).Single();

        var run = PowerShell.Run($"& {PowerShell.Quote(script)} -Project {PowerShell.Quote(project)} -WhatIf").AssertFine();

        Assert.Matches(@"(?s)> msbuild [^\n]*Lamp\.nfproj.*--target ESP32_S3_QUAD.*--image [^\n]*Lamp\.bin", run.Output);
        Assert.Contains("-Project", PowerShell.Run($"& {PowerShell.Quote(script)} -WhatIf").Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("missing", "", "no file or folder")]
    [InlineData("Program.cs", "", "is not an .nfproj")]
    [InlineData("", "<OutputType>Library</OutputType>", "is a library")]
    [InlineData("", "<Unclosed>", "not a valid project")]
    [InlineData("", "", "Add -Board")]
    public void A_project_that_cannot_be_deployed_is_refused_before_any_tool_runs(string file, string properties, string cause)
    {
        WriteProject("new St7789Board(model, bus).Open();", properties);

        Assert.Empty(Flash(file).AssertStopped(cause).Desk.Commands);
    }

    [Fact]
    public void It_does_not_choose_between_two_projects()
    {
        WriteProject("", "");
        File.Copy(Path.Combine(_folder, "Clock.nfproj"), Path.Combine(_folder, "Alarm.nfproj"));

        Flash("").AssertStopped("Alarm.nfproj, Clock.nfproj");
    }

    private FlashRun Flash(string file, string options = "") => FlashRun.Of(new Desk(), $"-Project {PowerShell.Quote(Path.Combine(_folder, file))} {options}");

    // Saved as Visual Studio saves them, with a byte order mark and CR LF.
    private void WriteProject(string code, string properties)
    {
        File.WriteAllText(Path.Combine(_folder, "Program.cs"), code + "\r\n", System.Text.Encoding.UTF8);
        File.WriteAllText(
            Path.Combine(_folder, "Clock.nfproj"),
            $"<Project xmlns='http://schemas.microsoft.com/developer/msbuild/2003'>\r\n<PropertyGroup>{properties}</PropertyGroup><ItemGroup><Compile Include='Program.cs' /></ItemGroup></Project>",
            System.Text.Encoding.UTF8);
    }
}
