using System;
using NanoPanel.Graphics.Stored;
using NanoPanel.Graphics.Text;

namespace NanoPanel.Graphics
{
    /// <summary>
    /// A font made by <c>nanopanel convert font</c>; <see cref="Fonts"/> has three. It takes under 1 KB of RAM, and a large one
    /// a byte more for each glyph and eight for each range of characters. A character that it lacks is shown as an empty box.
    /// </summary>
    public sealed class Font
    {
        internal readonly FontData Data;
        internal readonly int Scale;
        internal readonly int LinePixels;

        private const int MaxScale = 32;

        private Font(FontData data, int scale)
        {
            Data = data;
            Scale = scale;
            LinePixels = data.Height * scale;
        }

        /// <summary>The height of a line, in pixels.</summary>
        public int Height => LinePixels;

        /// <summary>The pixels from the top of a line to the foot of its letters, for setting two fonts side by side.</summary>
        public int Baseline => Data.Baseline * Scale;

        /// <summary>Opens a font that is in RAM.</summary>
        /// <param name="data">The stored font. It is kept, and must not change.</param>
        /// <returns>The font.</returns>
        /// <exception cref="ArgumentException">The data is null, is not a font, is of a later version or is damaged.</exception>
        public static Font Open(byte[] data) => Open(data, null);

        /// <summary>Opens a font whose glyphs stay where they are, usually in flash, until they are drawn.</summary>
        /// <param name="reader">Reads pieces of the stored font.</param>
        /// <returns>The font.</returns>
        /// <exception cref="ArgumentException">The reader is null, or the data is not a font, is of a later version or is damaged.</exception>
        public static Font Open(ByteReader reader) => Open(null, reader);

        /// <summary>This font with each pixel made a square. It shares this one's RAM.</summary>
        /// <param name="factor">The side of the square.</param>
        /// <returns>The larger font.</returns>
        /// <exception cref="ArgumentOutOfRangeException">The factor is below 1, or makes the font more than 32 times its stored size.</exception>
        public Font Scaled(int factor) => factor < 1 || factor > MaxScale / Scale
            ? throw new ArgumentOutOfRangeException(nameof(factor), "This font can be scaled by 1 to " + MaxScale / Scale + ", not by " + factor + ".")
            : new Font(Data, Scale * factor);

        /// <summary>The width in pixels that drawing the text takes.</summary>
        /// <param name="text">The text. If it has several lines, the widest counts.</param>
        /// <returns>The width.</returns>
        /// <exception cref="ArgumentNullException">The text is null.</exception>
        public int Measure(string text)
        {
            int widest = 0;
            foreach (string line in LineBreaker.Split(text))
            {
                LineLayout.Glyphs(Data, line, out int width);
                widest = width > widest ? width : widest;
            }

            return widest > int.MaxValue / Scale ? int.MaxValue : widest * Scale;
        }

        /// <summary>Breaks text into the lines that a box of some width shows: at line feeds, at spaces, and inside a word that is too long.</summary>
        /// <param name="text">The text.</param>
        /// <param name="width">The width in pixels. However small it is, a line holds one character.</param>
        /// <returns>The lines, without the spaces at which they were broken.</returns>
        /// <exception cref="ArgumentNullException">The text is null.</exception>
        public string[] Wrap(string text, int width) => LineBreaker.Wrap(text, Data, width / Scale);

        /// <summary>
        /// Reads the whole font and compares it with its checksum. Use this for a font that came from a card or a network.
        /// A font in format version 1 has no checksum, and always passes.
        /// </summary>
        /// <exception cref="ArgumentException">The data is damaged.</exception>
        public void Verify() => Data.Stored.Verify();

        private static Font Open(byte[]? data, ByteReader? reader) => new(new FontData(new StoredData(data, reader, 'F', "font")), 1);
    }
}
