using NanoPanel.Cli.Reports;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Simulation;

/// <summary>Where a line of a run's transcript comes from.</summary>
internal enum Voice
{
    /// <summary>The firmware wrote it to the debugger.</summary>
    Log,

    /// <summary>It was typed on the console.</summary>
    Typed,

    /// <summary>The firmware sent it on the console.</summary>
    Answer,

    /// <summary>It names something that was done to the board.</summary>
    Event,
}

/// <summary>What is said during a run. It keeps only the start, for the report and the summary.</summary>
/// <param name="clock">The run's clock.</param>
/// <param name="printsWholeLog">False for App, of whose log only faults and warnings are worth printing.</param>
internal sealed class Transcript(Clock clock, bool printsWholeLog)
{
    private const int MostLinesKept = 10_000;
    private const int MostLinesPrinted = 100;

    private readonly List<string> _log = [];
    private readonly List<string> _story = [];

    public event Action<Voice, string>? Added;

    /// <summary>What the firmware wrote to the debugger.</summary>
    public IReadOnlyList<string> Log => _log;

    /// <summary>The lines for the summary, each with its time.</summary>
    public IReadOnlyList<string> Story => _story;

    public void Add(Voice voice, string line)
    {
        Added?.Invoke(voice, line);
        if (voice == Voice.Log && _log.Count < MostLinesKept)
        {
            _log.Add(line);
        }

        if (_story.Count <= MostLinesPrinted && (voice != Voice.Log || printsWholeLog || line.Split(' ')[0] is "fault" or "warning"))
        {
            string text = voice switch { Voice.Typed => $"> {line}", Voice.Event => $"({line})", _ => line };
            _story.Add(_story.Count < MostLinesPrinted ? $"{clock.Now / Time.Millisecond,6} ms  {text}" : $"... the rest is in {OutputFolder.Report}");
        }
    }
}
