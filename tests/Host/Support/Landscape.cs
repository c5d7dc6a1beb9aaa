namespace NanoPanel.HostTests.Support;

/// <summary>A picture that stands in for a photograph: hills over a lake at dusk, with clouds and grain, all worked out from seeded noise.</summary>
internal static class Landscape
{
    /// <summary>RGB565, row by row, high byte first.</summary>
    public static byte[] Pixels(int width, int height)
    {
        var pixels = new byte[width * height * 2];
        for (int at = 0; at < width * height; at++)
        {
            (int x, int y) = (at % width, at / width);
            double[] color = ColorAt((double)x / width, (double)y / height);
            int Channel(int index, int top) => Math.Clamp((int)(color[index] * top / 255 + Hash(x, y + 1000 * index)), 0, top);
            int rgb565 = Channel(0, 31) << 11 | Channel(1, 63) << 5 | Channel(2, 31);
            (pixels[at * 2], pixels[at * 2 + 1]) = ((byte)(rgb565 >> 8), (byte)rgb565);
        }

        return pixels;
    }

    private static double[] ColorAt(double x, double y)
    {
        const double Shore = 0.76;
        if (y > Shore)
        {
            return Mix(ColorAt(x + (Noise(x * 6, y * 130) - 0.5) * 0.05, Shore - (y - Shore) * 1.5), [10, 26, 52], 0.3 + (y - Shore) * 1.5);
        }

        double[] color = y < 0.35 ? Mix([18, 36, 92], [112, 84, 140], y / 0.35) : Mix([112, 84, 140], [250, 150, 84], (y - 0.35) / 0.25);
        color = Mix(color, [255, 226, 160], 0.004 / (0.004 + (x - 0.8) * (x - 0.8) + (y - 0.5) * (y - 0.5)));
        color = Mix(color, [232, 150, 140], (Noise(x * 4, y * 14) - 0.5) * 2.2 * (0.4 + y));
        for (int ridge = 0; ridge < 3; ridge++)
        {
            double crest = 0.42 + ridge * 0.09 + Noise(x * (3 + ridge), ridge * 7.5) * 0.2;
            double[] hill = Mix(Mix([96, 70, 108], [18, 26, 40], ridge / 2.0), [0, 8, 16], Noise(x * 30, y * 30) * 0.4);
            color = Mix(color, hill, (y - crest) * 200);
        }

        return color;
    }

    private static double[] Mix(double[] from, double[] to, double part) => [.. from.Zip(to, (a, b) => a + (b - a) * Math.Clamp(part, 0, 1))];

    // Four octaves of value noise, from 0 to 1.
    private static double Noise(double x, double y)
    {
        double sum = 0;
        for (int octave = 1; octave <= 8; octave *= 2)
        {
            (int column, int row) = ((int)Math.Floor(x * octave), (int)Math.Floor(y * octave));
            (double across, double down) = (Ease(x * octave - column), Ease(y * octave - row));
            double Row(int at) => Hash(column, at) * (1 - across) + Hash(column + 1, at) * across;
            sum += (Row(row) * (1 - down) + Row(row + 1) * down) / octave;
        }

        return sum / 1.875;
    }

    private static double Ease(double part) => part * part * (3 - 2 * part);

    private static double Hash(int x, int y)
    {
        uint mixed = (uint)x * 0x9E3779B1 + (uint)y * 0x7FEB352D;
        mixed = (mixed ^ mixed >> 15) * 0x846CA68B;
        return (mixed ^ mixed >> 16) / 4294967296.0;
    }
}
