using System.Diagnostics;
using System.Runtime.InteropServices;

namespace NanoPanel.HostTests.Support;

/// <summary>One run of the <c>dotnet</c> command in the checkout.</summary>
internal sealed record DotnetRun(int Status, string Output, string Error)
{
    /// <summary>The folder that .NET is installed in.</summary>
    public static string Home { get; } = Path.GetFullPath("../../..", RuntimeEnvironment.GetRuntimeDirectory());

    public static DotnetRun Of(string[] args, Dictionary<string, string> environment = null)
    {
        using var process = Start(args, environment);
        process.StandardInput.Close();
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new DotnetRun(process.ExitCode, output, error.Result);
    }

    public static Process Start(string[] args, Dictionary<string, string> environment)
    {
        var start = new ProcessStartInfo(Path.Combine(Home, "dotnet"), args)
        {
            WorkingDirectory = Checkout.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        return Process.Start(start);
    }

    public DotnetRun AssertFine()
    {
        Assert.True(Status == 0, ToString());
        return this;
    }
}
