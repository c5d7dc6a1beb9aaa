using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Support;

/// <summary>
/// A drawing call beside the exact shape that docs/drawing.md gives for it. The shape is a function of a point that is negative
/// inside, and that changes no faster than the point moves. It shares nothing with the firmware, which follows outlines.
/// </summary>
internal sealed record IdealShape(string Call, Action<Canvas, Color> Draw, Func<double, double, double> Distance)
{
    private const int Samples = 16;

    public static string[] Kinds { get; } =
    [
        "DrawLine", "ThickLine", "DrawPolyline", "DrawTriangle", "FillTriangle", "DrawPolygon", "FillPolygon", "DrawCircle", "FillCircle",
        "DrawEllipse", "FillEllipse", "DrawRoundedRectangle", "FillRoundedRectangle", "DrawArc", "FillArc", "FillRoundedArc",
    ];

    /// <summary>The part of a pixel that the shape covers, from 256 samples.</summary>
    public double Coverage(int x, int y)
    {
        double distance = Distance(x, y);
        if (Math.Abs(distance) > 0.71)
        {
            return distance < 0 ? 1 : 0;
        }

        int inside = 0;
        for (int i = 0; i < Samples * Samples; i++)
        {
            inside += Distance(x - 0.5 + (i % Samples + 0.5) / Samples, y - 0.5 + (i / Samples + 0.5) / Samples) < 0 ? 1 : 0;
        }

        return (double)inside / (Samples * Samples);
    }

    /// <summary>A shape on or near a screen. A huge one is of any size up to the limits of an int, and its edge crosses the screen.</summary>
    public static IdealShape Random(string kind, Random random, int width, int height, bool isHuge = false)
    {
        int Size() => isHuge ? (random.Next(4) == 0 ? int.MaxValue - random.Next(3) : random.Next() >> random.Next(24)) : random.Next(random.Next(2) == 0 ? 6 : width / 2);
        double angle = random.Next(4) == 0 ? random.Next(8) / 4.0 : random.NextDouble() * 2;
        int X(double away) => (int)Math.Clamp(random.Next(-5, width + 5) + (isHuge ? away * double.CosPi(angle) : 0), int.MinValue, int.MaxValue);
        int Y(double away) => (int)Math.Clamp(random.Next(-5, height + 5) + (isHuge ? away * double.SinPi(angle) : 0), int.MinValue, int.MaxValue);
        (int a, int b) = (Size(), Size());
        if (kind.Contains("Arc", StringComparison.Ordinal))
        {
            int sweep = random.Next(3) == 0 ? 45 * random.Next(1, 10) : random.Next(1, 380);
            int start = isHuge ? (int)(angle * 180) - random.Next(2) * random.Next(sweep) : random.Next(3) == 0 ? 45 * random.Next(-9, 9) : random.Next(-400, 400);
            return Arc(kind, X(-a), Y(-a), a, kind == "DrawArc" ? 1 : Math.Max(1, random.Next(2) == 0 ? b : random.Next(9)), start, isHuge || random.Next(2) == 0 ? sweep : -sweep);
        }

        if (kind.EndsWith("Rectangle", StringComparison.Ordinal))
        {
            return isHuge ? Rectangle(kind, (int)(a * -0.0732), (int)(a * -0.0732), Math.Max(a, 1), Math.Max(a, 1), a / 4) : Rectangle(kind, X(0) - a, Y(0) - b, 2 * a + 1 + random.Next(9), 2 * b + 1 + random.Next(9), Size());
        }

        if (kind.EndsWith("Circle", StringComparison.Ordinal) || kind.EndsWith("Ellipse", StringComparison.Ordinal))
        {
            b = kind.EndsWith("Circle", StringComparison.Ordinal) ? a : isHuge ? a / random.Next(1, 4) : b;
            return Ellipse(kind, X(-a), Y(-b), a, b);
        }

        List<int> points = [X(-a), Y(-a)];
        for (int count = kind.EndsWith("Line", StringComparison.Ordinal) ? 2 : kind.EndsWith("Triangle", StringComparison.Ordinal) ? 3 : random.Next(1, 9); points.Count < count * 2;)
        {
            // Short segments, repeated points and reversals are where joints go wrong.
            double away = points.Count % 4 == 2 ? b : -(double)Size();
            points.AddRange(!isHuge && random.Next(3) == 0 ? [points[^2] + random.Next(-2, 3), points[^1] + random.Next(-2, 3)] : [X(away), Y(away)]);
        }

        return Path(kind, [.. points], kind is "ThickLine" or "DrawPolyline" ? random.Next(1, random.Next(2) == 0 ? 5 : 20) : 1);
    }

