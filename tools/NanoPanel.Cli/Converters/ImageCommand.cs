using System.CommandLine;
using NanoPanel.Cli.Converters.Images;
using NanoPanel.Cli.Converters.Output;
using SkiaSharp;

namespace NanoPanel.Cli.Converters;

/// <summary><c>nanopanel convert image</c>.</summary>
internal static class ImageCommand
{
    private const int MaxSidePixels = 4096;
    private const int MaxPixels = 1024 * 768;

    /// <summary>The heap that the firmware's objects for a picture take.</summary>
    private const int OpenedBytes = 300;

    public static Command Create()
    {
        var width = ConvertCommand.Number("--width", 1, MaxSidePixels, "The width in pixels. If you give only the width or the height, the aspect ratio is kept.");
        var height = ConvertCommand.Number("--height", 1, MaxSidePixels, "The height in pixels.");
        var fit = ConvertCommand.Choice<Fit>("--fit", "How the picture fits a width and height of another aspect ratio. By default all of it shows, with margins.");
        var background = Color("--background", "The colour that transparent pixels are blended with. By default, black.");
        var alpha = new Option<bool>("--alpha") { Description = "Keep the alpha channel, so that the picture is blended with whatever it is drawn on." };
        var transparent = new Option<bool>("--transparent") { Description = "Leave undrawn the pixels that are less than half opaque, and make the others solid." };
        var key = Color("--transparent-color", "Leave undrawn the pixels of this colour.");
        var colors = ConvertCommand.Number("--colors", 1, 256, "Store indexes into a palette of at most so many colours, in place of RGB565.");
        var dither = new Option<bool>("--dither") { Description = "Dither, which replaces bands in smooth shades with fine grain." };
        var depth = ConvertCommand.Parsed<Palette>(
            "--color-depth", "256|8", "Dither to the colours that a direct 8080 bus shows at this colour depth.", "256 or 8", text => int.TryParse(text, out int count) ? Palette.OfDepth(count) : null);
        var command = new Command("image", "Converts a PNG, JPEG, BMP, GIF or WebP picture.") { width, height, fit, background, alpha, transparent, key, colors, dither, depth };
        return ConvertCommand.Complete(command, "Picture", (parsed, path) =>
        {
            if (parsed.GetValue(alpha) && Array.Find<Option>([transparent, background, colors], option => parsed.GetResult(option) is { Implicit: false }) is { } other)
            {
                throw new BadInputException($"--alpha stores each pixel's own colour and opacity, so it cannot be combined with {other.Name}.");
            }

            using var file = ImageFile.Open(path);
            var size = Size(file, parsed.GetValue(width), parsed.GetValue(height));
            var transparency = parsed.GetValue(alpha) ? Transparency.Alpha : parsed.GetValue(transparent) || parsed.GetValue(key) is not null ? Transparency.Gaps : Transparency.None;
            var reducer = new ColorReducer
            {
                Background = parsed.GetValue(background) ?? (transparency == Transparency.None ? SKColors.Black : (SKColor?)null),
                Transparency = transparency,
                MaxColors = parsed.GetValue(colors),
                Shown = parsed.GetValue(depth),
                Dithers = parsed.GetValue(dither) || parsed.GetValue(depth) is not null,
            };
            var picture = reducer.Reduce(file.Decode(size.Width, size.Height, parsed.GetValue(fit), parsed.GetValue(key)));
            bool losesAlpha = file.HasTransparency && transparency == Transparency.None && parsed.GetValue(background) is null;
            return new Asset("Picture", PictureWriter.Write(picture), Describe(picture), OpenedBytes + (2 * (picture.Palette?.Length ?? 0)))
            {
                Notes = losesAlpha ? ["Warning: the picture's transparent pixels were filled with black. Give --alpha to keep them transparent, or --background to choose the colour."] : [],
            };
        });
    }

    private static Option<SKColor?> Color(string name, string description) => ConvertCommand.Parsed<SKColor?>(
        name, "RRGGBB", description, "six hexadecimal digits, as in FF8000", text => text.TrimStart('#') is { Length: 6 } hex && hex.All(char.IsAsciiHexDigit) ? SKColor.Parse(hex) : null);

    private static SKSizeI Size(ImageFile file, int? width, int? height)
    {
        double scale = (double?)width / file.Width ?? (double?)height / file.Height ?? 1;
        double across = width ?? Math.Max(1, Math.Round(file.Width * scale));
        double down = height ?? Math.Max(1, Math.Round(file.Height * scale));
        return Math.Max(across, down) <= MaxSidePixels && across * down <= MaxPixels
            ? new SKSizeI((int)across, (int)down)
            : throw new BadInputException($"The picture would be {across}x{down}, and the limit is {MaxSidePixels} a side and {MaxPixels:N0} pixels. Give a smaller --width or --height.");
    }

    private static string Describe(ReducedPicture picture) =>
        $"{picture.Width}x{picture.Height}, {(picture.Palette is null ? "RGB565" : $"a palette of {picture.Palette.Length}")}"
        + picture.Transparency switch { Transparency.Alpha => ", with alpha", Transparency.Gaps => ", partly transparent", _ => "" };
}
