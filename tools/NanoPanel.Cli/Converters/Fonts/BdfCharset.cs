using System.Text;

namespace NanoPanel.Cli.Converters.Fonts;

/// <summary>Turns the character numbers of a BDF font into code points.</summary>
internal static class BdfCharset
{
    /// <summary>What a number maps to if its character is not known.</summary>
    public const int Unknown = -1;

    private const int FirstOwnCode = 0xA1;

    // The parts of ISO 8859 that .NET lacks, from A1h to FFh.
    private static readonly Dictionary<string, string> s_upperHalves = new()
    {
        ["ISO885910"] = "ĄĒĢĪĨĶ§ĻĐŠŦŽ\u00ADŪŊ°ąēģīĩķ·ļđšŧž―ūŋĀÁÂÃÄÅÆĮČÉĘËĖÍÎÏÐŅŌÓÔÕÖŨØŲÚÛÜÝÞßāáâãäåæįčéęëėíîïðņōóôõöũøųúûüýþĸ",
        ["ISO885914"] = "Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\u00AD®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏŴÑÒÓÔÕÖṪØÙÚÛÜÝŶßàáâãäåæçèéêëìíîïŵñòóôõöṫøùúûüýŷÿ",
        ["ISO885916"] = "ĄąŁ€„Š§š©Ș«Ź\u00ADźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ",
    };

    /// <summary>The mapping for the font's CHARSET_REGISTRY and CHARSET_ENCODING. For a set that is not known, it keeps ASCII only.</summary>
    public static Func<int, int> Of(string registry, string encoding)
    {
        string name = Plain(registry + encoding);
        if (Plain(registry).Length == 0 || name is "ISO88591" || Array.Exists(["ISO10646", "UNICODE", "FONTSPECIFIC", "ISO646"], part => name.Contains(part, StringComparison.Ordinal)))
        {
            return number => number;
        }

        if (s_upperHalves.TryGetValue(name, out string? upperHalf))
        {
            return number => number < FirstOwnCode ? number : number <= 0xFF ? upperHalf[number - FirstOwnCode] : Unknown;
        }

        string page = Plain(encoding).Replace("CP", "", StringComparison.Ordinal);
        string[] names = [name.Replace("ISO8859", "ISO-8859-", StringComparison.Ordinal), $"{registry}-{encoding}", $"CP{page}", $"WINDOWS-{page}"];
        return names.Select(CodePagesEncodingProvider.Instance.GetEncoding).FirstOrDefault(found => found is { IsSingleByte: true }) is { } known
            ? number => number <= 0xFF ? known.GetChars([(byte)number])[0] : Unknown
            : number => number < 0x80 ? number : Unknown;
    }

    private static string Plain(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
}
