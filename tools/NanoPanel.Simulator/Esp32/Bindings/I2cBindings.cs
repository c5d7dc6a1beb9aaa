using NanoPanel.Simulator.Esp32.I2c;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Runtime.CoreLibrary;

namespace NanoPanel.Simulator.Esp32.Bindings;

[NativeClass("NanoPanel.Simulator.Libraries.Native.I2cNative")]
public static class I2cBindings
{
    public static void Open(Machine m, int busId, int speed) => Driver(m).Open(busId, speed);

    public static bool Transfer(Machine m, int busId, int address, SpanByte write, SpanByte read) =>
        Driver(m).Transfer(busId, address, write.Array.AsSpan(write.Start, write.Length), read.Array.AsSpan(read.Start, read.Length));

    public static void Close(Machine m, int busId) => Driver(m).Close(busId);

    private static I2cDriver Driver(Machine m) => m.Get<Chip>().Parts.I2c;
}
