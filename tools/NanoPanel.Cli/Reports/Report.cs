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

    /// <summary>Where the program's pins are not the board's. It comes first, since it explains all the rest.</summary>
    public IReadOnlyList<string> Mismatches { get; init; } = [];

    /// <summary>Sentences for the summary on how the run was set up and why it ended.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>Null for a capture.</summary>
    public (long PeakBytes, long CapacityBytes)? Heap { get; init; }

    public IReadOnlyList<Snapshot> Snapshots { get; init; } = [];

    /// <summary>The result of <c>--expect</c>.</summary>
    public Comparison? Comparison { get; init; }

    public Crash? Crash { get; init; }

    /// <summary>Whether the driver caught an exception and gave the panel up, which counts as a crash.</summary>
    public bool HasFailed { get; init; }

    public IReadOnlyList<MethodCost> Profile { get; init; } = [];

    private Findings Findings => Bench.Findings;

    private double Backlight => Bench.Model.IsLit ? Math.Round(Bench.Brightness, 3) : 0;

    /// <summary>The last word when no rule was broken, which must not sound like a pass if the run was none.</summary>
    private string Verdict => Crash is not null ? "The run failed: the firmware crashed."
        : HasFailed ? "The run failed: the driver gave the panel up after an exception."
        : Mismatches.Count > 0 ? "The datasheet's rules cannot be checked until the pins match."
        : "No violation.";

    private long EndedAt => Bench.Circuit.Clock.Now;

    /// <returns>The exit status.</returns>
    public int Write(OutputFolder folder, TextWriter output)
    {
        folder.Write(OutputFolder.Screen, path => Png.Write(Screen, path));
        foreach (var snapshot in Snapshots)
        {
            folder.Write(snapshot.FileName, path => File.WriteAllBytes(path, snapshot.Png));
        }

        if (Comparison?.Difference is { } difference)
        {
            folder.Write(OutputFolder.Difference, path => Png.Write(difference, path));
        }

        folder.Write(OutputFolder.Timeline, path => Timeline.Write(path, Wiring.Name));
        folder.Write(OutputFolder.Report, path => File.WriteAllText(path, ToJson(folder.Written) + "\n"));
        foreach (string line in Summary().Append($"Wrote {folder}"))
        {
            output.WriteLine(Printable.Line(line));
        }

        return Crash is null && !HasFailed && Findings.Violations.Count == 0 && Comparison?.Difference is null ? ExitStatus.Fine : ExitStatus.Failed;
    }

    private static double Milliseconds(long nanoseconds) => nanoseconds / (double)Time.Millisecond;

    private static object ToJson(Violation broken) => new { broken.Rule, AtMs = Milliseconds(broken.At), broken.Measured, broken.Limit };

    private static string Describe(Violation first) => $"  {first.Rule} at {Time.Format(first.At)}: {first.Measured}; the limit is {first.Limit}";

    private string ToJson(IReadOnlyList<string> files) => JsonSerializer.Serialize(
        new
        {
            Board = Wiring.Name,
            Wiring.Pins,
            Violations = Findings.Violations.Select(ToJson),
            Unavoidable = Findings.Unavoidable.Select(ToJson),
            Console,
            Log,
            Notes = Mismatches.Concat(Notes),
            Crash = Crash is null ? null : new { AtMs = Milliseconds(Crash.At), Exception = Crash.Describe() },
            EndMs = Milliseconds(EndedAt),
            Lit = Bench.Model.IsLit,
            Backlight,
            HeapPeakBytes = Heap?.PeakBytes,
            HeapBytes = Heap?.CapacityBytes,
            DifferentPixels = Comparison?.DifferentPixels,
            Files = files,
            Profile,
        },
        Json);

    private IEnumerable<string> Summary() =>
    [
        $"{Wiring.Name}: {Screen.Width}x{Screen.Height}, {(Bench.Model.IsLit ? "lit" : "dark")} when the {(Crash is null ? "run ended" : "firmware crashed")} at {Time.Format(EndedAt)}",
        .. Section($"The program's pins do not match {Wiring.Name}:", Mismatches.Select(sentence => $"  {sentence}")),
        .. Story.Select(line => $"  {line}"),
        .. Remarks,
        .. Heap is var (peak, capacity) ? [$"The backlight is at {100 * Backlight:0.#}%. The heap's peak was {peak / 1024.0:0.0} KB of {capacity / 1024.0:0.#} KB."] : Array.Empty<string>(),
        .. Notes.Select(note => $"Note: {note}"),
        .. Section("Modelled steps, calls and method:", Profile.Take(MethodsPrinted).Select(cost => $"  {cost.Steps,12} {cost.Calls,9}  {cost.Method}")),
        .. Section($"The firmware crashed at {Time.Format(Crash?.At ?? 0)}:", Crash?.Describe().Split('\n').Select(line => $"  {line}") ?? []),
        .. Section("Unavoidable when the ESP32 resets, and not counted:", Findings.Unavoidable.DistinctBy(broken => broken.Rule).Select(Describe)),
        .. Section(
            "Violations:",
            Findings.Violations.DistinctBy(broken => broken.Rule)
                .Select(first => Describe(first) + (Findings.ViolationCounts[first.Rule] is > 1 and var times ? $" ({times} times)" : "")))
            .DefaultIfEmpty(Verdict),
        .. Comparison is null ? [] : new[] { Comparison.Sentence },
    ];

    private static IEnumerable<string> Section(string title, IEnumerable<string> lines) => lines.Any() ? lines.Prepend(title) : [];
}
