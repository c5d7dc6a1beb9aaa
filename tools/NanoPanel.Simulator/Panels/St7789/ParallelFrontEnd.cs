using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>The 8-bit 8080 interface. The chip takes a byte as /WR rises, and drives one while /RD is low.</summary>
internal sealed class ParallelFrontEnd : BusFrontEnd
{
    /// <summary>The dummy byte is undefined. This one shows up a host that takes it for data.</summary>
    private const byte Dummy = 0xA5;

    private readonly ParallelTiming _timing;
    private readonly Wire _write;
    private readonly Wire? _read;
    private readonly Wire[] _data;
    private readonly Driver[] _outputs;
    private long _writeFellAt = Time.LongAgo;
    private long _writtenAt = Time.LongAgo;
    private long _readFellAt = Time.LongAgo;
    private long _readRoseAt = Time.LongAgo;
    private long _dataChangedAt = Time.LongAgo;
    private long _deselectedAt = Time.LongAgo;
    private bool _dummyDue;
    private bool _reading;

    public ParallelFrontEnd(Circuit circuit, St7789Module module, Controller chip)
        : base(circuit, module, chip)
    {
        _timing = module.Bus == St7789Bus.Topway8080 ? ParallelTiming.Topway : ParallelTiming.Sitronix;
        _write = circuit["WR"];
        _read = module.HasReads ? circuit["RD"] : null;
        _data = [.. Enumerable.Range(0, 8).Select(bit => circuit[$"D{bit}"])];
        _outputs = module.HasReads && module.Answers ? [.. _data.Select(wire => wire.AddDriver("panel"))] : [];
        _write.Listen(OnWrite);
        _read?.Listen(OnRead);
        Select?.Listen(OnSelect);
        DataOrCommand.Listen(() => CheckHold("st7789-dc-hold", DataOrCommand, _timing.DcHold));
        foreach (var wire in _data)
        {
            wire.Listen(() => OnData(wire));
        }
    }

    public override IEnumerable<Wire> Inputs => new[] { _write, _read, DataOrCommand, Select }.OfType<Wire>().Concat(_data);

    private ReadTiming ReadTiming => Chip.IsReadingMemory ? _timing.Memory : _timing.Register;

    public override void Reset()
    {
        _reading = false;
        ReleaseOutputs();
    }

    private void OnData(Wire wire)
    {
        _dataChangedAt = Clock.Now;
        if (wire.Level != Level.Floating)
        {
            Findings.AtLeast("st7789-data-hold", _writtenAt, _timing.DataHold);
        }
    }

    private void OnSelect()
    {
        if (Select!.IsLow)
        {
            Findings.AtLeast("st7789-cs-high", _deselectedAt, _timing.SelectHigh);
        }
        else
        {
            CheckHold("st7789-cs-hold", Select, _timing.SelectHold);
            _deselectedAt = Chip.Listens && Rose(Select) ? Clock.Now : Time.LongAgo;
        }

        FollowRead();
    }

    private void OnWrite()
    {
        if (!IsActive)
        {
            _writeFellAt = Time.LongAgo;
        }
        else if (Fell(_write))
        {
            WriteCycles.Check(_writeFellAt, _timing.WriteCycle);
            Findings.AtLeast("st7789-write-high", _writtenAt, _timing.WritePulse);
            Findings.AtLeast("st7789-turnaround", _readRoseAt, _timing.Turnaround);
            CheckSetup("st7789-dc-setup", DataOrCommand, _timing.DcSetup);
            _writeFellAt = Clock.Now;
        }
        else if (Rose(_write))
        {
            TakeByte();
        }
    }

    private void TakeByte()
    {
        Findings.AtLeast("st7789-write-low", _writeFellAt, _timing.WritePulse);
        Findings.AtLeast("st7789-data-setup", _dataChangedAt, _timing.DataSetup);
        CheckSetup("st7789-cs-setup", Select, _timing.SelectSetup);
        if (_writeFellAt > _writtenAt && DataOrCommand.ChangedAt > _writeFellAt + Findings.Slack && (Rose(DataOrCommand) || Fell(DataOrCommand)))
        {
            Findings.Report("st7789-dc-setup", "DC changed while /WR was low", $">= {Time.Format(_timing.DcSetup)} before /WR falls");
        }

        int value = 0;
        for (int bit = 0; bit < _data.Length; bit++)
        {
            value |= _data[bit].IsHigh ? 1 << bit : 0;
        }

        SampledAt = _writtenAt = Clock.Now;
        _dummyDue = true;
        Chip.Receive((byte)value, DataOrCommand.IsHigh);
    }

    private void OnRead()
    {
        if (IsActive && Fell(_read!))
        {
            ReadCycles.Check(_readFellAt, ReadTiming.Cycle);
            Findings.AtLeast("st7789-read-high", _readRoseAt, ReadTiming.High);
            Findings.AtLeast("st7789-turnaround", _writtenAt, _timing.Turnaround);
            CheckSetup("st7789-dc-setup", DataOrCommand, _timing.DcSetup);
            _readFellAt = Clock.Now;
        }
        else if (_reading && Rose(_read!))
        {
            Findings.AtLeast("st7789-read-low", _readFellAt, ReadTiming.Low);
            CheckSetup("st7789-cs-setup", Select, ReadTiming.SelectSetup);
            SampledAt = _readRoseAt = Clock.Now;
            if (!_dummyDue)
            {
                Chip.ConsumeAnswer();
            }

            _dummyDue = false;
        }

        FollowRead();
    }

    /// <summary>The outputs come on after the longest access time and go off after the longest disable time.</summary>
    private void FollowRead()
    {
        bool reading = IsActive && _read is { IsLow: true } && DataOrCommand.IsHigh;
        if (reading != _reading)
        {
            _reading = reading;
            Clock.After(reading ? ReadTiming.Access : _timing.OutputDisable, reading ? DriveOutputs : ReleaseOutputs);
        }
    }

    private void DriveOutputs()
    {
        int value = _dummyDue && Chip.IsReading ? Dummy : Chip.PeekAnswer();
        for (int bit = 0; _reading && bit < _outputs.Length; bit++)
        {
            _outputs[bit].Set(((value >> bit) & 1) != 0);
        }
    }

    private void ReleaseOutputs()
    {
        for (int bit = 0; !_reading && bit < _outputs.Length; bit++)
        {
            _outputs[bit].Release();
        }
    }
}
