using System.Globalization;
using NanoPanel.Cli.Reports;
using NanoPanel.Cli.Timeline;
using NanoPanel.Simulator.Panels;
using NanoPanel.Simulator.Resources;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;
using NanoPanel.Simulator.Vcd;

namespace NanoPanel.Cli.Simulation;

/// <summary>One board from power-on: it boots the firmware, plays the script, and follows what the console changes.</summary>
internal sealed class SimRun : IDisposable
{
    /// <summary>The virtual time between two looks at the board.</summary>
    public const long Step = 10 * Time.Millisecond;

    // A run may end, or be looked at, between a drawing and its Flush.
    private const long FlushPatience = Time.Second;

    private readonly SimPlan _plan;
    private readonly AppRun? _app;
    private readonly Ending _ending;
    private readonly TimelineRecorder _timeline;
    private readonly TraceFile? _traceFile;
    private readonly VcdWriter? _trace;
    private readonly List<Snapshot> _snapshots = [];
    private readonly HashSet<int> _unopenedInputs;
    private int? _rotationDegrees;
    private int _cuesLeft;
    private string? _endReason;
    private bool _isCapped;

    public SimRun(SimPlan plan, OutputFolder folder)
    {
        _plan = plan;
        _traceFile = plan.WritesTrace ? folder.CreateTrace() : null;
        Rig = Rig.For(plan.Wiring, plan.Options);
        Driver = new DriverWatch(Rig.Machine);
        Transcript = new Transcript(Rig.Circuit.Clock, printsWholeLog: plan.Program is not null);
        _timeline = new TimelineRecorder(Rig.Circuit, Rig.Wiring.Signals);
        _trace = _traceFile is null ? null : new VcdWriter(Rig.Circuit, Rig.Wiring.Signals, _traceFile);
        _unopenedInputs = [.. plan.Stimuli.Select(cue => cue.What).OfType<InputLevel>().Select(input => input.Gpio)];
        foreach (var cue in plan.Stimuli)
        {
            cue.What.Prepare(Rig);
        }

        _app = Boot();
        _rotationDegrees = StartingRotation;
        _ending = new Ending(Rig, _app);
        Typist = new Typist(Rig, expectsAnswers: _app is not null);
        Typist.Said += Transcript.Add;
        Typist.Accepted += Follow;
        Rig.Machine.LineWritten += line => Transcript.Add(Voice.Log, line);
        Rig.Machine.Resetting += _ => ForgetConsoleChanges();
        Schedule(plan.Stimuli, Apply);
        Schedule(plan.Events, Raise);
        Schedule(plan.Lines, Typist.Add);
    }

    public Rig Rig { get; }

    public DriverWatch Driver { get; }

    public Transcript Transcript { get; }

    public Typist Typist { get; }

    public long Now => Rig.Circuit.Clock.Now;

    public bool HasCrashed => Rig.Machine.Crash is not null;

    /// <summary>Where a user's program drives other pins than the panel's.</summary>
    public IReadOnlyList<string> Mismatches => _app is null ? WiringCheck.Mismatches(Rig, Driver.Board) : [];

    /// <summary>How the board must be held for its picture to be upright; null leaves that to the controller's registers.</summary>
    public int? RotationDegrees => _rotationDegrees ?? Driver.RotationDegrees;

    private int? StartingRotation => _plan.RotationDegrees ?? (_plan.Program is null ? 0 : null);

    private long NextSnapshotAt => _snapshots.Count < _plan.Snapshots.Count ? _plan.Snapshots[_snapshots.Count] : Time.Never;

    /// <summary>What a person sees now, upright.</summary>
    public Screen Look() => Rig.Look(RotationDegrees);

    /// <summary>Runs for one <see cref="Step"/>, or up to a snapshot, the end or a crash.</summary>
    /// <exception cref="BadInputException">The trace cannot be written.</exception>
    public void Advance()
    {
        Rig.Machine.RunUntil(Math.Min(Math.Min(((Now / Step) + 1) * Step, NextSnapshotAt), _plan.Duration ?? Time.Never));
        _traceFile?.ThrowIfFailed();
        if (Now >= NextSnapshotAt)
        {
            _snapshots.Add(new Snapshot(NextSnapshotAt, Png.Encode(Look())));
        }

        if (_unopenedInputs.Count > 0)
        {
            _unopenedInputs.ExceptWith(Rig.Switches.Opened);
        }

        Typist.TypeWhatIsDue();
        Rig.Terminal.ForgetLines();
        _app?.ForgetLog();
    }

    /// <summary>Whether the run has crashed, reached the end that --for sets, or settled. Call it after each <see cref="Advance"/>.</summary>
    public bool IsOver()
    {
        if (HasCrashed || _plan.Duration is not null)
        {
            return HasCrashed || Now >= _plan.Duration;
        }

        if (_cuesLeft > 0 || Typist.IsBusy)
        {
            _ending.Stir();
        }

        bool hasSettled = _ending.HasSettled();
        if (NextSnapshotAt != Time.Never)
        {
            return false;
        }

        _isCapped = !hasSettled && Now - _ending.BusyUntil >= _ending.Cap;
        _endReason = hasSettled && _app is null ? _ending.Reason : null;
        return hasSettled || _isCapped;
    }

    public void Raise(RigEvent happening)
    {
        Transcript.Add(Voice.Event, Script.Name(happening));
        Rig.Raise(happening);
        if (happening is RigEvent.PanelReset or RigEvent.SupplyDip)
        {
            _ending.AwaitRecovery();
        }
    }

