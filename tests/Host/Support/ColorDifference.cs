namespace NanoPanel.HostTests.Support;

internal readonly record struct Lab(double L, double A, double B)
{
    /// <summary>Takes the colour as sRGB, under D65.</summary>
    public static Lab FromRgb565(int color)
    {
        var (r, g, b) = (Linear((color >> 11) / 31.0), Linear(((color >> 5) & 63) / 63.0), Linear((color & 31) / 31.0));
        double x = Compress(((0.4124564 * r) + (0.3575761 * g) + (0.1804375 * b)) / 0.95047);
        double y = Compress((0.2126729 * r) + (0.7151522 * g) + (0.0721750 * b));
        double z = Compress(((0.0193339 * r) + (0.1191920 * g) + (0.9503041 * b)) / 1.08883);
        return new((116 * y) - 16, 500 * (x - y), 200 * (y - z));
    }

    private static double Linear(double value) => value <= 0.04045 ? value / 12.92 : Math.Pow((value + 0.055) / 1.055, 2.4);

    private static double Compress(double value) => value > 216 / 24389.0 ? Math.Cbrt(value) : ((24389 / 27.0 * value) + 16) / 116;
}

/// <summary>How different two colours look. A difference of 1 is about the least that the eye can see.</summary>
internal static class ColorDifference
{
    public static double Ciede2000(Lab first, Lab second)
    {
        double stretch = 1.5 - (Saturation((double.Hypot(first.A, first.B) + double.Hypot(second.A, second.B)) / 2) / 2);
        var (c1, h1) = Polar(stretch * first.A, first.B);
        var (c2, h2) = Polar(stretch * second.A, second.B);
        double turn = Math.IEEERemainder(h2 - h1, 360);
        double hue = c1 * c2 == 0 ? h1 + h2 : (h1 + (turn / 2) + 360) % 360;
        double chroma = (c1 + c2) / 2;
        double fromMiddle = Math.Pow(((first.L + second.L) / 2) - 50, 2);
        double hueWeight = 1 - (0.17 * Cos(hue - 30)) + (0.24 * Cos(2 * hue)) + (0.32 * Cos((3 * hue) + 6)) - (0.20 * Cos((4 * hue) - 63));

        double dL = (second.L - first.L) / (1 + (0.015 * fromMiddle / Math.Sqrt(20 + fromMiddle)));
        double dC = (c2 - c1) / (1 + (0.045 * chroma));
        double dH = 2 * Math.Sqrt(c1 * c2) * Cos((turn / 2) - 90) / (1 + (0.015 * chroma * hueWeight));
        double blueTerm = -2 * Saturation(chroma) * Cos((60 * Math.Exp(-Math.Pow((hue - 275) / 25, 2))) - 90);
        return Math.Sqrt((dL * dL) + (dC * dC) + (dH * dH) + (blueTerm * dC * dH));
    }

    private static double Saturation(double chroma) => Math.Sqrt(Math.Pow(chroma, 7) / (Math.Pow(chroma, 7) + Math.Pow(25, 7)));

    private static (double Chroma, double Degrees) Polar(double a, double b) => (double.Hypot(a, b), (double.RadiansToDegrees(Math.Atan2(b, a)) + 360) % 360);

    private static double Cos(double degrees) => double.CosPi(degrees / 180);
}
