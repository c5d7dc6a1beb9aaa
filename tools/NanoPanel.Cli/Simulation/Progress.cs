using System.Diagnostics;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Simulation;

/// <summary>One line on a terminal that shows how far a long run has come. A pipe or a file gets nothing.</summary>
internal sealed class Progress(TextWriter error, long? duration) : IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(250);

    private readonly bool _isTerminal = error == Console.Error && !Console.IsErrorRedirected;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan _dueAt = TimeSpan.FromSeconds(1);
    private int _length;

    public void Show(long now)
    {
        if (_isTerminal && _clock.Elapsed >= _dueAt)
        {
            _dueAt = _clock.Elapsed + Period;
            string whole = duration > 0 ? $" of {duration / (double)Time.Second:0.#} s ({100 * (double)now / duration:0}%)" : "";
            Write($"Simulated {now / (double)Time.Second:0.0} s{whole}. Ctrl+C ends the run.");
        }
    }

    public void Dispose()
    {
        if (_length > 0)
        {
            Write("");
            error.Write('\r');
        }
    }

    private void Write(string line)
    {
        error.Write($"\r{line.PadRight(_length)}");
        _length = line.Length;
    }
}
