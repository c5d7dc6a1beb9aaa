using System;
using System.Collections;

namespace NanoPanel.Graphics.Text
{
    /// <summary>Breaks text into lines.</summary>
    internal static class LineBreaker
    {
        private const char ZeroWidthSpace = '\u200B';

        /// <summary>Below this, no character has a rule of its own but the space and the tab.</summary>
        private const char FirstSpecial = '\u2000';

        // In Chinese and Japanese, a line neither starts with one of the first set nor ends with one of the second.
        private const string Closing = "、。，．：；？！）］｝〉》」』】〕〗〙〛〞〟｠｡｣､･・％～〜々〻ゝゞヽヾー゛゜ﾞﾟぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ"
            + "\u3000\u3099\u309A\u200D\u2060\uFE0F’”…‥—‰℃°·%),.:;?!]}";

        private const string Opening = "（［｛〈《「『【〔〖〘〚〝｟｢＄￥￡\u200D\u2060‘“([{$£¥";

        /// <summary>Splits at each line feed.</summary>
        internal static string[] Split(string text)
        {
            ArgumentNullException.ThrowIfNull(text, nameof(text));

            // Not IndexOf: the interpreter's stops searching at the first character outside the BMP, such as an emoji.
            return text.Split('\n');
        }

        internal static string[] Wrap(string text, FontData font, int widthPixels)
        {
            var lines = new ArrayList();
            foreach (string paragraph in Split(text))
            {
                char[] characters = paragraph.TrimEnd('\r').ToCharArray();
                int start = 0;
                do
                {
                    int end = LineEnd(characters, start, font, widthPixels);
                    lines.Add(end == start ? string.Empty : new string(characters, start, end - start));
                    start = AfterBlanks(characters, end);
                }
                while (start < characters.Length);
            }

            var wrapped = new string[lines.Count];
            for (int i = 0; i < wrapped.Length; i++)
            {
                wrapped[i] = (string)lines[i];
            }

            return wrapped;
        }

        private static int LineEnd(char[] text, int start, FontData font, int widthPixels)
        {
            // The last place where the rules allow a break, and the last where a word that is too long could be cut.
            int allowed = start;
            int forced = start;
            char previous = ' ';
            for (int at = start, used = 0; at < text.Length; previous = text[at - 1])
            {
                int before = at;
                char next = text[at];
                int glyph = LineLayout.NextGlyph(font, text, ref at);
                int advance = glyph == FontData.WideGap ? LineLayout.TabWidth(font, used) : glyph == LineLayout.Nothing ? 0 : font.Advance(glyph);
                if (advance == 0)
                {
                    // An accent stays with its letter.
                    continue;
                }

                bool isInseparable = false;
                if (next is ' ' or '\t')
                {
                    allowed = previous is ' ' or '\t' || StartsWithClosing(text, AfterBlanks(text, at)) ? allowed : before;
                }
                else if (previous == ZeroWidthSpace)
                {
                    allowed = before;
                }
                else if ((next >= FirstSpecial || previous >= FirstSpecial) && (IsIdeographic(next) || IsIdeographic(previous)))
                {
                    isInseparable = IsIn(Closing, next) || IsIn(Opening, previous);
                    allowed = isInseparable || previous is ' ' or '\t' ? allowed : before;
                }

                forced = isInseparable ? forced : before;
                if ((used += advance) > widthPixels && before > start)
                {
                    return allowed > start ? allowed : forced > start ? forced : before;
                }
            }

            return text.Length;
        }

        private static int AfterBlanks(char[] text, int at)
        {
            while (at < text.Length && text[at] is ' ' or '\t')
            {
                at++;
            }

            return at;
        }

        private static bool StartsWithClosing(char[] text, int at) => at < text.Length && IsIdeographic(text[at]) && IsIn(Closing, text[at]);

        private static bool IsIn(string set, char character) => character is < '\uD800' or > '\uDFFF' && set.IndexOf(character) >= 0;

        // Han, kana, their punctuation and the full-width forms; and by its first half, an ideograph outside the BMP. Korean is broken at spaces.
        private static bool IsIdeographic(char character) =>
            character is (>= '\u2E80' and <= '\u9FFF') or (>= '\uD840' and <= '\uD8BF') or (>= '\uF900' and <= '\uFAFF') or (>= '\uFF01' and <= '\uFF9F');
    }
}
