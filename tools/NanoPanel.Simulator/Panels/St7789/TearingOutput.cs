using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>The TE pin (ST7789V section 8.15). While it is off, or the chip sleeps, it rests low and sets no timer.</summary>
internal sealed class TearingOutput(Clock clock, Driver pin, GateScan scan)
{
    private (bool Pulses, bool EachLine, int FirstLine, int BlankLines) _shape;
    private Action? _next;

    public void Follow(Registers registers, bool powered, bool scanChanged)
    {
        int blankLines = registers.BackPorchLines + registers.FrontPorchLines;
        int firstLine = registers.TearingLine == 0 ? registers.BackPorchLines + registers.Chip.Rows : registers.TearingLine;
        var shape = (Pulses: registers.TearingOn && scan.IsRunning, registers.TearingEachLine, firstLine, blankLines);
        bool changed = scanChanged || shape != _shape;
        _shape = shape;
        if (!shape.Pulses)
        {
            _next = null;
            pin.Set(powered ? Level.Low : Level.Floating);
        }
        else if (changed)
        {
            Action? step = null;
            _next = step = () =>
            {
                if (ReferenceEquals(_next, step))
                {
                    clock.After(Drive(), step!);
                }
            };
            step();
        }
    }

    /// <summary>Sets the pin for this moment, and returns the time to its next edge.</summary>
    private long Drive()
    {
        long sinceRise = (scan.TimeInFrame + scan.FrameTime - (_shape.FirstLine * scan.LineTime % scan.FrameTime)) % scan.FrameTime;
        long blanking = _shape.BlankLines * scan.LineTime;
        if (sinceRise < blanking)
        {
            pin.Set(true);
            return blanking - sinceRise;
        }

        if (!_shape.EachLine)
        {
            pin.Set(false);
            return scan.FrameTime - sinceRise;
        }

        // The datasheet's minimum low and high add up to more than a line at 60 Hz; this split keeps the low one.
        long low = scan.LineTime * 3 / 4;
        long inLine = sinceRise % scan.LineTime;
        pin.Set(inLine >= low);
        return (inLine < low ? low : scan.LineTime) - inLine;
    }
}
