using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Runtime.Checking;

namespace NanoPanel.Cli.Simulation;

/// <summary>The firmware that the command carries beside itself.</summary>
internal static class BuiltFirmware
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "firmware");
    private static readonly Lazy<FirmwareImage> LoadedApp = new(() => Load(PathOf("NanoPanel.App")));
    private static readonly Lazy<FirmwareImage> LoadedBenchmark = new(() => Load(PathOf("NanoPanel.Benchmark")));

    public static FirmwareImage App => LoadedApp.Value;

    public static FirmwareImage Benchmark => LoadedBenchmark.Value;

    public static string PathOf(string assemblyName) => Path.Combine(Folder, assemblyName + ".dll");

    /// <summary>Loads a user's program. A library that is not beside it is taken from the carried ones.</summary>
    public static FirmwareImage LoadProgram(string path) =>
        string.IsNullOrWhiteSpace(path) ? throw new BadInputException("--app needs the path of a project, its folder or an assembly.")
        : Load(path) is { HasMain: true } image ? image
        : throw new BadInputException($"{path} is a library: it has no Main.");

    /// <summary>What in a program that loads would go wrong on a board.</summary>
    public static IReadOnlyList<string> Warnings(string path) => [.. PlatformChecker.Check(path, Folder).Select(problem => problem.Message)];

    private static FirmwareImage Load(string path)
    {
        try
        {
            return FirmwareImage.Load(path, Folder);
        }
        catch (FirmwareLoadException e)
        {
            throw new BadInputException(e.Message, e);
        }
    }
}
