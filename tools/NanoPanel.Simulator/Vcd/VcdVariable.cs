using System.Globalization;

namespace NanoPanel.Simulator.Vcd;

/// <summary>A declared wire, or a vector whose bits are numbered from <paramref name="Left"/> to <paramref name="Right"/>.</summary>
public sealed record VcdVariable(string Code, string Scope, string Name, int? Left = null, int? Right = null)
{
    /// <summary>Its one bit that goes by this name: <c>WR</c>, <c>D3</c> or <c>D[3]</c>.</summary>
    public VcdChannel? Channel(string wanted, StringComparison comparison) => Channel(wanted, Name, comparison);

    /// <summary>Its one bit that goes by this name with the scope in front, as in <c>lcd.WR</c>.</summary>
    public VcdChannel? ChannelByWholeName(string wanted, StringComparison comparison) => Channel(wanted, Scope + Name, comparison);

    public override string ToString() => Left is null ? Name : Left == Right ? $"{Name}[{Left}]" : $"{Name}[{Left}:{Right}]";

    private VcdChannel? Channel(string wanted, string name, StringComparison comparison)
    {
        if (!wanted.StartsWith(name, comparison))
        {
            return null;
        }

        var rest = wanted.AsSpan(name.Length);
        if (rest.IsEmpty)
        {
            return Left == Right ? new VcdChannel(Code, 0) : null;
        }

        return Left is int left && Right is int right
            && int.TryParse(rest is ['[', .. var inside, ']'] ? inside : rest, NumberStyles.None, CultureInfo.InvariantCulture, out int bit)
            && bit >= Math.Min(left, right) && bit <= Math.Max(left, right)
            ? new VcdChannel(Code, Math.Abs(bit - right))
            : null;
    }
}

/// <summary>One bit of a variable, counted from the last digit of its value.</summary>
public sealed record VcdChannel(string Code, int Bit);
