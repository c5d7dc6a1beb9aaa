using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace NanoPanel.Simulator.Vcd;

/// <summary>What a VCD file declares before its first value.</summary>
public sealed partial class VcdHeader
{
    private const int MostVariables = 20_000;
    private const int MostCharacters = 4_000_000;
    private const int LongestScope = 512;
    private const int MostNamesListed = 40;

    private readonly VcdWords _words;
    private readonly List<VcdVariable> _variables = [];
    private readonly Stack<string> _scopes = new([""]);
    private int _characters;

    internal VcdHeader(VcdWords words)
    {
        _words = words;
        SkipToFirstKeyword();
        while (_words.Word is not "$enddefinitions")
        {
            if (_words.Word[0] != '$')
            {
                throw _words.Damaged($"{_words.Quote} stands where a declaration such as $var or $enddefinitions belongs");
            }

            Declare(_words.Word.ToString());
            ReadWord();
        }

        if (FemtosecondsPerTick == 0)
        {
            throw _words.Damaged("there is no $timescale, so the times mean nothing; add a line such as '$timescale 1 ns $end'");
        }
    }

    public IReadOnlyList<VcdVariable> Variables => _variables;

    public long FemtosecondsPerTick { get; private set; }

    /// <summary>The rate that sigrok notes in a comment, if any.</summary>
    public double? SampleHertz { get; private set; }

    /// <summary>Whether the simulator wrote the file, so that its times are exact and it starts at power-on.</summary>
    public bool IsSimulated { get; private set; }

    /// <summary>The channels' names, for a message.</summary>
    public string ChannelList => _variables.Count == 0
        ? "none"
        : string.Join(", ", _variables.Take(MostNamesListed)) + (_variables.Count > MostNamesListed ? $" and {_variables.Count - MostNamesListed} more" : "");

    /// <summary>The channel of this name, in any case unless case tells two apart; null if there is none.</summary>
    /// <exception cref="InvalidDataException">Two channels have the name.</exception>
    public VcdChannel? Find(string name) => Find(name, StringComparison.Ordinal) ?? Find(name, StringComparison.OrdinalIgnoreCase);

    private VcdChannel? Find(string name, StringComparison comparison)
    {
        // A whole name comes first, or a wire outside every scope could not be told from its namesake inside one.
        var found = Matches(variable => variable.ChannelByWholeName(name, comparison)) is [_, ..] whole ? whole : Matches(variable => variable.Channel(name, comparison));
        return found.Count < 2
            ? found.FirstOrDefault().Channel
            : throw new InvalidDataException(
                $"{name} could be {string.Join(" or ", found.Select(match => match.Variable.Scope + match.Variable))}; map it by its whole name, or rename one.");
    }

    private List<(VcdVariable Variable, VcdChannel? Channel)> Matches(Func<VcdVariable, VcdChannel?> channelOf) =>
        [.. _variables.Select(variable => (variable, Channel: channelOf(variable))).Where(match => match.Channel is not null).DistinctBy(match => match.Channel).Take(2)];

    // sigrok-cli puts a line such as "META samplerate: 24000000" in front when it writes to its standard output.
    private void SkipToFirstKeyword()
    {
        if (!_words.Read())
        {
            throw new InvalidDataException("the file is empty.");
        }

        while (_words.Word is "META")
        {
            for (long line = _words.Line; _words.Line == line;)
            {
                ReadWord();
            }
        }

        if (_words.Word[0] != '$')
        {
            throw _words.Damaged(_words.Word.StartsWith("PK\x03\x04")
                ? "this is an archive, not a VCD file; export it as VCD (for a sigrok session: sigrok-cli -i FILE.sr -O vcd -o FILE.vcd)"
                : "this is not a VCD file, which starts with a keyword such as $date or $timescale");
        }
    }

