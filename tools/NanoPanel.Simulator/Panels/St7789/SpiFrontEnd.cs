using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>The 4-wire serial interface (ST7789V sections 7.4.3 and 8.4). It samples on the rising edge, so modes 0 and 3 both work.</summary>
internal sealed class SpiFrontEnd : BusFrontEnd, IByteListener
{
    // The pulse, setup and hold times are unconfirmed: they are the ST7789V's, cut to fit the ST7789VW's write cycle.
    private const long WritePulse = 7;
    private const long DataSetup = 7;
    private const long DataHold = 7;

    private const long ReadCycle = 150;
    private const long ReadPulse = 60;
    private const long ReadAccess = 50;
    private const long DcSetup = 10;
    private const long DcHold = 10;
    private const long SelectSetup = 15;
    private const long SelectHold = 15;
    private const long SelectHoldAfterRead = 65;
    private const long SelectHigh = 40;

    private readonly St7789Module _module;
    private readonly Wire _clockLine;
    private readonly Wire _input;
    private readonly Driver? _output;
    private int _bits;
    private int _shifted;
    private long _fellAt = Time.LongAgo;
    private long _byteEndedAt = Time.LongAgo;
    private long _deselectedAt = Time.LongAgo;
    private bool _misaligned;
    private bool _answering;
    private bool _answerClocked;
    private int _dummyBits;

    public SpiFrontEnd(Circuit circuit, St7789Module module, Controller chip)
        : base(circuit, module, chip)
    {
        _module = module;
        _clockLine = circuit["SCK"];
        _input = circuit["MOSI"];
        _output = module.HasReads && module.Answers ? circuit["MISO"].AddDriver("panel") : null;
        _clockLine.Listen(OnClock, this);
        _input.Listen(OnInput, this);
        DataOrCommand.Listen(OnDataOrCommand);
        Select?.Listen(OnSelect);
    }

    public override IEnumerable<Wire> Inputs => new[] { _clockLine, _input, DataOrCommand, Select }.OfType<Wire>();

    public bool TakesBytes => !IsActive || (_bits == 0 && !_answering && DataOrCommand.IsHigh);

    public void TakeBytes(ReadOnlySpan<byte> bytes, double nanosecondsPerByte)
    {
        if (IsActive)
        {
            Chip.ReceiveData(bytes);
        }
    }

    public override void Reset()
    {
        EndTransfer();

        // Modules without CS are known to stay blank unless the clock idles high; the model takes it that they gain a bit.
        _misaligned = _module.ChipSelect == ChipSelect.TiedLow && !_clockLine.IsHigh;
        (_bits, _shifted) = (_misaligned ? 1 : 0, 0);
    }

    private void EndTransfer()
    {
        if (_answering)
        {
            Chip.EndCommand();
            _output?.Release();
        }

        (_bits, _answering, _answerClocked) = (0, false, false);
        SampledAt = _fellAt = Time.LongAgo;
    }

    private void OnSelect()
    {
        if (Select!.IsLow)
        {
            Findings.AtLeast("st7789-cs-high", _deselectedAt, SelectHigh);
            return;
        }

        CheckHold("st7789-cs-hold", Select, _answerClocked ? SelectHoldAfterRead : SelectHold);
        _deselectedAt = Chip.Listens && Rose(Select) ? Clock.Now : Time.LongAgo;
        EndTransfer();
    }

    private void OnDataOrCommand()
    {
        if (SampledAt == _byteEndedAt)
        {
            CheckHold("st7789-dc-hold", DataOrCommand, DcHold);
        }
    }

    private void OnInput()
    {
        if (!_answerClocked)
        {
            CheckHold("st7789-data-hold", _input, DataHold);
        }
    }

    private void OnClock()
    {
        if (!IsActive)
        {
            return;
        }

        if (Rose(_clockLine))
        {
            (_answering ? ReadCycles : WriteCycles).Check(SampledAt, _answering ? ReadCycle : _module.Glass.Chip.SpiWriteCycle);
            Findings.AtLeast(_answering ? "st7789-read-low" : "st7789-write-low", _fellAt, _answering ? ReadPulse : WritePulse);
            CheckSetup("st7789-cs-setup", Select, SelectSetup);
            SampledAt = Clock.Now;
            if (_answering)
            {
                CountAnswerBit();
            }
            else
            {
                TakeBit();
            }
        }
        else if (Fell(_clockLine))
        {
            Findings.AtLeast(_answerClocked ? "st7789-read-high" : "st7789-write-high", SampledAt, _answerClocked ? ReadPulse : WritePulse);
            _fellAt = Clock.Now;
            if (_answering && _dummyBits == 0 && _output is not null)
            {
                DriveLater(((Chip.PeekAnswer() << _bits) & 0x80) != 0);
            }
        }
    }

    private void TakeBit()
    {
        CheckSetup("st7789-data-setup", _input, DataSetup);
        _shifted = (_shifted << 1) | (_input.IsHigh ? 1 : 0);
        if (++_bits < 8)
        {
            return;
        }

        CheckSetup("st7789-dc-setup", DataOrCommand, DcSetup);
        (_bits, _byteEndedAt) = (0, Clock.Now);
        if (_misaligned && (byte)_shifted != 0)
        {
            _misaligned = false;
            Findings.Report("st7789-clock-idle", "SCK was not high when the reset ended, so every byte is shifted", "without CS, SCK idles high (mode 3)");
        }

        Chip.Receive((byte)_shifted, DataOrCommand.IsHigh);
        _answering = Chip.IsReading;
        _dummyBits = Chip.IsReadingMemory ? _module.MemoryReadDummyBits : Chip.AnswerLeft > 1 ? 1 : 0;
    }

    private void CountAnswerBit()
    {
        _answerClocked = true;
        if (_dummyBits > 0)
        {
            _dummyBits--;
        }
        else if (++_bits == 8)
        {
            _bits = 0;
            Chip.ConsumeAnswer();

            // Only CS ends a read; where there is none to see, the last bit of a register does.
            if (Select is null && !Chip.IsReadingMemory && Chip.AnswerLeft == 0)
            {
                EndTransfer();
            }
        }
    }

    private void DriveLater(bool high) => Clock.After(ReadAccess, () =>
    {
        if (_answering)
        {
            _output!.Set(high);
        }
    });
}
