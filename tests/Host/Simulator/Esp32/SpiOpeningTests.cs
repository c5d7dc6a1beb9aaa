using System.Device.Gpio;
using System.Device.Spi;
using NanoPanel.Simulator.Esp32;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;
using static NanoPanel.HostTests.Support.SpiReceiver;

namespace NanoPanel.HostTests.Simulator;

public sealed class SpiOpeningTests : IDisposable
{
    private readonly ChipHarness _harness = new();
    private readonly SpiReceiver _receiver;

    public SpiOpeningTests() => _receiver = new SpiReceiver(_harness);

    public void Dispose() => _harness.Dispose();

    [Theory]
    [InlineData(SpiMode.Mode0, 32)]
    [InlineData(SpiMode.Mode3, 33)]
    public void Opening_glitches_the_select_and_sends_four_zero_bytes(SpiMode mode, int risingEdges) => _harness.Run(() =>
    {
        var select = _harness.Watch(Select);
        MapPins();
        SpiDevice.Create(Settings(mode: mode));
        Assert.Equal(new byte[4], _receiver.Bytes);
        Assert.Equal(risingEdges, _receiver.RisingEdges);
        Assert.Equal("10101", select.Levels);
    });

    [Theory]
    [InlineData(ChipKind.Esp32, 0, 25, false)]
    [InlineData(ChipKind.Esp32, 6_000_000, 162.5, true)]
    [InlineData(ChipKind.Esp32, 15_000_000, 62.5, true)]
    [InlineData(ChipKind.Esp32, 33_000_000, 37.5, false)]
    [InlineData(ChipKind.Esp32, 34_000_000, 25, true)]
    [InlineData(ChipKind.Esp32, 60_000_000, 25, false)]
    [InlineData(ChipKind.Esp32, 10_000, 100_000, false)]
    [InlineData(ChipKind.Esp32S3, 62_500_000, 12.5, true)]
    [InlineData(ChipKind.Esp32S3, 10_000, 12_800, true)]
    public void The_clock_is_the_nearest_division_of_80_MHz(ChipKind kind, int hertz, double periodNanoseconds, bool isReported)
    {
        using var harness = new ChipHarness(kind);
        harness.Run(() =>
        {
            var device = new SpiReceiver(harness).Open(Settings(hertz: hertz));
            var clock = harness.Watch(Sck);
            device.Write(new byte[2]);
            Assert.Equal(8 * periodNanoseconds, clock.Edges[16].At - clock.Edges[0].At);
        });
        Assert.Equal(isReported ? ["esp32-spi-clock"] : [], harness.Rules);
    }

    [Fact]
    public void A_clock_above_80_MHz_opens_and_then_fails_each_transfer() => _harness.Run(() =>
    {
        var device = _receiver.Open(Settings(hertz: 80_000_001));
        Assert.Throws<ArgumentException>(() => device.WriteByte(1));
    });

    [Fact]
    public void Nine_bit_words_and_80_MHz_through_the_matrix_are_reported() => _harness.Run(() =>
    {
        var settings = Settings(hertz: 80_000_000);
        settings.DataBitLength = 9;
        _receiver.Open(settings).WriteByte(1);
        Assert.Equal(8, _receiver.RisingEdges);
        Assert.Equal(["esp32-spi-matrix-clock", "esp32-spi-word-size"], _harness.Rules);
    });

    [Fact]
    public void A_second_device_gets_the_first_one_s_clock() => _harness.Run(() =>
    {
        _receiver.Open();
        var card = _receiver.Open(Settings(select: 4, hertz: 400_000));
        var clock = _harness.Watch(Sck);
        card.WriteByte(0);
        Assert.Equal(25, clock.Edges[2].At - clock.Edges[0].At);
        Assert.Equal(["esp32-spi-shared-settings"], _harness.Rules);
    });

    [Fact]
    public void Each_refusal_has_upstream_s_exception() => _harness.Run(() =>
    {
        Assert.Throws<ArgumentException>(() => SpiDevice.Create(new SpiConnectionSettings(2)));
        Assert.Throws<ArgumentException>(() => SpiDevice.Create(new SpiConnectionSettings(3)));
        Assert.Throws<ArgumentException>(() => _receiver.Open(Settings(select: -2)));
        Assert.Throws<SpiDeviceAlreadyInUseException>(() => SpiDevice.Create(new SpiConnectionSettings(1) { Configuration = SpiBusConfiguration.Simplex }));
        _receiver.Open(Settings(select: -1));
        Assert.Throws<SpiDeviceAlreadyInUseException>(() => _receiver.Open(Settings(select: -1)));
        new GpioController().OpenPin(2, PinMode.Output);
        Assert.Throws<Exception>(() => _receiver.Open(Settings(select: 2)));
        Assert.True(_harness[2].IsHigh);
        _receiver.Open(Settings(select: 4));
        _receiver.Open(Settings(select: 5));
        Assert.Throws<IndexOutOfRangeException>(() => _receiver.Open(Settings(select: 13)));
    });

    [Fact]
    public void MISO_is_always_claimed() => _harness.Run(() =>
    {
        var gpio = new GpioController();
        SpiDevice.Create(Settings()).Dispose();
        Assert.False(gpio.IsPinOpen(25));
        using (SpiDevice.Create(Settings()))
        {
            Assert.Throws<InvalidOperationException>(() => gpio.OpenPin(25));
        }

        MapPins(miso: Mosi);
        Assert.Throws<ArgumentException>(() => SpiDevice.Create(Settings()));
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Closing_leaves_weak_pull_ups_and_a_driven_select(bool bySoftReboot)
    {
        var device = _harness.Machine.Run(() => _receiver.Open());
        if (bySoftReboot)
        {
            _harness.Machine.Reboot(ResetKind.Soft);
        }
        else
        {
            _harness.Run(device.Dispose);
        }

        Assert.Equal(1, _receiver.RisingEdges);
        Assert.True(_harness[Mosi].IsHigh);
        Assert.True(_harness[Mosi].Pull(Level.Low).IsLow);
        Assert.True(_harness[Select].Pull(Level.Low).IsHigh);
        _harness.Run(() => _receiver.Open().WriteByte(0x42));
        Assert.Equal([0x42], _receiver.Bytes);
    }
}
