using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace NanoPanel.Simulator.Runtime.CoreLibrary;

[ReplacesMethods("System.String")]
public static class StringMethods
{
    // For each character of its pattern, Format indexes it, makes a string of it and joins that on; the loop itself has 25 instructions.
    private const int FormatCharacterSteps =
        CostModel.StringIndexSteps + CostModel.DirectCallSteps + (2 * (CostModel.NativeCallSteps + CostModel.AllocationSteps)) + 25;

    // For each object, Concat tests for null, calls ToString and stores the result.
    private const int ConcatObjectSteps = CostModel.VirtualCallSteps + CostModel.AllocationSteps + 15;

    [Steps(CostModel.StringIndexSteps, IsNative = true)]
    [SuppressMessage("Naming", "CA1707", Justification = "It is found by the name of the indexer's getter.")]
    public static char get_Chars(string text, int index) =>
        (uint)index < (uint)text.Length ? text[index] : throw new ArgumentOutOfRangeException(nameof(index));

    public static System.Collections.IEnumerator GetEnumerator(string text) => text.GetEnumerator();

    public static string Concat(object? first) => Concat([first]);

    public static string Concat(object? first, object? second) => Concat([first, second]);

    public static string Concat(object? first, object? second, object? third) => Concat([first, second, third]);

    public static string Concat(object?[] values)
    {
        Meter.Charge(values.Length * ConcatObjectSteps);
        return string.Concat(values.Select(Text));
    }

    public static string Format(string format, object?[] values)
    {
        Meter.Charge(format.Length * FormatCharacterSteps);
        try
        {
            return string.Format(CultureInfo.InvariantCulture, format, [.. values.Select(value => value is Enum ? Text(value) : value)]);
        }
        catch (FormatException exception)
        {
            throw new ArgumentException(exception.Message, exception);
        }
    }

    /// <summary>nanoCLR's hash of a string, a CRC-32 of its UTF-8. .NET's own changes from run to run.</summary>
    internal static int HashOf(string text)
    {
        const int Polynomial = 0x04C11DB7;
        int crc = 0;
        foreach (byte value in System.Text.Encoding.UTF8.GetBytes(text))
        {
            crc ^= value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ (crc < 0 ? Polynomial : 0);
            }
        }

        return crc;
    }

    private static string? Text(object? value) => value is null ? null : ObjectMethods.ToString(value);
}
