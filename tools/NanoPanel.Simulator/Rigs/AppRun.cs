using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Rigs;

/// <summary>The flashed program on a rig: it chooses App's board as a debugger could, follows its log, and types on its console.</summary>
public sealed class AppRun
{
    private const string Startup = "NanoPanel.App.Startup";

    private readonly Rig _rig;
    private readonly List<string> _log = [];

    /// <summary>Boots App. Nothing runs until time does.</summary>
    public AppRun(Rig rig, FirmwareImage image, int rotationDegrees = 0, string? mode = null, bool showsPicture = false)
    {
        _rig = rig;
        rig.Machine.LineWritten += OnLog;
        rig.Machine.Resetting += _ => (State, HasDrawn) = (null, false);
        rig.Machine.Boot(image, () =>
        {
            image.SetStatic(Startup, "BoardName", rig.Wiring.Name);
            image.SetStatic(Startup, "RotationDegrees", rotationDegrees);
            image.SetStatic(Startup, "ModeName", mode);
            image.SetStatic(Startup, "ShowsPicture", showsPicture);
        });
    }

    /// <summary>What App has written to the debugger.</summary>
    public IReadOnlyList<string> Log => _log;

    /// <summary>The panel's state as last logged since the latest boot.</summary>
    public string? State { get; private set; }

    public bool HasDrawn { get; private set; }

    /// <summary>Whether the panel is between sequences and, if it is on and the ESP32 owns its pixels, has its picture.</summary>
    public bool IsResting => State is "Off" or "Asleep" or "WaitingForVideo" or "Failed" || (State is "On" && (HasDrawn || _rig.Wiring.Glass is null));

    /// <summary>Whether a line from the console is an answer, and not one of the indented lines that may follow it.</summary>
    public static bool IsAnswer(string line) => line.StartsWith("ok", StringComparison.Ordinal) || line.StartsWith("error", StringComparison.Ordinal);

    /// <summary>Runs until a condition holds, which is tried each millisecond.</summary>
    /// <exception cref="TimeoutException">It did not within a virtual minute.</exception>
    /// <exception cref="InvalidOperationException">The firmware crashed.</exception>
    public void RunUntil(Func<bool> condition)
    {
        for (long deadline = _rig.Machine.Now + (60 * Time.Second); !condition();)
        {
            _rig.Machine.RunFor(Time.Millisecond);
            if (_rig.Machine.Crash is { } crash)
            {
                throw new InvalidOperationException("The firmware crashed.", crash.Exception);
            }

            if (_rig.Machine.Now > deadline)
            {
                throw new TimeoutException($"The condition did not hold within a minute. App's log ends: {string.Join(" | ", _log.TakeLast(5))}");
            }
        }
    }

    /// <summary>Types a line, and runs until it is answered.</summary>
    public string Ask(string line)
    {
        int before = _rig.Terminal.Lines.Count;
        _rig.Terminal.Type(line + "\r\n");
        RunUntil(() => Answer() is not null);
        return Answer()!;

        string? Answer() => _rig.Terminal.Lines.Skip(before).FirstOrDefault(IsAnswer);
    }

    /// <summary>Empties <see cref="Log"/>, so that a long run needs no more memory than a short one.</summary>
    public void ForgetLog() => _log.Clear();

    private void OnLog(string line)
    {
        _log.Add(line);
        HasDrawn |= line == "drawn";
        State = line.Split(' ') is ["state", var state, ..] ? state : State;
    }
}
