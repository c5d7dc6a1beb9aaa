using System;
using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Text;

namespace NanoPanel.Graphics
{
    public sealed partial class Canvas
    {
        internal readonly GlyphCache Glyphs = new();

        /// <summary>In place of a background colour.</summary>
        private const int Transparent = -1;

        /// <summary>
        /// The most RAM in which glyphs are kept ready to draw. It is 29 KB, or 96 KB from the first flush on a board with PSRAM, until it is set.
        /// The cache takes two bytes a pixel for each pair of colours, and only out of what <see cref="Display.MemoryBudgetBytes"/> can spare.
        /// Setting this raises the default budget to make room. With too little, text is slower and looks the same.
        /// </summary>
        /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
        public int GlyphCacheBytes
        {
            get => Glyphs.BudgetBytes;
            set
            {
                Glyphs.BudgetBytes = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), "The glyph cache's size cannot be negative.");
                Glyphs.IsSized = true;
                _queue.Rebudget();
            }
        }

        /// <summary>
        /// Whether later calls anti-alias their edges against what is under them. It applies to text without a background,
        /// and to lines, curves and polygons. It is false at first, because blending takes longer.
        /// </summary>
        public bool IsSmooth
        {
            get => _isSmooth;
            set => _isSmooth = value;
        }

        /// <summary>Draws anti-aliased text on its own background. This is the fast way. A line feed starts a new line.</summary>
        /// <param name="text">The text.</param>
        /// <param name="x">The left edge.</param>
        /// <param name="y">The top of the first line.</param>
        /// <param name="font">The font.</param>
        /// <param name="color">The colour of the letters.</param>
        /// <param name="background">The colour of the rest of each character's cell.</param>
        /// <exception cref="ArgumentNullException">The text or the font is null.</exception>
        public void DrawText(string text, int x, int y, Font font, Color color, Color background)
        {
            try
            {
                // The usual text, one line of Latin-1 that shows whole, needs no laying out.
                if (text is not null && font is not null && font.Data.Latin1Overhangs == null && font.LinePixels <= OpaqueLine.TallestCellPixels)
                {
                    char[] glyphs = text.ToCharArray();
                    int width = LineLayout.Latin1Width(font.Data, text, glyphs);
                    Area clip = Clip;
                    if (width > 0 && x >= clip.Left && y >= clip.Top && width <= (clip.Right - x) / font.Scale && font.LinePixels <= clip.Bottom - y)
                    {
                        var line = new OpaqueLine(Glyphs, font, (int)background << 16 | (int)color, glyphs);
                        line.PlaceWhole(x, y, x + width * font.Scale);
                        _queue.Add(line);
                        return;
                    }
                }

                DrawLines(text!, x, y, font!, color, (int)background);
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                DrawText(text!, x, y, font!, color, background);
            }
        }

        /// <summary>Draws text over what is there. It is anti-aliased only if <see cref="IsSmooth"/> is set. A line feed starts a new line.</summary>
        /// <param name="text">The text.</param>
        /// <param name="x">The left edge.</param>
        /// <param name="y">The top of the first line.</param>
        /// <param name="font">The font.</param>
        /// <param name="color">The colour of the letters.</param>
        /// <exception cref="ArgumentNullException">The text or the font is null.</exception>
        public void DrawText(string text, int x, int y, Font font, Color color) => DrawLines(text, x, y, font, color, Transparent);

        /// <summary>Fills a box with a background and with text that is wrapped, aligned and cut off to fit. Nothing of an earlier, longer text is left.</summary>
        /// <param name="text">The text.</param>
        /// <param name="x">The box's left edge.</param>
        /// <param name="y">The box's top edge.</param>
        /// <param name="width">The box's width.</param>
        /// <param name="height">The box's height.</param>
        /// <param name="font">The font.</param>
        /// <param name="color">The colour of the letters.</param>
        /// <param name="background">The colour of the rest of the box.</param>
        /// <param name="alignment">Where each line sits.</param>
        /// <exception cref="ArgumentNullException">The text or the font is null.</exception>
        public void DrawText(string text, int x, int y, int width, int height, Font font, Color color, Color background, TextAlignment alignment = TextAlignment.Left) =>
            DrawBox(text, x, y, width, height, font, color, (int)background, alignment);

        /// <summary>Draws text over what is there, wrapped, aligned and cut off to fit a box. It is anti-aliased only if <see cref="IsSmooth"/> is set.</summary>
        /// <param name="text">The text.</param>
        /// <param name="x">The box's left edge.</param>
        /// <param name="y">The box's top edge.</param>
        /// <param name="width">The box's width.</param>
        /// <param name="height">The box's height.</param>
        /// <param name="font">The font.</param>
        /// <param name="color">The colour of the letters.</param>
        /// <param name="alignment">Where each line sits.</param>
        /// <exception cref="ArgumentNullException">The text or the font is null.</exception>
        public void DrawText(string text, int x, int y, int width, int height, Font font, Color color, TextAlignment alignment = TextAlignment.Left) =>
            DrawBox(text, x, y, width, height, font, color, Transparent, alignment);

        private void DrawLines(string text, int x, int y, Font font, Color color, int background)
        {
            try
            {
                long top = y;
                int height = (font ?? throw new ArgumentNullException(nameof(font))).LinePixels;
                foreach (string line in LineBreaker.Split(text))
                {
                    if (top < Clip.Bottom && top + height > Clip.Top)
                    {
                        char[] glyphs = LineLayout.Glyphs(font.Data, line, out int width);
                        bool overhangs = LineLayout.Overhangs(font.Data, glyphs, out int before, out int after);
                        long endX = x + (long)width * font.Scale;
                        AddLine(glyphs, overhangs, font, color, background, x, endX, (long)x - before * font.Scale, (int)top, endX + after * font.Scale, top + height);
                    }

                    top += height;
                }
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                DrawLines(text, x, y, font!, color, background);
            }
        }

        private void DrawBox(string text, int x, int y, int width, int height, Font font, Color color, int background, TextAlignment alignment)
        {
            try
            {
                long top = y;
                int linePixels = (font ?? throw new ArgumentNullException(nameof(font))).LinePixels;
                char[] glyphs = (text ?? throw new ArgumentNullException(nameof(text))).ToCharArray();
                int used = LineLayout.Latin1Width(font.Data, text, glyphs);
                if (used < 0 && LineBreaker.Split(text).Length == 1)
                {
                    glyphs = LineLayout.Glyphs(font.Data, text, out used);
                }

                // Most boxes hold one line that fits, and that is laid out only once.
                bool fits = used >= 0 && used <= width / font.Scale;
                long right = (long)x + width;
                long bottom = top + height;
                foreach (string line in fits ? new[] { text } : font.Wrap(text, width))
                {
                    long next = top + linePixels < bottom ? top + linePixels : bottom;
                    if (top < next && top < Clip.Bottom && next > Clip.Top)
                    {
                        glyphs = fits ? glyphs : LineLayout.Glyphs(font.Data, line, out used);
                        long spare = width - (long)used * font.Scale;
                        long indent = alignment == TextAlignment.Right ? spare : alignment == TextAlignment.Center ? spare / 2 : 0;
                        int before = 0, after = 0;
                        bool overhangs = font.Data.Latin1Overhangs != null && LineLayout.Overhangs(font.Data, glyphs, out before, out after);
                        if (overhangs)
                        {
                            indent = KeepInkInside(indent, spare, before *= font.Scale, after *= font.Scale);
                        }

                        long start = x + indent;
                        long end = start + width - spare;
                        bool isFilled = background != Transparent;
                        AddLine(glyphs, overhangs, font, color, background, start, end, isFilled || start - before < x ? x : start - before, (int)top, isFilled || end + after > right ? right : end + after, next);
                    }

                    top = next;
                }

                if (background != Transparent && top < bottom)
                {
                    Add(new Shapes.Box((Color)background), x, top, right, bottom);
                }
            }
            catch (OutOfMemoryException error)
            {
                GiveBack(error);
                DrawBox(text!, x, y, width, height, font!, color, background, alignment);
            }
        }

        /// <summary>Moves a line away from the edge of its box, if there is room, so that ink which overhangs its ends is not cut off.</summary>
        private static long KeepInkInside(long indent, long spare, int before, int after) =>
            before + after > spare ? indent : indent < before ? before : indent > spare - after ? spare - after : indent;

        /// <summary>Adds glyphs whose cells reach from x to endX, as far as they show in a rectangle whose top is theirs.</summary>
        private void AddLine(char[] glyphs, bool overhangs, Font font, Color color, int background, long x, long endX, long left, int top, long right, long bottom)
        {
            TextLine line = background == Transparent ? new TransparentLine(Glyphs, font, color, glyphs, IsSmooth)
                : overhangs || font.LinePixels > OpaqueLine.TallestCellPixels ? new PatchedLine(Glyphs, font, background << 16 | (int)color, glyphs)
                : new OpaqueLine(Glyphs, font, background << 16 | (int)color, glyphs);
            line.Place(x, endX, top, Clip.Left, Clip.Right);
            Add(line, left, top, right, bottom);
        }
    }
}
