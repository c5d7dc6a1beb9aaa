using System.CommandLine;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace NanoPanel.Cli.Reports;

/// <summary>The folder that <c>sim</c> and <c>check</c> write into. It is made when the first file is, and never holds the files of two runs.</summary>
internal sealed partial class OutputFolder
{
    public const string Screen = "screen.png";
    public const string Timeline = "timeline.svg";
    public const string Report = "report.json";
    public const string Trace = "trace.vcd";
    public const string Difference = "difference.png";

    // About the size of an ordinary run's largest file.
    private const int TrialBytes = 32 * 1024;

    private static readonly string[] AlwaysWritten = [Screen, Timeline, Report];

    private readonly string _path;
    private readonly List<string> _written = [];

    /// <exception cref="BadInputException">The folder or its files cannot be written.</exception>
    public OutputFolder(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
        {
            throw new BadInputException("--out needs the name of a folder.");
        }

        _path = path;
        List<string> missing = [];
        for (string? folder = Path.TrimEndingDirectorySeparator(path); !string.IsNullOrEmpty(folder) && !Directory.Exists(folder); folder = Path.GetDirectoryName(folder))
        {
            missing.Add(File.Exists(folder) ? throw new BadInputException($"--out: '{folder}' is a file, not a folder.") : folder);
        }

        if (AlwaysWritten.Append(Trace).Select(PathOf).FirstOrDefault(Directory.Exists) is { } inTheWay)
        {
            throw new BadInputException($"--out: '{inTheWay}' is a folder, and a file of that name has to be written.");
        }

        TryWriting(missing);
    }

    /// <summary>The names of this run's files so far.</summary>
    public IReadOnlyList<string> Written => _written;

    public static Option<string> Option() => new("--out") { Description = "The folder to write into.", HelpName = "DIR", DefaultValueFactory = _ => "out" };

    /// <summary>.NET reports a write past the file-size limit as an argument that is out of range.</summary>
    public static bool IsWriteError(Exception e) => e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    /// <summary>Whether a file is one that a run may write or delete.</summary>
    public bool WouldReplace(string file) => OwnName().IsMatch(Path.GetFileName(file)) && IsSame(file, PathOf(Path.GetFileName(file)));

    /// <summary>Deletes what an earlier run wrote, and nothing else.</summary>
    /// <param name="keep">This run's input, which may be an earlier run's trace.</param>
    public void Clear(string? keep = null)
    {
        _written.Clear();
        List<string> earlier = [.. AlwaysWritten, .. ListedInReport(), .. IsOwnTrace() ? [Trace] : Array.Empty<string>()];
        foreach (string file in earlier.Select(PathOf).Where(file => File.Exists(file) && (keep is null || !IsSame(file, keep))))
        {
            File.Delete(file);
        }
    }

    /// <summary>Has a file written, and gives the writer its path.</summary>
    /// <exception cref="BadInputException">It could not be written. None of this run's files is left.</exception>
    public void Write(string name, Action<string> write)
    {
        try
        {
            Directory.CreateDirectory(_path);
            _written.Add(name);
            write(PathOf(name));
        }
        catch (Exception e) when (IsWriteError(e))
        {
            throw Abandon(name, e);
        }
    }

    public TraceFile CreateTrace()
    {
        TraceFile? file = null;
        Write(Trace, path => file = new TraceFile(path, e => Abandon(Trace, e)));
        return file!;
    }

    public override string ToString() => $"{string.Join(", ", _written)} in {_path}";

    private static string Cause(Exception e) => e switch
    {
        ArgumentOutOfRangeException => "the limit on a file's size was reached.",
        UnauthorizedAccessException => "permission was denied.",
        FileNotFoundException or DirectoryNotFoundException => "no file can be made there.",
        _ => e.Message,
    };

    private static bool IsSame(string one, string other) =>
        string.Equals(Path.GetFullPath(one), Path.GetFullPath(other), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"^(screen(-[0-9.]+)?|difference)\.png\z")]
    private static partial Regex OwnName();

    private string PathOf(string name) => Path.Combine(_path, name);

    /// <summary>Meets a read-only folder or a full disk before the run, and leaves no trace of the attempt.</summary>
    private void TryWriting(List<string> missingFolders)
    {
        try
        {
            Directory.CreateDirectory(_path);
            using var trial = new FileStream(PathOf($".{Path.GetRandomFileName()}"), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
            trial.Write(new byte[TrialBytes]);
        }
        catch (Exception e) when (IsWriteError(e))
        {
            throw new BadInputException($"--out: '{_path}' cannot be written: {Cause(e)}", e);
        }
        finally
        {
            missingFolders.ForEach(RemoveIfEmpty);
        }

        static void RemoveIfEmpty(string folder)
        {
            try
            {
                Directory.Delete(folder);
            }
            catch (Exception e) when (IsWriteError(e))
            {
                // It was never made, or another run has begun to use it.
            }
        }
    }

    /// <summary>The earlier run's snapshots and difference. A user's own file may have such a name, so only the report can tell.</summary>
    private List<string> ListedInReport()
    {
        try
        {
            using var report = JsonDocument.Parse(File.ReadAllBytes(PathOf(Report)));
            return [.. report.RootElement.GetProperty("files").EnumerateArray().Select(name => $"{name}").Where(name => OwnName().IsMatch(name))];
        }
        catch (Exception e) when (e is IOException or JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return [];
        }
    }

    /// <summary>Tells a trace of the simulator, even one that was cut off, from a user's capture of the same name.</summary>
    private bool IsOwnTrace()
    {
        // A named pipe has no length, and reading from it would never return.
        if (new FileInfo(PathOf(Trace)) is not { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var file = File.OpenRead(PathOf(Trace));
        var signature = "$version NanoPanel simulator"u8;
        Span<byte> start = stackalloc byte[signature.Length];
        return signature.StartsWith(start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]);
    }

    private BadInputException Abandon(string name, Exception cause)
    {
        foreach (string file in _written.Select(PathOf).Where(File.Exists))
        {
            File.Delete(file);
        }

        return new BadInputException($"--out: '{PathOf(name)}' cannot be written: {Cause(cause)}", cause);
    }
}