    public void Apply(Stimulus stimulus)
    {
        Transcript.Add(Voice.Event, stimulus.ToString());
        stimulus.Apply(Rig);
    }

    /// <summary>What a reader must know about the run so far.</summary>
    public IEnumerable<string> Notes()
    {
        foreach (string note in _plan.Warnings.Concat(Rig.Machine.Notes))
        {
            yield return note;
        }

        if (_app is null && Driver.UnflushedSince is long since && (!Driver.HasFlushed || Now - since > FlushPatience))
        {
            yield return "the program drew on the canvas and did not call Flush afterwards, so that drawing is not on the screen.";
        }
    }

    /// <summary>Ends the run, and closes the trace.</summary>
    /// <param name="isCutShort">Whether Ctrl+C ended a run that would have ended by itself.</param>
    public Report Finish(bool isCutShort = false)
    {
        Rig.Finish();
        _trace?.Dispose();
        _traceFile?.ThrowIfFailed();
        Rig.Machine.Heap.MeasureLiveBytes();
        var screen = Look();
        return new Report(Rig.Wiring, Rig, screen, _timeline)
        {
            Console = Typist.Answers,
            Log = Transcript.Log,
            Story = Transcript.Story,
            Mismatches = Mismatches,
            Notes = [.. Notes(), .. NotesOnTheEnd(isCutShort)],
            Remarks = [.. new[] { _plan.BoardChoice, _endReason }.OfType<string>()],
            Crash = Rig.Machine.Crash,
            HasFailed = _app?.State == "Failed",
            Heap = (Rig.Machine.Heap.PeakBytes, Rig.Machine.Heap.CapacityBytes),
            Snapshots = _snapshots,
            Comparison = _plan.Expected?.Compare(screen),
            Profile = Rig.Machine.Profile,
        };
    }

    public void Dispose()
    {
        _trace?.Dispose();
        _traceFile?.Dispose();
        Rig.Dispose();
    }

    private AppRun? Boot()
    {
        if (_plan.Program is not null)
        {
            Rig.Machine.Boot(_plan.Program);
            return null;
        }

        if (_plan.Picture is not null)
        {
            Flash.Of(Rig.Machine).PutPicture(_plan.Picture);
        }

        return new AppRun(Rig, BuiltFirmware.App, _plan.RotationDegrees ?? 0, _plan.Mode, showsPicture: _plan.Picture is not null);
    }

    private void Schedule<T>(IReadOnlyList<Cue<T>> cues, Action<T> act)
    {
        _cuesLeft += cues.Count;
        foreach (var cue in cues)
        {
            Rig.Circuit.Clock.At(cue.At, () =>
            {
                _cuesLeft--;
                _ending.Stir();
                act(cue.What);
            });
        }
    }

    /// <summary>Does what the person at the bench would after a line was accepted: turns the board, sets the source, or waits.</summary>
    private void Follow(string line)
    {
        string[] words = [.. line.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Where(word => word != "=")];
        switch (words)
        {
            case ["rotate", _] or ["set", "rotation", _] when LastNumber() is int degrees:
                _rotationDegrees = degrees;
                break;
            case ["brightness", _, _] when LastNumber() is int milliseconds:
                _ending.Stir(milliseconds * Time.Millisecond);
                break;
            case ["set", "mode", var mode] when mode == SimPlan.AutomaticMode || Rig.Wiring.Toppoly?.FindFormat(mode) is not null:
                SetSource(mode);
                break;
        }

        int? LastNumber() => int.TryParse(words[^1].TrimEnd('°', 'm', 's'), NumberStyles.Float, CultureInfo.InvariantCulture, out int number) ? number : null;
    }

    private void SetSource(string? mode)
    {
        if (Rig.Wiring.Toppoly is not null && _plan.Options.VideoHertz is null
            && SimPlan.FormatFor(Rig.Wiring, mode, Rig.Source.Hertz) is var format && format != Rig.Source.Format)
        {
            Rig.Source.Format = format;
        }
    }

    private void ForgetConsoleChanges()
    {
        _rotationDegrees = StartingRotation;
        SetSource(_plan.Mode);
    }

    private IEnumerable<string> NotesOnTheEnd(bool isCutShort)
    {
        if (isCutShort)
        {
            yield return "the run was interrupted, so the files show only its start.";
        }

        if (_isCapped)
        {
            yield return $"the panel had not settled {_ending.Cap / Time.Second} s after the script's end, so the run was stopped; --for sets its length.";
        }

        if (_cuesLeft > 0)
        {
            yield return $"the run ended before {_cuesLeft} of the scripted lines and events.";
        }

        if (NextSnapshotAt != Time.Never)
        {
            yield return $"the run ended before the snapshot at {Time.Format(NextSnapshotAt)}.";
        }

        if (_unopenedInputs.Count > 0)
        {
            yield return $"--input sets GPIO {string.Join(", ", _unopenedInputs.Order())}, which the program did not keep open as an input.";
        }

        if (Typist.Unanswered.Any())
        {
            var (tx, rx) = Rig.Wiring.ConsolePins;
            yield return $"the console (TX on GPIO {tx}, RX on {rx}) did not answer {string.Join(", ", Typist.Unanswered.Select(line => $"'{line}'"))}.";
        }
    }
}
