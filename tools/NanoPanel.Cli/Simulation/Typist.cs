using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Simulation;

/// <summary>Types lines as a person would: once the console is open, and to App, each after the answer to the one before.</summary>
internal sealed class Typist
{
    // A direct 8080 bus takes 16 s to paint in colour, and at start four paintings may be waiting for it.
    public const long Patience = 80 * Time.Second;

    private const int MostLinesKept = 10_000;

    private readonly Rig _rig;
    private readonly bool _expectsAnswers;
    private readonly Queue<string> _waiting = [];
    private readonly List<string> _answers = [];
    private readonly List<string> _dropped = [];
    private string? _asked;
    private long _askedAt;

    public Typist(Rig rig, bool expectsAnswers)
    {
        _rig = rig;
        _expectsAnswers = expectsAnswers;
        rig.Terminal.LineReceived += OnLine;
        rig.Machine.Resetting += _ => GiveUp();
    }

    /// <summary>Raised with each line as it is typed, and with each line that comes back.</summary>
    public event Action<Voice, string>? Said;

    /// <summary>Raised with a line that was answered ok.</summary>
    public event Action<string>? Accepted;

    /// <summary>One entry an answer; the indented lines that follow an answer are part of it.</summary>
    public IReadOnlyList<string> Answers => _answers;

    public IEnumerable<string> Unanswered => _dropped.Concat(_asked is null ? [] : [_asked]).Concat(_waiting);

    /// <summary>How many lines are still to be typed.</summary>
    public int Waiting => _waiting.Count;

    public bool IsBusy => _asked is not null || _rig.Terminal.IsTyping || (_waiting.Count > 0 && _rig.ConsoleIsOpen);

    public void Add(string line)
    {
        _waiting.Enqueue(line);
        TypeWhatIsDue();
    }

    public void TypeWhatIsDue()
    {
        if (_rig.Circuit.Clock.Now - _askedAt > Patience)
        {
            GiveUp();
        }

        while (_asked is null && _rig.ConsoleIsOpen && _waiting.TryDequeue(out string? line))
        {
            _rig.Terminal.Type(line + "\r\n");
            (_asked, _askedAt) = (_expectsAnswers && !string.IsNullOrWhiteSpace(line) ? line : null, _rig.Circuit.Clock.Now);
            Said?.Invoke(Voice.Typed, line);
        }
    }

    private void GiveUp()
    {
        if (_asked is not null && _dropped.Count < MostLinesKept)
        {
            _dropped.Add(_asked);
        }

        _asked = null;
    }

    private void Keep(string line)
    {
        if (_answers.Count == MostLinesKept)
        {
            return;
        }

        if (_expectsAnswers && _answers.Count > 0 && line.StartsWith("  ", StringComparison.Ordinal))
        {
            _answers[^1] += $"\n{line}";
        }
        else
        {
            _answers.Add(line);
        }
    }

    private void OnLine(string line)
    {
        Said?.Invoke(Voice.Answer, line);
        Keep(line);
        if (_asked is { } asked && AppRun.IsAnswer(line))
        {
            _asked = null;
            if (line.StartsWith("ok", StringComparison.Ordinal))
            {
                Accepted?.Invoke(asked);
            }
        }
    }
}
