using System;
using NanoPanel.Graphics.Stored;
using NanoPanel.Graphics.Text;

namespace NanoPanel.Graphics
{
    /// <summary>
    /// A bitmap font made by <c>nanopanel convert font</c>. <see cref="Fonts"/> has three that are built in.
    /// An open font takes 1 to 2.5 KB of RAM for its tables, however many characters it has. A character that it lacks is drawn as an empty box.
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

        /// <summary>The distance in pixels from the top of a line to its baseline. Use it to align text in two different fonts.</summary>
        public int Baseline => Data.Baseline * Scale;

        /// <summary>Opens a font from an array in RAM.</summary>
        /// <param name="data">The stored font. The array is not copied, so do not change it afterwards.</param>
        /// <returns>The font.</returns>
        /// <exception cref="ArgumentException">The data is null, is not a font, is in a later format version, or is damaged.</exception>
        public static Font Open(byte[] data) => Open(data, null);

        /// <summary>Opens a font that stays in flash or in a file. Each glyph is read when it is needed.</summary>
        /// <param name="reader">A function that reads part of the stored font.</param>
        /// <returns>The font.</returns>
        /// <exception cref="ArgumentException">The reader is null, or the data is not a font, is in a later format version, or is damaged.</exception>
        public static Font Open(ByteReader reader) => Open(null, reader);

        /// <summary>Returns this font enlarged by a whole number. Each pixel becomes a square, and the two fonts share their tables.</summary>
        /// <param name="factor">How many times larger the font becomes.</param>
        /// <returns>The larger font.</returns>
        /// <exception cref="ArgumentOutOfRangeException">The factor is below 1, or makes the font more than 32 times its stored size.</exception>
        public Font Scaled(int factor) => factor < 1 || factor > MaxScale / Scale
            ? throw new ArgumentOutOfRangeException(nameof(factor), "This font can be scaled by 1 to " + MaxScale / Scale + ", not by " + factor + ".")
            : new Font(Data, Scale * factor);

        /// <summary>Measures text. Its width is the sum of its characters' advances, so the ink of an italic may reach a little past either end.</summary>
        /// <param name="text">The text. If it has several lines, the widest is measured.</param>
        /// <returns>The width in pixels.</returns>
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

        /// <summary>
        /// Breaks text into the lines that a text box of the given width shows. Lines are broken at line feeds, at spaces, and between Chinese or
        /// Japanese characters. A word is broken only if it is wider than the box.
        /// </summary>
        /// <param name="text">The text.</param>
        /// <param name="width">The width in pixels. However small it is, each line holds at least one character.</param>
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
