using System.Runtime.CompilerServices;

namespace NanoPanel.Simulator.Libraries.Native
{
    internal static class TextNative
    {
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern byte[] Encode(string text);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int EncodeInto(string text, int index, int count, byte[] bytes, int byteIndex);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern char[] Decode(byte[] bytes, int index, int count);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int DecodeInto(byte[] bytes, int index, int count, char[] chars, int charIndex, int charCount, out int bytesUsed);
    }
}
