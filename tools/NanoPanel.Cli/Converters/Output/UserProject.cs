using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace NanoPanel.Cli.Converters.Output;

/// <summary>The .nfproj that a folder belongs to. With none, the folder stands for a project that is yet to be made.</summary>
internal sealed partial class UserProject
{
    private const string DefaultNamespace = "NanoPanel.Generated";

    private readonly XElement? _xml;

    private UserProject(string folder, string? file)
    {
        Folder = folder;
        _xml = file is null ? null : XmlFile.Load(file).Root;
        string? named = Elements("RootNamespace").LastOrDefault()?.Value.Trim() ?? Path.GetFileNameWithoutExtension(file);
        RootNamespace = named is not null && named.Split('.').All(Names.IsIdentifier) ? named : null;
    }

    public string Folder { get; }

    /// <summary>The namespace for generated code, unless the user names one.</summary>
    public string Namespace => RootNamespace ?? DefaultNamespace;

    /// <summary>Whether it uses NanoPanel's build settings, which take packages as NanoPackage items. Any other project gets them from NuGet's own tools.</summary>
    public bool ListsNanoPackages => Mentions("NanoPanel.props");

    public string PackagesPath => Path.Combine(Folder, "packages.config");

    private string? RootNamespace { get; }

    public static UserProject Around(string folder)
    {
        for (var above = new DirectoryInfo(folder); above is not null; above = above.Parent)
        {
            if (above.Exists && above.EnumerateFiles("*.nfproj", new EnumerationOptions()).MinBy(file => file.Name, StringComparer.Ordinal) is { } project)
            {
                return new UserProject(above.FullName, project.FullName);
            }
        }

        return new UserProject(folder, null);
    }

    /// <summary>Its source files of some kind, without what builds leave behind.</summary>
    public IEnumerable<string> Files(string pattern) => !Directory.Exists(Folder) ? [] :
        Directory.EnumerateFiles(Folder, pattern, new EnumerationOptions { RecurseSubdirectories = _xml is not null, AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint })
            .Where(path => Include(path).Split('\\')[0] is not ("bin" or "obj" or "packages"))
            .Order(StringComparer.Ordinal);

    /// <summary>Its one .resx file, which may not exist yet. The metadata processor misplaces the resources of an assembly that has two.</summary>
    public string ResxPath() => Files("*.resx").ToArray() switch
    {
        [] => Path.Combine(Folder, "Resources.resx"),
        [var only] => only,
        var several => throw new BadInputException($"nanoFramework reads only one .resx file in a project, and there are {Include(several[0])} and {Include(several[1])}. Merge them."),
    };

    /// <summary>
    /// The name under which the program finds the resources of a .resx file, and the project's line for it. MSBuild's own
    /// name is kept for a file in the project already. A new line states the name, so that it holds wherever the line is pasted.
    /// </summary>
    public (string BaseName, XElement? MissingItem) Resources(string resxPath)
    {
        const string Extension = ".resources";
        string include = Include(resxPath);
        var item = Item("EmbeddedResource", include);
        string? logical = (string?)item?.Attribute("LogicalName") ?? item?.Elements().FirstOrDefault(child => child.Name.LocalName == "LogicalName")?.Value;
        string[] parts = include[..^".resx".Length].Split('\\');
        string usual = string.Join('.', [Namespace, .. parts[..^1].Select(AsMSBuildNamesAFolder), parts[^1]]);
        return item is null
            ? (usual, new XElement("EmbeddedResource", new XAttribute("Include", Literal(include)), new XAttribute("LogicalName", Literal(usual + Extension))))
            : (logical is null ? usual : Path.ChangeExtension(Uri.UnescapeDataString(logical), null), null);
    }

    /// <summary>The line that the project needs in order to compile a file, or none if it does so already.</summary>
    public XElement? MissingCompileItem(string path) =>
        Item("Compile", Include(path)) is null ? new XElement("Compile", new XAttribute("Include", Literal(Include(path)))) : null;

    /// <summary>The line that packages.config needs for a package, or none if it has it or there is no such file.</summary>
    public XElement? MissingPackageEntry(string package)
    {
        if (!File.Exists(PackagesPath) || XmlFile.Load(PackagesPath).Descendants("package").Any(entry => package.Equals((string?)entry.Attribute("id"), StringComparison.OrdinalIgnoreCase)))
        {
            return null;
        }

        using var versions = typeof(UserProject).Assembly.GetManifestResourceStream("Packages.props")!;
        var known = XDocument.Load(versions).Descendants("KnownNanoPackage").Single(item => (string?)item.Attribute("Include") == package);
        return new XElement("package", new XAttribute("id", package), new XAttribute("version", known.Attribute("Version")!.Value), new XAttribute("targetFramework", "netnano1.0"));
    }

    /// <summary>The project file, for a command that is to change it.</summary>
    public string OnlyFile() => (_xml is null ? [] : Directory.GetFiles(Folder, "*.nfproj", new EnumerationOptions())) switch
    {
        [var only] => only,
        [] => throw new BadInputException($"--add-to-project found no .nfproj in '{Folder}' or above it. Give the project's folder with --out."),
        _ => throw new BadInputException($"--add-to-project found several .nfproj files in '{Folder}'. Leave it out, and add the lines that are printed."),
    };

    /// <summary>Whether a name is in any of its attributes or values. Comments do not count.</summary>
    public bool Mentions(string name) =>
        _xml is not null && _xml.Descendants().Attributes().Select(attribute => attribute.Value).Append(_xml.Value).Any(text => text.Contains(name, StringComparison.OrdinalIgnoreCase));

    private static string AsMSBuildNamesAFolder(string folder) => NotInAnIdentifier().Replace(folder, "_");

    private static string Literal(string text) => SpecialToMSBuild().Replace(text, special => $"%{(int)special.Value[0]:X2}");

    [GeneratedRegex(@"[^\w.]|(?<=^|\.)(?=\d)")]
    private static partial Regex NotInAnIdentifier();

    [GeneratedRegex("[%$@;'*?]")]
    private static partial Regex SpecialToMSBuild();

    private string Include(string path) => Path.GetRelativePath(Folder, path).Replace('/', '\\');

    private IEnumerable<XElement> Elements(string name) => _xml?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    private XElement? Item(string type, string include) => Elements(type).FirstOrDefault(item => ((string?)item.Attribute("Include") ?? "").Split(';').Any(pattern =>
        Regex.IsMatch(
            include,
            "^" + Regex.Escape(Uri.UnescapeDataString(pattern.Trim()).Replace('/', '\\')).Replace(@"\*\*\\", ".*", StringComparison.Ordinal).Replace(@"\*", @"[^\\]*", StringComparison.Ordinal) + "$",
            RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)));
}
