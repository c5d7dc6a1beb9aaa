using NanoPanel.StandIns;

namespace NanoPanel.HostTests.Support;

/// <summary>One run of flash.ps1 under real PowerShell, and the desk as the run left it.</summary>
internal sealed record FlashRun(DotnetRun Script, Desk Desk)
{
    private const string StandIn = "NanoPanel.StandIns";
    private const string Installer = "Microsoft Visual Studio/Installer/";

    private static readonly string Exe = OperatingSystem.IsWindows() ? ".exe" : "";

    public static FlashRun Of(Desk desk, string arguments) => Of(desk, arguments, ["nanoff" + Exe, "nuget" + Exe, "msbuild" + Exe]);

    public static FlashRun WithoutMsbuildOnThePath(Desk desk) =>
        Of(desk, "", ["nanoff" + Exe, "nuget" + Exe, Installer + "vswhere.exe", Installer + "MSBuild.exe"]);

    public static FlashRun Of(Desk desk, string arguments, string[] tools)
    {
        using var scratch = new ScratchFolder();
        string checkout = scratch["Ann's [work] $HOME"];
        foreach (string file in new[] { "flash.ps1", "firmware/App/packages.config", "firmware/App/App.nfproj", "firmware/NanoPanel.Esp32/Boards.cs", "nfproj-props/Board.props" })
        {
            Copy(Checkout.PathOf(file), Path.Combine(checkout, file));
        }

        foreach (string tool in tools)
        {
            Install(Path.Combine(scratch["tools"], tool));
        }

        desk.Save(scratch["desk.json"]);
        var script = PowerShell.Run($$"""
            $env:PATH = ${env:ProgramFiles(x86)} = {{PowerShell.Quote(scratch["tools"])}}
            $env:DOTNET_ROOT = {{PowerShell.Quote(DotnetRun.Home)}}
            $env:{{Desk.Variable}} = {{PowerShell.Quote(scratch["desk.json"])}}
            & {{PowerShell.Quote(Path.Combine(checkout, "flash.ps1"))}} {{arguments}}
            """);
        return new FlashRun(script, Desk.Load(scratch["desk.json"]));
    }

    public FlashRun AssertDeployed(string board)
    {
        Script.AssertFine();
        Assert.Equal(board, Desk.Deployed);
        return this;
    }

    /// <summary>Asserts status 1, that nothing was deployed or erased, and that the error holds each of the words.</summary>
    public FlashRun AssertStopped(params string[] words)
    {
        Assert.True(Script.Status == 1, Script.ToString());
        Assert.Null(Desk.Deployed);
        Assert.False(Desk.Erased);
        Assert.All(words, word => Assert.Contains(word, Script.Error, StringComparison.Ordinal));
        return this;
    }

    public void AssertNeverRan(string argument) => Assert.DoesNotContain(Desk.Commands, command => command.Contains(argument, StringComparison.Ordinal));

    private static void Install(string tool)
    {
        Copy(Path.Combine(AppContext.BaseDirectory, StandIn + Exe), tool);
        foreach (string file in new[] { StandIn + ".dll", StandIn + ".runtimeconfig.json" })
        {
            Copy(Path.Combine(AppContext.BaseDirectory, file), Path.Combine(Path.GetDirectoryName(tool), file));
        }
    }

    private static void Copy(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to));
        File.Copy(from, to, overwrite: true);
    }
}
