using NanoPanel.Simulator.Esp32.Pins;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.Simulator.Esp32.Bindings;

[NativeClass("NanoPanel.Simulator.Libraries.Native.GpioNative")]
public static class GpioBindings
{
    public static int PinCount(Machine m) => m.Get<Chip>().Pads.Count;

    public static bool Open(Machine m, int pin, Action rose, Action fell)
    {
        m.Get<Chip>().NoticePin(pin);
        return Fallible(m).Open(pin, rose, fell);
    }

    public static void Close(Machine m, int pin) => Driver(m).Close(pin);

    public static bool IsBusy(Machine m, int pin)
    {
        m.Get<Chip>().NoticePin(pin);
        return m.Get<Chip>().Pads.IsBusy(pin);
    }

    public static bool Supports(Machine m, int pin, int mode) => Driver(m).Supports(pin, (GpioMode)mode);

    public static void SetMode(Machine m, int pin, int mode, bool hasHandlers, int debounceMilliseconds) =>
        Fallible(m).SetMode(pin, (GpioMode)mode, hasHandlers, debounceMilliseconds);

    public static void SetDebounce(Machine m, int pin, int milliseconds) => Driver(m).SetDebounce(pin, milliseconds);

    public static bool Read(Machine m, int pin) => Fallible(m).Read(pin);

    public static void Write(Machine m, int pin, bool high) => Fallible(m).Write(pin, high);

    public static void Toggle(Machine m, int pin) => Fallible(m).Toggle(pin);

    public static void EndInterrupts(Machine m) => Driver(m).EndInterrupts();

    private static GpioDriver Driver(Machine m) => m.Get<Chip>().Parts.Gpio;

    private static GpioDriver Fallible(Machine m) => m.Get<Chip>().Call(Peripheral.Gpio).Gpio;
}
