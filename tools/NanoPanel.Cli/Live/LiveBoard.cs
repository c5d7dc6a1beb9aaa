using NanoPanel.Cli.Simulation;
using NanoPanel.Simulator.Panels;
using NanoPanel.Simulator.Panels.Lvds;
using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Panels.Toppoly;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Live;

/// <summary>One run as the page sees and works it. Only the simulation's thread may use it.</summary>
internal sealed class LiveBoard
{
    public const int MostLines = 500;
    public const int LongestLine = 1000;

    private const int MostLinesWaiting = 100;

    // Measuring the heap takes a full collection on the PC, and a video panel's picture is large and seldom changes.
    private const long HeapPeriod = Time.Second;
    private const long VideoPeriod = 250 * Time.Millisecond;

    // Until then, a signal that has not moved may only be waiting for its turn in the power sequence.
    private const long PowerUpTime = 5 * Time.Second;

    private readonly SimRun _run;
    private readonly Buttons _buttons;
    private readonly string _id = Guid.NewGuid().ToString("N");
    private readonly Queue<LiveLine> _lines = [];
    private long _lineCount;
    private (long Slot, long Bytes) _heap = (-1, 0);
    private (long Changes, bool IsLit, int? RotationDegrees)? _lookedAt;
    private Screen? _screen;
    private long _screenVersion;

    public LiveBoard(SimRun run)
    {
        _run = run;
        _buttons = new Buttons(run);
        run.Transcript.Added += Keep;
    }

    /// <summary>The screen of the latest <see cref="Capture"/>. Any thread may take its value.</summary>
    public Lazy<byte[]> ScreenPng { get; private set; } = new([]);

    private Rig Rig => _run.Rig;

    /// <summary>Does something to the board.</summary>
    /// <exception cref="FormatException">It cannot be done; the message is for the page.</exception>
    public void Do(LiveRequest request)
    {
        if (_run.HasCrashed)
        {
            throw new FormatException("The firmware has crashed. Restart the simulation first.");
        }

        switch (request)
        {
            case { Action: "press" or "release" }:
                _buttons.Set(request.Gpio, isPressed: request.Action == "press");
                break;
            case { Action: "analog" }:
                Rig.Chip.Analog.Set(request.Gpio, request.Value);
                break;
            case { Action: "event", Text: { } name }:
                _run.Raise(Script.EventNamed(name, Rig.Wiring));
                break;
            case { Action: "send", Text: { } line }:
                Send(line);
                break;
            default:
                throw new FormatException("That is not something that the simulator can do.");
        }
    }

    public LiveState Capture(bool isPaused, double? speed)
    {
        Look();
        var heap = Rig.Machine.Heap;
        if (_heap.Slot != _run.Now / HeapPeriod)
        {
            _heap = (_run.Now / HeapPeriod, heap.MeasureLiveBytes());
        }

        return new LiveState
        {
            Run = _id,
            Board = Rig.Wiring.Name,
            Description = Rig.Wiring.Description,
            TimeMs = Milliseconds(_run.Now),
            IsPaused = isPaused,
            Speed = speed,
            ScreenVersion = _screenVersion,
            Backlight = Rig.Model.IsLit ? Rig.Brightness : 0,
            Power = Power(),
            DriverState = _run.Driver.State,
            DriverFault = _run.Driver.Fault,
            IsAsleep = Rig.Machine.IsAsleep,
            Heap = new LiveHeap(_heap.Bytes, heap.PeakBytes, heap.CapacityBytes),
            Crash = Rig.Machine.Crash?.Describe(),
            Violations = [.. Firsts(Rig.Findings.Violations, isUnavoidable: false), .. Firsts(Rig.Findings.Unavoidable, isUnavoidable: true)],
            Mismatches = _run.Now >= PowerUpTime || _run.HasCrashed ? _run.Mismatches : [],
            Notes = [.. _run.Notes()],
            Events = [.. Script.EventsOn(Rig.Wiring)],
            Inputs = _buttons.Look(),
            Analogs = [.. Rig.Chip.Analog.Opened.Select(gpio => new LiveAnalog(gpio, Rig.Chip.Analog.ValueOf(gpio)))],
            ConsoleIsOpen = Rig.ConsoleIsOpen,
            Lines = [.. _lines],
            UnfinishedLine = Rig.Machine.UnfinishedLine,
        };
    }

    private static double Milliseconds(long nanoseconds) => nanoseconds / (double)Time.Millisecond;

    private IEnumerable<LiveViolation> Firsts(IEnumerable<Violation> violations, bool isUnavoidable) => violations.DistinctBy(broken => broken.Rule).Select(first =>
        new LiveViolation(first.Rule, Milliseconds(first.At), first.Measured, first.Limit, isUnavoidable ? 1 : Rig.Findings.ViolationCounts[first.Rule], isUnavoidable));

    private void Send(string line)
    {
        if (line.Length > LongestLine || line.AsSpan().ContainsAny('\r', '\n'))
        {
            throw new FormatException($"Send one line of up to {LongestLine} characters.");
        }

        _run.Typist.Add(_run.Typist.Waiting < MostLinesWaiting ? line : throw new FormatException($"{MostLinesWaiting} lines are already waiting for the console."));
    }

    private void Keep(Voice voice, string text)
    {
        if (_lines.Count == MostLines)
        {
            _lines.Dequeue();
        }

        _lines.Enqueue(new LiveLine(++_lineCount, Milliseconds(_run.Now), voice, text.Length > LongestLine ? text[..LongestLine] + "…" : text));
    }

    private void Look()
    {
        var now = (Rig.Model is SimulatedSt7789 panel ? panel.Changes : _run.Now / VideoPeriod, Rig.Model.IsLit, _run.RotationDegrees);
        if (now == _lookedAt)
        {
            return;
        }

        _lookedAt = now;
        var screen = _run.Look();
        if (screen.Width != _screen?.Width || !screen.Pixels.AsSpan().SequenceEqual(_screen.Pixels))
        {
            (_screen, ScreenPng) = (screen, new(() => Png.Encode(screen, isQuick: true)));
            _screenVersion++;
        }
    }

    private string Power() => Rig.Model switch
    {
        SimulatedSt7789 { Module.HasSupply: true } when !Rig.Circuit["PWR"].IsHigh => "Off",
        SimulatedSt7789 panel => panel.ShowsPicture ? "On" : panel.Registers.Awake ? "Display off" : "Asleep",
        SimulatedToppoly panel => panel.Stage switch
        {
            ToppolyStage.Off => "Off",
            ToppolyStage.Reset => "In reset",
            ToppolyStage.Standby => "Standby",
            ToppolyStage.Ready => "On",
            _ => "Starting",
        },
        SimulatedVm28b2 { IsLit: true } => "On",
        _ => !Rig.Circuit["VDD"].IsHigh ? "Off" : Rig.Circuit["LVDS"].IsHigh ? "Backlight off" : "No video",
    };
}
