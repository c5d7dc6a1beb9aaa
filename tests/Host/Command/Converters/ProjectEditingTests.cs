using System.Diagnostics;
using System.Text;
using System.Xml.Linq;
using NanoPanel.Cli.Converters.Output;

namespace NanoPanel.HostTests.Command;

public class ProjectEditingTests : ConverterHarness
{
    // Lines that start with + are those that the command should add.
    private const string Usual = """
        <?xml version="1.0" encoding="utf-8"?>
        <Project ToolsVersion='Current' xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
          <!-- Größe: <ItemGroup><Compile Include="Assets.Logo.cs" /></ItemGroup> -->
          <ItemGroup>
            <Compile   Include="Program.cs"/> <!-- first -->
        +    <Compile Include="Assets.Logo.cs" />
        +    <EmbeddedResource Include="Resources.resx" LogicalName="App.Resources.resources" />

          </ItemGroup>
          <ItemGroup Condition="'$(A)' > '1'">
            <Compile Include="Debug.cs" />
          </ItemGroup>
          <Target Name="Late"><ItemGroup><Compile Include="Late.cs" /></ItemGroup></Target>
        </Project>
        """;

    private const string WithoutItems = """
        <Project>
          <PropertyGroup>
            <Note><![CDATA[</PropertyGroup>]]></Note>
          </PropertyGroup>
        +  <ItemGroup>
        +    <Compile Include="Assets.Logo.cs" />
        +    <EmbeddedResource Include="Resources.resx" LogicalName="App.Resources.resources" />
        +  </ItemGroup>
          <Import Project="Last.targets" />
        </Project>

        """;

    private static readonly byte[] s_picture = PngBuilder.Of(3, 2, (_, _) => 0xFF0000FF);

    [Theory]
    [InlineData("\n", "  ", "utf-8", false)]
    [InlineData("\r\n", "  ", "utf-8", true)]
    [InlineData("\r\n", "\t", "utf-16", true)]
    [InlineData("\n", "    ", "iso-8859-1", false)]
    public void Only_the_missing_lines_are_added_in_the_files_own_style(string lineEnd, string indent, string encodingName, bool hasMark) => Assert.All([Usual, WithoutItems], text =>
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] Saved(bool isAfter) => [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(Version(text, isAfter).Replace("utf-8", encodingName).Replace("  ", indent).ReplaceLineEndings(lineEnd))];
        string project = Save("App/App.nfproj", Saved(isAfter: false));

