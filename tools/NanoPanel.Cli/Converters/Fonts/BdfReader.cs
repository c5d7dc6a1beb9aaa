using System.Globalization;
using System.Text;

namespace NanoPanel.Cli.Converters.Fonts;

/// <summary>Reads a bitmap font in Adobe's Glyph Bitmap Distribution Format 2.1.</summary>
internal sealed class BdfReader
{
    private readonly TextReader _text;
    private readonly string _path;
    private string[] _words = [];
    private int _lineNumber;
    private int? _fontAdvance;
    private int _declaredCount;

    private BdfReader(TextReader text, string path) => (_text, _path) = (text, path);

    public static GlyphSet Read(byte[] file, string path, IReadOnlySet<int> characters)
    {
        // A byte-order mark is obeyed. Without one, only comments and names can be other than ASCII.
        using var text = new StreamReader(new MemoryStream(file), Encoding.Latin1);
        return new BdfReader(text, path).ReadFont(characters);
    }

    private GlyphSet ReadFont(IReadOnlySet<int> characters)
    {
        if (!TryNext() || _words[0] != "STARTFONT")
        {
            throw new BadInputException($"'{_path}' is not a TTF, OTF, TTC, WOFF or BDF font.");
        }

        var (set, registry, encoding) = ReadHeader();
        var codeOf = BdfCharset.Of(registry, encoding);
        int count = 0, unknown = 0;
        while (_words[0] != "ENDFONT")
        {
            if (_words[0] != "STARTCHAR")
            {
                throw Bad("STARTCHAR or ENDFONT was expected");
            }

            var (encoded, glyph) = ReadGlyph();
            count++;
            if (encoded >= 0 && codeOf(encoded) == BdfCharset.Unknown)
            {
                unknown++;
            }
            else if (encoded >= 0 && characters.Contains(codeOf(encoded)))
            {
                set.Add(codeOf(encoded), glyph);
            }

            if (!TryNext())
            {
                set.Notes.Add($"Note: the file ends without ENDFONT, after glyph {count}{(_declaredCount > count ? $" of the {_declaredCount} that it declares" : "")}.");
                break;
            }
        }

        if (unknown > 0)
        {
            set.Notes.Add($"Note: the character set {registry}-{encoding} cannot be mapped to Unicode, so what is not ASCII was left out: {unknown} of {count} glyphs. Use the font's ISO10646 edition.");
        }

        return set;
    }

    private (GlyphSet Set, string Registry, string Encoding) ReadHeader()
    {
        int? ascent = null, descent = null;
        int boxTop = 0, boxBottom = 0;
        string registry = "", encoding = "";
        while (Next() is not ("STARTCHAR" or "ENDFONT"))
        {
            switch (_words[0])
            {
                case "FONTBOUNDINGBOX":
                    (boxTop, boxBottom) = (Pixels(2, 0) + Pixels(4), -Pixels(4));
                    break;
                case "FONT_ASCENT":
                    ascent = Pixels(1);
                    break;
                case "FONT_DESCENT":
                    descent = Pixels(1);
                    break;
                case "DWIDTH":
                    _fontAdvance = Pixels(1, 0);
                    break;
                case "CHARS" when _words.Length > 1 && int.TryParse(_words[1], out int count):
                    _declaredCount = count;
                    break;
                case "CHARSET_REGISTRY":
                    registry = string.Concat(_words[1..]).Trim('"').ToUpperInvariant();
                    break;
                case "CHARSET_ENCODING":
                    encoding = string.Concat(_words[1..]).Trim('"').ToUpperInvariant();
                    break;
            }
        }

        return (new GlyphSet(ascent ?? boxTop, descent ?? boxBottom, []), registry, encoding);
    }

    private (int Encoded, Glyph Glyph) ReadGlyph()
    {
        int? encoded = null, advance = _fontAdvance;
        (int Width, int Height, int Left, int Bottom)? box = null;
        while (Next() is not ("BITMAP" or "ENDCHAR" or "STARTCHAR"))
        {
            switch (_words[0])
            {
                case "ENCODING":
                    encoded = Number(1, -1, int.MaxValue);
                    break;
                case "DWIDTH":
                    advance = Pixels(1, 0);
                    break;
                case "BBX":
                    box = (Pixels(1, 0), Pixels(2, 0), Pixels(3), Pixels(4));
                    break;
            }
        }

        if (_words[0] != "BITMAP" || encoded is null || advance is null || box is not var (width, height, left, bottom))
        {
            throw Bad("a glyph needs ENCODING, DWIDTH, BBX and BITMAP");
        }

        var dots = new List<Glyph.Dot>();
        for (int row = 0; row < height && width > 0; row++)
        {
            string hex = Next();
            if (hex.Length * 4 < width || !hex.All(char.IsAsciiHexDigit))
            {
                throw Bad($"row {row + 1} of {height} was expected, {width} pixels in hexadecimal");
            }

            dots.AddRange(Enumerable.Range(0, width)
                .Where(x => (Uri.FromHex(hex[x / 4]) & (8 >> (x % 4))) != 0)
                .Select(x => new Glyph.Dot((short)(left + x), (short)(row - height - bottom), Glyph.FullLevel)));
        }

        // Some editors write a row of padding for a glyph that has no pixels.
        while (Next() != "ENDCHAR")
        {
            if (width * height > 0 || _words[0].Any(digit => digit != '0'))
            {
                throw Bad("ENDCHAR was expected");
            }
        }

        return (encoded.Value, new Glyph(advance.Value, [.. dots]));
    }

    private string Next() => TryNext() ? _words[0] : throw Bad("the font is cut short");

    private bool TryNext()
    {
        while (_text.ReadLine() is { } line)
        {
            _lineNumber++;
            _words = line.Split((char[]?)null, 6, StringSplitOptions.RemoveEmptyEntries);
            if (_words is [not "COMMENT", ..])
            {
                return true;
            }
        }

        return false;
    }

    private int Pixels(int word, int least = -GlyphSet.MaxSidePixels) => Number(word, least, GlyphSet.MaxSidePixels);

    private int Number(int word, int least, int most) =>
        word < _words.Length && int.TryParse(_words[word], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
            ? value
            : throw Bad($"value {word} of {_words[0]} must be a whole number from {least} to {most}");

    private BadInputException Bad(string cause) => new($"'{_path}', line {_lineNumber}: {cause}.");
}
