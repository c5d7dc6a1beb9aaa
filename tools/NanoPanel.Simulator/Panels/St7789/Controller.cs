using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>The chip behind either bus: it takes whole bytes, and gives the bytes of its answers.</summary>
internal sealed class Controller(Circuit circuit, St7789Module module)
{
    private readonly byte[] _parameters = new byte[Settings.MostParameters];
    private Opcode _received;

    /// <summary>The command in force. One that the chip lacks counts as a NOP.</summary>
    private Opcode _command;
    private int _parameterCount;
    private byte[]? _answer;
    private int _answered;

    /// <summary>After an upset the host's MADCTL, COLMOD, window and scrolling area may be lost; each is in doubt until it is sent again.</summary>
    private readonly HashSet<Opcode> _inDoubt = [];

    public event Action? ModesChanged;

    public event Action? WriteBegan;

    public event Action<Opcode, int, byte>? Received;

    public Registers Registers { get; private set; } = new(module.Glass.Chip);

    public FrameMemory Ram { get; } = new(module.Glass.Chip);

    public GateScan Scan { get; } = new(circuit.Clock);

    public PowerRules Rules { get; } = new(circuit, module.Bus, module.Glass.Chip.Settle);

    /// <summary>False without a supply and while RES is low.</summary>
    public bool Listens { get; set; }

    public long BytesReceived { get; private set; }

    public long Changes { get; private set; }

    public bool IsReadingMemory => _command is Opcode.ReadMemory or Opcode.ReadMemoryContinue;

    public bool IsReading => IsReadingMemory || _answer is not null;

    /// <summary>The bytes of a register's answer that are still to be read.</summary>
    public int AnswerLeft => _answer is null ? 0 : _answer.Length - _answered;

    private bool IsWritingMemory => _command is Opcode.WriteMemory or Opcode.WriteMemoryContinue;

    public void Reset(Registers registers)
    {
        Registers = registers;
        EndCommand();
        Changed();
    }

    /// <summary>Notes that the host cannot know what the registers hold.</summary>
    public void Doubt()
    {
        Rules.Forget();
        Rules.Excused = true;
        _inDoubt.UnionWith([Opcode.Madctl, Opcode.PixelFormat, Opcode.Columns, Opcode.Rows, Opcode.ScrollArea]);
    }

    /// <summary>The host has reset the chip, and so knows its state again.</summary>
    public void EndDoubt()
    {
        Rules.Excused = false;
        _inDoubt.Clear();
    }

    public void EndCommand() => (_received, _command, _answer) = (Opcode.Nop, Opcode.Nop, null);

    public void Receive(byte value, bool isData)
    {
        BytesReceived++;
        if (!isData)
        {
            Begin((Opcode)value);
        }
        else if (IsWritingMemory)
        {
            Ram.Write(value);
            Changes++;
        }
        else
        {
            TakeParameter(value);
        }
    }

    public void ReceiveData(ReadOnlySpan<byte> bytes)
    {
        if (IsWritingMemory)
        {
            BytesReceived += bytes.Length;
            Ram.Write(bytes);
            Changes++;
            return;
        }

        foreach (byte value in bytes)
        {
            Receive(value, isData: true);
        }
    }

    public byte PeekAnswer() => IsReadingMemory ? Ram.Peek() : AnswerLeft > 0 ? _answer![_answered] : (byte)0;

    public void ConsumeAnswer()
    {
        if (IsReadingMemory)
        {
            Ram.Consume();
        }
        else if (AnswerLeft > 0)
        {
            _answered++;
        }
    }

    public void Changed()
    {
        Changes++;
        ModesChanged?.Invoke();
    }

    private void Begin(Opcode command)
    {
        Received?.Invoke(command, -1, (byte)command);
        Rules.Check(command, Registers.Awake);
        (_received, _command, _parameterCount) = (command, Registers.Chip.Knows(command) ? command : Opcode.Nop, 0);
        (_answer, _answered) = (Registers.Answer(_command, Scan.Line), 0);
        if (IsWritingMemory || IsReadingMemory)
        {
            BeginMemory();
        }
        else if (command == Opcode.SoftwareReset)
        {
            Reset(Registers.AfterSoftwareReset());
        }
        else if (_command != Opcode.Nop && _answer is null && Settings.ParameterCount(command) == 0)
        {
            Apply();
        }
    }

    private void BeginMemory()
    {
        var (columns, rows) = (Registers.Columns, Registers.Rows);
        var spare = Registers.ExchangesAxes ? (Columns: Registers.Chip.Spare.Rows, Rows: Registers.Chip.Spare.Columns) : Registers.Chip.Spare;
        bool columnsFit = (columns.Start <= columns.End && columns.End <= Registers.LastColumn + spare.Columns) || _inDoubt.Contains(Opcode.Columns);
        bool rowsFit = (rows.Start <= rows.End && rows.End <= Registers.LastRow + spare.Rows) || _inDoubt.Contains(Opcode.Rows);
        if (!(columnsFit && rowsFit) && !_inDoubt.Contains(Opcode.Madctl))
        {
            circuit.Findings.Report(
                "st7789-window",
                $"columns {columns.Start} to {columns.End}, rows {rows.Start} to {rows.End}",
                $"rising, within columns 0 to {Registers.LastColumn} and rows 0 to {Registers.LastRow}");
        }

        if (IsReadingMemory && (Registers.PixelFormat & 7) != 6 && !_inDoubt.Contains(Opcode.PixelFormat))
        {
            circuit.Findings.Report("st7789-read-format", $"memory read with COLMOD {Registers.PixelFormat:X2}", "COLMOD 66");
        }

        Ram.Begin(Registers, continues: _command is Opcode.WriteMemoryContinue or Opcode.ReadMemoryContinue);
        if (_command == Opcode.WriteMemory)
        {
            WriteBegan?.Invoke();
        }
    }

    private void TakeParameter(byte value)
    {
        Received?.Invoke(_received, _parameterCount, value);
        int wanted = Settings.ParameterCount(_command);
        if (_parameterCount < wanted)
        {
            _parameters[_parameterCount] = value;
        }

        if (++_parameterCount == wanted)
        {
            Apply();
        }
    }

    private void Apply()
    {
        var values = _parameters.AsSpan(0, _parameterCount);
        if (Settings.BrokenLimit(Registers, _command, values) is { } limit)
        {
            if (_command != Opcode.ScrollStart || !_inDoubt.Contains(Opcode.ScrollArea))
            {
                circuit.Findings.Report("st7789-parameter", $"command {(byte)_command:X2} with {Convert.ToHexString(values)}", limit);
            }

            return;
        }

        _inDoubt.Remove(_command);
        Settings.Apply(Registers, _command, values);
        if (_command is not (Opcode.Columns or Opcode.Rows))
        {
            Changed();
        }
    }
}
