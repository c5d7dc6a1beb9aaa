using System.Diagnostics.CodeAnalysis;

namespace NanoPanel.Simulator.Runtime.Packages;

/// <summary>
/// The native half of the real nanoFramework.Runtime.Events, with which real packages register as they start. Nothing ever reaches
/// them through it: the simulator's own libraries get their events from <see cref="NativeEvents"/>.
/// </summary>
[NativeClass("nanoFramework.Runtime.Events.NativeEventDispatcher")]
[NativeClass("nanoFramework.Runtime.Events.EventSink")]
[NativeClass("nanoFramework.Runtime.Events.WeakDelegate")]
[SuppressMessage("Style", "IDE0060", Justification = "A binding is found by its parameters.")]
public static class EventBindings
{
    public static void New(Machine m, object dispatcher, string driverName, ulong driverData)
    {
    }

    public static void EnableInterrupt(Machine m, object dispatcher)
    {
    }

    public static void DisableInterrupt(Machine m, object dispatcher)
    {
    }

    public static void Dispose(Machine m, object dispatcher, bool disposing)
    {
    }

    public static void EventConfig(Machine m, object sink)
    {
    }

    public static Delegate? Combine(Machine m, Delegate? a, Delegate? b) => Delegate.Combine(a, b);

    public static Delegate? Remove(Machine m, Delegate? a, Delegate? b) => Delegate.Remove(a, b);
}
