using System.Diagnostics;
using System.Text;

namespace NanoPanel.HostTests.Support;

/// <summary>The PowerShell of the tool manifest. The tests share one process, because each new one costs seconds of compiling.</summary>
internal static class PowerShell
{
    private const string End = "<end>";

    // The loop, and so the process, ends when the test run closes the pipe.
    private const string Loop = $$"""
        while ($line = [Console]::In.ReadLine()) {
            $global:LASTEXITCODE = 0
            try { & ([scriptblock]::Create([Text.Encoding]::UTF8.GetString([Convert]::FromBase64String($line)))) | Out-Host }
            catch { [Console]::Error.WriteLine($_); $global:LASTEXITCODE = 1 }
            [Console]::Out.WriteLine("{{End}}`n$LASTEXITCODE")
            [Console]::Error.WriteLine('{{End}}')
        }
        """;

    private static readonly Lazy<Process> Shared = new(() =>
    {
        DotnetRun.Of(["tool", "restore"]).AssertFine();
        return DotnetRun.Start(["tool", "run", "pwsh", "--", "-NoProfile", "-NonInteractive", "-Command", Loop], new() { ["POWERSHELL_TELEMETRY_OPTOUT"] = "1" });
    });

    public static string Quote(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    public static DotnetRun Run(string commands)
    {
        lock (Shared)
        {
            var process = Shared.Value;
            process.StandardInput.WriteLine(Convert.ToBase64String(Encoding.UTF8.GetBytes(commands)));
            string output = ReadToEnd(process.StandardOutput);
            return new DotnetRun(Convert.ToInt32(process.StandardOutput.ReadLine(), null), output, ReadToEnd(process.StandardError));
        }
    }

    private static string ReadToEnd(StreamReader reader)
    {
        var text = new StringBuilder();
        while ((reader.ReadLine() ?? throw new EndOfStreamException($"PowerShell ended after: {text}")) is var line and not End)
        {
            text.Append(line).Append('\n');
        }

        return text.ToString();
    }
}
