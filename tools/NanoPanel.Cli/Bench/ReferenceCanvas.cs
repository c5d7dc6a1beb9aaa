namespace NanoPanel.Cli.Bench;

/// <summary>
/// Draws by asking each primitive's pixel rule, as docs/drawing.md states it, about every pixel. It shares no code or method
/// with the firmware, whose pictures are checked against it.
/// </summary>
internal sealed class ReferenceCanvas(int width, int height)
{
    private readonly bool[] _isPainted = new bool[width * height];
    private (long X, long Y, long Width, long Height) _clip = (0, 0, width, height);

    public int Width => width;

    public int Height => height;

    /// <summary>RGB565, row by row.</summary>
    public ushort[] Pixels { get; } = new ushort[width * height];

    /// <summary>Whether a pixel keeps the first colour that it is given, for calls that are made in reverse order.</summary>
    public bool DrawsBehind { get; init; }

    public void SetClip(int x, int y, int w, int h) => _clip = (x, y, w, h);

    public void ResetClip() => SetClip(0, 0, width, height);

    public void Clear(int color) => FillRectangle(0, 0, width, height, color);

    public void DrawPixel(int x, int y, int color) => FillRectangle(x, y, 1, 1, color);

    public void FillRectangle(int x, int y, int w, int h, int color) => Paint(x, y, w, h, (_, _) => color);

    public void DrawRectangle(int x, int y, int w, int h, int color) => DrawRoundedRectangle(x, y, w, h, 0, color);

    public void FillRoundedRectangle(int x, int y, int w, int h, int radius, int color) => Fill(x, y, w, h, Rounded(x, y, w, h, radius), color);

    public void DrawRoundedRectangle(int x, int y, int w, int h, int radius, int color) => Fill(x, y, w, h, Outline(Rounded(x, y, w, h, radius)), color);

    public void FillCircle(int cx, int cy, int radius, int color) => FillEllipse(cx, cy, radius, radius, color);

    public void DrawCircle(int cx, int cy, int radius, int color) => DrawEllipse(cx, cy, radius, radius, color);

    public void FillEllipse(int cx, int cy, int rx, int ry, int color) => FillAround(cx, cy, rx, ry, Ellipse(cx, cy, rx, ry), color);

    public void DrawEllipse(int cx, int cy, int rx, int ry, int color) => FillAround(cx, cy, rx, ry, Outline(Ellipse(cx, cy, rx, ry)), color);

    public void DrawArc(int cx, int cy, int radius, int start, int sweep, int color)
    {
        Func<long, long, bool> circle = Outline(Ellipse(cx, cy, radius, radius));
        FillAround(cx, cy, radius, radius, (x, y) => circle(x, y) && InSector(x - cx, y - cy, start, sweep), color);
    }

    public void FillArc(int cx, int cy, int radius, int thickness, int start, int sweep, int color)
    {
        long hole = (long)radius - thickness;
        FillAround(cx, cy, radius, radius, (x, y) => thickness > 0 && InEllipse(x - cx, y - cy, radius, radius)
            && !InEllipse(x - cx, y - cy, hole, hole) && InSector(x - cx, y - cy, start, sweep), color);
    }

    public void DrawLine(int x0, int y0, int x1, int y1, int color)
    {
        long dx = Math.Abs((long)x1 - x0), dy = Math.Abs((long)y1 - y0);
        Fill(Math.Min(x0, x1), Math.Min(y0, y1), dx + 1, dy + 1, (x, y) => dx >= dy ? IsNearest(x, y, x0, y0, x1, y1) : IsNearest(y, x, y0, x0, y1, x1), color);
    }

    public void DrawTriangle(int x0, int y0, int x1, int y1, int x2, int y2, int color) => DrawPolygon([x0, y0, x1, y1, x2, y2], color);

    public void FillTriangle(int x0, int y0, int x1, int y1, int x2, int y2, int color) => FillPolygon([x0, y0, x1, y1, x2, y2], color);

