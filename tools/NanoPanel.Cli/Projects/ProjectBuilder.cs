using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace NanoPanel.Cli.Projects;

/// <summary>Builds the project that <c>sim --app</c> is given.</summary>
internal static class ProjectBuilder
{
    /// <summary>Builds a project, or the program of a folder or a solution, and gives its assembly. Any other path is given back as it is.</summary>
    /// <param name="path">The value of <c>--app</c>.</param>
    /// <param name="log">Takes the build's errors and warnings.</param>
    /// <exception cref="BadInputException">There is not exactly one project, or it does not build.</exception>
    public static string AssemblyOf(string path, TextWriter log) =>
        Directory.Exists(path) ? Build(ProgramIn(path), log)
        : Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".nfproj" or ".sln" when !File.Exists(path) => throw new BadInputException($"There is no file {path}."),
            ".nfproj" => Build(path, log),
            ".sln" => Build(ProgramIn(Path.GetDirectoryName(Path.GetFullPath(path))!), log),
            ".csproj" => throw new BadInputException($"{path} is a project for the PC. --app takes a nanoFramework project, whose file ends in .nfproj."),
            _ => path,
        };

    /// <summary>Visual Studio puts each project in a folder beside its solution, so those are searched if the folder itself has none.</summary>
    private static string ProgramIn(string folder)
    {
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        string[] projects = Directory.GetFiles(folder, "*.nfproj", options) is { Length: > 0 } own
            ? own
            : [.. Directory.EnumerateDirectories(folder, "*", options).SelectMany(inner => Directory.EnumerateFiles(inner, "*.nfproj", options))];
        string[] programs = projects.Length > 1 ? [.. projects.Where(IsProgram).Order(StringComparer.Ordinal)] : projects;
        return programs switch
        {
            [string only] => only,
            [] => throw new BadInputException($"{Path.GetFullPath(folder)} has no program's .nfproj. 'nanopanel new' writes a project."),
            _ => throw new BadInputException($"{Path.GetFullPath(folder)} has several programs. Give --app one of them: {string.Join(", ", programs)}."),
        };
    }

    private static bool IsProgram(string project) => Elements(project, "OutputType").Any(type => type.Value.Trim().Equals("Exe", StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<XElement> Elements(string project, string name)
    {
        try
        {
            return XDocument.Load(new MemoryStream(File.ReadAllBytes(project))).Descendants().Where(element => element.Name.LocalName == name);
        }
        catch (XmlException e)
        {
            throw new BadInputException($"{project} cannot be read. {e.Message}", e);
        }
    }

    private static string Build(string project, TextWriter log)
    {
        if (Elements(project, "Import").Any(import => import.Attribute("Project")?.Value.Contains("NFProjectSystem", StringComparison.OrdinalIgnoreCase) == true))
        {
            throw new BadInputException(
                $"{project} is an ordinary nanoFramework project, which the .NET SDK cannot build. Build it in Visual Studio, and give --app the .exe in its bin folder.");
        }

        string answer = Path.GetTempFileName();
        try
        {
            // A build node that stayed behind would hold the output's pipe open.
            int status = RunDotnet(
                Path.GetDirectoryName(Path.GetFullPath(project))!,
                ["msbuild", Path.Combine(".", Path.GetFileName(project)), "-restore", "-target:Build", "-property:NanoPanelBuild=Simulator", "-getProperty:TargetPath",
                    $"-getResultOutputFile:{answer}", "-nologo", "-verbosity:quiet", "-terminalLogger:off", "-nodeReuse:false"],
                log);
            return status == 0 ? File.ReadAllText(answer).Trim() : throw new BadInputException($"{project} did not build. Its errors are above.");
        }
        finally
        {
            File.Delete(answer);
        }
    }

    private static int RunDotnet(string folder, string[] arguments, TextWriter log)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        try
        {
            using Process dotnet = Process.Start(start)!;
            Task<string> errors = dotnet.StandardError.ReadToEndAsync();
            string output = dotnet.StandardOutput.ReadToEnd();
            dotnet.WaitForExit();
            foreach (string line in $"{output}\n{errors.Result}".Split('\n').Select(Printable.Line).Where(line => line.Length > 0).Distinct())
            {
                log.WriteLine(line);
            }

            return dotnet.ExitCode;
        }
        catch (Win32Exception e)
        {
            throw new BadInputException("Building a project needs the .NET SDK, and 'dotnet' could not be started. Install the SDK, or give --app an assembly.", e);
        }
    }
}
