using System.Runtime.CompilerServices;

namespace NanoPanel.Simulator.Libraries.Native
{
    internal static class MemoryNative
    {
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern uint Collect();

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern uint TotalBytes(int type);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern uint FreeBytes(int type);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern uint LargestFreeBytes(int type);
    }
}
