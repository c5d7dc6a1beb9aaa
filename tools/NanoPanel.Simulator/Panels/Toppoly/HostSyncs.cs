using NanoPanel.Simulator.Signals;
using NanoPanel.Simulator.Video;

namespace NanoPanel.Simulator.Panels.Toppoly;

/// <summary>
/// The wires DCLK, HSYNC, VSYNC_OUT and DIN, which a host may drive in place of a source. Each reaches the panel's side of the
/// video buffer through a resistor, where a pull-down holds it while nothing drives it.
/// </summary>
internal sealed class HostSyncs
{
    /// <summary>The datasheets give only typical rates. This is how far from them the simulator lets a host's own timing be.</summary>
    public const double Tolerance = 0.1;

    private const string Owner = "host's syncs";

    private readonly Circuit _circuit;
    private readonly VideoFormat _format;
    private readonly Instant _instant;
    private readonly Wire _clock;
    private readonly Wire _hsync;
    private readonly Wire _vsync;
    private readonly Wire _data;
    private readonly Wire[] _lines;
    private readonly Driver _panelsVsync;
    private readonly Driver _reachesPanel;

    public HostSyncs(Circuit circuit, VideoFormat through)
    {
        _circuit = circuit;
        _format = through;
        _instant = new Instant(circuit.Clock, Judge);
        _lines = [_clock = circuit["DCLK"], _hsync = circuit["HSYNC"], _vsync = circuit["VSYNC_OUT"], _data = circuit["DIN"]];
        _panelsVsync = circuit["VSYNC"].AddDriver(Owner, Strength.Series);
        _reachesPanel = circuit["VIDEO"].AddDriver(Owner);
        _clock.ListenToRate(Forward);
        _hsync.ListenToRate(Forward);
        Array.ForEach(_lines, line => line.Listen(Forward));
        circuit[VideoSource.EnableWire].Listen(_instant.CheckAtEnd);
        circuit["VCC"].Listen(_instant.CheckAtEnd);
    }

    public bool IsRunning { get; private set; }

    public bool DataIsHigh => _data.IsHeldHigh;

    /// <summary>What the registers must say for a flat field: through mode, with any polarities.</summary>
    public VideoFormat FormatFor(ToppolyRegisters registers) => registers.WithPolarities(_format);

    // An ESP32's own weak pull-up cannot lift a line against the pull-down.
    private static bool IsDriven(Wire line) => line.IsLow || line.IsHeldHigh;

    private void Forward()
    {
        _panelsVsync.Set(IsDriven(_vsync) ? _vsync.Level : Level.Floating);
        bool runs = _clock.Hertz > 0 && _hsync.Hertz > 0;
        if (runs != IsRunning)
        {
            IsRunning = runs;
            _reachesPanel.Set(runs ? Level.High : Level.Floating);
            if (runs)
            {
                JudgeTiming();
            }
        }

        _instant.CheckAtEnd();
    }

    private void JudgeTiming()
    {
        double clocks = (double)_clock.Hertz / _hsync.Hertz;
        if (Math.Abs((_clock.Hertz / _format.ClockHertz) - 1) > Tolerance || Math.Abs(clocks - _format.Horizontal.Total) > 2)
        {
            _circuit.Findings.Report(
                "toppoly-host-timing",
                FormattableString.Invariant($"DCLK at {_clock.Hertz / 1e6:0.##} MHz, with {clocks:0} clocks a line"),
                FormattableString.Invariant($"within 10% of {_format.ClockHertz / 1e6:0.##} MHz, with {_format.Horizontal.Total} clocks a line"));
        }
    }

    private void Judge()
    {
        if (_circuit[VideoSource.EnableWire].IsHigh && Array.Find(_lines, IsDriven) is { } driven)
        {
            _circuit.Findings.Report("toppoly-video-contention", $"the host drives {driven.Name} while the video buffer is open", "the host's lines float while the buffer is open");
        }

        if (!_circuit["VCC"].IsHigh && Array.Find(_lines, line => line.IsHeldHigh) is { } high)
        {
            _circuit.Findings.Report("toppoly-unpowered-input", $"{high.Name} is high with VCC off", "every input at or below VCC");
        }
    }
}
