using System.Text;

namespace NanoPanel.Simulator.Esp32.Uart;

/// <summary>A PC on two of the chip's pins. It reaches a port only while that port is open on those pins.</summary>
public sealed class Terminal
{
    // A longer line is broken, since a program may send for ever without a line feed.
    private const int LongestLineBytes = 4096;

    private readonly Chip _chip;
    private readonly List<byte> _received = [];
    private readonly List<string> _lines = [];
    private int _lineStart;

    internal Terminal(Chip chip, int txGpio, int rxGpio, int baudRate)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(baudRate);
        _chip = chip;
        TxGpio = txGpio;
        RxGpio = rxGpio;
        Line = new SerialLine(chip.Clock, Deliver) { BaudRate = baudRate };
    }

    /// <summary>Raised for each line that the chip ends with LF, without its CR LF.</summary>
    public event Action<string>? LineReceived;

    public IReadOnlyList<string> Lines => _lines;

    /// <summary>Every byte that the chip has sent.</summary>
    public IReadOnlyList<byte> Received => _received;

    public bool IsTyping => Line.WaitingBytes > 0;

    /// <summary>Typed bytes that met no open port, or a full buffer.</summary>
    public long LostBytes { get; internal set; }

    internal int TxGpio { get; }

    internal int RxGpio { get; }

    internal SerialLine Line { get; }

    /// <summary>Sends text as UTF-8 at the baud rate, after anything typed before. It adds no line end.</summary>
    public void Type(string text) => Type(Encoding.UTF8.GetBytes(text));

    public void Type(ReadOnlySpan<byte> bytes) => Line.Send(bytes);

    /// <summary>Drops the finished lines from <see cref="Lines"/> and <see cref="Received"/>, so that a long run needs no more memory than a short one.</summary>
    public void ForgetLines()
    {
        _lines.Clear();
        _received.RemoveRange(0, _lineStart);
        _lineStart = 0;
    }

    internal void Receive(byte value)
    {
        _received.Add(value);
        if (value == '\n' || _received.Count - _lineStart >= LongestLineBytes)
        {
            string line = Encoding.UTF8.GetString([.. _received[_lineStart..]]).TrimEnd('\r', '\n');
            _lineStart = _received.Count;
            _lines.Add(line);
            LineReceived?.Invoke(line);
        }
    }

    private void Deliver(byte value)
    {
        if (_chip.Parts.Uart.ListeningOn(RxGpio)?.Receive(value, this) != true)
        {
            LostBytes++;
        }
    }
}