    public void DrawPolygon(int[] corners, int color)
    {
        foreach ((int x0, int y0, int x1, int y1) in Edges(corners))
        {
            DrawLine(x0, y0, x1, y1, color);
        }
    }

    public void FillPolygon(int[] corners, int color)
    {
        (int X0, int Y0, int X1, int Y1)[] edges = Edges(corners);
        long left = edges.Min(e => e.X0), top = edges.Min(e => e.Y0);
        Fill(left, top, edges.Max(e => e.X0) - left + 1, edges.Max(e => e.Y0) - top + 1, (x, y) => InPolygon(x, y, edges), color);
    }

    public void FillHorizontalGradient(int x, int y, int w, int h, int first, int last) => Paint(x, y, w, h, (px, _) => Blend(first, last, px - x, w - 1));

    public void FillVerticalGradient(int x, int y, int w, int h, int first, int last) => Paint(x, y, w, h, (_, py) => Blend(first, last, py - y, h - 1));

    /// <summary>Draws RGB565 pixels that are given row by row, high byte first.</summary>
    public void Write(int x, int y, int w, int h, byte[] pixels) =>
        Paint(x, y, w, h, (px, py) => pixels[((py - y) * w + px - x) * 2] << 8 | pixels[((py - y) * w + px - x) * 2 + 1]);

    /// <summary>Draws a square of pixels that are given as for <see cref="Write"/>, each with an opacity of 0 to 8.</summary>
    public void DrawSprite(int x, int y, int side, byte[] pixels, byte[] eighths) => Blend(x, y, side, side, (px, py) =>
    {
        long at = (py - y) * side + px - x;
        return (pixels[at * 2] << 8 | pixels[at * 2 + 1], eighths[at] / 8m);
    });

    /// <summary>Moves each channel of a rectangle's pixels part of the way to a colour, to the nearest level.</summary>
    public void Blend(long x, long y, long w, long h, Func<long, long, (int Color, decimal Opacity)> rule) => Paint(x, y, w, h, (px, py) =>
    {
        const int Steps = 32;
        (int color, decimal opacity) = rule(px, py);
        return Blend(Pixels[py * width + px], color, (long)(opacity * Steps), Steps);
    });

    /// <summary>Gives each pixel of a rectangle that is inside the clip the colour that a rule gives it, if any.</summary>
    public void Paint(long x, long y, long w, long h, Func<long, long, int?> rule)
    {
        long right = Math.Min(width, Math.Min(x + w, _clip.X + _clip.Width));
        long bottom = Math.Min(height, Math.Min(y + h, _clip.Y + _clip.Height));
        for (long py = Math.Max(0, Math.Max(y, _clip.Y)); py < bottom; py++)
        {
            for (long px = Math.Max(0, Math.Max(x, _clip.X)); px < right; px++)
            {
                if (!(DrawsBehind && _isPainted[py * width + px]) && rule(px, py) is int color)
                {
                    _isPainted[py * width + px] = true;
                    Pixels[py * width + px] = (ushort)color;
                }
            }
        }
    }

    /// <summary>Describes how other pixels differ from these, or returns null if they do not.</summary>
    public string? FindDifference(Func<int, int, int> pixelAt)
    {
        int[] wrong = [.. Enumerable.Range(0, Pixels.Length).Where(i => pixelAt(i % width, i / width) != Pixels[i])];
        if (wrong.Length == 0)
        {
            return null;
        }

        (int y, int x) = Math.DivRem(wrong[0], width);
        return $"{wrong.Length} pixels differ from the reference; the first, at ({x}, {y}), is {pixelAt(x, y):X4} and should be {Pixels[wrong[0]]:X4}";
    }

    private static Func<long, long, bool> Outline(Func<long, long, bool> shape) =>
        (x, y) => shape(x, y) && !(shape(x - 1, y) && shape(x + 1, y) && shape(x, y - 1) && shape(x, y + 1));

    private static Func<long, long, bool> Ellipse(long cx, long cy, long rx, long ry) => (x, y) => InEllipse(x - cx, y - cy, rx, ry);

