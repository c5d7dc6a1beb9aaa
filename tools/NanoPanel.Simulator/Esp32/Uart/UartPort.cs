using System.Runtime.InteropServices;
using System.Text;
using NanoPanel.Simulator.Esp32.Pins;

namespace NanoPanel.Simulator.Esp32.Uart;

/// <summary>An open serial port: the hardware's two FIFOs, and upstream's ring of received bytes.</summary>
internal sealed class UartPort
{
    private const int FifoBytes = 128;
    private const int FifoInterruptBytes = 120;
    private const int QuietBytesBeforeInterrupt = 10;

    private readonly Chip _chip;
    private readonly Pad _tx;
    private readonly OutputSignal _idle = new();
    private readonly List<byte> _fifo = [];
    private readonly List<byte> _ring = [];
    private readonly int _ringBytes;
    private readonly Action _received;
    private long _quietAt;

    // While a Read or ReadLine waits, received bytes raise no event. A Read that times out leaves its count here.
    private int _awaitedBytes;
    private bool _awaitsLine;

    public UartPort(Chip chip, Pad tx, Pad rx, int baudRate, int halfBitsPerByte, int bufferBytes, Action received)
    {
        _chip = chip;
        _tx = tx;
        _ringBytes = Math.Max(bufferBytes, FifoBytes + 1);
        _received = received;
        RxGpio = rx.Number;
        Line = new SerialLine(chip.Clock, Transmit) { BaudRate = baudRate, HalfBitsPerByte = halfBitsPerByte };
        _idle.Set(true);
        tx.Drive(_idle);
    }

    public int RxGpio { get; }

    public SerialLine Line { get; }

    public int BytesToRead => _ring.Count;

    /// <summary>No event is raised while fewer bytes than this wait to be read.</summary>
    public int EventThresholdBytes { get; set; } = 1;

    /// <summary>A byte that raises an event of its own when it is in a burst.</summary>
    public (byte Value, Action Seen)? Watch { get; set; }

    /// <summary>Bytes reach the ring in bursts: when the FIFO is nearly full, or the line has gone quiet.</summary>
    public bool Receive(byte value, Terminal sender)
    {
        if (!Understands(sender))
        {
            return false;
        }

        _fifo.Add(value);
        long quietAt = _quietAt = _chip.Clock.Now + (_fifo.Count < FifoInterruptBytes ? QuietBytesBeforeInterrupt * Line.ByteNanoseconds : 0);
        _chip.Clock.At(quietAt, () =>
        {
            if (quietAt == _quietAt && _fifo.Count > 0)
            {
                EmptyFifo(sender);
            }
        });
        return true;
    }

    public void Read(Span<byte> buffer, int timeoutMilliseconds)
    {
        int count = buffer.Length;
        if (_ring.Count < count)
        {
            _awaitedBytes = count;
            Await(() => _ring.Count >= count, timeoutMilliseconds);
        }

        Take(count).CopyTo(buffer);
    }

    public string ReadExisting() => Encoding.UTF8.GetString(Take(_ring.Count));

    public string ReadLine(string newLine, int timeoutMilliseconds)
    {
        byte[] end = Encoding.UTF8.GetBytes(newLine);
        int Length() => CollectionsMarshal.AsSpan(_ring).IndexOf(end);
        _awaitsLine = true;
        try
        {
            Await(() => Length() >= 0, timeoutMilliseconds);
        }
        finally
        {
            _awaitsLine = false;
        }

        return Encoding.UTF8.GetString(Take(Length() + end.Length).AsSpan(..^end.Length));
    }

    /// <summary>The calling thread waits until all that is left fits in the FIFO.</summary>
    public void Write(ReadOnlySpan<byte> bytes, int timeoutMilliseconds)
    {
        Line.Send(bytes);
        Await(() => Line.WaitingBytes <= FifoBytes, timeoutMilliseconds);
    }

    /// <summary>When this has had to wait, upstream frees an address on its stack in place of its copy of the line.</summary>
    public void WriteLine(ReadOnlySpan<byte> bytes, int timeoutMilliseconds)
    {
        if (Line.WaitingBytes + bytes.Length > FifoBytes)
        {
            _chip.Report("esp32-uart-write-line", $"a line of {bytes.Length} bytes did not fit in the FIFO", "use Write, with the line end in the text");
        }

        Write(bytes, timeoutMilliseconds);
    }

    public void Close()
    {
        Line.Clear();
        _fifo.Clear();
        if (!_idle.Pads.IsEmpty)
        {
            _tx.StopDriving();
        }
    }

    private byte[] Take(int count)
    {
        byte[] bytes = [.. _ring[..count]];
        _ring.RemoveRange(0, count);
        return bytes;
    }

    private void Await(Func<bool> isDone, int timeoutMilliseconds)
    {
        if (!isDone() && !_chip.Machine.WaitUntil(isDone, timeoutMilliseconds))
        {
            throw new TimeoutException();
        }
    }

    /// <summary>What does not fit in the ring is dropped, and nothing tells the firmware.</summary>
    private void EmptyFifo(Terminal sender)
    {
        int kept = Math.Min(_fifo.Count, _ringBytes - _ring.Count);
        sender.LostBytes += _fifo.Count - kept;
        _ring.AddRange(_fifo[..kept]);
        var raise = Watch is var (watched, seen) && _fifo.Contains(watched) ? seen : _received;
        _fifo.Clear();
        if (_awaitedBytes > 0)
        {
            _awaitedBytes = _ring.Count >= _awaitedBytes ? 0 : _awaitedBytes;
        }
        else if (!_awaitsLine && _ring.Count >= EventThresholdBytes)
        {
            _chip.Machine.Events.Post(raise);
        }
    }

    private void Transmit(byte value)
    {
        foreach (var terminal in _chip.Terminals)
        {
            if (terminal.TxGpio == _tx.Number && !_idle.Pads.IsEmpty && Understands(terminal))
            {
                terminal.Receive(value);
            }
        }
    }

    private bool Understands(Terminal terminal)
    {
        bool matches = Line.Matches(terminal.Line);
        if (!matches)
        {
            _chip.Report("esp32-uart-baud", $"{Line.BaudRate} baud", $"within 3% of the terminal's {terminal.Line.BaudRate}");
        }

        return matches;
    }
}
