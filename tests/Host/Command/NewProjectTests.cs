using System.Text;
using NanoPanel.Cli.Projects;
using NanoPanel.Simulator.Rigs;

namespace NanoPanel.HostTests.Command;

public sealed class NewProjectTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_new_project_builds_where_it_is_moved_to_and_sim_shows_its_changes_and_its_errors()
    {
        New("my-clock", "ttgo-t-display").AssertFine();
        string folder = _scratch["Zoë's projects"], code = Path.Combine(folder, "Program.cs");
        Directory.Move(_scratch["my-clock"], folder);

        Assert.Contains("0 Warning(s)", DotnetRun.Of(["build", folder, "-nodeReuse:false"]).AssertFine().Output);

        File.WriteAllText(code, File.ReadAllText(code).Replace("Color.Cyan", "Color.Red"));
        using var changed = new SimOutput("sim", "--board", "ttgo-t-display", "--app", folder).AssertFine();
        Assert.Equal(0xFF0000, changed.ReadScreen()[60, 4]);

        File.WriteAllText(code, File.ReadAllText(code).Replace("Color.Red", "Color.Puce"));
        using var broken = new SimOutput("sim", "--board", "ttgo-t-display", "--app", Path.Combine(folder, "my-clock.nfproj"));
        Assert.Equal(2, broken.Run.Status);
        Assert.Matches(@"Program\.cs\(\d+,\d+\): error .*Puce(.|\n)*did not build", broken.Run.Error);
    }

    [Theory]
    [MemberData(nameof(BoardNames.All), MemberType = typeof(BoardNames))]
    public void The_program_for_each_board_lights_its_panel_and_breaks_no_rule(string board)
    {
        using NanoProgram program = Compile("Clock", board);
        using var sim = new SimOutput("sim", "--board", board, "--app", program.Path).AssertFine();

        Assert.InRange(sim.ReadScreen().Pixels.Distinct().Count(), 3, int.MaxValue);
    }

    [Theory]
    [InlineData("st7789-spi", 0)]
    [InlineData("m5stickc-plus2", 35)]
    [InlineData("td028theb1", 0)]
    public void The_button_changes_the_picture(string board, int gpio)
    {
        using NanoProgram program = Compile("Clock", board);
        using var sim = new SimOutput("sim", "--board", board, "--app", program.Path, "--snapshot", "1400", "--input", $"1500:{gpio}=0", "--for", "1800").AssertFine();

        Assert.NotEqual(File.ReadAllBytes(sim["screen-1400.png"]), File.ReadAllBytes(sim["screen.png"]));
        Assert.Contains(sim.ReadScreen().Pixels, pixel => pixel != 0);
    }

    [Fact]
    public void The_button_dims_a_VM28B2()
    {
        using NanoProgram program = Compile("Sign", "vm28b2");
        using var sim = new SimOutput("sim", "--board", "vm28b2", "--app", program.Path, "--input", "4500:0=0", "--for", "5000").AssertFine();

        Assert.InRange(sim.Report.GetProperty("backlight").GetDouble(), 0.1, 0.4);
    }

    [Theory]
    [InlineData("my-clock", "MyClock")]
    [InlineData("class", "Class")]
    [InlineData("acme.wall_clock2", "Acme.WallClock2")]
    [InlineData("Display", "DisplayApp")]
    [InlineData("My.Boards", "My.BoardsApp")]
    public void The_namespace_is_one_that_compiles(string name, string expected)
    {
        using NanoProgram program = Compile(name, "cyd-st7789");
        using var module = Mono.Cecil.ModuleDefinition.ReadModule(program.Path);

        Assert.Equal(expected, module.EntryPoint.DeclaringType.Namespace);
    }

    [Theory]
    [InlineData("", "letter")]
    [InlineData("My Clock", "letter")]
    [InlineData("2fast", "letter")]
    [InlineData("a\"<b>$(c)", "letter")]
    [InlineData("Clock\n", "letter")]
    [InlineData("..", "letter")]
    [InlineData("../Clock", "--out")]
    [InlineData("nanopanel.Graphics", "libraries")]
    [InlineData("Con", "Windows")]
    [InlineData("AVeryLongNameThatGoesOnAndOnUntilItIsPastItsLimit51", "50")]
    public void A_bad_name_is_refused_and_nothing_is_written(string name, string word)
    {
        New(name, "cardputer").AssertRefused(word);

        Assert.Empty(Directory.EnumerateFileSystemEntries(_scratch[""]));
    }

    [Fact]
    public void An_unknown_board_is_refused_with_the_boards() => New("Clock", "teapot").AssertRefused("teapot", "cardputer");

    [Fact]
    public void Nothing_is_overwritten()
    {
        Directory.CreateDirectory(_scratch["Clock"]);
        File.WriteAllText(_scratch["Clock/Program.cs"], "mine");

        New("Clock", "cardputer").AssertRefused("already exists");

        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(_scratch["Clock"]))));
    }

    [Theory]
    [InlineData("", "has no program's .nfproj")]
    [InlineData("A.nfproj B.nfproj", "several programs")]
    [InlineData("A/A.nfproj B/B.nfproj", "several programs")]
    [InlineData("Ordinary/Ordinary.nfproj Library/Library.nfproj", "Ordinary.nfproj is an ordinary nanoFramework project")]
    [InlineData("Broken.nfproj", "Broken.nfproj cannot be read")]
    public void Sim_refuses_a_folder_without_one_project_that_it_can_build(string projects, string complaint)
    {
        foreach (string project in projects.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_scratch[project]));
            File.WriteAllText(_scratch[project], Path.GetFileNameWithoutExtension(project) switch
            {
                "Broken" => "<Project>",
                "Library" => "<Project><PropertyGroup><OutputType>Library</OutputType></PropertyGroup></Project>",
                _ => """<Project><PropertyGroup><OutputType>Exe</OutputType></PropertyGroup><Import Project="$(Path)NFProjectSystem.props" /></Project>""",
            }, Encoding.Unicode);
        }

        using var sim = new SimOutput("sim", "--app", _scratch[""]);
        sim.Run.AssertRefused(complaint);
    }

    private static NanoProgram Compile(string name, string board) =>
        new(Encoding.UTF8.GetString(ProjectTemplate.Files(name, Wirings.Get(board))["Program.cs"]));

    private CliRun New(string name, string board) => CliRun.Of("new", name, "--board", board, "--out", _scratch[""]);
}