    private static Func<long, long, bool> Rounded(long left, long top, long w, long h, long radius)
    {
        long r = Math.Min(radius, (Math.Min(w, h) - 1) / 2);
        return (x, y) => r >= 0 && InEllipse(x - Math.Clamp(x, left + r, left + w - 1 - r), y - Math.Clamp(y, top + r, top + h - 1 - r), r, r);
    }

    // (dx / (rx + ½))² + (dy / (ry + ½))² <= 1, multiplied out.
    private static bool InEllipse(long dx, long dy, long rx, long ry)
    {
        static UInt128 Squared(long a, long b) => (UInt128)a * (UInt128)b * (UInt128)a * (UInt128)b;
        (dx, dy) = (Math.Abs(dx), Math.Abs(dy));
        return dx <= rx && dy <= ry
            && (dx == 0 || dy == 0 || Squared(2 * dy, 2 * rx + 1) <= Squared(2 * rx + 1, 2 * ry + 1) - Squared(2 * dx, 2 * ry + 1));
    }

    private static bool InSector(long dx, long dy, long start, long sweep)
    {
        long Turn(long degrees) =>
            (long)Math.Round(16384 * double.CosPi(degrees % 360 / 180.0)) * dy - (long)Math.Round(16384 * double.SinPi(degrees % 360 / 180.0)) * dx;
        bool afterStart = Turn(Math.Min(start, start + sweep)) >= 0;
        bool beforeEnd = Turn(Math.Max(start, start + sweep)) <= 0;
        return Math.Abs(sweep) switch
        {
            0 => false,
            <= 180 => afterStart && beforeEnd,
            < 360 => afterStart || beforeEnd,
            _ => true,
        };
    }

    // Whether b - ½ <= the line's exact b at a < b + ½.
    private static bool IsNearest(long a, long b, long a0, long b0, long a1, long b1)
    {
        long run = Math.Abs(a1 - a0);
        Int128 twiceOffset = 2 * ((Int128)Math.Abs(a - a0) * (b1 - b0) - (Int128)(b - b0) * run);
        return run == 0 || (twiceOffset >= -run && twiceOffset < run);
    }

    // Counts the edges that cross the pixel's row to its right.
    private static bool InPolygon(long x, long y, (int X0, int Y0, int X1, int Y1)[] edges)
    {
        bool inside = false;
        foreach ((long x0, long y0, long x1, long y1) in edges)
        {
            Int128 side = (Int128)(x1 - x0) * (y - y0) - (Int128)(y1 - y0) * (x - x0);
            if (side == 0 && x >= Math.Min(x0, x1) && x <= Math.Max(x0, x1) && y >= Math.Min(y0, y1) && y <= Math.Max(y0, y1))
            {
                return true;
            }

            inside ^= (y0 > y) != (y1 > y) && (side > 0) == (y1 > y0);
        }

        return inside;
    }

    private static (int X0, int Y0, int X1, int Y1)[] Edges(int[] c) =>
        [.. Enumerable.Range(0, c.Length / 2).Select(i => (c[2 * i], c[2 * i + 1], c[(2 * i + 2) % c.Length], c[(2 * i + 3) % c.Length]))];

    private static int Blend(int first, int last, long step, long steps)
    {
        int Channel(int shift, int mask)
        {
            int from = first >> shift & mask, to = last >> shift & mask;
            return (int)Math.Round(from + (steps == 0 ? 0 : (decimal)(to - from) * step / steps), MidpointRounding.AwayFromZero) << shift;
        }

        return Channel(11, 31) | Channel(5, 63) | Channel(0, 31);
    }

    private void Fill(long x, long y, long w, long h, Func<long, long, bool> shape, int color) => Paint(x, y, w, h, (px, py) => shape(px, py) ? color : null);

    private void FillAround(long cx, long cy, long rx, long ry, Func<long, long, bool> shape, int color) => Fill(cx - rx, cy - ry, 2 * rx + 1, 2 * ry + 1, shape, color);
}
