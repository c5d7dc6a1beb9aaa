using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Support;

/// <summary>A shift register on SPI bus 1 that samples at each rising edge, most significant bit first.</summary>
internal sealed class SpiReceiver : IByteListener
{
    public const int Sck = 18;
    public const int Mosi = 21;
    public const int Miso = 39;
    public const int Select = 5;

    private readonly ChipHarness _harness;
    private int _shifted;

    public SpiReceiver(ChipHarness harness, bool takesBytes = true)
    {
        _harness = harness;
        TakesBytes = takesBytes;
        harness[Sck].Listen(OnClock, this);
    }

    public bool TakesBytes { get; }

    public List<byte> Bytes { get; } = [];

    public int RisingEdges { get; private set; }

    public static void MapPins(int miso = Miso)
    {
        Configuration.SetPinFunction(Sck, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(Mosi, DeviceFunction.SPI1_MOSI);
        Configuration.SetPinFunction(miso, DeviceFunction.SPI1_MISO);
    }

    public static SpiConnectionSettings Settings(int select = Select, int hertz = 40_000_000, SpiMode mode = SpiMode.Mode0) =>
        new(1, select) { ClockFrequency = hertz, Mode = mode };

    /// <summary>Opens a device, and forgets what opening it sent.</summary>
    public SpiDevice Open(SpiConnectionSettings settings = null)
    {
        MapPins();
        var device = SpiDevice.Create(settings ?? Settings());
        Bytes.Clear();
        RisingEdges = 0;
        return device;
    }

    public void TakeBytes(ReadOnlySpan<byte> bytes, double nanosecondsPerByte) => Bytes.AddRange(bytes);

    private void OnClock()
    {
        if (_harness[Sck].IsHigh && _harness[Sck].PreviousLevel == Level.Low)
        {
            _shifted = (_shifted << 1) | (_harness[Mosi].IsHigh ? 1 : 0);
            if (++RisingEdges % 8 == 0)
            {
                Bytes.Add((byte)_shifted);
            }
        }
    }
}
