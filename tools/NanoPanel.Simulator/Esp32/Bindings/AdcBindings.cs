using NanoPanel.Simulator.Runtime;

namespace NanoPanel.Simulator.Esp32.Bindings;

[NativeClass("NanoPanel.Simulator.Libraries.Native.AdcNative")]
public static class AdcBindings
{
    public static void Open(Machine m, int channel) => m.Get<Chip>().Analog.Open(channel);

    public static int Read(Machine m, int channel) => m.Get<Chip>().Analog.Read(channel);
}
