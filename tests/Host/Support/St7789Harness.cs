using NanoPanel.Simulator.Panels.Backlights;
using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Support;

/// <summary>An ST7789 model and a slow, correct host that moves its pins one by one.</summary>
internal sealed class St7789Harness
{
    public const long Ms = Time.Millisecond;
    public const int Red = 0xF800, Green = 0x07E0, Blue = 0x001F;

    private readonly Dictionary<string, Driver> _pins = [];
    private readonly St7789Module _module;

    public St7789Harness(St7789Module module = null, bool hasBacklight = true, Action<St7789Harness> firstLevels = null)
    {
        _module = module ?? new();
        firstLevels?.Invoke(this);
        Panel = new SimulatedSt7789(Circuit, _module with { Backlight = hasBacklight ? new SimulatedPwmBacklight(Circuit, "BL") : null });
        ClockIdlesHigh = _module.ChipSelect == ChipSelect.TiedLow;
    }

    public Circuit Circuit { get; } = new();

    public SimulatedSt7789 Panel { get; }

    public bool ClockIdlesHigh { get; set; }

    public IEnumerable<string> Broken => Circuit.Findings.ViolationCounts.Keys;

    /// <summary>A dark panel that is awake with its display on, in 16-bit colour.</summary>
    public static St7789Harness Awake(St7789Module module = null, bool hasBacklight = true) => new St7789Harness(module, hasBacklight).Reset().Wake();

    /// <summary>A lit panel whose whole RAM is black.</summary>
    public static St7789Harness Lit(St7789Module module = null) => Awake(module).Fill(0, 0, 240, 320, 0).Play("BL=1");

    /// <summary>Plays steps such as "CS=0 20 WR=1": a pin and its level (0, 1 or z), or nanoseconds to wait.</summary>
    public St7789Harness Play(string steps)
    {
        foreach (string[] step in steps.Split(' ').Select(step => step.Split('=')))
        {
            if (step.Length == 1)
            {
                Wait(long.Parse(step[0], null));
            }
            else
            {
                Pin(step[0]).Set(step[1] switch { "0" => Level.Low, "1" => Level.High, _ => Level.Floating });
            }
        }

        return this;
    }

    public St7789Harness Wait(long nanoseconds)
    {
        Circuit.Clock.Advance(nanoseconds);
        return this;
    }

    public St7789Harness Reset(long thenWait = 170 * Ms) =>
        Play($"1000 PWR=1 RES=0 CS=1 WR=1 RD=1 SCK={(ClockIdlesHigh ? 1 : 0)} 10000 RES=1").Wait(thenWait);

    public St7789Harness Wake() => Send(0x11).Wait(120 * Ms).Send(0x3A, 0x55).Send(0x29);

    public St7789Harness Send(int command, params int[] parameters)
    {
        Play("100 CS=0 DC=0").Bytes(command).Play("DC=1");
        return Bytes(parameters).Play("100 CS=1 100");
    }

    public St7789Harness SendWords(int command, params int[] words) => Send(command, [.. words.SelectMany(word => new[] { word >> 8, word & 0xFF })]);

    public St7789Harness Window(int x, int y, int width, int height) => SendWords(0x2A, x, x + width - 1).SendWords(0x2B, y, y + height - 1);

    /// <summary>On SPI the pixels go as whole bytes, a row at a time.</summary>
    public St7789Harness Fill(int x, int y, int width, int height, int rgb565, int nanosecondsPerByte = 0)
    {
        Window(x, y, width, height).Send(0x2C).Play("CS=0 100");
        byte[] row = [.. Enumerable.Range(0, 2 * width).Select(i => (byte)(i % 2 == 0 ? rgb565 >> 8 : rgb565))];
        for (int i = 0; i < height; i++)
        {
            if (_module.Bus == St7789Bus.Spi)
            {
                Assert.True(Circuit["SCK"].ByteListeners[0].TakesBytes);
                Circuit["SCK"].ByteListeners[0].TakeBytes(row, nanosecondsPerByte);
                Wait(row.Length * nanosecondsPerByte);
            }
            else
            {
                Bytes([.. row.Select(value => (int)value)]);
            }
        }

        return Play("CS=1");
    }

    public St7789Harness Bytes(params int[] values)
    {
        foreach (int value in values)
        {
            if (_module.Bus == St7789Bus.Spi)
            {
                Bits(value, 8);
            }
            else
            {
                Wait(50).Data(value).Pin("WR").Set(false);
                Wait(50).Pin("WR").Set(true);
                Wait(50);
            }
        }

        return this;
    }

    /// <summary>Clocks bits out on SPI at 5 MHz, and returns those that were on MISO at the rising edges.</summary>
    public int Bits(int value, int count)
    {
        int read = 0;
        for (int bit = count - 1; bit >= 0; bit--)
        {
            Pin("SCK").Set(false);
            Pin("MOSI").Set(((value >> bit) & 1) != 0);
            Wait(100);
            read = (read << 1) | (Circuit["MISO"].IsHigh ? 1 : 0);
            Pin("SCK").Set(true);
            Wait(100).Pin("SCK").Set(ClockIdlesHigh);
        }

        return read;
    }

    /// <summary>Drives D0 to D7, or lets go of them.</summary>
    public St7789Harness Data(int? value)
    {
        for (int bit = 0; bit < 8; bit++)
        {
            Pin($"D{bit}").Set(value is null ? Level.Floating : ((value >> bit) & 1) != 0 ? Level.High : Level.Low);
        }

        return this;
    }

    /// <summary>Reads an answer as hexadecimal. On 8080 it drops the dummy byte.</summary>
    public string Read(int command, int count, int spiDummyBits = 0)
    {
        bool spi = _module.Bus == St7789Bus.Spi;
        Play("100 CS=0 DC=0").Bytes(command).Data(null).Play("DC=1 100");
        _ = spi ? Bits(0, spiDummyBits) : Strobe();
        byte[] answer = [.. Enumerable.Range(0, count).Select(_ => (byte)(spi ? Bits(0, 8) : Strobe()))];
        Play("100 CS=1 100");
        return Convert.ToHexString(answer);
    }

    private int Strobe()
    {
        Play("RD=0 460");
        int value = Enumerable.Range(0, 8).Sum(bit => Circuit[$"D{bit}"].IsHigh ? 1 << bit : 0);
        Play("RD=1 125");
        return value;
    }

    private Driver Pin(string name) => _pins.TryGetValue(name, out var pin) ? pin : _pins[name] = Circuit[name].AddDriver("host");
}