        Assert.Contains("Added to App.nfproj", Convert("logo.png", "--add-to-project").AssertFine().Output, StringComparison.Ordinal);
        Assert.Equal(Saved(isAfter: true), File.ReadAllBytes(project));
        Assert.DoesNotContain("Add", Convert("logo.png", "--add-to-project").AssertFine().Output, StringComparison.Ordinal);
        Assert.Equal(Saved(isAfter: true), File.ReadAllBytes(project));
    });

    [Fact]
    public void The_package_for_resources_is_added_to_a_project_that_lists_NanoPackages()
    {
        const string Packages = """
            <packages>
              <package id="nanoFramework.CoreLibrary" version="1.17.11" />
            +  <package id="nanoFramework.ResourceManager" version="1.2.32" targetFramework="netnano1.0" />
            </packages>
            """;
        string project = Save("App/App.nfproj", """<Project><Import Project="NanoPanel.props" /><ItemGroup><Compile Include="*.cs" /></ItemGroup></Project>"""u8.ToArray());
        string config = Save("App/packages.config", Encoding.UTF8.GetBytes(Version(Packages, isAfter: false)));

        Assert.All(["a.png", "b.png"], name => Convert(name, "--add-to-project").AssertFine());

        Assert.Equal("nanoFramework.ResourceManager", XDocument.Load(project).Descendants("NanoPackage").Single().Attribute("Include").Value);
        Assert.Equal(Version(Packages, isAfter: true), File.ReadAllText(config));
    }

    [Fact]
    public void A_name_that_the_files_encoding_lacks_is_added_as_a_character_reference()
    {
        string project = Save("App/App.nfproj", Encoding.Latin1.GetBytes(Version(Usual, isAfter: false).Replace("utf-8", "windows-1252")));
        Convert("я.png", "--add-to-project").AssertFine();
        Assert.Contains("\"Assets.&#x42F;.cs\"", File.ReadAllText(project), StringComparison.Ordinal);
    }

    [Fact]
    public void The_project_is_left_alone_unless_asked_and_must_be_the_only_one()
    {
        Convert("logo.png", "--add-to-project").AssertRefused("no .nfproj");
        Assert.False(Directory.Exists(Folder["App"]));

        string project = Save("App/App.nfproj", Encoding.UTF8.GetBytes(Version(Usual, isAfter: false)));
        Convert("logo.png").AssertFine();
        Save("App/Other.nfproj", "<Project />"u8.ToArray());
        Convert("logo.png", "--add-to-project").AssertRefused("several");
        Assert.Equal(Version(Usual, isAfter: false), File.ReadAllText(project));
    }

    [Fact]
    public void Eight_runs_at_once_leave_eight_entries()
    {
        string project = Save("App/App.nfproj", Encoding.UTF8.GetBytes(Version(WithoutItems, isAfter: false)));
        var runs = Enumerable.Range(0, 8).Select(i => Start($"p{i}.png", "--add-to-project")).ToList();

        Assert.All(runs, run => Assert.Equal(0, End(run)));

        Assert.Equal(8, XDocument.Load(Folder["App/Resources.resx"]).Descendants("data").Count());
        Assert.Equal((8, 1), (XDocument.Load(project).Descendants("Compile").Count(), XDocument.Load(project).Descendants("EmbeddedResource").Count()));
    }

    [Theory]
    [InlineData("-INT")]
    [InlineData("-TERM")]
    public void A_run_that_is_interrupted_while_it_writes_leaves_no_temporary_file(string signal)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        // A named pipe in place of the last temporary file holds the run in the middle of its writing.
        string pipe = Path.Combine(Directory.CreateDirectory(Folder["App"]).FullName, "Resources.resx" + FileBatch.TemporarySuffix);
        Assert.Equal(0, End(Process.Start("mkfifo", [pipe])));
        var run = Start("logo.png");
        Assert.True(SpinWait.SpinUntil(() => File.Exists(Folder["App/Assets.Logo.cs" + FileBatch.TemporarySuffix]), TimeSpan.FromSeconds(60)));

        Assert.Equal(0, End(Process.Start("sh", ["-c", $"kill {signal} {run.Id}"])));
        Assert.False(run.WaitForExit(300));
        Assert.Equal(0, End(Process.Start("cp", [pipe, Folder["drained"]])));
        End(run);

        Assert.Equal(["Assets.Logo.bin", "Assets.Logo.cs", "Resources.resx"], Directory.GetFiles(Folder["App"]).Select(Path.GetFileName).Order());
    }

    private static string Version(string text, bool isAfter) => string.Join('\n', text.ReplaceLineEndings("\n").Split('\n').Where(line => isAfter || !line.StartsWith('+')).Select(line => line.TrimStart('+')));

    private static int End(Process process)
    {
        using (process)
        {
            Assert.True(process.WaitForExit(TimeSpan.FromSeconds(120)));
            return process.ExitCode;
        }
    }

    private string[] Arguments(string name, string[] options) => ["convert", "image", Save(name, s_picture), "--out", Folder["App"], "--store", "resource", .. options];

    private CliRun Convert(string name, params string[] options) => CliRun.Of(Arguments(name, options));

    private Process Start(string name, params string[] options) =>
        Process.Start(new ProcessStartInfo("dotnet", [typeof(FileBatch).Assembly.Location, .. Arguments(name, options)]) { RedirectStandardOutput = true });
}
