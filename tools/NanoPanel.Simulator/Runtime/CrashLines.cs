using System.Runtime.CompilerServices;

namespace NanoPanel.Simulator.Runtime;

/// <summary>The source lines through which each exception has passed. Rewritten code that came with symbols reports them.</summary>
public static class CrashLines
{
    // More than the deepest recursion. Only an exception that is thrown again and again gets this far.
    private const int MostKept = 250_000;

    private static readonly ConditionalWeakTable<object, List<(string Method, string File, int Line)>> s_passed = [];

    public static void Record(object exception, string method, string file, int line)
    {
        var passed = s_passed.GetOrCreateValue(exception);
        if (passed.Count == MostKept)
        {
            passed.Clear();
        }

        passed.Add((method, file, line));
    }

    /// <summary>Gives " in FILE:line N", or nothing, for each of an exception's calls, innermost first.</summary>
    internal static string[] PlacesOf(Exception exception, IReadOnlyList<string> methods)
    {
        // The calls are matched from the outside in, since an exception that was thrown twice also has the lines of its first flight.
        var left = s_passed.GetOrCreateValue(exception).GroupBy(place => place.Method).ToDictionary(group => group.Key, group => new Stack<(string, string File, int Line)>(group));
        string[] places = new string[methods.Count];
        for (int i = methods.Count - 1; i >= 0; i--)
        {
            places[i] = left.TryGetValue(methods[i], out var stack) && stack.TryPop(out var place) && place.Line > 0 ? $" in {place.File}:line {place.Line}" : "";
        }

        return places;
    }
}
