using System.Diagnostics;

namespace NanoPanel.HostTests.Command;

public sealed class OutputFolderTests : IDisposable
{
    private const string Endless = "--board ttgo-t-display --for 100000000";

    private readonly ScratchFolder _scratch = new();

    private string Folder => _scratch["out"];

    private IEnumerable<string> Files => Directory.GetFiles(Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal);

    [Fact]
    public void A_second_run_leaves_no_file_of_the_first_and_every_file_of_the_users()
    {
        Sim("--for", "0").AssertFine();
        File.Move(Path.Combine(Folder, "screen.png"), Path.Combine(Folder, "screen-1.png"));
        Assert.Equal(1, Sim("--trace", "--snapshot", "5", "--rotation", "90", "--expect", CopyOf("screen-1.png")).Status);
        Assert.Equal(["difference.png", "report.json", "screen-1.png", "screen-5.png", "screen.png", "timeline.svg", "trace.vcd"], Files);

        Sim("--for", "0").AssertFine();
        Assert.Equal(["report.json", "screen-1.png", "screen.png", "timeline.svg"], Files);

        File.WriteAllText(Path.Combine(Folder, "trace.vcd"), "$version libsigrok $end");
        Sim("--for", "0").AssertFine();
        Assert.Contains("trace.vcd", Files);
    }

    [Fact]
    public void A_runs_input_is_never_lost_to_its_output()
    {
        Sim("--for", "9", "--trace", "--snapshot", "5").AssertFine();
        Sim("--expect", Path.Combine(Folder, "screen.png")).AssertRefused("--expect", "would replace");
        Assert.Contains("screen-5.png", Files);

        CliRun.Of("check", Path.Combine(Folder, "trace.vcd"), "--board", "ttgo-t-display", "--out", Folder).AssertFine();
        Assert.Equal(["report.json", "screen.png", "timeline.svg", "trace.vcd"], Files);
    }

    [SkippableFact]
    public void An_interrupted_run_writes_what_it_has_in_place_of_the_earlier_files()
    {
        Sim("--for", "9", "--trace").AssertFine();
        using var sim = CliProcess.Start(["sim", "--out", Folder, .. Endless.Split(' ')]);
        for (var waited = Stopwatch.StartNew(); Files.Any(); Thread.Sleep(20))
        {
            Assert.True(waited.Elapsed < CliProcess.Patience);
        }

        sim.Interrupt();

        var run = sim.WaitForExit();
        Assert.Equal((130, ""), (run.Status, run.Error));
        Assert.Equal(["report.json", "screen.png", "timeline.svg"], Files);
        Assert.Contains("interrupted", File.ReadAllText(Path.Combine(Folder, "report.json")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_folder_that_cannot_be_made_is_found_before_the_run() =>
        CliRun.Of(["sim", "--out", _scratch[new string('x', 300)], .. Endless.Split(' ')]).AssertRefused("--out", "cannot be written");

    [SkippableTheory]
    [InlineData(8, Endless, "out' cannot be written")]
    [InlineData(256, Endless + " --trace", "trace.vcd' cannot be written")]
    public void A_limit_on_a_files_size_gets_one_line_and_leaves_no_part_of_a_file(int kilobytes, string options, string words)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no ulimit.");

        // .NET itself keeps its generated code in a file, unless it is told not to.
        using var sim = CliProcess.StartProgram("bash", "-c", $"ulimit -f {kilobytes}; DOTNET_EnableWriteXorExecute=0 {CliProcess.ShellCommand} sim --out '{Folder}' {options}");

        sim.WaitForExit().AssertRefused(words, "limit on a file's size");
        Assert.Empty(Directory.Exists(Folder) ? Files : []);
    }

    [SkippableFact]
    public void A_long_run_shows_its_progress_on_a_terminal()
    {
        Skip.IfNot(OperatingSystem.IsLinux() && File.Exists("/usr/bin/script"), "This needs util-linux's script, to give the command a terminal.");
        using var sim = CliProcess.StartProgram("script", "--quiet", "--command", $"{CliProcess.ShellCommand} sim --out '{Folder}' {Endless}", "/dev/null");

        // Each update starts with a carriage return, and so ends a line for the reader.
        Assert.Contains([sim.ReadLine(), sim.ReadLine()], line => line.StartsWith("Simulated ", StringComparison.Ordinal) && line.Contains(" s of 100000 s", StringComparison.Ordinal));
    }

    public void Dispose() => _scratch.Dispose();

    private string CopyOf(string name)
    {
        File.Copy(Path.Combine(Folder, name), _scratch[name]);
        return _scratch[name];
    }

    private CliRun Sim(params string[] options) => CliRun.Of(["sim", "--board", "ttgo-t-display", "--out", Folder, .. options]);
}
