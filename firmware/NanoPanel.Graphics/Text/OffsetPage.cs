namespace NanoPanel.Graphics.Text
{
    /// <summary>The part of a font's table of offsets that was read last. Keeping it saves one of the two reads that a glyph takes.</summary>
    internal sealed class OffsetPage
    {
        /// <summary>The replacement box and printable ASCII are on the first page.</summary>
        internal const int Glyphs = 96;

        internal const int HeapBytes = Glyphs * 4 + 2 * Rendering.Drawing.CellBytes;

        internal FontData? Font;
        internal int First;
        internal byte[] Bytes = null!;

        /// <summary>Where in <see cref="Bytes"/> the offset of the font's first glyph would be.</summary>
        internal int Origin;
    }
}
