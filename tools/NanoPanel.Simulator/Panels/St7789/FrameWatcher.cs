using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>
/// Follows the refresh row by row, to give each frame as it was really scanned and to find tears. A generation is one
/// picture's worth of writes; it tears when its changed pixels first reach the glass in different frames.
/// </summary>
public sealed class FrameWatcher
{
    private const int Shown = 0;

    private readonly Clock _clock;
    private readonly SimulatedSt7789 _panel;
    private readonly Controller _chip;
    private readonly GlassImage _picture;
    private readonly Screen _frame;
    private readonly Action _scanLine;
    private readonly int[] _generationOfCell;
    private readonly Dictionary<int, long> _firstFrameOfGeneration = [];
    private int _generation = 1;
    private bool _marked;
    private bool _torn;
    private bool _whole;

    internal FrameWatcher(Clock clock, SimulatedSt7789 panel, Controller chip, GlassImage picture)
    {
        (_clock, _panel, _chip, _picture) = (clock, panel, chip, picture);
        _frame = new Screen(picture.Glass.Width, picture.Glass.Height);
        _generationOfCell = new int[chip.Ram.Columns * chip.Ram.Rows];
        _scanLine = ScanLine;
        chip.Ram.CellChanged = index => _generationOfCell[index] = _generation;
        chip.WriteBegan += () => _generation += _marked ? 0 : 1;
        WaitForLine();
    }

    /// <summary>Each frame that was watched from its first row, at rotation 0. The screen is used again for the next frame.</summary>
    public event Action<Screen>? FrameScanned;

    public long Frames { get; private set; }

    /// <summary>The frames that showed one part of a generation without the rest.</summary>
    public long TornFrames { get; private set; }

    /// <summary>Takes all writes from now to the next call as one generation. Until the first call, each RAMWR is one.</summary>
    public void BeginGeneration() => (_marked, _generation) = (true, _generation + 1);

    private void WaitForLine()
    {
        var scan = _chip.Scan;
        _clock.After(scan.IsRunning ? scan.LineTime - (scan.TimeInFrame % scan.LineTime) : scan.LineTime, _scanLine);
    }

    private void ScanLine()
    {
        int row = _chip.Scan.Line - _chip.Registers.BackPorchLines;
        _whole = _chip.Scan.IsRunning && (_whole || row == 0);
        if (row >= 0 && row < _chip.Ram.Rows)
        {
            int y = _picture.GlassRowOf(_chip.Registers, row);
            if (y >= 0 && y < _frame.Height)
            {
                _panel.DrawRow(y, _frame);
                NoteGenerations(_picture.RamRowOf(_chip.Registers, y));
            }
        }

        if (row == _chip.Ram.Rows - 1)
        {
            EndFrame();
        }

        WaitForLine();
    }

    private void NoteGenerations(int ramRow)
    {
        if (ramRow < 0)
        {
            return;
        }

        bool seen = _panel.IsLit && _panel.ShowsPicture;
        foreach (ref int generation in _generationOfCell.AsSpan((ramRow * _chip.Ram.Columns) + _picture.Glass.FirstRamColumn, _frame.Width))
        {
            if (generation != Shown && seen && !_firstFrameOfGeneration.TryAdd(generation, Frames))
            {
                _torn |= _firstFrameOfGeneration[generation] != Frames;
            }

            generation = Shown;
        }
    }

    private void EndFrame()
    {
        // New pixels of a generation that had begun to show mean that the frame before this one lacked them.
        TornFrames += _torn ? 1 : 0;
        Frames++;
        _torn = false;
        if (_whole)
        {
            FrameScanned?.Invoke(_frame);
        }
    }
}
