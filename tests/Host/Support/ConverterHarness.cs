using NanoPanel.Cli.Bench;

namespace NanoPanel.HostTests.Support;

/// <summary>Runs <c>nanopanel convert</c> on files in a scratch folder.</summary>
public abstract class ConverterHarness : IDisposable
{
    private protected ScratchFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A line of text, with what overhangs its ends: # is full ink, + is some, and . is none.</summary>
    private protected static string[] Art(ReferenceFont font, string line) =>
        [.. Enumerable.Range(0, font.Height).Select(row => string.Concat(font.Levels(line).Chunk(font.Height).Select(column => column[row] switch { 0 => '.', 7 => '#', _ => '+' })))];

    private protected string Save(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Folder[name]));
        File.WriteAllBytes(Folder[name], bytes);
        return Folder[name];
    }

    /// <summary>The file's name says nothing of what it holds.</summary>
    private protected CliRun Run(string kind, byte[] file, params string[] options) =>
        CliRun.Of(["convert", kind, Save("input.txt", file), "--out", Folder["out"], "--store", "resource", .. options]);

    private protected byte[] Stored(string kind, byte[] file, params string[] options)
    {
        Run(kind, file, options).AssertFine();
        return File.ReadAllBytes(Folder["out/Assets.Input.bin"]);
    }
}