    public static IdealShape Path(string kind, int[] p, int thickness)
    {
        int[] closed = kind.Contains("Triangle", StringComparison.Ordinal) || kind.Contains("Polygon", StringComparison.Ordinal) || p.Length == 2 ? [.. p, p[0], p[1]] : p;
        bool isFilled = kind.StartsWith("Fill", StringComparison.Ordinal);
        return new(
            $"{kind}({string.Join(' ', p)}; {thickness})",
            kind switch
            {
                "DrawLine" => (canvas, color) => canvas.DrawLine(p[0], p[1], p[2], p[3], color),
                "ThickLine" => (canvas, color) => canvas.DrawLine(p[0], p[1], p[2], p[3], thickness, color),
                "DrawPolyline" => (canvas, color) => canvas.DrawPolyline(p, thickness, color),
                "DrawTriangle" => (canvas, color) => canvas.DrawTriangle(p[0], p[1], p[2], p[3], p[4], p[5], color),
                "FillTriangle" => (canvas, color) => canvas.FillTriangle(p[0], p[1], p[2], p[3], p[4], p[5], color),
                "DrawPolygon" => (canvas, color) => canvas.DrawPolygon(p, color),
                _ => (canvas, color) => canvas.FillPolygon(p, color),
            },
            (x, y) =>
            {
                double nearest = double.MaxValue;
                bool isInside = false;
                for (int i = 2; i < closed.Length; i += 2)
                {
                    (double px, double py, double dx, double dy) = (x - closed[i - 2], y - closed[i - 1], (double)closed[i] - closed[i - 2], (double)closed[i + 1] - closed[i - 1]);
                    double along = dx == 0 && dy == 0 ? 0 : Math.Clamp((px * dx + py * dy) / (dx * dx + dy * dy), 0, 1);
                    nearest = Math.Min(nearest, Length(px - along * dx, py - along * dy));
                    isInside ^= py < 0 != py < dy && px < py / dy * dx;
                }

                return !isFilled ? nearest - thickness / 2.0 : isInside ? -nearest : nearest;
            });
    }

    private static IdealShape Ellipse(string kind, int centerX, int centerY, int a, int b) => new(
        $"{kind}({centerX}, {centerY}, {a}, {b})",
        kind switch
        {
            "DrawCircle" => (canvas, color) => canvas.DrawCircle(centerX, centerY, a, color),
            "FillCircle" => (canvas, color) => canvas.FillCircle(centerX, centerY, a, color),
            "DrawEllipse" => (canvas, color) => canvas.DrawEllipse(centerX, centerY, a, b, color),
            _ => (canvas, color) => canvas.FillEllipse(centerX, centerY, a, b, color),
        },
        (x, y) => Rounded(kind, x - centerX, y - centerY, 0, 0, a, b));

    private static IdealShape Rectangle(string kind, int left, int top, int width, int height, int radius)
    {
        int r = Math.Min(radius, (Math.Min(width, height) - 1) / 2);
        (double halfX, double halfY) = ((width - 1) / 2.0, (height - 1) / 2.0);
        return new(
            $"{kind}({left}, {top}, {width}, {height}, {radius})",
            kind[0] == 'D' ? (canvas, color) => canvas.DrawRoundedRectangle(left, top, width, height, radius, color) : (canvas, color) => canvas.FillRoundedRectangle(left, top, width, height, radius, color),
            (x, y) => Rounded(kind, x - left - halfX, y - top - halfY, halfX - r, halfY - r, r, r));
    }

    // An ellipse round every point of a rectangle. With no radius at all, the corners are square.
    private static double Rounded(string kind, double x, double y, double halfX, double halfY, int a, int b)
    {
        (x, y) = (Math.Abs(x) - halfX, Math.Abs(y) - halfY);
        double Within(double margin) => a == 0 && b == 0 ? Math.Max(x, y) - margin
            : (Length(Math.Max(x, 0) / (a + margin), Math.Max(y, 0) / (b + margin)) - 1) * (Math.Min(a, b) + margin);
        return kind[0] == 'F' || (a == 0) != (b == 0) ? Within(0.5) : Math.Max(Within(0.5), -Within(-0.5));
    }

    private static IdealShape Arc(string kind, int centerX, int centerY, int radius, int thickness, int start, int sweep)
    {
        double outer = radius + 0.5;
        double inner = Math.Max(outer - thickness, 0);
        var (from, to) = (Ray(Math.Min(start, start + sweep)), Ray(Math.Max(start, start + sweep)));
        return new(
            $"{kind}({centerX}, {centerY}, {radius}, {thickness}, {start}, {sweep})",
            kind switch
            {
                "DrawArc" => (canvas, color) => canvas.DrawArc(centerX, centerY, radius, start, sweep, color),
                "FillArc" => (canvas, color) => canvas.FillArc(centerX, centerY, radius, thickness, start, sweep, color),
                _ => (canvas, color) => canvas.FillRoundedArc(centerX, centerY, radius, thickness, start, sweep, color),
            },
            (x, y) =>
            {
                (x, y) = (x - centerX, y - centerY);
                double ring = inner == 0 ? Length(x, y) - outer : Math.Max(Length(x, y) - outer, inner - Length(x, y));
                (double beforeStart, double afterEnd) = (x * from.Y - y * from.X, y * to.X - x * to.Y);
                double arc = Math.Abs(sweep) >= 360 ? ring : Math.Max(ring, Math.Abs(sweep) <= 180 ? Math.Max(beforeStart, afterEnd) : Math.Min(beforeStart, afterEnd));
                double End((double X, double Y) ray) => Length(x - ray.X * (outer + inner) / 2, y - ray.Y * (outer + inner) / 2) - (outer - inner) / 2;
                return kind == "FillRoundedArc" ? Math.Min(arc, Math.Min(End(from), End(to))) : arc;
            });
    }

    private static (double X, double Y) Ray(int degrees)
    {
        (double x, double y) = (Math.Round(16384 * double.CosPi(degrees / 180.0)), Math.Round(16384 * double.SinPi(degrees / 180.0)));
        return (x / Length(x, y), y / Length(x, y));
    }

    private static double Length(double x, double y) => Math.Sqrt(x * x + y * y);
}