    private void Declare(string keyword)
    {
        string text = ReadToEnd(keyword);
        switch (keyword)
        {
            case "$timescale":
                FemtosecondsPerTick = Timescale(text);
                break;
            case "$scope":
                _scopes.Push($"{_scopes.Peek()}{text[(text.IndexOf(' ', StringComparison.Ordinal) + 1)..]}.");
                Limit(_scopes.Peek().Length, LongestScope, "characters in a scope's whole name");
                break;
            case "$upscope" when _scopes.Count > 1:
                _scopes.Pop();
                break;
            case "$var":
                _variables.Add(Variable(text));
                Limit(_variables.Count, MostVariables, "variables");
                break;
            case "$version":
                IsSimulated = text.StartsWith(VcdWriter.Signature, StringComparison.Ordinal);
                break;
            case "$comment" when SigrokRate().Match(text) is { Success: true } rate:
                double hertz = Number(rate.Groups[1]) * rate.Groups[2].Value switch { "k" => 1e3, "M" => 1e6, "G" => 1e9, _ => 1 };
                SampleHertz = hertz >= 1 ? hertz : null;
                break;
        }
    }

    private long Timescale(string text)
    {
        var match = TimescaleText().Match(text.ToLowerInvariant());
        double femtoseconds = !match.Success ? 0
            : Number(match.Groups[1]) * match.Groups[2].Value switch { "f" => 1, "p" => 1e3, "n" => 1e6, "m" => 1e12, "" => 1e15, _ => 1e9 };
        return femtoseconds is >= 1 and <= 1e17
            ? (long)Math.Round(femtoseconds)
            : throw _words.Damaged("the $timescale is not a time from 1 fs to 100 s, such as '10 ns'");
    }

    private VcdVariable Variable(string text)
    {
        // Saleae's channel names hold spaces, so the name is all that follows the code.
        if (text.Split(' ', 4) is not [_, var size, var code, var name] || !int.TryParse(size, NumberStyles.None, CultureInfo.InvariantCulture, out int width))
        {
            throw _words.Damaged("a $var needs a type, a width, a code and a name, as in '$var wire 1 ! SCK $end'");
        }

        var range = BitRange().Match(name);
        if (!range.Success)
        {
            return width > 1 ? new VcdVariable(code, _scopes.Peek(), name, width - 1, 0) : new VcdVariable(code, _scopes.Peek(), name);
        }

        int left = (int)Number(range.Groups[1]);
        return new VcdVariable(code, _scopes.Peek(), name[..range.Index].TrimEnd(), left, range.Groups[2].Success ? (int)Number(range.Groups[2]) : left);
    }

    private string ReadToEnd(string keyword)
    {
        var text = new StringBuilder();
        for (ReadWord(); _words.Word is not "$end"; ReadWord())
        {
            if (keyword != "$comment" && _words.Word is "$var" or "$scope" or "$timescale" or "$enddefinitions")
            {
                throw _words.Damaged($"the declaration before {_words.Quote} has no $end");
            }

            text.Append(text.Length > 0 ? " " : "").Append(_words.Word);
        }

        return text.ToString();
    }

    private void ReadWord()
    {
        if (!_words.Read())
        {
            throw _words.Damaged("the file ends before $enddefinitions, so it holds no values");
        }

        Limit(_characters += _words.Word.Length + 1, MostCharacters, "characters of declarations");
    }

    private void Limit(int count, int most, string what)
    {
        if (count > most)
        {
            throw _words.Damaged($"there are more than {most} {what}; export only the panel's signals");
        }
    }

    private static double Number(Group digits) => double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^([0-9]{1,18}(?:\.[0-9]{1,18})?) ?([fpnuµμm]?)s$")]
    private static partial Regex TimescaleText();

    [GeneratedRegex(@"channels at ([0-9]{1,12}(?:\.[0-9]{1,12})?) ([kMG]?)Hz")]
    private static partial Regex SigrokRate();

    [GeneratedRegex(@"(?<!^)\[([0-9]{1,6})(?::([0-9]{1,6}))?\]$")]
    private static partial Regex BitRange();
}
