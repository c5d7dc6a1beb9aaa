using System.Diagnostics;
using System.Globalization;

namespace NanoPanel.HostTests.Support;

/// <summary>sigrok's protocol decoders, which owe nothing to the simulator.</summary>
internal static class Sigrok
{
    public static string Program { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "sigrok-cli.exe" : "sigrok-cli")).FirstOrDefault(File.Exists);

    public static byte[] Decode(string trace, string decoder, string annotation)
    {
        Assert.True(Program is not null, "sigrok-cli is not installed.");

        // Without compress, sigrok makes a sample of every nanosecond.
        var start = new ProcessStartInfo(Program, ["-I", "vcd:compress=2", "-i", trace, "-P", decoder, "-A", annotation]) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start);
        process.BeginErrorReadLine();
        string[] lines = process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        process.WaitForExit();
        return [.. lines.Select(line => byte.Parse(line.Split(' ')[^1], NumberStyles.HexNumber, CultureInfo.InvariantCulture))];
    }
}

/// <summary>A theory that is skipped without sigrok-cli, except in CI.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class SigrokTheoryAttribute : TheoryAttribute
{
    public SigrokTheoryAttribute() =>
        Skip = Sigrok.Program is null && Environment.GetEnvironmentVariable("CI") is null ? "sigrok-cli is not installed." : null;
}
