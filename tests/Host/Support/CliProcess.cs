using System.Diagnostics;
using System.Globalization;

namespace NanoPanel.HostTests.Support;

/// <summary>The <c>nanopanel</c> command in a process of its own, for what needs signals, limits, a terminal or a server.</summary>
internal sealed class CliProcess : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly string Assembly = Path.Combine(AppContext.BaseDirectory, "NanoPanel.Cli.dll");

    private readonly Process _process;

    private CliProcess(Process process) => _process = process;

    /// <summary>The command as a POSIX shell must be given it.</summary>
    public static string ShellCommand => $"'{Path.Combine(DotnetRun.Home, "dotnet")}' '{Assembly}'";

    public int Id => _process.Id;

    public static CliProcess Start(params string[] args) => new(DotnetRun.Start([Assembly, .. args], null));

    public static CliProcess StartProgram(string name, params string[] args) =>
        new(Process.Start(new ProcessStartInfo(name, args) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true }));

    public string ReadLine() => _process.StandardOutput.ReadLineAsync().WaitAsync(Patience).Result ?? throw new EndOfStreamException(_process.StandardError.ReadToEnd());

    /// <summary>Sends SIGTERM, which the command takes as it takes Ctrl+C. SIGINT is ignored by all that a script starts in the background.</summary>
    public void Interrupt()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        using var kill = Process.Start("sh", ["-c", "kill -TERM " + Id.ToString(CultureInfo.InvariantCulture)]);
        kill.WaitForExit();
    }

    public CliRun WaitForExit()
    {
        var (output, error) = (_process.StandardOutput.ReadToEndAsync(), _process.StandardError.ReadToEndAsync());
        Assert.True(_process.WaitForExit(Patience), "The command did not end.");
        return new CliRun(_process.ExitCode, output.Result, error.Result);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }
}
