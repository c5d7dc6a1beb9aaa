using NanoPanel.Simulator.Runtime.Threads;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Runtime;

// What code that runs on the machine uses: native methods, and the actions given to Run.
public sealed partial class Machine
{
    private const int BusyLoopSteps = 100;

    private readonly OutputLines _output;
    private readonly List<(string Kind, string Sentence)> _notes = [];
    private (DateTime Time, long At) _calendarSet = (DateTime.UnixEpoch, 0);
    private Random? _random;

    /// <summary>Raised for each line that the firmware writes with Console or Debug.</summary>
    public event Action<string>? LineWritten;

    /// <summary>What the firmware has written since its last line.</summary>
    public string UnfinishedLine => _output.Unfinished;

    /// <summary>What the program met that may explain its behaviour, such as an I2C address at which nothing answered. Each follows "Note: ".</summary>
    public IReadOnlyList<string> Notes => [.. _notes.Select(note => note.Sentence)];

    /// <summary>The time. Reading it brings the circuit's clock, which lags behind a computing thread, up to date.</summary>
    public long Now => CaughtUp().Circuit.Clock.Now;

    public long Steps => CaughtUp().Processor.Steps;

    /// <summary>The time for which no thread was ready.</summary>
    public long IdleNanoseconds => Scheduler.IdleNanoseconds;

    public long NativeCalls => CaughtUp().Processor.NativeCalls;

    /// <summary>Each method's own steps, most first. Empty without <see cref="MachineOptions.Profiles"/>.</summary>
    public IReadOnlyList<MethodCost> Profile => Processor.Profile;

    /// <summary>What clearing a byte of the heap, or filling it from flash, takes.</summary>
    public long NanosecondsPerByte => Options.HasPsram ? CostModel.PsramNanosecondsPerByte : CostModel.InternalRamNanosecondsPerByte;

    /// <summary>What <c>Array.Copy</c> takes for a byte.</summary>
    public long CopyNanosecondsPerByte => Options.HasPsram ? CostModel.PsramCopyNanosecondsPerByte : CostModel.InternalRamCopyNanosecondsPerByte;

    /// <summary>The real-time clock, in steps of a microsecond. It starts at 1970.</summary>
    internal DateTime Calendar
    {
        get => _calendarSet.Time.AddTicks((Now - _calendarSet.At) / Time.Microsecond * TimeSpan.TicksPerMicrosecond);
        set => _calendarSet = (value, Now);
    }

    /// <summary>Stands for the chip's random number generator.</summary>
    internal Random Random => _random ??= new Random(Options.Seed);

    public void ResetProfile() => Processor.ResetProfile();

    /// <summary>Spends steps as native code does: no other thread runs meanwhile.</summary>
    public void Spend(long steps)
    {
        Inside().Processor.Charge(steps);
        Processor.CatchUp();
    }

    /// <summary>Holds up the whole processor, as a polled transfer does.</summary>
    public void Stall(long nanoseconds) => Inside().Scheduler.Pass(nanoseconds);

    /// <summary>Keeps the calling thread computing, and open to pre-emption, until this much time has passed.</summary>
    public void Compute(long nanoseconds)
    {
        long start = Inside().Now;
        while (Now - start < nanoseconds)
        {
            Meter.Step(BusyLoopSteps, 0, "(busy loop)");
        }
    }

    /// <summary>Does what <c>Thread.Sleep</c> does, which is to end up to 10 ms early. Zero yields.</summary>
    public void Sleep(int milliseconds)
    {
        if (milliseconds == 0)
        {
            Inside().Scheduler.Yield();
        }
        else
        {
            Inside().Scheduler.Block(null, Scheduler.DeadlineAfter(milliseconds));
        }
    }

    /// <summary>Blocks the calling thread for exactly this long, unless another is then computing. No firmware can do this.</summary>
    public void Delay(long nanoseconds) => Inside().Scheduler.Block(null, Circuit.Clock.Now + nanoseconds);

    /// <summary>
    /// Blocks the calling thread until a condition holds, and gives false if the time runs out first; -1 never does. The condition is
    /// tried between thread slices and at each idle tick, and may read firmware properties, which then cost nothing.
    /// </summary>
    public bool WaitUntil(Func<bool> condition, int timeoutMilliseconds = Timeout.Infinite)
    {
        long deadline = Inside().Scheduler.DeadlineAfter(timeoutMilliseconds);
        return Holds() || Scheduler.Block(Holds, deadline);

        bool Holds()
        {
            using var outside = VirtualThread.StepOutside();
            return condition();
        }
    }

    /// <summary>Starts a thread of the firmware. From outside the machine, it runs when time next does.</summary>
    public void Start(Action body, ThreadPriority priority = ThreadPriority.Normal) => StartThread(body, (int)priority);

    /// <summary>Starts a thread that computes for ever, and so takes whole quanta from the others.</summary>
    public void StartBusyThread(ThreadPriority priority = ThreadPriority.Normal) => Start(() => Compute(Time.Never), priority);

    /// <summary>Raises <see cref="LineWritten"/> for text that still waits for its line feed. A crash and a reboot do this too.</summary>
    public void FlushOutput() => _output.Flush();

    internal void Write(string? text) => _output.Write(text);

    /// <summary>Adds a sentence to <see cref="Notes"/>, unless it is there already or so many of its kind are.</summary>
    internal void Note(string sentence, string kind = "", int most = 4)
    {
        if (_notes.Count(note => note.Kind == kind) < most && !_notes.Contains((kind, sentence)))
        {
            _notes.Add((kind, sentence));
        }
    }

    private Machine CaughtUp()
    {
        Processor.CatchUp();
        return this;
    }

    private Machine Inside() =>
        Meter.EnterNative() == this ? this : throw new InvalidOperationException("This thread belongs to another machine.");
}
