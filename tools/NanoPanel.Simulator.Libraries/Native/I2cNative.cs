using System;
using System.Runtime.CompilerServices;

namespace NanoPanel.Simulator.Libraries.Native
{
    internal static class I2cNative
    {
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void Open(int busId, int speed);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern bool Transfer(int busId, int address, SpanByte write, SpanByte read);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void Close(int busId);
    }
}
