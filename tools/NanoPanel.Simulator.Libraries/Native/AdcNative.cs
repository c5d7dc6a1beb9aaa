using System.Runtime.CompilerServices;

namespace NanoPanel.Simulator.Libraries.Native
{
    internal static class AdcNative
    {
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void Open(int channel);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int Read(int channel);
    }
}
