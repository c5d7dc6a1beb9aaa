using NanoPanel.Simulator.Libraries.Native;

namespace System
{
    public static class Environment
    {
        public static long TickCount64 => SystemNative.UptimeMilliseconds();
    }
}
