using System.Diagnostics.CodeAnalysis;

namespace NanoPanel.Simulator.Runtime.Packages;

/// <summary>How the native half of nanoFramework.System.Collections hashes and compares keys.</summary>
[NativeClass("NanoPanel.Simulator.Libraries.Native.KeyNative")]
[SuppressMessage("Style", "IDE0060", Justification = "A binding is found by its parameters.")]
public static class KeyBindings
{
    // The sizes of .NET's own hash tables, as far as nanoFramework has them.
    private static readonly int[] s_tableSizes =
    [
        3, 7, 11, 17, 23, 29, 37, 47, 59, 71, 89, 107, 131, 163, 197, 239, 293, 353, 431, 521, 631, 761, 919, 1103, 1327, 1597, 1931, 2333, 2801,
        3371, 4049, 4861, 5839, 7013, 8419, 10103, 12143,
    ];

    /// <summary>Whether the key's hash is the same in every run: it is a number, a time or a string, or the program computes it.</summary>
    public static bool HashesByContent(Machine m, object key) =>
        key is IConvertible or TimeSpan or Guid
        || (key.GetType().GetMethod(nameof(GetHashCode), [])!.DeclaringType!.Assembly is var owner && owner != typeof(object).Assembly);

    /// <summary>Native code never calls <c>Equals</c>: values and strings are compared by content, and other objects by identity.</summary>
    public static bool AreSame(Machine m, object left, object right) => ReferenceEquals(left, right) || (left is string or ValueType && left.Equals(right));

    public static int TableSize(Machine m, long least) =>
        Array.Find(s_tableSizes, size => size >= least) is > 0 and int found
            ? found
            : throw new NotSupportedException($"A nanoFramework Hashtable has at most {s_tableSizes[^1]} slots.");
}
