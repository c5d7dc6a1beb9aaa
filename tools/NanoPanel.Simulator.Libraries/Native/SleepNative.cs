using System.Runtime.CompilerServices;

namespace NanoPanel.Simulator.Libraries.Native
{
    internal static class SleepNative
    {
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void WakeOnTimer(ulong microseconds);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern bool WakeOnPin(ulong pinMask, int level);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern bool WakeOnPins(ulong pinMask, bool anyHigh);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void SleepLightly();

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void SleepDeeply();

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int WakeCause();

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern ulong WakePins();
    }
}
