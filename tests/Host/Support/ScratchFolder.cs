namespace NanoPanel.HostTests.Support;

/// <summary>A folder of a test's own, which is removed afterwards.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("nanopanel ");

    /// <summary>The path of a file or folder inside it.</summary>
    public string this[string name] => Path.Combine(_folder.FullName, name);

    public void Dispose() => _folder.Delete(recursive: true);
}
