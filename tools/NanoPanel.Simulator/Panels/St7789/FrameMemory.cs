namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>The RAM and its address counter (ST7789V section 8.12). Colours are widened to 0xRRGGBB by repeating their bits.</summary>
public sealed class FrameMemory(ControllerChip chip)
{
    private const int ColourMask = 0xFFFFFF;

    /// <summary>Marks a cell that was written in 16 bits, so that the host gave no sixth bit of red or blue.</summary>
    private const int SixteenBit = 1 << 24;

    /// <summary>Marks a cell that still holds what it held at power-on.</summary>
    private const int Unwritten = 1 << 25;

    private static readonly int[] FromRgb565 =
        [.. Enumerable.Range(0, 1 << 16).Select(value => SixteenBit | (Widen(value >> 11, 5) << 16) | (Widen((value >> 5) & 63, 6) << 8) | Widen(value & 31, 5))];

    private readonly int[] _cells = new int[chip.Columns * chip.Rows];
    private Registers _registers = new(chip);
    private (int Start, int End) _columns;
    private (int Start, int End) _rows;
    private int _origin;
    private int _columnStep;
    private int _rowStep;
    private int _lastColumn;
    private int _lastRow;
    private int _column;
    private int _row;
    private int _bitsPerPixel;
    private int _heldBits;
    private int _held;
    private int _readChannel;

    public int Columns => chip.Columns;

    public int Rows => chip.Rows;

    /// <summary>Hears the index of each cell whose colour a write changes.</summary>
    internal Action<int>? CellChanged { get; set; }

    public int this[int column, int row] => _cells[(row * Columns) + column] & ColourMask;

    /// <summary>Whether the host has written this pixel since the supply came.</summary>
    public bool IsWritten(int column, int row) => _cells[(row * Columns) + column] < Unwritten;

    internal bool IsWritten(int row, Glass glass) => !_cells.AsSpan((row * Columns) + glass.FirstRamColumn, glass.Width).ContainsAnyExceptInRange(0, Unwritten - 1);

    /// <summary>Fills the RAM with noise, as power-on does.</summary>
    internal void Scramble(Random random, bool countsAsWritten)
    {
        // A long run may cycle the supply many times, so each cell costs one step of a xorshift generator.
        uint noise = (uint)random.Next() | 1;
        int mark = countsAsWritten ? 0 : Unwritten;
        foreach (ref int cell in _cells.AsSpan())
        {
            noise ^= noise << 13;
            noise ^= noise >> 17;
            noise ^= noise << 5;
            cell = FromRgb666((int)noise) | mark;
        }
    }

    internal void Invert(int column, int row) => _cells[(row * Columns) + column] ^= ColourMask;

    /// <summary>Starts a read or write, at the window's first pixel or where the last one ended. A part pixel is dropped.</summary>
    internal void Begin(Registers registers, bool continues)
    {
        (_registers, _columns, _rows) = (registers, registers.Columns, registers.Rows);
        (_lastColumn, _lastRow) = (registers.LastColumn, registers.LastRow);
        int across = registers.MirrorsColumns ? -1 : 1;
        int down = registers.MirrorsRows ? -Columns : Columns;
        (_columnStep, _rowStep) = registers.ExchangesAxes ? (down, across) : (across, down);
        _origin = (registers.MirrorsColumns ? Columns - 1 : 0) + (registers.MirrorsRows ? (Rows - 1) * Columns : 0);
        _bitsPerPixel = (registers.PixelFormat & 7) switch { 3 => 12, 5 => 16, _ => 24 };
        (_heldBits, _readChannel) = (0, 0);
        if (!continues)
        {
            (_column, _row) = (_columns.Start, _rows.Start);
        }
    }

    internal void Write(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int taken = WriteRun(bytes);
            if (taken == 0)
            {
                Write(bytes[taken++]);
            }

            bytes = bytes[taken..];
        }
    }

    internal void Write(byte value)
    {
        _held = (_held << 8) | value;
        _heldBits += 8;
        if (_heldBits < _bitsPerPixel)
        {
            return;
        }

        _heldBits -= _bitsPerPixel;
        if (IsInside)
        {
            int colour = Decode(_held >> _heldBits);
            if (_cells[Index] != colour)
            {
                _cells[Index] = colour;
                CellChanged?.Invoke(Index);
            }
        }

        Advance(1);
    }

    /// <summary>The next byte of a read: always three a pixel, six bits in each.</summary>
    internal byte Peek()
    {
        int cell = IsInside ? _cells[Index] : 0;
        int value = (cell >> (16 - (8 * _readChannel))) & 0xFC;

        // With RAMCTRL's default EPF, red and blue take their sixth bit from green's (ST7789V page 259).
        return (byte)((cell & SixteenBit) == 0 ? value : (value & 0xF8) | ((cell >> 8) & 0x04));
    }

    internal void Consume()
    {
        _readChannel = (_readChannel + 1) % 3;
        if (_readChannel == 0)
        {
            Advance(1);
        }
    }

    private bool IsInside => _column <= _lastColumn && _row <= _lastRow;

    private int Index => _origin + (_column * _columnStep) + (_row * _rowStep);

    private static int Widen(int value, int bits) => (value << (8 - bits)) | (value >> ((2 * bits) - 8));

    private static int FromRgb666(int bytes) => (bytes & 0xFCFCFC) | ((bytes >> 6) & 0x030303);

    private int Decode(int bits) => _bitsPerPixel switch
    {
        12 => (((bits & 0xF00) << 8) | ((bits & 0x0F0) << 4) | (bits & 0x00F)) * 0x11,
        16 => FromRgb565[_registers.LowByteFirst ? ((bits & 0xFF) << 8) | ((bits >> 8) & 0xFF) : bits & 0xFFFF],
        _ => FromRgb666(bits),
    };

    /// <summary>The usual case, quickly: whole 16-bit pixels up to the end of a row. Returns the bytes that it took.</summary>
    private int WriteRun(ReadOnlySpan<byte> bytes)
    {
        int pixels = Math.Min(bytes.Length / 2, Math.Min(_columns.End, _lastColumn) - _column + 1);
        if (pixels <= 0 || _bitsPerPixel != 16 || _heldBits != 0 || _registers.LowByteFirst || !IsInside || CellChanged is not null)
        {
            return 0;
        }

        var (cells, colours, index, step) = (_cells, FromRgb565, Index, _columnStep);
        for (int i = 0; i < 2 * pixels; i += 2, index += step)
        {
            cells[index] = colours[(bytes[i] << 8) | bytes[i + 1]];
        }

        Advance(pixels);
        return 2 * pixels;
    }

    private void Advance(int pixels)
    {
        _column += pixels;
        if (_column > _columns.End)
        {
            _column = _columns.Start;
            _row = _row >= _rows.End ? _rows.Start : _row + 1;
        }
    }
}
