using NanoPanel.Simulator.Esp32.Power;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.Simulator.Esp32.Bindings;

[NativeClass("NanoPanel.Simulator.Libraries.Native.SleepNative")]
public static class SleepBindings
{
    public static void WakeOnTimer(Machine m, ulong microseconds) => Control(m).WakeOnTimer(microseconds);

    public static bool WakeOnPin(Machine m, ulong pinMask, int level) => Control(m).WakeOnPin(pinMask, level);

    public static bool WakeOnPins(Machine m, ulong pinMask, bool anyHigh) => Control(m).WakeOnPins(pinMask, anyHigh);

    public static void SleepLightly(Machine m) => Control(m).SleepLightly();

    public static void SleepDeeply(Machine m)
    {
        m.FallAsleep();
        m.Sleep(Timeout.Infinite);
    }

    public static int WakeCause(Machine m) => (int)Control(m).WakeCause;

    public static ulong WakePins(Machine m) => Control(m).WakeMask;

    private static SleepControl Control(Machine m) => m.Get<Chip>().Sleep;
}
