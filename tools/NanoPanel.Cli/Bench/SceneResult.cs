using NanoPanel.Simulator.Runtime;

namespace NanoPanel.Cli.Bench;

/// <summary>What a scene cost; for a running screen, what its mean frame cost. The time is modelled, and is null if the scene did not finish.</summary>
internal sealed record SceneResult(BenchScene Scene, double? Ms, long Steps = 0, long NativeCalls = 0, long WireBytes = 0, long HeapPeakBytes = 0)
{
    /// <summary>The slowest timed frame of a running screen.</summary>
    public double? WorstMs { get; init; }

    public double? BaselineMs { get; init; }

    public long LargestAllocationBytes { get; init; }

    public IReadOnlyList<MethodCost> Profile { get; init; } = [];

    /// <summary>Exceptions, wrong pictures and broken datasheet rules.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>The faults, and each target that was missed.</summary>
    public IEnumerable<string> Failures => Faults.Concat(new[]
    {
        Ms > Scene.TargetMs ? $"{Ms:F2} ms is over its target of {Scene.TargetMs} ms" : null,
        WorstMs > BenchScene.WorstFrameFactor * Scene.TargetMs
            ? $"its worst frame, {WorstMs:F2} ms, is over {BenchScene.WorstFrameFactor} times its target of {Scene.TargetMs} ms"
            : null,
        WireBytes > Scene.MostWireBytes ? $"{WireBytes} bytes sent is over its target of {Scene.MostWireBytes}" : null,
        HeapPeakBytes > Scene.MostHeapBytes ? $"{HeapPeakBytes} bytes of heap is over its target of {Scene.MostHeapBytes}" : null,
    }.OfType<string>());

    /// <summary>The results, with each sum after the last of its parts if all of them were run.</summary>
    public static IEnumerable<SceneResult> WithSums(IEnumerable<SceneResult> results)
    {
        List<SceneResult> seen = [];
        foreach (SceneResult result in results)
        {
            yield return result;
            seen.Add(result);
            if (result.Scene.PartOf is { } sum && seen.FindAll(part => part.Scene.PartOf == sum) is var parts && parts.Count == BenchScene.Named(sum.Name).Count)
            {
                yield return Sum(sum, parts);
            }
        }
    }

    private static SceneResult Sum(BenchScene sum, List<SceneResult> parts) => new(
        sum, Total(parts, p => p.Ms), parts.Sum(p => p.Steps), parts.Sum(p => p.NativeCalls), parts.Sum(p => p.WireBytes), parts.Max(p => p.HeapPeakBytes))
    {
        BaselineMs = Total(parts, p => p.BaselineMs),
        Faults = [.. parts.Where(p => p.Ms is null).Select(p => $"{p.Scene.Name} did not finish")],
    };

    private static double? Total(List<SceneResult> parts, Func<SceneResult, double?> time) => parts.Aggregate((double?)0, (total, part) => total + time(part));
}
