namespace NanoPanel.Cli.Converters.Fonts;

/// <summary>A glyph as it is stored. Its ink box is as high as the font, and as wide as its advance and its overhangs together.</summary>
/// <param name="Advance">How far the pen moves.</param>
/// <param name="Left">The columns of the box that lie left of the pen.</param>
/// <param name="Right">The columns of the box that lie past the advance.</param>
/// <param name="Levels">The ink in the box, column by column.</param>
internal sealed record Cell(int Advance, int Left, int Right, byte[] Levels);
