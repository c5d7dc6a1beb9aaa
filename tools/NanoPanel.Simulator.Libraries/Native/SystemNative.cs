using System.Runtime.CompilerServices;

namespace NanoPanel.Simulator.Libraries.Native
{
    internal static class SystemNative
    {
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern long UptimeMilliseconds();

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void Reboot(bool isClrOnly);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void SetCalendar(long ticks);
    }
}
