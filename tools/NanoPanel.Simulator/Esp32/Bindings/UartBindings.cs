using System.Text;
using NanoPanel.Simulator.Esp32.Uart;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.Simulator.Esp32.Bindings;

[NativeClass("NanoPanel.Simulator.Libraries.Native.UartNative")]
public static class UartBindings
{
    public static void Claim(Machine m, int port) => Driver(m).Claim(port);

    public static void Open(Machine m, int port, int baudRate, int halfBitsPerByte, int bufferBytes, Action received) =>
        Fallible(m).Open(port, baudRate, halfBitsPerByte, bufferBytes, received);

    public static void Configure(Machine m, int port, int baudRate, int halfBitsPerByte, int threshold, byte watched, Action? sawWatched)
    {
        var uart = Driver(m)[port];
        (uart.Line.BaudRate, uart.Line.HalfBitsPerByte, uart.EventThresholdBytes) = (baudRate, halfBitsPerByte, threshold);
        uart.Watch = sawWatched is null ? null : (watched, sawWatched);
    }

    public static int BytesToRead(Machine m, int port) => Driver(m).Find(port)?.BytesToRead ?? 0;

    public static void Read(Machine m, int port, byte[] buffer, int offset, int count, int timeoutMilliseconds) =>
        Fallible(m)[port].Read(Slice(buffer, offset, count), timeoutMilliseconds);

    public static string ReadExisting(Machine m, int port) => m.Heap.Track(Fallible(m)[port].ReadExisting());

    public static string ReadLine(Machine m, int port, string newLine, int timeoutMilliseconds) => m.Heap.Track(Fallible(m)[port].ReadLine(newLine, timeoutMilliseconds));

    public static void Write(Machine m, int port, byte[] buffer, int offset, int count, int timeoutMilliseconds) =>
        Fallible(m)[port].Write(Slice(buffer, offset, count), timeoutMilliseconds);

    public static void WriteText(Machine m, int port, string text, int timeoutMilliseconds) => Fallible(m)[port].Write(Encoding.UTF8.GetBytes(text), timeoutMilliseconds);

    public static void WriteLine(Machine m, int port, string text, string newLine, int timeoutMilliseconds) =>
        Fallible(m)[port].WriteLine(Encoding.UTF8.GetBytes(text + newLine), timeoutMilliseconds);

    public static void Close(Machine m, int port) => Driver(m).Close(port);

    private static UartDriver Driver(Machine m) => m.Get<Chip>().Parts.Uart;

    private static UartDriver Fallible(Machine m) => m.Get<Chip>().Call(Peripheral.Uart).Uart;

    private static Span<byte> Slice(byte[] buffer, int offset, int count) =>
        (uint)offset > buffer.Length || (uint)count > buffer.Length ? throw new InvalidOperationException("The offset or the count is outside the buffer.")
        : offset + count > buffer.Length ? throw new ArgumentException("The range ends past the buffer.")
        : buffer.AsSpan(offset, count);
}
