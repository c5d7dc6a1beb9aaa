using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace NanoPanel.Cli.Converters.Fonts;

/// <summary>The characters that the user asks for.</summary>
internal static partial class Characters
{
    /// <summary>Latin-1; the dashes, quotes, bullet, ellipsis and narrow space that editors and date formats put into text; and the euro sign.</summary>
    public const string DefaultRanges = "20-7E,A0-FF,2013-2014,2018-201E,2022,2026,202F,20AC";

    private const int LastCodePoint = 0x10FFFF;

    /// <summary>The code points of both, without control characters and surrogates.</summary>
    public static SortedSet<int> Choose(string? ranges, string? text)
    {
        // A letter and its accent may be one code point or two in the program's strings, so both forms are taken.
        string typed = string.Concat((text ?? "").EnumerateRunes().Where(rune => rune.Value != 0xFFFE));
        var chosen = new SortedSet<int>((typed + typed.Normalize()).EnumerateRunes().Select(rune => rune.Value));
        foreach (string range in (ranges ?? (text is null ? DefaultRanges : "")).Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).Distinct())
        {
            var ends = Range().Match(range).Groups["code"].Captures.Select(end => int.Parse(end.Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture)).ToArray();
            if (ends.Length == 0 || ends[0] > ends[^1] || ends[^1] > LastCodePoint)
            {
                throw new BadInputException($"'{range}' is not a range of characters. Write code points in hexadecimal, up to 10FFFF, as in 20-7E,400-4FF,20AC.");
            }

            chosen.UnionWith(Enumerable.Range(ends[0], ends[^1] - ends[0] + 1));
        }

        chosen.RemoveWhere(code => !Rune.IsValid(code) || Rune.IsControl(new Rune(code)));
        return chosen;
    }

    [GeneratedRegex(@"^(?:U\+|0x)?(?<code>[0-9A-F]{1,6})(?:-(?:U\+|0x)?(?<code>[0-9A-F]{1,6}))?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Range();
}
