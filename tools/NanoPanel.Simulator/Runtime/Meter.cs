using System.Runtime.CompilerServices;
using NanoPanel.Simulator.Runtime.Threads;

namespace NanoPanel.Simulator.Runtime;

/// <summary>
/// What rewritten code calls as it runs. Outside a machine nothing is counted, so that a test can read a firmware
/// object's properties between two slices of a run.
/// </summary>
public static class Meter
{
    [ThreadStatic]
    private static long _budget;

    [ThreadStatic]
    private static long _nativeCalls;

    /// <summary>The steps that this thread may still take before the processor must look at the time.</summary>
    internal static ref long Budget => ref _budget;

    internal static ref long NativeCalls => ref _nativeCalls;

    /// <summary>Pays for the first straight run of instructions in a method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Enter(int steps, int nativeCalls, string method) => Pay(steps, nativeCalls, method, calls: 1);

    /// <summary>Pays for a later straight run of instructions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Step(int steps, int nativeCalls, string method) => Pay(steps, nativeCalls, method, calls: 0);

    /// <summary>Gives a native method its machine, with the circuit's clock brought up to date.</summary>
    public static Machine EnterNative()
    {
        var thread = VirtualThread.Required;
        thread.ThrowIfKilled();
        thread.Machine.Processor.CatchUp();
        return thread.Machine;
    }

    /// <summary>Gives the exception to throw for something that is not simulated. It is noted too, since the program may catch it.</summary>
    public static Exception Lacks(string what)
    {
        VirtualThread.Current?.Machine.Note($"the program used {what}, which the simulator does not have.", kind: "lacking");
        return new NotSimulatedException($"The simulator does not have {what}.");
    }

    public static void Allocated(object value) => VirtualThread.Current?.Machine.Heap.Track(value);

    /// <summary>Refuses an impossible array before the PC tries to make it.</summary>
    public static int ArrayLength(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        return length <= ObjectSizes.LargestBytes ? length : throw VirtualThread.Current?.Machine.Heap.Refuse(length) ?? Heap.OutOfMemory("The array is too long.");
    }

    public static void AllocatedArray(Array array)
    {
        Allocated(array);
        Filled(ObjectSizes.OfElements(array, array.Length));
    }

    /// <summary>Counts a string that a library made. It is copied since .NET shares some, which would then never be freed.</summary>
    public static string? AllocatedString(string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return text;
        }

        string copy = new(text.AsSpan());
        Allocated(copy);
        return copy;
    }

    /// <summary>Pays for a loop inside a library method.</summary>
    internal static void Charge(long steps) => VirtualThread.Current?.Machine.Processor.Charge(steps);

    /// <summary>Pays for bytes that are copied within the heap.</summary>
    internal static void Copied(long bytes)
    {
        if (VirtualThread.Current?.Machine is { } machine)
        {
            machine.Processor.Owe(bytes * machine.CopyNanosecondsPerByte);
        }
    }

    /// <summary>Pays for bytes that are cleared, or filled from flash.</summary>
    internal static void Filled(long bytes)
    {
        if (VirtualThread.Current?.Machine is { } machine)
        {
            machine.Processor.Owe(bytes * machine.NanosecondsPerByte);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pay(int steps, int nativeCalls, string method, int calls)
    {
        if (nativeCalls != 0)
        {
            _nativeCalls += nativeCalls;
        }

        if ((_budget -= steps) < 0)
        {
            Overdrawn(steps, method, calls);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Overdrawn(int steps, string method, int calls)
    {
        if (VirtualThread.Current is not { } thread)
        {
            _budget = int.MaxValue;
            return;
        }

        thread.ThrowIfKilled();
        thread.Machine.Processor.Checkpoint(steps, method, calls);
    }
}
