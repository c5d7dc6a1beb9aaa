using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Runtime.Threads;

/// <summary>
/// Shares the processor as nanoCLR's ScheduleThreads does. Exactly one thread of the PC is awake at a time: a virtual thread's, or
/// the machine's caller. Whichever gives the processor up chooses its successor itself, so carrying on costs no switch on the PC.
/// </summary>
internal sealed class Scheduler(Machine machine) : IDisposable
{
    public const long Tick = 10 * Time.Millisecond;

    private const int QuantumTicks = 2;
    private const int LargestLead = (1 << VirtualThread.SystemPriority) + 1;

    private readonly Clock _clock = machine.Circuit.Clock;
    private readonly List<VirtualThread> _ready = [];
    private readonly List<VirtualThread> _waiting = [];
    private readonly SemaphoreSlim _callerGate = new(0);
    private VirtualThread? _running;
    private long _lowestCredit;
    private long _quantumEnd;
    private long _idleUntil;
    private long _sliceEnd;
    private long _stalledUntil;
    private int _lastThreadId;

    /// <summary>While set, no other thread runs: static initialisers have the processor to themselves.</summary>
    public VirtualThread? Exclusive { get; set; }

    public long IdleNanoseconds { get; private set; }

    public bool HasThreads => _running is not null || _ready.Count + _waiting.Count > 0;

    /// <summary>The interpreter's own clock, which moves only at a tick.</summary>
    public long LastTick => _clock.Now - ((_clock.Now - machine.BootedAt) % Tick);

