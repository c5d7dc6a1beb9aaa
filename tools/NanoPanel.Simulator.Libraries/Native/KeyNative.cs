using System.Runtime.CompilerServices;

namespace NanoPanel.Simulator.Libraries.Native
{
    internal static class KeyNative
    {
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern bool HashesByContent(object key);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern bool AreSame(object left, object right);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int TableSize(long least);
    }
}
