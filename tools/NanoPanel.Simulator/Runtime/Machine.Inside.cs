using NanoPanel.Simulator.Runtime.Threads;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Runtime;

// What code that runs on the machine uses: native methods, and the actions given to Run.
public sealed partial class Machine
{
    private const int BusyLoopSteps = 100;

    private string _unfinishedLine = "";
    private Random? _random;

    /// <summary>Raised for each line that the firmware writes with Console or Debug.</summary>
    public event Action<string>? LineWritten;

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

    internal void Write(string? text)
    {
        string[] lines = (_unfinishedLine + text).Split('\n');
        _unfinishedLine = lines[^1];
        foreach (string line in lines[..^1])
        {
            LineWritten?.Invoke(line.TrimEnd('\r'));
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
