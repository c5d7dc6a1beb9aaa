namespace NanoPanel.Cli.Converters.Images;

/// <summary>RGB565 pixels, row by row.</summary>
/// <param name="Width">The width.</param>
/// <param name="Height">The height.</param>
/// <param name="Pixels">Each is a colour or <see cref="Clear"/>.</param>
/// <param name="Palette">If there is one, it holds every colour that is used.</param>
/// <param name="Eighths">Each pixel's opacity, or none if all that are drawn are solid. A picture with a palette has none.</param>
internal sealed record ReducedPicture(int Width, int Height, int[] Pixels, int[]? Palette = null, byte[]? Eighths = null)
{
    /// <summary>A pixel that is not drawn.</summary>
    public const int Clear = -1;

    /// <summary>The opacity of a pixel that hides what is under it.</summary>
    public const int Solid = 8;

    public Transparency Transparency =>
        Eighths is not null && Eighths.AsSpan().ContainsAnyInRange<byte>(1, Solid - 1) ? Transparency.Alpha : Pixels.Contains(Clear) ? Transparency.Gaps : Transparency.None;

    public int[] Column(int x) => [.. Enumerable.Range(0, Height).Select(y => Pixels[(y * Width) + x])];

    /// <summary>A pixel's opacity in eighths.</summary>
    public int Opacity(int x, int y) => Pixels[(y * Width) + x] == Clear ? 0 : Eighths?[(y * Width) + x] ?? Solid;
}
