using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>
/// Where the refresh is, worked out from the time. A frame is the back porch, the RAM's rows and the front porch; its lines
/// count from VSYNC (ST7789V pages 231 and 284).
/// </summary>
internal sealed class GateScan(Clock clock)
{
    private long _origin;

    public bool IsRunning { get; private set; }

    public long LineTime { get; private set; } = 1;

    public int Lines { get; private set; } = 1;

    public long FrameTime => LineTime * Lines;

    public long TimeInFrame => (clock.Now - _origin) % FrameTime;

    public int Line => IsRunning ? (int)(TimeInFrame / LineTime) : 0;

    public static int LinesPerFrame(Registers registers) => registers.BackPorchLines + registers.Chip.Rows + registers.FrontPorchLines;

    /// <summary>Follows the registers. A running scan goes on from the same line. Returns whether anything changed.</summary>
    public bool Follow(Registers registers)
    {
        const long OscillatorPeriod = 100;
        var wanted = (registers.Awake, (250 + (16 * registers.FrameRateCode)) * OscillatorPeriod, LinesPerFrame(registers));
        if (wanted == (IsRunning, LineTime, Lines))
        {
            return false;
        }

        int line = Line;
        (IsRunning, LineTime, Lines) = wanted;
        _origin = clock.Now - (Math.Min(line, Lines - 1) * LineTime);
        return true;
    }
}
