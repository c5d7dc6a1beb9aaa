using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using NanoPanel.Simulator.Runtime.CoreLibrary;

namespace NanoPanel.Simulator.Runtime;

/// <summary>
/// The managed heap's accounts. Objects live on the PC's heap and are held weakly here; the PC collects only when the
/// running total no longer fits, or on request, and that tells which of them are still alive.
/// </summary>
public sealed class Heap
{
    private const int PeakResolutionBytes = 1024;
    private const int CloseChecks = 256;

    private readonly List<(GCHandle Handle, long Bytes)> _objects = [];
    private readonly List<WeakReference<NanoWeakReference>> _weakReferences = [];
    private readonly MachineOptions _options;
    private Random? _random;
    private long _usedBytes;
    private long _failingAllocation;

    // Both are values of AllocatedBytes.
    private long _peakRoseAt;
    private long _nextPeakCheckAt;

    // What a board's heap would hold, garbage included. It is exact only while there are weak references, which alone can tell.
    private long _occupiedBytes;

    internal Heap(MachineOptions options)
    {
        _options = options;
        CapacityBytes = options.HeapBytes ?? (options.HasPsram ? CostModel.PsramHeapBytes : CostModel.InternalHeapBytes);
    }

    /// <summary>Raised on the thread whose object is about to be refused.</summary>
    public event Action? Refusing;

    public long CapacityBytes { get; set; }

    /// <summary>No single object may be larger. Lower it to stand for a fragmented heap.</summary>
    public long LargestFreeBlockBytes { get; set; } = ObjectSizes.LargestBytes;

    /// <summary>The share of allocations that fail for no reason, from 0 to 1.</summary>
    public double FailureChance { get; set; }

    /// <summary>Whether taking a free lock, or waiting on an event, counts as an allocation. On a board each needs one unless a spare node is cached.</summary>
    public bool WaitsAllocate { get; set; }

    /// <summary>How many allocations were tried.</summary>
    public long Allocations { get; private set; }

    /// <summary>How many allocations threw, whether or not the firmware caught the exception. A board prints each one to the debugger.</summary>
    public long FailedAllocations { get; private set; }

    /// <summary>All that was ever allocated, freed or not.</summary>
    public long AllocatedBytes { get; private set; }

    /// <summary>The largest object since <see cref="ResetPeak"/>.</summary>
    public long LargestAllocationBytes { get; private set; }

    /// <summary>
    /// The most live data that was measured since <see cref="ResetPeak"/>. With <see cref="MachineOptions.MeasuresHeapPeak"/>
    /// it is below the true peak by at most 1 KB, or 1/256 of what was allocated since it last rose; without, only <see cref="MeasureLiveBytes"/> raises it.
    /// </summary>
    public long PeakBytes { get; private set; }

    /// <summary>Makes one coming allocation fail: 1 is the next, and 0 is none.</summary>
    public void FailAllocation(long nth) => _failingAllocation = Allocations + nth;

    public long MeasureLiveBytes()
    {
        Collect(GC.MaxGeneration);
        PeakBytes = Math.Max(PeakBytes, _usedBytes);
        return _usedBytes;
    }

    public void ResetPeak()
    {
        PeakBytes = LargestAllocationBytes = 0;
        _peakRoseAt = _nextPeakCheckAt = AllocatedBytes;
        MeasureLiveBytes();
    }

    /// <summary>Counts a new object against the heap, and gives it back.</summary>
    /// <exception cref="OutOfMemoryException">It does not fit beside what is alive.</exception>
    public T Track<T>(T value)
        where T : class
    {
        long bytes = ObjectSizes.Of(value);
        if (++Allocations == _failingAllocation || FailsByChance() || bytes > LargestFreeBlockBytes || !MakeRoom(bytes))
        {
            throw Refuse(bytes);
        }

        _objects.Add((GCHandle.Alloc(value, GCHandleType.Weak), bytes));
        _usedBytes += bytes;
        _occupiedBytes += bytes;
        AllocatedBytes += bytes;
        LargestAllocationBytes = Math.Max(LargestAllocationBytes, bytes);
        if (_options.MeasuresHeapPeak && AllocatedBytes >= _nextPeakCheckAt)
        {
            CheckPeak();
        }

        return value;
    }

