using System.Runtime.ExceptionServices;
using NanoPanel.Simulator.Runtime.Threads;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Runtime;

/// <summary>
/// One module running nanoFramework, in virtual time. This part is what the machine's caller uses: booting, running in slices and
/// resetting. Dispose a machine, since each of its threads holds a thread of the PC.
/// </summary>
public sealed partial class Machine : IDisposable
{
    private const long DefaultTimeLimit = 600 * Time.Second;

    private readonly Dictionary<Type, object> _parts = [];
    private BootPlan? _plan;
    private Reset? _pendingReset;
    private ExceptionDispatchInfo? _sliceCrash;
    private bool _isInSlice;
    private bool _isPaused;
    private bool _isDisposed;

    public Machine(Circuit? circuit = null, MachineOptions? options = null)
    {
        Circuit = circuit ?? new Circuit();
        Options = options ?? new MachineOptions();
        BootedAt = Circuit.Clock.Now;
        Heap = new Heap(Options);
        _output = new OutputLines(line => LineWritten?.Invoke(line));
        Events = new NativeEvents(this);
        Processor = new Processor(this);
        Scheduler = new Scheduler(this);
        Locks = new Locks(this);
        Timers = new Timers(this);
    }

    /// <summary>Raised by a reboot, once the threads are dead and before the firmware starts again.</summary>
    public event Action<ResetKind>? Resetting;

    public Circuit Circuit { get; }

    public MachineOptions Options { get; }

    public Heap Heap { get; }

    public NativeEvents Events { get; }

    /// <summary>When the chip last came out of reset. Its timers count from here; a soft reboot does not move it.</summary>
    public long BootedAt { get; private set; }

    /// <summary>The first exception that the firmware did not catch. It ends its own thread and the slice.</summary>
    public Crash? Crash { get; private set; }

    /// <summary>True once Main has returned in this boot. Other threads carry on.</summary>
    public bool MainHasReturned { get; private set; }

    /// <summary>True during a deep sleep: the program is gone, and a hard reset will start it again.</summary>
    public bool IsAsleep { get; private set; }

    /// <summary>True when no thread and no timer is left, and the chip is not just asleep.</summary>
    public bool HasEnded => !IsAsleep && !Scheduler.HasThreads && !Timers.AreRunning;

    /// <summary>The tick at which the interpreter last started, also after a soft reboot.</summary>
    internal long StartedAt { get; private set; }

    internal Processor Processor { get; }

    internal Scheduler Scheduler { get; }

    internal Locks Locks { get; }

    internal Timers Timers { get; }

    /// <summary>The firmware's static fields, while another machine is using the same image.</summary>
    internal object?[]? SavedStatics { get; set; }

    private FirmwareImage Image => _plan?.Image ?? throw new InvalidOperationException("The machine has not been booted.");

    /// <summary>Fits a peripheral, which native methods then find with <see cref="Get{T}"/>.</summary>
    public T Attach<T>(T part)
        where T : class
    {
        _parts.Add(typeof(T), part);
        return part;
    }

    public T Get<T>()
        where T : class =>
        _parts.TryGetValue(typeof(T), out object? part) ? (T)part : throw new NotSupportedException($"This machine has no {typeof(T).Name} attached.");

    /// <summary>
    /// Arranges for every static initialiser to run, then <paramref name="beforeMain"/>, then Main if there is one. Nothing runs until
    /// time does, and each reboot does it all again.
    /// </summary>
    public void Boot(FirmwareImage image, Action? beforeMain = null, bool runsMain = true)
    {
        if (_plan is not null)
        {
            throw new InvalidOperationException("The machine is already booted. Use Reboot.");
        }

        _plan = new BootPlan(image, beforeMain, runsMain);
        BootedAt = Circuit.Clock.Now;
        Calendar = DateTime.UnixEpoch;
        StartFirmware();
    }

    /// <summary>Kills every thread where it stands and boots again. A clock action may call this.</summary>
    public void Reboot(ResetKind kind) => Perform(new Reset(kind, KeepsCalendar: kind == ResetKind.Soft));

    /// <summary>Runs until that time, a crash or <see cref="Pause"/>. How a run is cut into slices does not change it.</summary>
    public void RunUntil(long time) => RunUntil(time, watched: null);

    public void RunFor(long nanoseconds) => RunUntil(Circuit.Clock.Now + nanoseconds);

    /// <summary>Makes <see cref="RunUntil"/> return now. For a clock action or an event handler.</summary>
    public void Pause()
    {
        Processor.CatchUp();
        _isPaused = true;
        Scheduler.EndSlice();
    }

