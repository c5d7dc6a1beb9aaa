using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Simulator.Esp32.Uart;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Simulator;

// A byte takes 86.8 us at 115,200 baud.
public sealed class UartTests : IDisposable
{
    private readonly ChipHarness _harness = new();
    private readonly Terminal _terminal;

    public UartTests() => _terminal = _harness.Chip.ConnectTerminal(txGpio: 26, rxGpio: 35);

    public void Dispose() => _harness.Dispose();

    [Fact]
    public void A_typed_line_raises_one_event_and_its_answer_comes_back() => _harness.Run(() =>
    {
        var port = Open();
        port.NewLine = "\r\n";
        port.DataReceived += (_, _) => port.WriteLine($"ok {port.ReadLine()}");
        _terminal.Type("25 °C\r\n");
        _harness.Machine.Sleep(50);
        Assert.Equal(["ok 25 °C"], _terminal.Lines);
    });

    [Fact]
    public void Events_wait_for_the_threshold_and_tell_of_the_watched_character() => _harness.Run(() =>
    {
        var port = Open();
        var events = new List<SerialData>();
        (port.WatchChar, port.ReceivedBytesThreshold) = (';', 3);
        port.DataReceived += (_, e) => events.Add(e.EventType);
        foreach (string text in new[] { "ab", "c", "d;" })
        {
            _terminal.Type(text);
            _harness.Machine.Sleep(50);
        }

        Assert.Equal([SerialData.Chars, SerialData.WatchChar], events);
    });

    [Fact]
    public void Parity_and_a_second_stop_bit_make_a_byte_twelve_bits_long() => _harness.Run(() =>
    {
        var port = Open();
        (port.Parity, port.StopBits) = (Parity.Even, StopBits.Two);

        Assert.InRange(_harness.Chip.Parts.Uart[2].Line.ByteNanoseconds, 104_100, 104_200);
    });

    [Fact]
    public void Bytes_arrive_at_the_baud_rate_in_bursts_of_120() => _harness.Run(() =>
    {
        var port = Open();
        _terminal.Type(new byte[130]);
        _harness.WaitMicroseconds(10_300);
        Assert.Equal(0, port.BytesToRead);
        _harness.WaitMicroseconds(1500);
        Assert.Equal(120, port.BytesToRead);
        _harness.WaitMicroseconds(500);
        Assert.Equal(130, port.BytesToRead);
    });

    [Fact]
    public void A_full_buffer_drops_the_newest_bytes() => _harness.Run(() =>
    {
        var port = Open();
        _terminal.Type(new string('a', 256) + new string('b', 44));
        _harness.Machine.Sleep(50);
        Assert.Equal(new string('a', 256), port.ReadExisting());
        Assert.Equal(44, _terminal.LostBytes);
    });

    [Fact]
    public void Read_waits_for_every_byte_and_a_time_out_takes_none_and_swallows_the_next_event() => _harness.Run(() =>
    {
        var port = Open();
        int events = 0;
        port.DataReceived += (_, _) => events++;
        port.ReadTimeout = 30;
        _terminal.Type("ab");
        Assert.Throws<TimeoutException>(() => port.Read(new byte[3], 0, 3));
        _terminal.Type("c");
        _harness.Machine.Sleep(30);
        Assert.Equal((0, 3), (events, port.BytesToRead));
        Assert.Equal('a', port.ReadByte());
        Assert.Throws<ArgumentException>(() => port.Read(new byte[3], 2, 2));
        Assert.Throws<InvalidOperationException>(() => port.Read(new byte[3], -1, 1));
    });

    [Fact]
    public void A_write_waits_only_for_what_the_FIFO_cannot_hold() => _harness.Run(() =>
    {
        var port = Open();
        Assert.InRange(_harness.NanosecondsFor(() => port.Write(new byte[128], 0, 128)), 0, 100 * Time.Microsecond);
        Assert.InRange(_harness.NanosecondsFor(() => port.Write(new byte[1152], 0, 1152)), 100 * Time.Millisecond - 100_000, 110 * Time.Millisecond);
        _harness.Machine.Sleep(30);
        Assert.Equal(1280, _terminal.Received.Count);
    });

    [Theory]
    [InlineData(127, false)]
    [InlineData(128, true)]
    public void A_WriteLine_that_has_to_wait_is_reported(int characters, bool isReported) => _harness.Run(() =>
    {
        Open().WriteLine(new string('a', characters));
        Assert.Equal(isReported ? ["esp32-uart-write-line"] : [], _harness.Rules);
    });

    [Fact]
    public void A_port_needs_its_pins_and_has_one_owner() => _harness.Run(() =>
    {
        using (var unmapped = new SerialPort("COM2"))
        {
            Assert.Throws<Exception>(unmapped.Open);
            Assert.Throws<ArgumentException>(() => new SerialPort("COM2"));
        }

        Assert.Throws<ArgumentException>(new SerialPort("COM1").Open);
        Assert.Throws<ArgumentException>(() => Configuration.SetPinFunction(35, DeviceFunction.COM2_TX));
        Assert.Throws<InvalidOperationException>(Open().Open);
    });

    [Theory]
    [InlineData(27, 34, 115_200, new string[0])]
    [InlineData(26, 35, 9600, new[] { "esp32-uart-baud" })]
    public void Nothing_passes_on_other_pins_or_at_another_speed(int tx, int rx, int baudRate, string[] rules) => _harness.Run(() =>
    {
        var port = Open(tx, rx, baudRate);
        port.WriteLine("hello");
        _terminal.Type("help\n");
        _harness.Machine.Sleep(50);
        Assert.Equal((0, 0, 5), (port.BytesToRead, _terminal.Received.Count, _terminal.LostBytes));
        Assert.Equal(rules, _harness.Rules);
    });

    [Fact]
    public void A_soft_reboot_frees_the_port()
    {
        _harness.Run(() => Open());
        _harness.Machine.Reboot(ResetKind.Soft);
        _terminal.Type("x");
        _harness.Machine.RunFor(Time.Millisecond);
        Assert.Equal(1, _terminal.LostBytes);
        Assert.True(_harness.Machine.Run(() => Open().IsOpen));
    }

    private static SerialPort Open(int tx = 26, int rx = 35, int baudRate = 115_200)
    {
        Configuration.SetPinFunction(tx, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(rx, DeviceFunction.COM2_RX);
        var port = new SerialPort("COM2", baudRate);
        port.Open();
        return port;
    }
}
