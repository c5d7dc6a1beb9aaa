namespace NanoPanel.Simulator.Esp32.Pins;

internal enum DeviceKind
{
    Spi = 1,
    I2c = 2,
    Uart = 3,
    Pwm = 4,
    Adc = 5,
    I2s = 6,
    SdCard = 8,
}

/// <summary>The table that Configuration.SetPinFunction fills. It moves no pin: a driver reads it when it opens.</summary>
internal sealed class PinFunctions
{
    public const int None = -1;
    public const int SpiMosi = 0;
    public const int SpiMiso = 1;
    public const int SpiClock = 2;
    public const int I2cData = 0;
    public const int I2cClock = 1;
    public const int UartTx = 0;
    public const int UartRx = 1;

    private const int UartRts = 2;
    private const int S3PwmCount = 8;

    private readonly Chip _chip;
    private readonly Dictionary<(DeviceKind Kind, int Device, int Role), int> _pins = [];

    public PinFunctions(Chip chip)
    {
        _chip = chip;
        _pins[(DeviceKind.Uart, 1, UartTx)] = chip.IsS3 ? 43 : 1;
        _pins[(DeviceKind.Uart, 1, UartRx)] = chip.IsS3 ? 44 : 3;
        if (!chip.IsS3)
        {
            _pins[(DeviceKind.Spi, 1, SpiMosi)] = 23;
            _pins[(DeviceKind.Spi, 1, SpiMiso)] = 25;
            _pins[(DeviceKind.Spi, 1, SpiClock)] = 19;
            _pins[(DeviceKind.I2c, 1, I2cData)] = 18;
            _pins[(DeviceKind.I2c, 1, I2cClock)] = 19;
            _pins[(DeviceKind.I2c, 2, I2cData)] = 25;
            _pins[(DeviceKind.I2c, 2, I2cClock)] = 26;
        }
    }

    /// <summary>Devices count from 1, as in DeviceFunction's names.</summary>
    public int this[DeviceKind kind, int device, int role = 0] => _pins.GetValueOrDefault((kind, device, role), None);

    public int Get(int function) => Split(function) is (DeviceKind.Adc, _, var channel) ? _chip.Analog.GpioOf(channel) : _pins.GetValueOrDefault(Split(function), None);

    public void Set(int function, int pin)
    {
        var (kind, device, role) = Split(function);
        _chip.NoticePin(pin);
        bool canDrive = _chip.Pads.CanDrive((byte)pin);
        bool isAccepted = kind switch
        {
            DeviceKind.Spi => canDrive || role == SpiMiso,
            DeviceKind.I2c => canDrive,
            DeviceKind.Uart => device <= 3 && (canDrive || role is not (UartTx or UartRts)),
            DeviceKind.Pwm => device <= 16,
            DeviceKind.I2s => true,
            DeviceKind.SdCard => _chip.IsS3,
            DeviceKind.Adc => throw new ArgumentException("The ADC's pins are fixed, and nanoFramework refuses to set them. Open the channel without this call."),
            _ => false,
        };
        if (!isAccepted)
        {
            throw new ArgumentException($"GPIO{pin} cannot be this pin of {kind} {device}.");
        }

        if (kind == DeviceKind.Pwm && _chip.IsS3 && device > S3PwmCount)
        {
            _chip.Report("esp32-pwm-table-overrun", $"PWM{device} was written past the end of the table", $"PWM1 to PWM{S3PwmCount} on an S3");
        }

        _pins[(kind, device, role)] = (sbyte)pin;
    }

    private static (DeviceKind Kind, int Device, int Role) Split(int function) =>
        ((DeviceKind)(byte)(function >> 16), (byte)(function >> 8), (byte)function);
}
