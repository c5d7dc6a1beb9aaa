using System.Device.Spi;
using NanoPanel.Simulator.Esp32;
using NanoPanel.Simulator.Runtime.CoreLibrary;
using NanoPanel.Simulator.Signals;
using static NanoPanel.HostTests.Support.SpiReceiver;

namespace NanoPanel.HostTests.Simulator;

public sealed class SpiTransferTests : IDisposable
{
    private readonly ChipHarness _harness = new();
    private readonly SpiReceiver _receiver;

    public SpiTransferTests() => _receiver = new SpiReceiver(_harness);

    public void Dispose() => _harness.Dispose();

    [Theory]
    [InlineData(SpiMode.Mode0)]
    [InlineData(SpiMode.Mode3)]
    public void Whole_bytes_and_edges_give_the_same_data_at_the_same_times(SpiMode mode)
    {
        byte[] data = RandomBytes(3000);
        (SpiReceiver Receiver, long EndedAt, List<int> Progress) Send(bool takesBytes)
        {
            using var harness = new ChipHarness();
            var receiver = new SpiReceiver(harness, takesBytes);
            var progress = new List<int>();
            harness.Run(() =>
            {
                var device = receiver.Open(Settings(hertz: 26_666_667, mode: mode));
                for (int i = 1; i < 100; i++)
                {
                    harness.Clock.At(harness.Machine.Now + (i * 7_919), () => progress.Add(receiver.Bytes.Count));
                }

                device.Write(data);
            });
            return (receiver, harness[Select].ChangedAt, progress);
        }

        var (edges, bytes) = (Send(takesBytes: false), Send(takesBytes: true));
        Assert.Equal(data, edges.Receiver.Bytes);
        Assert.Equal(data, bytes.Receiver.Bytes);
        Assert.Equal(edges.EndedAt, bytes.EndedAt);
        Assert.Equal(edges.Progress, bytes.Progress);
        Assert.Equal(24_000, edges.Receiver.RisingEdges);
        Assert.InRange(bytes.Receiver.RisingEdges, 16, 1000);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 25)]
    public void A_write_takes_30_us_and_its_time_on_the_wire(bool hasPsram, int copyNanosecondsPerByte)
    {
        using var harness = new ChipHarness(hasPsram: hasPsram);
        harness.Run(() =>
        {
            var device = new SpiReceiver(harness).Open();
            SpanByte data = new byte[1000];
            long start = harness.Machine.Now;
            device.Write(data);
            Assert.Equal(30_000 + (1000 * (200 + copyNanosecondsPerByte)), harness.Machine.Now - start);
        });
        Assert.Equal(4 + 1000, harness.Chip.SpiBytes);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20_461)]
    [InlineData(40_000)]
    public void A_refused_length_sends_nothing_and_leaves_the_device_selected(int length) => _harness.Run(() =>
    {
        var device = _receiver.Open();
        Assert.Throws<ArgumentException>(() => device.Write(new SpanByte(new byte[40_000], 0, length)));
        Assert.Empty(_receiver.Bytes);
        Assert.True(_harness[Select].IsLow);

        device.Write(new byte[20_460]);
        Assert.Equal(20_460, _receiver.Bytes.Count);
        Assert.True(_harness[Select].IsHigh);
    });

    [Theory]
    [InlineData(32_767, 8, 32_767, false)]
    [InlineData(65_540, 8, 4, true)]
    [InlineData(0, 65_544, 0, true)]
    public void A_slice_is_cut_to_16_bits(int start, int length, int sentFrom, bool isReported) => _harness.Run(() =>
    {
        byte[] data = RandomBytes(66_000);
        _receiver.Open().Write(new SpanByte(data, start, length));
        Assert.Equal(data[sentFrom..(sentFrom + 8)], _receiver.Bytes);
        Assert.Equal(isReported ? ["esp32-spi-slice"] : [], _harness.Rules);
    });

    [Fact]
    public void A_slice_from_32768_sends_memory_from_before_the_array() => _harness.Run(() =>
    {
        _receiver.Open().Write(new SpanByte(new byte[40_000], 32_768, 2));
        Assert.DoesNotContain((byte)0, _receiver.Bytes);
        Assert.Equal(["esp32-spi-slice"], _harness.Rules);
    });

    [Fact]
    public void Words_go_low_byte_first() => _harness.Run(() =>
    {
        _receiver.Open().Write(new ushort[] { 0x1234 });
        Assert.Equal([0x34, 0x12], _receiver.Bytes);
    });

    [Fact]
    public void LsbFirst_reverses_each_byte() => _harness.Run(() =>
    {
        var settings = Settings();
        settings.DataFlow = DataFlow.LsbFirst;
        _receiver.Open(settings).Write(new byte[] { 0x01, 0x03, 0x07, 0x0F });
        Assert.Equal([0x80, 0xC0, 0xE0, 0xF0], _receiver.Bytes);
    });

    [Theory]
    [InlineData(SpiMode.Mode0)]
    [InlineData(SpiMode.Mode1)]
    [InlineData(SpiMode.Mode2)]
    [InlineData(SpiMode.Mode3)]
    public void A_loop_from_MOSI_to_MISO_reads_what_is_written(SpiMode mode) => _harness.Run(() =>
    {
        _harness.Chip.Connect(Miso, _harness[Mosi]);
        byte[] sent = RandomBytes(16);
        byte[] read = new byte[16];
        _receiver.Open(Settings(hertz: 5_000_000, mode: mode)).TransferFullDuplex(sent, read);
        Assert.Equal(sent, read);
        Assert.Equal(mode >= SpiMode.Mode2, _harness[Sck].IsHigh);
        Assert.Empty(_harness.Rules);
    });

    [Fact]
    public void A_read_sends_zeros_and_a_read_of_words_keeps_half() => _harness.Run(() =>
    {
        _harness.Source(Miso, high: true);
        var words = new ushort[2];
        _receiver.Open(Settings(hertz: 5_000_000)).Read(words);
        Assert.Equal(new byte[4], _receiver.Bytes);
        Assert.Equal([0xFFFF, 0], words);
        Assert.Equal(["esp32-spi-word-read"], _harness.Rules);
    });

    [Fact]
    public void Unequal_buffers_clock_the_longer_and_a_fast_read_through_the_matrix_is_reported() => _harness.Run(() =>
    {
        _receiver.Open().TransferFullDuplex(new byte[1], new byte[3]);
        Assert.Equal(3, _receiver.Bytes.Count);
        Assert.Equal(["esp32-spi-matrix-clock", "esp32-spi-overrun"], _harness.Rules);
    });

    [Fact]
    public void Half_duplex_opens_selected_and_cannot_read() => _harness.Run(() =>
    {
        var settings = Settings();
        settings.Configuration = SpiBusConfiguration.HalfDuplex;
        var device = _receiver.Open(settings);
        Assert.True(_harness[Select].IsLow);
        Assert.Throws<ArgumentException>(() => device.ReadByte());
        Assert.Throws<InvalidOperationException>(() => device.TransferFullDuplex(new byte[1], new byte[1]));
        device.WriteByte(0x5A);
        Assert.Equal([0x5A], _receiver.Bytes);
    });

    [Theory]
    [InlineData(ChipKind.Esp32, Level.High)]
    [InlineData(ChipKind.Esp32S3, Level.Low)]
    public void MOSI_rests_Low_on_an_S3(ChipKind kind, Level expected)
    {
        using var harness = new ChipHarness(kind);
        harness.Run(() => new SpiReceiver(harness).Open().WriteByte(0xFF));
        Assert.Equal(expected, harness[Mosi].Level);
    }

    private static byte[] RandomBytes(int count)
    {
        var bytes = new byte[count];
        new Random(count).NextBytes(bytes);
        return bytes;
    }
}
