using NanoPanel.Simulator.Esp32.I2c;
using NanoPanel.Simulator.Esp32.Ledc;
using NanoPanel.Simulator.Esp32.Pins;
using NanoPanel.Simulator.Esp32.Rmt;
using NanoPanel.Simulator.Esp32.Spi;
using NanoPanel.Simulator.Esp32.Timing;
using NanoPanel.Simulator.Esp32.Uart;

namespace NanoPanel.Simulator.Esp32;

/// <summary>Everything that a hard reset makes anew.</summary>
internal sealed class Peripherals(Chip chip)
{
    public PinFunctions Functions { get; } = new(chip);

    public GpioDriver Gpio { get; } = new(chip);

    public SpiDriver Spi { get; } = new(chip);

    public I2cDriver I2c { get; } = new(chip);

    public PwmDriver Pwm { get; } = new(chip);

    public RmtDriver Rmt { get; } = new(chip);

    public PulseCounters Counters { get; } = new(chip);

    public MicrosecondTimers Timers { get; } = new(chip);

    public UartDriver Uart { get; } = new(chip);

    /// <summary>Stops whatever would go on scheduling itself.</summary>
    public void Halt()
    {
        Gpio.Restart();
        Rmt.Halt();
        Counters.CloseAll();
        Timers.Silence();
        Uart.CloseAll();
    }

    /// <summary>Upstream tidies only these. Outputs, PWM, RMT, pin functions and the microsecond clock carry on.</summary>
    public void SoftReboot()
    {
        Counters.CloseAll();
        Uart.CloseAll();
        Spi.CloseAll();
        I2c.CloseAll();
        Pwm.ForgetOutputs();
        Gpio.Restart();
        Timers.Silence();
    }
}
