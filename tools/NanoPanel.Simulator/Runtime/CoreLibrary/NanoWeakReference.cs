using NanoPanel.Simulator.Runtime.Threads;

namespace NanoPanel.Simulator.Runtime.CoreLibrary;

/// <summary>Holds its target firmly except while the machine's heap collects. The PC's own collections come at no repeatable time, and must not clear it.</summary>
[ReplacesType("System.WeakReference")]
public class NanoWeakReference
{
    private readonly WeakReference _loose = new(null);
    private object? _target;

    public NanoWeakReference(object? target)
    {
        _target = target;
        VirtualThread.Current?.Machine.Heap.Add(this);
    }

    public virtual bool IsAlive => _target is not null;

    public virtual object? Target
    {
        get => _target;
        set => _target = value;
    }

    internal void Loosen() => (_loose.Target, _target) = (_target, null);

    internal void Tighten() => _target = _loose.Target;
}
