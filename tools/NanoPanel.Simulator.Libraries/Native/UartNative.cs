using System;
using System.Runtime.CompilerServices;

namespace NanoPanel.Simulator.Libraries.Native
{
    internal static class UartNative
    {
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void Claim(int port);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void Open(int port, int baudRate, int halfBitsPerByte, int bufferBytes, Action received);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void Configure(int port, int baudRate, int halfBitsPerByte, int threshold, byte watched, Action? sawWatched);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int BytesToRead(int port);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void Read(int port, byte[] buffer, int offset, int count, int timeoutMilliseconds);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern string ReadExisting(int port);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern string ReadLine(int port, string newLine, int timeoutMilliseconds);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void Write(int port, byte[] buffer, int offset, int count, int timeoutMilliseconds);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void WriteText(int port, string text, int timeoutMilliseconds);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void WriteLine(int port, string text, string newLine, int timeoutMilliseconds);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern void Close(int port);
    }
}
