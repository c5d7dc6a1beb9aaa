using System;

namespace NanoPanel
{
    /// <summary>Fills arrays by doubling, since one native copy costs no more than a few stores in the interpreter.</summary>
    internal static class Bytes
    {
        /// <summary>Fills an even number of bytes, at least 2, with an RGB565 colour, high byte first.</summary>
        public static void Fill(byte[] bytes, int at, int rgb565, int totalBytes)
        {
            bytes[at] = (byte)(rgb565 >> 8);
            bytes[at + 1] = (byte)rgb565;
            Repeat(bytes, at, 2, totalBytes);
        }

        /// <summary>Repeats the first bytes at a place until they make up a length.</summary>
        public static void Repeat(byte[] bytes, int at, int patternBytes, int totalBytes)
        {
            for (int half = (totalBytes + 1) / 2; patternBytes < half; patternBytes *= 2)
            {
                Array.Copy(bytes, at, bytes, at + patternBytes, patternBytes);
            }

            Array.Copy(bytes, at, bytes, at + patternBytes, totalBytes - patternBytes);
        }
    }
}
