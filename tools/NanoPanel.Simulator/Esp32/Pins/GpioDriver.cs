using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Esp32.Pins;

/// <summary>The values of System.Device.Gpio.PinMode.</summary>
internal enum GpioMode
{
    Input,
    InputPullDown,
    InputPullUp,
    Output,
    OpenDrain,
    OpenDrainPullUp,
    OpenSource,
    OpenSourcePullDown,
}

/// <summary>The native side of System.Device.Gpio.</summary>
internal sealed class GpioDriver(Chip chip)
{
    // From installing a pin's interrupt handler to storing its callback. Assumed.
    private const long UnguardedNanoseconds = 10 * Time.Microsecond;

    private readonly OpenPin?[] _pins = new OpenPin?[chip.Pads.Count];

    // Events go to the oldest GpioPin of that number that is not disposed. There are two if a counter has freed a shared pin.
    private readonly List<(int Gpio, Action Rose, Action Fell)> _receivers = [];
    private bool _servesInterrupts = true;

    /// <summary>The pins that are open and are not outputs.</summary>
    public IEnumerable<int> Inputs => _receivers.Select(receiver => receiver.Gpio).Where(gpio => _pins[gpio]?.Mode < GpioMode.Output);

    public bool Open(int gpio, Action rose, Action fell)
    {
        if (!chip.Pads.Reserve(gpio))
        {
            return false;
        }

        _pins[gpio]?.StopListening();
        _pins[gpio] = new OpenPin(chip.Pads.Require(gpio));
        _receivers.Add((gpio, rose, fell));
        return true;
    }

    public bool Supports(int gpio, GpioMode mode) =>
        chip.Pads.Find(gpio) is { } pad && mode <= (pad.CanDrive ? GpioMode.OpenSourcePullDown : GpioMode.InputPullUp);

    public void SetMode(int gpio, GpioMode mode, bool hasHandlers, int debounceMilliseconds)
    {
        var pin = _pins[gpio]!;
        if (mode >= GpioMode.Output || !hasHandlers)
        {
            pin.StopListening();
        }

        pin.Interrupt?.Mask();
        if (!Configure(gpio, mode, startsHigh: false))
        {
            throw new ArgumentException($"GPIO{gpio} is an input only.");
        }

        pin.Interrupt?.Unmask();
        if (mode < GpioMode.Output && hasHandlers)
        {
            pin.Interrupt ??= _servesInterrupts
                ? AddInterrupt(pin, debounceMilliseconds)
                : throw new ArgumentException("Disposing a GpioController has ended pin events until the next reboot.");
        }

        (pin.Mode, pin.HasHandlers) = (mode, hasHandlers);
    }

    /// <summary>Every change of mode passes through the weak pull-up; an output then shows its old latch before its first level.</summary>
    public bool Configure(int gpio, GpioMode mode, bool startsHigh)
    {
        var pad = chip.Pads.Take(gpio);
        pad.Park();
        chip.Clock.Advance(Pad.StepNanoseconds);
        bool isOutput = mode >= GpioMode.Output;
        if (isOutput && !pad.CanDrive)
        {
            return false;
        }

        if (isOutput)
        {
            // Upstream makes the open-source modes open-drain too.
            pad.DriveLatch(isOpenDrain: mode > GpioMode.Output);
        }

        pad.SetPull(mode switch
        {
            GpioMode.InputPullUp or GpioMode.OpenDrainPullUp => Level.High,
            GpioMode.InputPullDown or GpioMode.OpenSourcePullDown => Level.Low,
            _ => Level.Floating,
        });
        pad.SetReads(!isOutput);
        pad.Interrupts = true;
        if (isOutput)
        {
            chip.Clock.Advance(Pad.StepNanoseconds);
            pad.SetLatch(startsHigh);
        }

        return true;
    }

    public void SetDebounce(int gpio, int milliseconds) => _pins[gpio]!.Interrupt?.SetDebounce(milliseconds);

    public bool Read(int gpio) => _pins[gpio]!.Pad.ReadsHigh;

    public void Write(int gpio, bool high)
    {
        var pin = _pins[gpio]!;
        if (pin.Mode < GpioMode.Output)
        {
            throw new ArgumentException($"GPIO{gpio} is not an output.");
        }

        pin.Pad.SetLatch(high);
        if (pin.HasHandlers)
        {
            Post(pin, high);
        }
    }

    /// <summary>Inverts the last level written, whatever is on the wire. Its event reads the pin, and so says Falling.</summary>
    public void Toggle(int gpio)
    {
        var pin = _pins[gpio]!;
        if (pin.Mode < GpioMode.Output)
        {
            return;
        }

        pin.Pad.SetLatch(!pin.Pad.Latch);
        if (pin.HasHandlers)
        {
            Post(pin, pin.Pad.ReadsHigh);
        }
    }

    public void Close(int gpio)
    {
        _pins[gpio]!.StopListening();
        _receivers.Remove(ReceiverOf(gpio));
        var pad = chip.Pads.Take(gpio);
        pad.SetPull(Level.Floating);
        pad.StopDriving();
        pad.SetReads(true);
        pad.Interrupts = true;
        chip.Pads.Release(gpio);
    }

    public void EndInterrupts()
    {
        _servesInterrupts = false;
        foreach (var pin in _pins)
        {
            pin?.StopListening();
        }
    }

    public void Restart()
    {
        EndInterrupts();
        Array.Clear(_pins);
        _receivers.Clear();
        _servesInterrupts = true;
    }

    /// <summary>Upstream installs its interrupt handler before the pointer that the handler calls, so an edge in between calls null.</summary>
    private PinInterrupt AddInterrupt(OpenPin pin, int debounceMilliseconds)
    {
        bool wasHigh = pin.Pad.ReadsHigh;
        bool callsNull = false;
        Action onEdge = () => chip.Clock.After(chip.InterruptLatencyNanoseconds, () => callsNull |= pin.Pad.ReadsHigh != wasHigh);
        pin.Pad.InputChanged += onEdge;
        chip.Clock.Advance(UnguardedNanoseconds);
        pin.Pad.InputChanged -= onEdge;
        if (callsNull)
        {
            chip.Report("esp32-gpio-handler-race", $"GPIO{pin.Pad.Number} moved while its ValueChanged handler was being added, which reboots the chip", "a still pin, or the pulse counter");
            chip.Machine.Reboot(ResetKind.Hard);
        }

        return new PinInterrupt(chip, pin.Pad, debounceMilliseconds, high => Post(pin, high));
    }

    private (int Gpio, Action Rose, Action Fell) ReceiverOf(int gpio) => _receivers.Find(receiver => receiver.Gpio == gpio);

    private void Post(OpenPin pin, bool high)
    {
        var (_, rose, fell) = ReceiverOf(pin.Pad.Number);
        if ((high ? rose : fell) is { } raise)
        {
            chip.Machine.Events.Post(raise);
        }
    }

    private sealed record OpenPin(Pad Pad)
    {
        public GpioMode Mode { get; set; }

        public bool HasHandlers { get; set; }

        public PinInterrupt? Interrupt { get; set; }

        public void StopListening()
        {
            Interrupt?.Mask();
            Interrupt = null;
        }
    }
}
