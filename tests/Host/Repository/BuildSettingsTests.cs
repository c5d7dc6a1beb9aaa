using System.Reflection;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace NanoPanel.HostTests.Repository;

public class BuildSettingsTests
{
    [Fact]
    public void With_a_project_system_the_device_tests_reference_the_real_packages_and_can_be_debugged()
    {
        var project = EvaluateForBoard(Checkout.PathOf("tests/Device/Device.nfproj"));

        var paths = project["Items"]["Reference"].AsArray().Select(reference => ((string)reference["HintPath"]).Replace('\\', '/')).ToList();
        Assert.Contains(paths, path => path.EndsWith("/packages/nanoFramework.CoreLibrary.1.17.11/lib/mscorlib.dll", StringComparison.Ordinal));
        Assert.Contains(paths, path => path.EndsWith("/packages/nanoFramework.TestFramework.3.0.77/lib/nanoFramework.UnitTestLauncher.exe", StringComparison.Ordinal));
        Assert.Contains("TestContainer", project["Items"]["ProjectCapability"].AsArray().Select(capability => (string)capability["Identity"]));
        Assert.Equal("false", (string)project["Properties"]["Optimize"]);
    }

    [Fact]
    public void With_a_project_system_the_core_references_only_mscorlib_and_stays_optimised()
    {
        var project = EvaluateForBoard(Checkout.PathOf("firmware/NanoPanel/NanoPanel.nfproj"));

        Assert.Equal("mscorlib", (string)Assert.Single(project["Items"]["Reference"].AsArray())["Identity"]);
        Assert.Equal("true", (string)project["Properties"]["Optimize"]);
    }

    [Fact]
    public void A_board_name_that_would_end_the_string_is_refused()
    {
        var run = DotnetRun.Of(["msbuild", "firmware/App/App.nfproj", "-nodeReuse:false", "-target:WriteBoardName", "-property:NanoPanelBoard=a%22b"]);

        Assert.NotEqual(0, run.Status);
        Assert.Contains("NanoPanelBoard is 'a\"b'", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_manuals_project_builds_and_runs_outside_the_checkout_and_is_not_held_to_its_lint_rules()
    {
        using var scratch = new ScratchFolder();
        string project = File.ReadAllText(Checkout.PathOf("docs/your-own-project.md")).Split("```xml")[1].Split("```")[0];
        File.WriteAllText(scratch["Clock.nfproj"], project.Replace(@"..\NanoPanel", Checkout.Root, StringComparison.Ordinal));
        File.WriteAllText(scratch["Program.cs"], "class Program { static void Main() { int unused; System.Console.WriteLine(\"It ran with \" + typeof(NanoPanel.Panel).Name); } }");
        string configuration = typeof(Checkout).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;

        DotnetRun.Of(["build", scratch["Clock.nfproj"], "--configuration", configuration, "--no-dependencies", "--disable-build-servers"]).AssertFine();

        using var sim = new SimOutput("sim", "--for", "100", "--app", scratch[$"bin/simulator/{configuration}/Clock.dll"]).AssertFine();
        Assert.Contains("It ran with Panel", sim.Run.Output);
        Assert.Equal(
            ["mscorlib", "nanoFramework.Runtime.Events", "System.Device.Gpio"],
            EvaluateForBoard(scratch["Clock.nfproj"])["Items"]["Reference"].AsArray().Select(reference => (string)reference["Identity"]));
    }

    [Fact]
    public void With_a_project_system_a_new_project_references_the_packages_that_it_restores()
    {
        using var scratch = new ScratchFolder();
        CliRun.Of("new", "Clock", "--board", "st7789-spi", "--out", scratch[""]).AssertFine();

        var restored = XDocument.Load(scratch["Clock/packages.config"]).Descendants("package").Select(package => $"{package.Attribute("id").Value}.{package.Attribute("version").Value}");
        var referenced = EvaluateForBoard(scratch["Clock/Clock.nfproj"])["Items"]["Reference"].AsArray().Select(reference => ((string)reference["HintPath"]).Split('/', '\\')[^3]);

        Assert.Contains("nanoFramework.System.Device.Spi.1.3.82", referenced);
        Assert.Equal(restored.Order(), referenced.Order());
    }

    [Fact]
    public void A_package_that_is_not_simulated_is_refused_with_the_way_to_run_it()
    {
        using var scratch = new ScratchFolder();
        string project = ProjectWith(scratch, """<NanoPackage Include="nanoFramework.System.Math;nanoFramework.Json" />""");

        var run = DotnetRun.Of(["msbuild", project, "-nodeReuse:false", "-target:PrepareForBuild"]);

        Assert.NotEqual(0, run.Status);
        Assert.Contains("does not supply nanoFramework.Json, so", run.Output, StringComparison.Ordinal);
        Assert.Contains("give the .exe to 'nanopanel sim --app'", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_projects_own_entry_or_reference_for_a_simulated_package_does_not_clash_with_the_built_in_one()
    {
        using var scratch = new ScratchFolder();
        string project = ProjectWith(scratch, """
            <KnownNanoPackage Include="nanoFramework.System.Math" Version="1.5.43" Assembly="System.Math" />
            <NanoPackage Include="nanoFramework.System.Math" />
            <Reference Include="System.Device.Adc, Version=1.1.24.0;nanoFramework.Json" HintPath="elsewhere" />
            """);

        var forSimulator = JsonNode.Parse(DotnetRun.Of(["msbuild", project, "-nodeReuse:false", "-target:DropSimulatedReferences", "-getItem:Reference"]).AssertFine().Output);

        Assert.Equal(["mscorlib", "nanoFramework.Json"], forSimulator["Items"]["Reference"].AsArray().Select(reference => (string)reference["Identity"]));
        var math = Assert.Single(EvaluateForBoard(project)["Items"]["Reference"].AsArray(), reference => (string)reference["Identity"] == "System.Math");
        Assert.Contains("Math.1.5.43", (string)math["HintPath"], StringComparison.Ordinal);
    }

    private static string ProjectWith(ScratchFolder scratch, string items)
    {
        File.WriteAllText(scratch["Own.nfproj"], $"""
            <Project>
              <Import Project="{Checkout.PathOf("nfproj-props/NanoPanel.props")}" />
              <ItemGroup>{items}</ItemGroup>
              <Import Project="$(NanoPanelRoot)nfproj-props/NanoPanel.targets" />
            </Project>
            """);
        return scratch["Own.nfproj"];
    }

    // Empty files take the place of the project system, which is not a package: only this repository's part is evaluated.
    private static JsonNode EvaluateForBoard(string project)
    {
        using var scratch = new ScratchFolder();
        foreach (string file in new[] { "NFProjectSystem.Default.props", "NFProjectSystem.props", "NFProjectSystem.CSharp.targets" })
        {
            File.WriteAllText(scratch[file], "<Project />");
        }

        return JsonNode.Parse(DotnetRun.Of(
            ["msbuild", project, "-getItem:Reference,ProjectCapability", "-getProperty:Optimize"],
            new() { ["NanoFrameworkProjectSystemPath"] = scratch[""] + "/" }).AssertFine().Output);
    }
}
