using System.Diagnostics;
using System.Reflection;
using NanoPanel.Simulator.Runtime.Rewriting;

namespace NanoPanel.Simulator.Runtime;

/// <summary>An exception that no firmware code caught.</summary>
public sealed record Crash(long At, Exception Exception)
{
    private const int LongestCycle = 12;
    private const int FewestRepeats = 3;
    private const int InnermostLines = 30;
    private const int OutermostLines = 10;
    private const int MostCauses = 4;

    /// <summary>
    /// The exception and the calls that led to it, a line each, without the simulator's and .NET's own; then its inner exceptions.
    /// A call has its file and line if its assembly came with symbols. Calls that repeat are shown once.
    /// </summary>
    public string Describe()
    {
        List<string> lines = [];
        var exception = Exception;
        for (int depth = 0; exception is not null && depth <= MostCauses; depth++, exception = exception.InnerException)
        {
            lines.Add($"{(depth == 0 ? "" : "caused by ")}{exception.GetType()}: {exception.Message}");
            lines.AddRange(Shorten(Collapse(CallsOf(exception))));
        }

        return string.Join('\n', lines);
    }

    private static string[] CallsOf(Exception exception)
    {
        string[] methods = [.. new StackTrace(exception).GetFrames().Select(frame => frame.GetMethod()).OfType<MethodBase>().Where(IsFirmware).Select(NameOf)];
        return [.. methods.Zip(CrashLines.PlacesOf(exception, methods), (method, place) => $"   at {method}{place}")];
    }

    private static bool IsFirmware(MethodBase method) =>
        method.DeclaringType is { } type && type.Assembly != typeof(Crash).Assembly && type.Assembly != typeof(object).Assembly && type.Name != StandIns.HolderName;

    /// <summary>The name that the method had before it was rewritten.</summary>
    private static string NameOf(MethodBase method) =>
        $"{AssemblySet.OriginalName(method.DeclaringType!).Replace('+', '.')}.{(method.Name == AssemblyRewriter.InitializerName ? ".cctor" : method.Name)}";

    private static List<string> Collapse(string[] calls)
    {
        List<string> lines = [];
        for (int at = 0; at < calls.Length;)
        {
            int cycle = Enumerable.Range(1, LongestCycle).FirstOrDefault(length => Repeats(calls, at, length) >= FewestRepeats);
            if (cycle == 0)
            {
                lines.Add(calls[at++]);
                continue;
            }

            int repeats = Repeats(calls, at, cycle);
            lines.AddRange(calls[at..(at + cycle)]);
            lines.Add($"   ... {(cycle == 1 ? "the call above is" : $"the {cycle} calls above are")} repeated {repeats} more times");
            at += cycle * (1 + repeats);
        }

        return lines;
    }

    /// <summary>How many times a group of calls comes again straight after itself.</summary>
    private static int Repeats(string[] calls, int start, int length) =>
        start + length > calls.Length ? 0 : calls.AsSpan(start).CommonPrefixLength(calls.AsSpan(start + length)) / length;

    /// <summary>Recursion that follows no short cycle is cut in the middle.</summary>
    private static List<string> Shorten(List<string> lines) => lines.Count <= InnermostLines + 1 + OutermostLines
        ? lines
        : [.. lines[..InnermostLines], $"   ... {lines.Count - InnermostLines - OutermostLines} lines are left out", .. lines[^OutermostLines..]];
}
