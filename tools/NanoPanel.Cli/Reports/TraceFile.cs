namespace NanoPanel.Cli.Reports;

/// <summary>
/// The stream behind trace.vcd. It is written from inside the firmware's calls, where an exception would look like the
/// firmware's own, so it keeps a failure until <see cref="ThrowIfFailed"/>.
/// </summary>
internal sealed class TraceFile(string path, Func<Exception, Exception> failure)
    : FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read | FileShare.Delete, bufferSize: 0)
{
    private Exception? _error;

    public override void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            if (_error is null)
            {
                base.Write(buffer, offset, count);
            }
        }
        catch (Exception e) when (OutputFolder.IsWriteError(e))
        {
            _error = e;
        }
    }

    public void ThrowIfFailed()
    {
        if (_error is not null)
        {
            throw failure(_error);
        }
    }
}
