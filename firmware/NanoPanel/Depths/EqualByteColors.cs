using System;

namespace NanoPanel.Depths
{
    /// <summary>The 256 RGB565 colours whose two bytes are equal, and which of them looks most like any other colour.</summary>
    internal static partial class EqualByteColors
    {
        // The table takes heap only while something uses it.
        private static WeakReference? s_table;

        /// <summary>The byte of the nearest colour, indexed by the top four bits of red, five of green and four of blue.</summary>
        public static byte[] GetTable()
        {
            if (s_table?.Target is not byte[] table)
            {
                table = CreateTable();
                s_table = new WeakReference(table);
            }

            return table;
        }

        public static int Nearest(int rgb565, byte[] table) =>
            rgb565 >> 8 == (rgb565 & 0xFF) ? rgb565 : 0x0101 * table[((rgb565 >> 3) & 0x1E00) | ((rgb565 >> 2) & 0x1F0) | ((rgb565 >> 1) & 0xF)];
    }
}
