using System.Reflection;
using NanoPanel.Cli.Bench;
using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Support;

/// <summary>Makes the same seeded random calls on a canvas and on the reference renderer.</summary>
internal sealed class RandomCalls(int seed, Canvas canvas, ReferenceCanvas reference)
{
    private readonly Random _random = new(seed);
    private readonly List<(string Name, object[] Arguments)> _made = [];

    public static string[] Primitives { get; } =
    [
        "DrawPixel", "DrawLine", "DrawRectangle", "FillRectangle", "DrawRoundedRectangle", "FillRoundedRectangle", "DrawCircle", "FillCircle",
        "DrawEllipse", "FillEllipse", "DrawArc", "FillArc", "DrawTriangle", "FillTriangle", "DrawPolygon", "FillPolygon",
        "FillHorizontalGradient", "FillVerticalGradient",
    ];

    public string Last => $"{_made[^1].Name}({string.Join(", ", _made[^1].Arguments.Select(a => a is int[] c ? string.Join(' ', c) : a))})";

    public int Next(int limit) => _random.Next(limit);

    /// <summary>Any call: a primitive, an earlier one in another colour, a clear, or a change of the clip rectangle.</summary>
    public void MakeAny()
    {
        switch (Next(40))
        {
            case 0:
                Make("SetClip");
                break;
            case < 4:
                Make("ResetClip");
                break;
            case 4 when Next(4) == 0:
                Make("Clear");
                break;
            case < 12 when _made.Count > 0:
                (string name, object[] arguments) = _made[^(1 + Next(Math.Min(_made.Count, 12)))];
                Invoke(name, [.. arguments.Select(a => a is Color ? Argument("color") : a)]);
                break;
            case < 18:
                Make("FillRectangle");
                break;
            default:
                Make(Primitives[Next(Primitives.Length)]);
                break;
        }
    }

    public void Make(string name) => Invoke(name, [.. Method(name).GetParameters().Select(p => Argument(p.Name))]);

    /// <summary>A shape of any size up to the limits of an int, whose edge crosses the screen.</summary>
    public void MakeHuge(string name)
    {
        object[] arguments = [.. Method(name).GetParameters().Select(p => Argument(p.Name))];
        double angle = Next(4) == 0 ? Next(8) / 4.0 : _random.NextDouble() * 2;
        (int a, int b) = (Huge(), Huge());
        int X(double size) => Near(Next(reference.Width) + size * double.CosPi(angle));
        int Y(double size) => Near(Next(reference.Height) + size * double.SinPi(angle));
        object[] start = name switch
        {
            _ when name.EndsWith("Circle", StringComparison.Ordinal) => [X(-a), Y(-a), a],
            _ when name.EndsWith("Ellipse", StringComparison.Ordinal) => [X(-a), Y(-b), a, b],
            "DrawArc" => [X(-a), Y(-a), a],
            "FillArc" => [X(-a), Y(-a), a, Next(2) == 0 ? b : Next(20)],
            "DrawLine" or "DrawTriangle" or "FillTriangle" => [X(-a), Y(-a), X(b), Y(b)],
            "DrawPolygon" or "FillPolygon" => [new[] { X(-a), Y(-a), X(b), Y(b), Huge(), -Huge(), -Huge(), Huge() }],
            "DrawPixel" => [Near(a), Near(-b)],
            _ when name.Contains("Rounded", StringComparison.Ordinal) && Next(2) == 0 => [Near(-a * 0.0732), Near(-a * 0.0732), a, a, a / 4],
            _ => Next(2) == 0 ? [Next(20), Next(20), a, b] : [Next(40) - a, Next(40) - b, a, b],
        };
        start.CopyTo(arguments, 0);
        Invoke(name, arguments);
    }

    // Of DrawLine, this is the one without a thickness.
    private static MethodInfo Method(string name) => typeof(Canvas).GetMethods().Where(method => method.Name == name).MinBy(method => method.GetParameters().Length);

    private static int Near(double value) => (int)Math.Clamp(value, int.MinValue, int.MaxValue);

    private int Huge() => Next(4) == 0 ? int.MaxValue - Next(3) : Next(int.MaxValue) >> Next(24);

    private int Extreme() => Next(2) == 0 ? int.MinValue + Next(2) : int.MaxValue - Next(2);

    private int Coordinate(int size) => Next(50) == 0 ? Extreme() : Next(size + 20) - 10;

    private object Argument(string name) => name switch
    {
        "color" or "first" or "last" => (Color)Next(0x10000),
        "corners" => Enumerable.Range(0, 2 + 2 * Next(7)).Select(i => Coordinate(i % 2 == 0 ? reference.Width : reference.Height)).ToArray(),
        "startDegrees" or "sweepDegrees" => Next(20) == 0 ? Extreme() : Next(3) == 0 ? 45 * Next(18) - 405 : Next(800) - 400,
        "width" or "height" or "thickness" or "radius" or "radiusX" or "radiusY" => Next(50) == 0 ? Extreme() : Next(Next(2) == 0 ? 14 : reference.Width) - 1,
        _ => Coordinate(name.Contains('x', StringComparison.OrdinalIgnoreCase) ? reference.Width : reference.Height),
    };

    public void Invoke(string name, params object[] arguments)
    {
        _made.Add((name, arguments));
        Method(name).Invoke(canvas, arguments);
        typeof(ReferenceCanvas).GetMethod(name).Invoke(reference, [.. arguments.Select(a => a is Color color ? (int)color : a)]);
    }
}
