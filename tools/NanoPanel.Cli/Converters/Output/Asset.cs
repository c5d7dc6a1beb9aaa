namespace NanoPanel.Cli.Converters.Output;

/// <summary>A converted font or picture.</summary>
/// <param name="Type">The firmware's class for it: Font or Picture.</param>
/// <param name="Data">Its stored form.</param>
/// <param name="Description">A few words on its size, for the user.</param>
/// <param name="RamBytes">About how much of the heap it takes once it is opened, if its data stays in flash.</param>
internal sealed record Asset(string Type, byte[] Data, string Description, int RamBytes)
{
    /// <summary>Lines that tell the user what was chosen or left out.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
