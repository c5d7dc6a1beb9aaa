using System.Text.RegularExpressions;

namespace NanoPanel.Cli.Projects;

/// <summary>A new project's name. It becomes a folder, an assembly and a namespace, and it is written into XML and into commands as it is.</summary>
internal static partial class ProjectName
{
    /// <summary>The name is twice in some paths of a build, and Windows allows a path 260 characters.</summary>
    private const int LongestName = 50;

    /// <exception cref="BadInputException">A project cannot have this name.</exception>
    public static string Checked(string name) =>
        name.Length > LongestName ? throw new BadInputException($"A project's name has at most {LongestName} characters, and this one has {name.Length}.")
        : name.IndexOfAny(['/', '\\']) >= 0 ? throw new BadInputException($"'{name}' is a path, not a project's name. Give the name alone, and the place with --out.")
        : !Allowed().IsMatch(name) ? throw new BadInputException(
            $"'{name}' cannot be a project's name. Use the letters A to Z, digits, hyphens, underscores and dots, with a letter at the start and after each dot.")
        : Library().IsMatch(name) ? throw new BadInputException($"'{name}' is a name that belongs to the libraries that the project uses. Choose another.")
        : WindowsDevice().IsMatch(name) ? throw new BadInputException($"'{name}' is a device on Windows, where no folder can have that name. Choose another.")
        : name;

    /// <summary>The name in Pascal case, which no C# keyword is. A part that would hide one of <paramref name="code"/>'s names gets "App" after it.</summary>
    public static string Namespace(string name, string code) => string.Join('.', name.Split('.')
        .Select(part => string.Concat(part.Split(['-', '_'], StringSplitOptions.RemoveEmptyEntries).Select(word => char.ToUpperInvariant(word[0]) + word[1..])))
        .Select(part => Regex.IsMatch(code, $@"^[^/\n]*\b{part}\b", RegexOptions.Multiline) ? part + "App" : part));

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9_-]*(\.[A-Za-z][A-Za-z0-9_-]*)*\z")]
    private static partial Regex Allowed();

    [GeneratedRegex(@"\A(NanoPanel|nanoFramework|System|mscorlib|NFUnitTest)(\.|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex Library();

    [GeneratedRegex(@"\A(CON|PRN|AUX|NUL|COM\d|LPT\d)(\.|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsDevice();
}
