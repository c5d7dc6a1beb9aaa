using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Runtime.Packages;

/// <summary>The native half of nanoFramework.Runtime.Native's clocks and of its <c>Power</c>.</summary>
[NativeClass("NanoPanel.Simulator.Libraries.Native.SystemNative")]
public static class SystemBindings
{
    public static long UptimeMilliseconds(Machine m) => (m.Scheduler.LastTick - m.StartedAt) / Time.Millisecond;

    public static void SetCalendar(Machine m, long ticks) => m.Calendar = new DateTime(ticks, DateTimeKind.Utc);

    public static void Reboot(Machine m, bool isClrOnly)
    {
        m.Restart(isClrOnly ? ResetKind.Soft : ResetKind.Hard);
        m.Sleep(Timeout.Infinite);
    }
}