    /// <summary>
    /// Runs an action on a new thread of the firmware until it returns; other threads then stay where they are. A machine that is
    /// not yet booted boots <see cref="FirmwareImage.Linked"/> without its Main. What the action or any other thread throws is thrown here.
    /// </summary>
    /// <exception cref="TimeoutException">The action took longer than the limit, in virtual time.</exception>
    public void Run(Action action, long limitNanoseconds = DefaultTimeLimit)
    {
        long deadline = Circuit.Clock.Now + limitNanoseconds;
        ExceptionDispatchInfo? failure = null;
        bool hasReturned = false;
        var thread = StartThread(() =>
        {
            try
            {
                action();
            }
            catch (Exception exception) when (!VirtualThread.Required.IsKilled)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }

            VirtualThread.Required.ThrowIfKilled();
            Pause();
            hasReturned = true;
        });
        while (!hasReturned && !thread.IsKilled && Circuit.Clock.Now < deadline)
        {
            RunUntil(deadline, thread);
            failure?.Throw();
            _sliceCrash?.Throw();
        }

        if (!hasReturned)
        {
            throw thread.IsKilled
                ? new InvalidOperationException("A reboot killed the action. To reboot in the middle of one, use Start and RunFor.")
                : new TimeoutException($"The action had not returned after {Time.Format(limitNanoseconds)} of virtual time.");
        }
    }

    /// <inheritdoc cref="Run(Action, long)"/>
    public T Run<T>(Func<T> function, long limitNanoseconds = DefaultTimeLimit)
    {
        T result = default!;
        Run(() => { result = function(); }, limitNanoseconds);
        return result;
    }

    /// <summary>Runs a static method of the booted image, as <see cref="Run(Action, long)"/> does, and gives its result.</summary>
    public object? Call(string typeName, string methodName, params object?[] arguments) => Run(Image.Bind(typeName, methodName, arguments));

    public void Dispose()
    {
        if (!_isDisposed)
        {
            _isDisposed = true;
            Scheduler.Dispose();
            Forget();
            _plan?.Image.Release(this);
        }
    }

    internal void Report(Exception exception)
    {
        FlushOutput();
        Crash ??= new Crash(Circuit.Clock.Now, exception);
        _sliceCrash ??= ExceptionDispatchInfo.Capture(exception);
        _isPaused = true;
        Scheduler.EndSlice();
    }

    /// <summary>A reboot that the chip makes itself, through which its real-time clock runs on.</summary>
    internal void Restart(ResetKind kind) => Perform(new Reset(kind, KeepsCalendar: true));

    /// <summary>Begins a deep sleep, which is a hard reset that starts nothing.</summary>
    internal void FallAsleep() => Perform(new Reset(ResetKind.Hard, KeepsCalendar: true, StaysAsleep: true));

    private void Perform(Reset reset)
    {
        if (_isInSlice)
        {
            Processor.CatchUp();
            _pendingReset = reset;
            Scheduler.EndSlice();
            return;
        }

        Scheduler.KillAll();
        FlushOutput();
        Forget();

        // A sleeping chip has no interpreter to restart by itself.
        var kind = IsAsleep ? ResetKind.Hard : reset.Kind;
        IsAsleep = reset.StaysAsleep;
        BootedAt = kind == ResetKind.Hard ? Circuit.Clock.Now : BootedAt;
        if (!reset.KeepsCalendar)
        {
            Calendar = DateTime.UnixEpoch;
        }

        Resetting?.Invoke(kind);
        if (_plan is not null && !IsAsleep)
        {
            StartFirmware();
        }
    }

    private void RunUntil(long time, VirtualThread? watched)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (_isInSlice)
        {
            throw new InvalidOperationException("The machine is already running. Inside it, use Sleep or Delay to let time pass.");
        }

        _isPaused = false;
        _sliceCrash = null;
        using var use = _plan?.Image.Use(this);
        while (!_isPaused && Circuit.Clock.Now < time && watched is not { IsKilled: true })
        {
            RunSlice(time);
        }
    }

    private void RunSlice(long until)
    {
        _isInSlice = true;
        try
        {
            Scheduler.RunSlice(until);
        }
        finally
        {
            _isInSlice = false;
        }

        if (_pendingReset is { } reset)
        {
            _pendingReset = null;
            Perform(reset);
        }
    }

    private VirtualThread StartThread(Action body, int priority = VirtualThread.NormalPriority)
    {
        if (_plan is null)
        {
            Boot(FirmwareImage.Linked, runsMain: false);
        }

        return Scheduler.Start(body, priority);
    }

    private void StartFirmware() => Scheduler.Exclusive = Scheduler.Start(() =>
    {
        StartedAt = Scheduler.LastTick;
        Image.InitializeStatics(this);
        _plan!.BeforeMain?.Invoke();
        Scheduler.Exclusive = null;
        if (_plan.RunsMain)
        {
            Image.RunMain();
            MainHasReturned = true;
        }
    });

    private void Forget()
    {
        Events.Clear();
        Timers.Clear();
        Locks.Clear();
        Heap.Clear();
        SavedStatics = null;
        MainHasReturned = false;
    }

    private sealed record Reset(ResetKind Kind, bool KeepsCalendar, bool StaysAsleep = false);

    private sealed record BootPlan(FirmwareImage Image, Action? BeforeMain, bool RunsMain);
}
