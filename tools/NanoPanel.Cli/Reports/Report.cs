using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using NanoPanel.Cli.Timeline;
using NanoPanel.Simulator.Panels;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Reports;

/// <summary>What a run or a capture came to: the files, the summary and the exit status.</summary>
internal sealed record Report(Wiring Wiring, WiredPanel Bench, Screen Screen, TimelineRecorder Timeline)
{
    private const int MethodsPrinted = 15;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    /// <summary>The console's answers.</summary>
    public IReadOnlyList<string> Console { get; init; } = [];

    /// <summary>What the firmware wrote to the debugger.</summary>
    public IReadOnlyList<string> Log { get; init; } = [];

    /// <summary>Lines for the summary alone.</summary>
    public IReadOnlyList<string> Story { get; init; } = [];

    /// <summary>What a reader must know to trust the result.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public Crash? Crash { get; init; }

    /// <summary>Whether the driver caught an exception and gave the panel up, which counts as a crash.</summary>
    public bool HasFailed { get; init; }

    public IReadOnlyList<MethodCost> Profile { get; init; } = [];

    private Findings Findings => Bench.Findings;

    private long EndedAt => Bench.Circuit.Clock.Now;

    /// <returns>The exit status.</returns>
    public int Write(OutputFolder folder, TextWriter output)
    {
        Png.Write(Screen, folder.Add(OutputFolder.Screen));
        Timeline.Write(folder.Add(OutputFolder.Timeline), Wiring.Name);
        File.WriteAllText(folder.Add(OutputFolder.Report), ToJson() + "\n");
        foreach (string line in Summary().Append($"Wrote {folder}"))
        {
            output.WriteLine(Printable.Line(line));
        }

        return Crash is null && !HasFailed && Findings.Violations.Count == 0 ? ExitStatus.Fine : ExitStatus.Failed;
    }

    private static double Milliseconds(long nanoseconds) => nanoseconds / (double)Time.Millisecond;

    private static object ToJson(Violation broken) => new { broken.Rule, AtMs = Milliseconds(broken.At), broken.Measured, broken.Limit };

    private static string Describe(Violation first) => $"  {first.Rule} at {Time.Format(first.At)}: {first.Measured}; the limit is {first.Limit}";

    private string ToJson() => JsonSerializer.Serialize(
        new
        {
            Board = Wiring.Name,
            Wiring.Pins,
            Violations = Findings.Violations.Select(ToJson),
            Unavoidable = Findings.Unavoidable.Select(ToJson),
            Console,
            Log,
            Notes,
            Crash = Crash is null ? null : new { AtMs = Milliseconds(Crash.At), Exception = Crash.Describe() },
            EndMs = Milliseconds(EndedAt),
            Lit = Bench.Model.IsLit,
            Profile,
        },
        Json);

    private IEnumerable<string> Summary() =>
    [
        $"{Wiring.Name}: {Screen.Width}x{Screen.Height}, {(Bench.Model.IsLit ? "lit" : "dark")} when the run ended at {Time.Format(EndedAt)}",
        .. Story.Select(line => $"  {line}"),
        .. Notes.Select(note => $"Note: {note}"),
        .. Section("Modelled steps, calls and method:", Profile.Take(MethodsPrinted).Select(cost => $"  {cost.Steps,12} {cost.Calls,9}  {cost.Method}")),
        .. Section($"The firmware crashed at {Time.Format(Crash?.At ?? 0)}:", Crash?.Describe().Split('\n').Select(line => $"  {line}") ?? []),
        .. Section("Unavoidable when the ESP32 resets, and not counted:", Findings.Unavoidable.DistinctBy(broken => broken.Rule).Select(Describe)),
        .. Section(
            "Violations:",
            Findings.Violations.DistinctBy(broken => broken.Rule)
                .Select(first => Describe(first) + (Findings.ViolationCounts[first.Rule] is > 1 and var times ? $" ({times} times)" : "")))
            .DefaultIfEmpty("No violation."),
    ];

    private static IEnumerable<string> Section(string title, IEnumerable<string> lines) => lines.Any() ? lines.Prepend(title) : [];
}
