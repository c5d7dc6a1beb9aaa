using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mono.Cecil;
using NanoPanel.Cli.Simulation;
using NanoPanel.Simulator.Rigs;

namespace NanoPanel.Cli.Projects;

/// <summary>
/// The files of a new project. Its folder NanoPanel is the part of a checkout that a program needs, which the command carries.
/// The project therefore builds on any computer, with neither the command nor a checkout.
/// </summary>
internal static partial class ProjectTemplate
{
    private const string CopyFolder = "NanoPanel";
    private const string ProjectType = "{11A8DD76-328B-46DF-9F39-F559912D0360}";

    private const int BootButtonPin = 0;

    /// <summary>GPIO 34 to 39 of an ESP32 have no pull-up resistors.</summary>
    private const int FirstPinWithoutPullUp = 34;

    private static readonly string Carried = Path.Combine(AppContext.BaseDirectory, "source");

    /// <summary>Each file's contents, by its path in the project's folder.</summary>
    public static Dictionary<string, byte[]> Files(string name, Wiring board)
    {
        var files = Directory.EnumerateFiles(Carried, "*", SearchOption.AllDirectories).ToDictionary(InProject, File.ReadAllBytes);
        string[] libraries = [.. Directory.EnumerateFiles(Carried, "*.nfproj", SearchOption.AllDirectories).Order(StringComparer.Ordinal)];
        XElement[] packages =
        [
            .. libraries.SelectMany(library => Elements(Path.Combine(Path.GetDirectoryName(library)!, "packages.config"), "package")).DistinctBy(Id).OrderBy(Id),
        ];

        string family = board.Glass is not null ? "St7789" : board.Toppoly is not null ? "Toppoly" : "Lvds";
        string program = Template($"{family}Program.cs");
        int button = board.ButtonPins is [int first, ..] ? first : BootButtonPin;
        string guid = Guid.NewGuid().ToString("B").ToUpperInvariant();
        (string Path, string Guid)[] projects = [($"{name}.nfproj", guid), .. libraries.Select(library => (ForMSBuild(library), Elements(library, "ProjectGuid").Single().Value))];
        var values = new Dictionary<string, string>
        {
            ["Name"] = name,
            ["Namespace"] = ProjectName.Namespace(name, program + Preset(board, family)),
            ["Guid"] = guid,
            ["Board"] = board.Name,
            ["Preset"] = Preset(board, family),
            ["ButtonPin"] = $"{button}",
            ["ButtonMode"] = button < FirstPinWithoutPullUp ? "InputPullUp" : "Input",
            ["Packages"] = Lines(packages.Select(package => $"  {package}")),
            ["References"] = Lines(
            [
                .. packages.Select(Id).Where(id => id != "nanoFramework.CoreLibrary").Select(id => $"    <NanoPackage Include=\"{id}\" />"),
                .. libraries.Select(library => $"    <ProjectReference Include=\"{ForMSBuild(library)}\" />"),
            ]),
            ["Projects"] = Lines(projects.Select(project =>
                $"Project(\"{ProjectType}\") = \"{Path.GetFileNameWithoutExtension(project.Path.Split('\\')[^1])}\", \"{project.Path}\", \"{project.Guid}\"\nEndProject")),
            ["Configurations"] = Lines(
                from project in projects
                from configuration in (string[])["Debug|Any CPU", "Release|Any CPU"]
                from action in (string[])["ActiveCfg", "Build.0", "Deploy.0"]
                select $"\t\t{project.Guid}.{configuration}.{action} = {configuration}"),
        };

        void Add(string path, string template, string lineEnd = "\n") =>
            files[path] = Encoding.UTF8.GetBytes(Placeholder().Replace(template, match => values[match.Groups[1].Value]).ReplaceLineEndings(lineEnd));
        Add("Program.cs", program);
        Add($"{name}.nfproj", Template("Project.nfproj"));
        Add($"{name}.sln", Template("Solution.sln"), "\r\n");
        Add("packages.config", Template("packages.config"));
        Add("README.md", Template("README.md"));
        Add(".gitignore", Template("gitignore"));
        Add(Path.Combine("Properties", "AssemblyInfo.cs"), Template("AssemblyInfo.cs"));
        Add(Path.Combine(CopyFolder, "nfproj-props", "Lint.props"), Template("Lint.props"));
        return files;
    }

    /// <summary>The C# for a board's preset: the property that is spelt as its name is, or else a search by name.</summary>
    private static string Preset(Wiring board, string family)
    {
        using var library = ModuleDefinition.ReadModule(BuiltFirmware.PathOf("NanoPanel.Esp32"));
        return library.GetType("NanoPanel.Esp32.Boards").Properties
            .FirstOrDefault(property => property.Name.Equals(board.Name.Replace("-", "", StringComparison.Ordinal), StringComparison.OrdinalIgnoreCase)) is { } preset
            ? $"Boards.{preset.Name}"
            : $"({family}Board)Boards.Find(\"{board.Name}\")!";
    }

    private static string InProject(string carried) => Path.Combine(CopyFolder, Path.GetRelativePath(Carried, carried));

    private static string ForMSBuild(string carried) => InProject(carried).Replace('/', '\\');

    private static IEnumerable<XElement> Elements(string path, string name) => XDocument.Load(path).Descendants().Where(element => element.Name.LocalName == name);

    private static string Id(XElement package) => package.Attribute("id")!.Value;

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);

    private static string Template(string name)
    {
        using var reader = new StreamReader(typeof(ProjectTemplate).Assembly.GetManifestResourceStream($"Templates/{name}.txt")!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Placeholder();
}
