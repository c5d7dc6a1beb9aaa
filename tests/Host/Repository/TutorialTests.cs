namespace NanoPanel.HostTests.Repository;

/// <summary>Runs the program, the edit and the commands of docs/tutorial.md. With NANOPANEL_UPDATE_IMAGES=1 it rewrites that page's pictures.</summary>
public class TutorialTests
{
    private static readonly string Page = File.ReadAllText(Checkout.PathOf("docs/tutorial.md"));

    [Fact]
    public void The_first_program_draws_its_picture()
    {
        using var program = new NanoProgram(Block("csharp"), isProgram: true);
        using var sim = new SimOutput("sim", "--app", program.Path).AssertFine();

        sim.AssertShows("docs/images/tutorial-first.png");
    }

    [SkippableFact]
    public void The_finished_program_draws_its_picture()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Each system's rasteriser gives the font slightly different pixels.");
        using var scratch = new ScratchFolder();
        CliRun.Of("new", "TeaTimer", "--board", "ttgo-t-display", "--out", scratch[""]).AssertFine();
        foreach (string[] command in Commands("convert"))
        {
            CliRun.Of([.. command.Select(word => word.Replace("../NanoPanel", Checkout.Root, StringComparison.Ordinal)), "--out", scratch["TeaTimer"]]).AssertFine();
        }

        string assets = string.Concat(Directory.GetFiles(scratch["TeaTimer"], "Assets.*.cs").Select(File.ReadAllText));
        using var program = new NanoProgram(Block("csharp").Replace(DiffWithout('+'), DiffWithout('-'), StringComparison.Ordinal) + assets, isProgram: true);
        using var sim = new SimOutput([.. Commands("sim").Last().Select(word => word == "." ? program.Path : word)]).AssertFine();

        sim.AssertShows("docs/images/tutorial-finished.png");
    }

    private static string Block(string language) => Page.Split($"```{language}\n")[1].Split("```")[0];

    private static string DiffWithout(char mark) =>
        string.Join('\n', Block("diff").Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != mark).Select(line => line[1..]));

    private static IEnumerable<string[]> Commands(string name) =>
        Page.Split('\n').Where(line => line.StartsWith($"nanopanel {name} ", StringComparison.Ordinal)).Select(line => line.Split(' ')[1..]);
}
