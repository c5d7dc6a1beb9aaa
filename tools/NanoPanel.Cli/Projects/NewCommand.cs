using System.CommandLine;
using NanoPanel.Simulator.Rigs;

namespace NanoPanel.Cli.Projects;

/// <summary><c>nanopanel new</c>: writes a project that builds for the simulator and for a board.</summary>
internal sealed class NewCommand : Command
{
    private readonly Argument<string> _name = new("NAME") { Description = "The name of the project and of its folder." };
    private readonly Option<string> _board = new("--board") { Description = "The board that the program opens; see 'boards'.", HelpName = "NAME", Required = true };
    private readonly Option<string> _out = new("--out") { Description = "Where to make the project's folder.", HelpName = "DIR", DefaultValueFactory = _ => "." };

    public NewCommand()
        : base("new", "Writes a small working project for a board.")
    {
        Add(_name);
        Add(_board);
        Add(_out);
        SetAction(Run);
    }

    /// <summary>Writes all the files or none.</summary>
    private static void Write(string folder, Dictionary<string, byte[]> files)
    {
        if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new BadInputException($"{folder} already exists, and nothing is overwritten. Choose another name, or another place with --out.");
        }

        List<string> written = [];
        try
        {
            foreach ((string name, byte[] bytes) in files)
            {
                string path = Path.Combine(folder, name);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                using var file = new FileStream(path, FileMode.CreateNew);
                written.Add(path);
                file.Write(bytes);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            written.ForEach(File.Delete);
            RemoveEmptyFolders(folder);
            throw new BadInputException($"The project could not be written to {folder}. {e.Message}", e);
        }
    }

    private static void RemoveEmptyFolders(string folder)
    {
        if (Directory.Exists(folder))
        {
            foreach (string inner in Directory.GetDirectories(folder))
            {
                RemoveEmptyFolders(inner);
                if (!Directory.EnumerateFileSystemEntries(inner).Any())
                {
                    Directory.Delete(inner);
                }
            }
        }
    }

    private void Run(ParseResult parsed)
    {
        string name = ProjectName.Checked(parsed.GetRequiredValue(_name));
        Wiring board = OptionValues.Read(_board, () => Wirings.Get(parsed.GetRequiredValue(_board)));
        string parent = parsed.GetRequiredValue(_out);
        string folder = string.IsNullOrWhiteSpace(parent) ? throw new BadInputException("--out needs the path of a folder.") : Path.GetFullPath(Path.Combine(parent, name));
        Write(folder, ProjectTemplate.Files(name, board));

        TextWriter output = parsed.InvocationConfiguration.Output;
        output.WriteLine(Printable.Line($"Wrote a project for {board.Name} in {folder}"));
        output.WriteLine("Its program is Program.cs, and README.md has the next steps. To run it on the simulator, in that folder:");
        output.WriteLine($"  nanopanel sim --board {board.Name} --app .");
    }
}
