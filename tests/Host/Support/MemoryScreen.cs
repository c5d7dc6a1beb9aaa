using NanoPanel.Backlights;
using NanoPanel.Graphics;
using NanoPanel.St7789;

namespace NanoPanel.HostTests.Support;

/// <summary>A powered display, at rotation 0 and without its thread, whose bus ends in an array.</summary>
internal sealed class MemoryScreen : IDisplayBus, IClock, IBacklightOutput
{
    private readonly int _width;
    private St7789.Command _command;
    private bool _isExchanged;
    private int _firstColumn;
    private int _lastColumn;
    private int _firstRow;
    private int _column;
    private int _row;

    public MemoryScreen(ushort[] pixels, int width, int memoryBudgetBytes, bool isBitBanged = false, bool hasPsram = false)
    {
        _width = width;
        IsBitBanged = isBitBanged;
        Pixels = pixels;
        Display = new Display(new St7789Hardware(new St7789Model(width, pixels.Length / width), this, this, this) { HasPsram = hasPsram }) { MemoryBudgetBytes = memoryBudgetBytes };
        Display.Link.Listen();
    }

    public delegate void PixelHandler(int index, int rgb565);

    public Display Display { get; }

    /// <summary>RGB565, row by row.</summary>
    public ushort[] Pixels { get; }

    /// <summary>Told of each pixel as it arrives.</summary>
    public PixelHandler Watcher { get; set; }

    /// <summary>The pixels that came as data.</summary>
    public int SentPixels { get; set; }

    /// <summary>The pixels that came as one repeated pixel.</summary>
    public int FilledPixels { get; set; }

    public bool CanRead => false;

    public bool IsBitBanged { get; }

    public int BytesPerSecond => 5000000;

    public long Microseconds => 0;

    public void Set(double light)
    {
    }

    public void Connect()
    {
    }

    public void Disconnect()
    {
    }

    public void Read(St7789.Command command, byte[] answer, int serialDummyBits) => throw new NotSupportedException();

    public void Command(St7789.Command command)
    {
        _command = command;
        _column = _firstColumn;
        _row = _firstRow;
    }

    public void Command(St7789.Command command, int first, int second)
    {
        if (command == St7789.Command.Columns)
        {
            _firstColumn = first;
            _lastColumn = second;
        }
        else
        {
            _firstRow = first;
        }
    }

    public void Send(byte[] data, int offset, int count)
    {
        if (_command == St7789.Command.AddressMode)
        {
            _isExchanged = (data[offset] & 0x20) != 0;
        }

        for (int at = offset; _command == St7789.Command.WriteMemory && at < offset + count; at += 2, SentPixels++)
        {
            Store(data[at] << 8 | data[at + 1]);
        }
    }

    public void Repeat(int rgb565, int count, byte[] pattern)
    {
        for (FilledPixels += count; count > 0; count--)
        {
            Store(rgb565);
        }
    }

    private void Store(int rgb565)
    {
        int index = _isExchanged ? _column * _width + _row : _row * _width + _column;
        Watcher?.Invoke(index, rgb565);
        Pixels[index] = (ushort)rgb565;
        if (++_column > _lastColumn)
        {
            _column = _firstColumn;
            _row++;
        }
    }
}
