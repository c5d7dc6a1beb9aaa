using NanoPanel.Cli.Converters.Images;
using NanoPanel.Simulator.Panels;

namespace NanoPanel.Cli.Reports;

/// <summary>How the last screen compares with the expected one.</summary>
/// <param name="DifferentPixels">How many pixels differ. One that only one of the two pictures has counts too.</param>
/// <param name="Difference">A picture of where they are; null if there are none.</param>
/// <param name="Sentence">The result, for the summary.</param>
internal sealed record Comparison(int DifferentPixels, Screen? Difference, string Sentence);

/// <summary>The picture that <c>--expect</c> names.</summary>
internal sealed class ExpectedScreen(string path, Screen expected)
{
    private const int LongestSide = 4096;
    private const int Magenta = 0xFF00FF;

    /// <exception cref="BadInputException">The file is not a picture of a screen, or the run would overwrite it.</exception>
    public static ExpectedScreen Load(string path, OutputFolder folder)
    {
        if (!Path.Exists(path))
        {
            throw new BadInputException($"--expect: there is no file '{path}'. To make one, run without --expect and copy {OutputFolder.Screen}.");
        }

        if (folder.WouldReplace(path))
        {
            throw new BadInputException($"--expect: this run would replace '{path}'. Copy it to another name or folder first.");
        }

        using var file = ImageFile.Open(path);
        if (Math.Max(file.Width, file.Height) > LongestSide)
        {
            throw new BadInputException($"--expect: '{path}' is {file.Width}x{file.Height}, and the limit is {LongestSide} pixels a side.");
        }

        var screen = new Screen(file.Width, file.Height);
        foreach (var (index, color) in file.Decode(file.Width, file.Height, Fit.Contain).Pixels.Index())
        {
            // A transparent part of the picture stands for black.
            int OnBlack(byte channel) => ((channel * color.Alpha) + 127) / 255;
            screen.Pixels[index] = (OnBlack(color.Red) << 16) | (OnBlack(color.Green) << 8) | OnBlack(color.Blue);
        }

        return new ExpectedScreen(path, screen);
    }

    public Comparison Compare(Screen actual)
    {
        var difference = new Screen(Math.Max(actual.Width, expected.Width), Math.Max(actual.Height, expected.Height));
        int count = 0;
        var (left, top, right, bottom) = (int.MaxValue, int.MaxValue, 0, 0);
        for (int y = 0; y < difference.Height; y++)
        {
            for (int x = 0; x < difference.Width; x++)
            {
                int? pixel = PixelOf(actual, x, y);
                bool isSame = pixel == PixelOf(expected, x, y);
                difference[x, y] = isSame ? Faded(pixel ?? 0) : Magenta;
                if (!isSame)
                {
                    count++;
                    (left, top, right, bottom) = (Math.Min(left, x), Math.Min(top, y), Math.Max(right, x), y);
                }
            }
        }

        string how = (actual.Width, actual.Height) == (expected.Width, expected.Height)
            ? $"{count} {(count == 1 ? "pixel" : "pixels")}, within x {left} to {right} and y {top} to {bottom}"
            : $"size: it is {actual.Width}x{actual.Height}, and the picture is {expected.Width}x{expected.Height}";
        return count == 0
            ? new Comparison(0, null, $"The screen matches {path}.")
            : new Comparison(count, difference, $"The screen differs from {path} in {how}. {OutputFolder.Difference} shows the difference in magenta.");
    }

    private static int? PixelOf(Screen screen, int x, int y) => x < screen.Width && y < screen.Height ? screen[x, y] : null;

    /// <summary>A dark grey, against which the differences stand out.</summary>
    private static int Faded(int rgb) => ((rgb >> 16) + ((rgb >> 8) & 0xFF) + (rgb & 0xFF)) / 8 * 0x010101;
}
