using NanoPanel.Simulator.Runtime.Threads;

namespace NanoPanel.Simulator.Runtime;

/// <summary>
/// Turns steps into time. The running thread is granted a budget of steps and runs ahead of the circuit's clock,
/// which catches up when the budget is spent or when the firmware could notice the difference.
/// </summary>
internal sealed class Processor(Machine machine)
{
    // Few enough that runaway recursion is noticed before the PC's stack ends.
    private const long LargestGrant = 4096;

    private readonly Dictionary<string, MethodTotals> _profile = [];
    private MethodTotals? _lastProfiled;
    private long _granted;
    private long _owedNanoseconds;

    public long Steps { get; private set; }

    public long NativeCalls { get; private set; }

    public IReadOnlyList<MethodCost> Profile =>
        [.. _profile.Select(entry => new MethodCost(entry.Key, entry.Value.Calls, entry.Value.Steps)).OrderByDescending(cost => cost.Steps)];

    public void ResetProfile() => _profile.Clear();

    /// <summary>Brings the counters and the clock up to date, and withdraws the rest of the budget.</summary>
    public void CatchUp()
    {
        if (VirtualThread.Current is not { IsKilled: false } thread || thread.Machine != machine)
        {
            return;
        }

        long spent = _granted - Meter.Budget;
        long owed = _owedNanoseconds + (spent * machine.Options.StepNanoseconds);
        Steps += spent;
        NativeCalls += Meter.NativeCalls;
        _granted = _owedNanoseconds = Meter.Budget = Meter.NativeCalls = 0;
        machine.Scheduler.Pass(owed);
    }

    /// <summary>Adds time that is not steps, such as a copy's.</summary>
    public void Owe(long nanoseconds)
    {
        // Ending the budget here keeps the end of a quantum exact.
        _granted -= Meter.Budget;
        Meter.Budget = 0;
        _owedNanoseconds += nanoseconds;
    }

    public void Charge(long steps)
    {
        Meter.Budget -= steps;
        _lastProfiled?.Steps += steps;
    }

    /// <summary>Lets time pass and other threads run, then grants a new budget.</summary>
    public void Checkpoint(int steps, string method, int calls)
    {
        if (VirtualThread.Required.Stack.IsExhausted())
        {
            throw Heap.OutOfMemory($"Calls to {method} nest too deeply, and nanoFramework keeps them on the heap.");
        }

        var totals = machine.Options.Profiles ? Record(steps, method, calls) : null;
        CatchUp();
        long left = machine.Scheduler.PreemptIfDue();
        _lastProfiled = totals;
        _granted = Meter.Budget = totals is null ? Math.Min((left - 1) / machine.Options.StepNanoseconds, LargestGrant) : 0;
    }

    private MethodTotals Record(int steps, string method, int calls)
    {
        if (!_profile.TryGetValue(method, out var totals))
        {
            _profile[method] = totals = new MethodTotals();
        }

        totals.Steps += steps;
        totals.Calls += calls;
        return totals;
    }

    private sealed class MethodTotals
    {
        public long Calls { get; set; }

        public long Steps { get; set; }
    }
}