    /// <summary>When a wait that starts now runs out: up to a tick sooner than asked.</summary>
    public long DeadlineAfter(int milliseconds)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(milliseconds, Timeout.Infinite);
        return milliseconds == Timeout.Infinite ? Time.Never : LastTick + (((milliseconds * Time.Millisecond) + Tick - 1) / Tick * Tick);
    }

    public int NextThreadId() => ++_lastThreadId;

    public bool IsWaiting(VirtualThread thread) => _waiting.Contains(thread);

    public VirtualThread Start(Action body, int priority = VirtualThread.NormalPriority)
    {
        var thread = new VirtualThread(machine, body, priority);
        MakeReady(thread);
        return thread;
    }

    /// <summary>Lets the threads run, and returns at that time or after <see cref="EndSlice"/>.</summary>
    public void RunSlice(long until)
    {
        _sliceEnd = until;
        if (_clock.Now < until && (_running ?? ChooseNext()) is { } thread)
        {
            HandOver(thread);
            _callerGate.Wait();
        }
    }

    public void EndSlice() => _sliceEnd = _clock.Now;

    /// <summary>Moves the clock on while the running thread keeps the processor.</summary>
    public void Pass(long nanoseconds)
    {
        while (nanoseconds > 0 || _clock.Now < _stalledUntil)
        {
            PauseIfSliceEnded();
            long from = _clock.Now;
            bool isStalled = from < _stalledUntil;
            AdvanceTowards(isStalled ? _stalledUntil : from + nanoseconds);
            nanoseconds -= isStalled ? 0 : _clock.Now - from;
        }
    }

    /// <summary>Keeps every thread from making progress for a time that starts now.</summary>
    public void Interrupt(long nanoseconds) => _stalledUntil = Math.Max(_stalledUntil, _clock.Now + nanoseconds);

    /// <summary>Ends the running thread's quantum if it is spent, and gives the time that is left of the present one.</summary>
    public long PreemptIfDue()
    {
        PauseIfSliceEnded();
        if (_clock.Now >= _quantumEnd)
        {
            var thread = _running!;
            MakeReady(thread);
            SwitchFrom(thread);
        }

        return _quantumEnd - _clock.Now;
    }

    /// <summary>Sends the running thread to the back of the ready ones.</summary>
    public void Yield()
    {
        var thread = _running!;
        thread.Credit = _lowestCredit - 1;
        MakeReady(thread);
        SwitchFrom(thread);
    }

    /// <summary>Blocks the running thread until a condition holds, and gives false if the deadline came first.</summary>
    public bool Block(Func<bool>? condition, long deadline)
    {
        var thread = _running!;
        thread.Awaited = condition;
        thread.Deadline = deadline;
        _waiting.Add(thread);
        SwitchFrom(thread);
        return !thread.HasTimedOut;
    }

    /// <summary>Wakes each thread whose condition now holds, longest waiting first. Waking one does not pre-empt.</summary>
    public void Signal() => Wake(expiredBy: Time.LongAgo);

    public VirtualThread? Retire(VirtualThread thread)
    {
        machine.Locks.ReleaseAll(thread);
        Exclusive = null;
        return ChooseNext();
    }

    /// <summary>Wakes a thread's carrier on the PC, or the machine's caller for null.</summary>
    public void HandOver(VirtualThread? thread)
    {
        if (thread is null)
        {
            _callerGate.Release();
        }
        else if (thread.Worker is { } worker)
        {
            worker.Resume();
        }
        else
        {
            Worker.Launch(thread);
        }
    }

    /// <summary>Ends every thread where it stands. Only the machine's caller may do this, between slices.</summary>
    public void KillAll()
    {
        foreach (var thread in _ready.Concat(_waiting).Append(_running).OfType<VirtualThread>())
        {
            thread.IsKilled = true;
            if (thread is { IsAlive: true, Worker: { } worker })
            {
                worker.Resume();
                _callerGate.Wait();
            }
        }

        _ready.Clear();
        _waiting.Clear();
        _running = Exclusive = null;
        _lowestCredit = _idleUntil = _lastThreadId = 0;
    }

    public void Dispose()
    {
        KillAll();
        _callerGate.Dispose();
    }

    private static void Park(VirtualThread thread)
    {
        thread.Worker!.Park();
        thread.ThrowIfKilled();
    }

    private void PauseIfSliceEnded()
    {
        if (_clock.Now >= _sliceEnd)
        {
            var thread = _running!;
            HandOver(null);
            Park(thread);
        }
    }

    private void SwitchFrom(VirtualThread thread)
    {
        VirtualThread? next = null;
        try
        {
            next = ChooseNext();
        }
        catch (Exception exception)
        {
            // It comes from a part of the circuit, so it must not be thrown into a thread that is meant to be waiting.
            machine.Report(exception);
        }

        if (next != thread)
        {
            HandOver(next);
            Park(thread);
        }

        thread.ThrowIfAborted();
    }

    /// <summary>Idles until a thread is ready and gives it a quantum. Gives null if the slice ends first.</summary>
    private VirtualThread? ChooseNext()
    {
        _running = null;
        while (_clock.Now < _sliceEnd)
        {
            // An idle interpreter looks for work once a tick, which is why events come late.
            if (_clock.Now >= _idleUntil)
            {
                machine.Events.Dispatch();
                machine.Timers.Dispatch();
                Wake(expiredBy: _clock.Now);
            }

            int index = Exclusive is null ? 0 : _ready.IndexOf(Exclusive);
            if (_ready.Count > 0 && index >= 0)
            {
                return Schedule(index);
            }

            if (_clock.Now >= _idleUntil)
            {
                _idleUntil = LastTick + Tick;
                foreach (var thread in _waiting)
                {
                    _idleUntil = Math.Min(_idleUntil, thread.Deadline);
                }
            }

            long idleSince = _clock.Now;
            AdvanceTowards(_idleUntil);
            IdleNanoseconds += _clock.Now - idleSince;
        }

        return null;
    }

    private VirtualThread Schedule(int index)
    {
        var thread = _ready[index];
        _ready.RemoveAt(index);

        // Each level of priority halves the price of a slice, and a long sleep earns only a few slices.
        thread.Credit = Math.Min(thread.Credit, _lowestCredit + LargestLead) - (1 << (VirtualThread.SystemPriority - thread.Priority));
        _lowestCredit = Math.Min(_lowestCredit, thread.Credit);
        _quantumEnd = LastTick + (QuantumTicks * Tick);
        _idleUntil = 0;
        return _running = thread;
    }

    /// <summary>Stops at each thing that is due, since it may end the slice.</summary>
    private void AdvanceTowards(long time)
    {
        time = Math.Max(_clock.Now, Math.Min(time, _sliceEnd));
        if (time < _clock.NextDueAt)
        {
            _clock.AdvanceTo(time);
            return;
        }

        using var outside = VirtualThread.StepOutside();
        _clock.AdvanceTo(_clock.NextDueAt);
    }

    private void Wake(long expiredBy)
    {
        for (int i = 0; i < _waiting.Count; i++)
        {
            var thread = _waiting[i];
            bool holds = !thread.MustAbort && thread.Awaited?.Invoke() == true;
            if (holds || thread.MustAbort || thread.Deadline <= expiredBy)
            {
                thread.HasTimedOut = !holds;
                thread.Awaited = null;
                _waiting.RemoveAt(i--);
                MakeReady(thread);
            }
        }
    }

    private void MakeReady(VirtualThread thread)
    {
        int index = 0;
        while (index < _ready.Count && _ready[index].Credit + _ready[index].Priority >= thread.Credit + thread.Priority)
        {
            index++;
        }

        _ready.Insert(index, thread);
    }
}
