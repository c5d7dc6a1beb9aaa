using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Esp32.Analog;

/// <summary>The chip's two ADCs, and what a script has said that each pin reads. The readings outlast a reboot.</summary>
public sealed class AnalogInputs
{
    public const int LargestValue = 4095;

    private const int ChannelCount = 20;
    private const int NoPin = -1;

    // Assumed: ESP-IDF's one-shot read, with its locking and the powering of the converter.
    private const long ConversionNanoseconds = 40 * Time.Microsecond;

    // On a classic ESP32, channel 8 is the temperature sensor, which reads this while it is switched off, and 9 is no longer supported.
    private const int TemperatureChannel = 8;
    private const int IdleTemperature = 128;

    // ADC1's channels and then ADC2's, ten for each (ESP32 datasheet, table of pin definitions).
    private static readonly int[] s_classicPins = [36, 37, 38, 39, 32, 33, 34, 35, NoPin, NoPin, 4, 0, 2, 15, 13, 12, 14, 27, 25, 26];

    private readonly Chip _chip;
    private readonly int[] _pins;
    private readonly Dictionary<int, int> _values = [];
    private readonly SortedSet<int> _opened = [];

    internal AnalogInputs(Chip chip) => (_chip, _pins) = (chip, chip.IsS3 ? [.. Enumerable.Range(1, ChannelCount)] : s_classicPins);

    /// <summary>The GPIOs whose channel the program has opened at any time.</summary>
    public IReadOnlyCollection<int> Opened => _opened;

    /// <summary>The GPIO of a channel, or -1 if it has none.</summary>
    public int GpioOf(int channel) => (uint)channel < ChannelCount ? _pins[channel] : NoPin;

    /// <summary>What a pin reads now.</summary>
    public int ValueOf(int gpio) => _values.GetValueOrDefault(gpio);

    /// <exception cref="FormatException">The pin has no ADC channel, or the value is out of range.</exception>
    public void Check(int gpio, int value)
    {
        if (gpio == NoPin || !_pins.Contains(gpio))
        {
            throw new FormatException($"GPIO {gpio} has no ADC channel on an {_chip.Name}. These have one: {string.Join(", ", _pins.Where(pin => pin != NoPin).Order())}.");
        }

        if (value is < 0 or > LargestValue)
        {
            throw new FormatException($"An ADC reading is from 0 to {LargestValue}, and {value} is not.");
        }
    }

    /// <summary>Sets the raw 12-bit value that a pin reads from now on.</summary>
    /// <exception cref="FormatException">The pin has no ADC channel, or the value is out of range.</exception>
    public void Set(int gpio, int value)
    {
        Check(gpio, value);
        _values[gpio] = value;
    }

    /// <summary>nanoFramework reserves no pin for this, and ESP-IDF switches the pin's digital side off, whoever had it.</summary>
    internal void Open(int channel)
    {
        if ((uint)channel >= ChannelCount)
        {
            throw new ArgumentException($"There is no ADC channel {channel}. The channels are 0 to {ChannelCount - 1}, and are not GPIO numbers.");
        }

        if (_pins[channel] is var gpio and not NoPin)
        {
            _chip.Pads.Take(gpio).Float();
            _opened.Add(gpio);
        }
    }

    internal int Read(int channel)
    {
        int gpio = _pins[channel];
        if (gpio == NoPin)
        {
            return channel == TemperatureChannel ? IdleTemperature : throw new ArgumentException("ADC channel 9 was the Hall sensor, which nanoFramework no longer reads.");
        }

        _chip.Machine.Stall(ConversionNanoseconds);
        if (!_values.ContainsKey(gpio))
        {
            _chip.Machine.Note($"the program read ADC channel {channel} (GPIO {gpio}) while no value was scripted for it, and got 0.");
        }

        return ValueOf(gpio);
    }
}
