using NanoPanel.Benchmark.Painters;
using NanoPanel.Graphics;

namespace NanoPanel.Benchmark.Scenes
{
    /// <summary>20 lines of 30 characters from all 95 of printable ASCII. The timed pass changes every one.</summary>
    internal sealed class TextScene : Scene
    {
        private const int Lines = 20;
        private const int LineLength = 30;

        // All 95 glyphs take more than the default budget can spare.
        private const int GlyphCacheBytes = 29 * 1024;

        private readonly string[] _secondPage = Page(41);

        public override void Prepare(Painter painter)
        {
            painter.RaiseGlyphCache(GlyphCacheBytes);
            Show(painter, Page(0));
        }

        public override void Run(Painter painter) => Show(painter, _secondPage);

        internal static string[] Page(int shift)
        {
            string[] lines = new string[Lines];
            char[] characters = new char[LineLength];
            for (int line = 0; line < Lines; line++)
            {
                for (int i = 0; i < LineLength; i++)
                {
                    characters[i] = (char)(' ' + ((line * LineLength + i) * 7 + shift) % 95);
                }

                lines[line] = new string(characters);
            }

            return lines;
        }

        private static void Show(Painter painter, string[] lines)
        {
            for (int line = 0; line < Lines; line++)
            {
                painter.DrawText(lines[line], 0, line * 16, 1, Color.Yellow, Color.Blue);
            }

            painter.Flush();
        }
    }
}
