using System.Runtime.InteropServices;

namespace NanoPanel.Cli.Converters.Output;

/// <summary>Files that change together or not at all.</summary>
internal static class FileBatch
{
    /// <summary>Always the same, so that what a killed run leaves is taken over by the next.</summary>
    public const string TemporarySuffix = ".nanopanel-new";

    private static readonly PosixSignal[] s_endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

    /// <summary>Gives each path its bytes, or deletes it where there are none. Ctrl+C takes effect once that is done.</summary>
    public static void Write(IReadOnlyDictionary<string, byte[]?> files)
    {
        var done = new TaskCompletionSource();
        var delays = Array.ConvertAll(s_endings, signal => PosixSignalRegistration.Create(signal, _ => done.Task.Wait()));
        try
        {
            Replace(files.Where(file => file.Value is not null).ToDictionary(file => Target(file.Key), file => file.Value!));
            Delete(files.Where(file => file.Value is null).Select(file => file.Key));
        }
        finally
        {
            done.SetResult();
            Array.ForEach(delays, delay => delay.Dispose());
        }
    }

    // A symbolic link stays a link.
    private static string Target(string path) => (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null) ?? path;

    private static void Replace(Dictionary<string, byte[]> files)
    {
        try
        {
            // Whatever can be foreseen to fail does so here, before the first file is replaced.
            foreach (var (path, bytes) in files)
            {
                if (Directory.Exists(path) || (File.Exists(path) && new FileInfo(path).IsReadOnly))
                {
                    throw new BadInputException($"'{path}' cannot be written: it is a folder, or read-only.");
                }

                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                File.WriteAllBytes(path + TemporarySuffix, bytes);
                if (File.Exists(path) && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(path + TemporarySuffix, File.GetUnixFileMode(path));
                }
            }

            foreach (string path in files.Keys)
            {
                File.Move(path + TemporarySuffix, path, overwrite: true);
            }
        }
        finally
        {
            Delete(files.Keys.Select(path => path + TemporarySuffix));
        }
    }

    private static void Delete(IEnumerable<string> paths)
    {
        foreach (string path in paths.Where(File.Exists))
        {
            File.Delete(path);
        }
    }
}
