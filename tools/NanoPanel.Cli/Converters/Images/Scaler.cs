using SkiaSharp;

namespace NanoPanel.Cli.Converters.Images;

/// <summary>Resamples a bitmap to a size.</summary>
internal static class Scaler
{
    public static SKBitmap Scale(SKBitmap source, SKSizeI size, Fit fit)
    {
        double across = (double)size.Width / source.Width;
        double down = (double)size.Height / source.Height;
        var shown = fit == Fit.Contain ? Middle(size, source.Info.Size, Math.Min(across, down)) : SKRectI.Create(size);
        var taken = fit == Fit.Cover ? Middle(source.Info.Size, size, 1 / Math.Max(across, down)) : source.Info.Rect;

        using var resized = shown.Width < taken.Width || shown.Height < taken.Height ? Shrink(source, taken, shown.Size) : Enlarge(source, taken, shown.Size);
        var result = new SKBitmap(source.Info.WithSize(size));
        using var canvas = new SKCanvas(result);
        canvas.Clear(SKColors.Transparent);
        canvas.DrawBitmap(resized, shown.Left, shown.Top, SKSamplingOptions.Default);
        return result;
    }

    private static SKRectI Middle(SKSizeI outer, SKSizeI shape, double scale)
    {
        int width = Math.Clamp((int)Math.Round(shape.Width * scale), 1, outer.Width);
        int height = Math.Clamp((int)Math.Round(shape.Height * scale), 1, outer.Height);
        return SKRectI.Create((outer.Width - width) / 2, (outer.Height - height) / 2, width, height);
    }

    private static SKBitmap Enlarge(SKBitmap source, SKRectI taken, SKSizeI size)
    {
        using var part = new SKBitmap();
        source.ExtractSubset(part, taken);
        return part.Resize(source.Info.WithSize(size), new SKSamplingOptions(SKCubicResampler.CatmullRom));
    }

    // Each pixel is the mean of the area that it covers. Skia's filters look at a few neighbours only, and turn fine detail into moiré.
    private static SKBitmap Shrink(SKBitmap source, SKRectI taken, SKSizeI size)
    {
        var result = new SKBitmap(source.Info.WithSize(size));
        var from = source.GetPixelSpan();
        var to = result.GetPixelSpan();
        var across = Shares(0, taken.Width, size.Width);
        var down = Shares(taken.Top, taken.Height, size.Height);
        var mean = new double[taken.Width * 4];
        int sourceRowBytes = source.RowBytes, rowBytes = size.Width * 4;
        for (int y = 0; y < size.Height; y++)
        {
            // Rows are averaged first and columns after, and a row that repeats is copied, so the work stays in proportion to the pixels.
            var line = to.Slice(y * rowBytes, rowBytes);
            if (y > 0 && down[y].AsSpan().SequenceEqual(down[y - 1]))
            {
                to.Slice((y - 1) * rowBytes, rowBytes).CopyTo(line);
                continue;
            }

            Array.Clear(mean);
            foreach (var (row, share) in down[y])
            {
                var old = from.Slice((row * sourceRowBytes) + (taken.Left * 4), mean.Length);
                for (int at = 0; at < mean.Length; at++)
                {
                    mean[at] += old[at] * share;
                }
            }

            for (int at = 0; at < rowBytes; at++)
            {
                double sum = 0;
                foreach (var (column, share) in across[at / 4])
                {
                    sum += mean[(column * 4) + (at % 4)] * share;
                }

                line[at] = (byte)Math.Round(sum);
            }
        }

        return result;
    }

    /// <summary>For each of so many new pixels along a side, the old ones under it and their shares of it.</summary>
    private static (int Index, double Share)[][] Shares(int first, long length, int count) =>
    [
        .. Enumerable.Range(0, count).Select(i =>
        {
            // In units of one count-th of an old pixel.
            long start = i * length, end = start + length;
            return Enumerable.Range((int)(start / count), (int)(((end - 1) / count) - (start / count) + 1))
                .Select(old => (first + old, (double)(Math.Min(end, (old + 1L) * count) - Math.Max(start, (long)old * count)) / length)).ToArray();
        }),
    ];
}
