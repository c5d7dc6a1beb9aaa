namespace NanoPanel.Cli.Converters.Images;

/// <summary>A few RGB565 colours that stand for a picture's many, chosen by median cut or given.</summary>
internal sealed class Palette
{
    private readonly Dictionary<int, int> _nearest = [];

    public Palette(IEnumerable<int> colors) => Colors = [.. colors.Distinct().Order()];

    public Palette(IEnumerable<int> pixels, int maxColors)
    {
        var all = pixels.CountBy(pixel => pixel).Select(pair => new Use(pair.Key, pair.Value)).OrderBy(use => use.Color).ToArray();
        List<ColorBox> boxes = all.Length == 0 ? [] : [new ColorBox(all)];
        while (boxes.Count < Math.Min(maxColors, all.Length))
        {
            var worst = boxes.MaxBy(box => box.Error)!;
            boxes.Remove(worst);
            boxes.AddRange(worst.Split());
        }

        Colors = boxes.Count == 0 ? [0] : [.. boxes.Select(box => box.Color).Distinct().Order()];
    }

    public int[] Colors { get; }

    /// <summary>What a direct 8080 bus shows at a colour depth of 256 or 8, or none for any other number.</summary>
    public static Palette? OfDepth(int colors) => colors switch
    {
        256 => new(Enumerable.Range(0, 256).Select(both => (both << 8) | both)),
        8 => new(Enumerable.Range(0, 8).Select(on => Rgb565.From((on >> 2) * 255, (on >> 1 & 1) * 255, (on & 1) * 255))),
        _ => null,
    };

    public int Nearest(int color)
    {
        if (!_nearest.TryGetValue(color, out int nearest))
        {
            _nearest[color] = nearest = Colors.MinBy(candidate => Distance(candidate, color));
        }

        return nearest;
    }

    private static int Distance(int one, int other)
    {
        int sum = 0;
        for (int channel = 0; channel < 3; channel++)
        {
            int difference = Rgb565.Channel(one, channel) - Rgb565.Channel(other, channel);
            sum += difference * difference;
        }

        return sum;
    }

    private readonly record struct Use(int Color, int Count);

    private sealed class ColorBox
    {
        private readonly Use[] _uses;
        private readonly double[] _mean = new double[3];
        private readonly double[] _error = new double[3];

        public ColorBox(Use[] uses)
        {
            _uses = uses;
            double count = uses.Sum(use => use.Count);
            for (int channel = 0; channel < 3; channel++)
            {
                _mean[channel] = uses.Sum(use => (double)Rgb565.Channel(use.Color, channel) * use.Count) / count;
                _error[channel] = uses.Sum(use => Math.Pow(Rgb565.Channel(use.Color, channel) - _mean[channel], 2) * use.Count);
            }
        }

        public double Error => _error.Sum();

        public int Color => Rgb565.From((int)Math.Round(_mean[0]), (int)Math.Round(_mean[1]), (int)Math.Round(_mean[2]));

        public IEnumerable<ColorBox> Split()
        {
            int channel = Array.IndexOf(_error, _error.Max());
            return _uses.GroupBy(use => Rgb565.Channel(use.Color, channel) > _mean[channel]).Select(half => new ColorBox([.. half]));
        }
    }
}