    [SuppressMessage("Usage", "CA2201", Justification = "This is the runtime that the type is reserved for.")]
    internal static Exception OutOfMemory(string message) => new OutOfMemoryException(message);

    /// <summary>Counts a failed allocation, and gives the exception to throw.</summary>
    internal Exception Refuse(long bytes)
    {
        FailedAllocations++;
        Refusing?.Invoke();
        return OutOfMemory($"The heap has no room for {bytes} bytes.");
    }

    /// <summary>Collects as a board does, which clears every weak reference whose target nothing else holds. Gives the free bytes.</summary>
    internal long CollectAsBoard()
    {
        ForEachWeakReference(reference => reference.Loosen());
        Collect(GC.MaxGeneration);
        _weakReferences.RemoveAll(entry => !entry.TryGetTarget(out _));
        ForEachWeakReference(reference => reference.Tighten());
        _occupiedBytes = _usedBytes;
        return Math.Max(0, CapacityBytes - _usedBytes);
    }

    internal void Add(NanoWeakReference reference)
    {
        if (_weakReferences.Count == 0)
        {
            CollectAsBoard();
        }

        _weakReferences.Add(new(reference));
    }

    internal void TakeWaitNode()
    {
        if (WaitsAllocate && (++Allocations == _failingAllocation || FailsByChance()))
        {
            FailedAllocations++;
            throw OutOfMemory("The heap has no room for a lock or a wait.");
        }
    }

    internal void Clear()
    {
        _objects.ForEach(entry => entry.Handle.Free());
        _objects.Clear();
        _weakReferences.Clear();
        _usedBytes = 0;
    }

    private bool FailsByChance() => FailureChance > 0 && (_random ??= new Random(_options.Seed)).NextDouble() < FailureChance;

    private void ForEachWeakReference(Action<NanoWeakReference> action)
    {
        foreach (var entry in _weakReferences)
        {
            if (entry.TryGetTarget(out var reference))
            {
                action(reference);
            }
        }
    }

    /// <summary>
    /// Raises the peak to what is alive now. What a young collection frees varies from run to run, so it may only prove
    /// that there is no new peak, and has no say in when the next check is.
    /// </summary>
    private void CheckPeak()
    {
        for (int generation = 0; generation <= GC.MaxGeneration && _usedBytes > PeakBytes; generation++)
        {
            Collect(generation);
        }

        if (_usedBytes > PeakBytes)
        {
            (PeakBytes, _peakRoseAt) = (_usedBytes, AllocatedBytes);
        }

        // The longer a peak has stood, the rarer the checks, so that a long run is not slowed.
        _nextPeakCheckAt = AllocatedBytes + Math.Max(PeakResolutionBytes, (AllocatedBytes - _peakRoseAt) / CloseChecks);
    }

    private bool MakeRoom(long bytes)
    {
        if (_weakReferences.Count > 0)
        {
            return _occupiedBytes + bytes <= CapacityBytes || bytes <= CollectAsBoard();
        }

        // Most garbage is young, and a young collection is a hundred times quicker. Only a full one can refuse an object.
        if (_usedBytes + bytes > CapacityBytes)
        {
            Collect(0);
        }

        if (_usedBytes + bytes > CapacityBytes)
        {
            Collect(GC.MaxGeneration);
        }

        return _usedBytes + bytes <= CapacityBytes;
    }

    private void Collect(int generation)
    {
        GC.Collect(generation, GCCollectionMode.Forced, blocking: true);
        _objects.RemoveAll(entry =>
        {
            if (entry.Handle.Target is not null)
            {
                return false;
            }

            entry.Handle.Free();
            _usedBytes -= entry.Bytes;
            return true;
        });
    }
}
