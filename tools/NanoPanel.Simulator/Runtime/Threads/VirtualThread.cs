using System.Runtime.CompilerServices;

namespace NanoPanel.Simulator.Runtime.Threads;

/// <summary>One managed thread of the firmware.</summary>
internal sealed class VirtualThread(Machine machine, Action body, int priority)
{
    public const int NormalPriority = (int)ThreadPriority.Normal;
    public const int SystemPriority = (int)ThreadPriority.Highest + 1;

    [ThreadStatic]
    private static VirtualThread? s_current;

    private Action? _body = body;

    /// <summary>The thread that the caller is on; null outside every machine.</summary>
    public static VirtualThread? Current => s_current;

    public static VirtualThread Required =>
        s_current ?? throw new InvalidOperationException("This needs a running machine: call it inside Machine.Run.");

    public Machine Machine { get; } = machine;

    public int Priority { get; set; } = priority;

    /// <summary>Falls with each slice that the thread gets. The ready thread with the most runs next.</summary>
    public long Credit { get; set; }

    public Func<bool>? Awaited { get; set; }

    public long Deadline { get; set; }

    public bool HasTimedOut { get; set; }

    public bool IsAlive { get; private set; } = true;

    public bool IsKilled { get; set; }

    public bool MustAbort { get; set; }

    /// <summary>Null until the thread has begun.</summary>
    public Worker? Worker { get; private set; }

    public StackGauge Stack { get; } = new();

    /// <summary>The object by which the firmware knows this thread.</summary>
    public object? Handle { get; set; }

    /// <summary>Until the result is disposed, the caller is outside the machine: firmware code takes no time and cannot be pre-empted.</summary>
    public static Absence StepOutside() => new();

    /// <summary>
    /// A reset unwinds a thread with an exception. Each handler that it meets pays for its steps first, which throws again,
    /// so no firmware code runs on the way out.
    /// </summary>
    public void ThrowIfKilled()
    {
        if (IsKilled)
        {
            Meter.Budget = 0;
            throw new OperationCanceledException("The machine was reset.");
        }
    }

    public void ThrowIfAborted()
    {
        if (MustAbort)
        {
            MustAbort = false;
            throw (ThreadAbortException)RuntimeHelpers.GetUninitializedObject(typeof(ThreadAbortException));
        }
    }

    /// <summary>Runs the thread to its end, and gives the one to run next, or null to return to the machine's caller.</summary>
    public VirtualThread? Execute(Worker worker)
    {
        Worker = worker;
        s_current = this;
        Stack.Begin();
        Meter.Budget = Meter.NativeCalls = 0;
        Guard(_body!);
        Guard(Machine.Processor.CatchUp);
        _body = null;
        IsAlive = false;
        s_current = null;

        VirtualThread? successor = null;
        if (!IsKilled)
        {
            Guard(() => successor = Machine.Scheduler.Retire(this));
        }

        return successor;
    }

    private void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception)
        {
            if (!IsKilled && exception is not ThreadAbortException)
            {
                Machine.Report(exception);
            }
        }
    }

    public readonly struct Absence : IDisposable
    {
        private readonly (VirtualThread? Thread, long Budget, long NativeCalls) _saved = (s_current, Meter.Budget, Meter.NativeCalls);

        public Absence() => s_current = null;

        public void Dispose() => (s_current, Meter.Budget, Meter.NativeCalls) = _saved;
    }
}
