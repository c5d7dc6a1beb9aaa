using System.Text;
using System.Text.Unicode;

namespace NanoPanel.Simulator.Runtime.Packages;

/// <summary>The native half of nanoFramework.System.Text. A board keeps strings as UTF-8, so encoding is a copy.</summary>
[NativeClass("NanoPanel.Simulator.Libraries.Native.TextNative")]
public static class TextBindings
{
    public static byte[] Encode(Machine m, string text) => Made(m, Encoding.UTF8.GetBytes(text.ToCharArray()));

    public static int EncodeInto(Machine m, string text, int index, int count, byte[] bytes, int byteIndex)
    {
        byte[] encoded = Encoding.UTF8.GetBytes(text.Substring(index, count));
        encoded.CopyTo(Part(bytes, byteIndex, encoded.Length));
        m.Stall(encoded.Length * m.CopyNanosecondsPerByte);
        return encoded.Length;
    }

    public static char[] Decode(Machine m, byte[] bytes, int index, int count)
    {
        var part = Part(bytes, index, count);
        m.Spend(CostModel.AllocationSteps + (count / CostModel.DecodedBytesPerStep));
        return Made(m, Encoding.UTF8.GetString(part.IndexOf((byte)0) is >= 0 and int end ? part[..end] : part).ToCharArray());
    }

    public static int DecodeInto(Machine m, byte[] bytes, int index, int count, char[] chars, int charIndex, int charCount, out int bytesUsed)
    {
        if (index < 0 || count < 0 || count > bytes.Length - index || charIndex < 0 || charCount < 0 || charCount > chars.Length - charIndex)
        {
            throw new ArgumentException("A range lies outside its array.");
        }

        Utf8.ToUtf16(bytes.AsSpan(index, count), chars.AsSpan(charIndex, charCount), out bytesUsed, out int charsUsed, isFinalBlock: false);
        m.Spend(bytesUsed / CostModel.DecodedBytesPerStep);
        return charsUsed;
    }

    private static Span<byte> Part(byte[] bytes, int index, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, bytes.Length - index);
        return bytes.AsSpan(index, count);
    }

    /// <summary>The array is copied since .NET shares its empty ones, which would then never be freed.</summary>
    private static T[] Made<T>(Machine m, T[] elements)
    {
        var array = (T[])elements.Clone();
        m.Spend(CostModel.AllocationSteps);
        Meter.AllocatedArray(array);
        Meter.Copied(ObjectSizes.OfElements(array, array.Length));
        return array;
    }
}
