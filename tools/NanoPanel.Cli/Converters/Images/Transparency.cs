namespace NanoPanel.Cli.Converters.Images;

/// <summary>How much of a picture's alpha channel is kept. The values are those of the stored header.</summary>
internal enum Transparency : byte
{
    /// <summary>Every pixel is drawn.</summary>
    None,

    /// <summary>A pixel is either solid or left undrawn.</summary>
    Gaps,

    /// <summary>A pixel may also be blended, in eighths.</summary>
    Alpha,
}
