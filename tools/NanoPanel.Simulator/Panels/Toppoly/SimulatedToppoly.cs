using NanoPanel.Simulator.Panels.Backlights;
using NanoPanel.Simulator.Signals;
using NanoPanel.Simulator.Video;

namespace NanoPanel.Simulator.Panels.Toppoly;

/// <summary>A TD028THEB1, TD025THEG1 or TJ015NC02AA on the wires VCC, GREST, SHDB, SCEN, SCL, SDA, VSYNC, VIDEO and BL.</summary>
public sealed class SimulatedToppoly : IPanelModel
{
    private const int Lines = 240;
    private const long TimeToMend = 10 * Time.Second;

    private static readonly string[] InputNames = ["GREST", "SHDB", "SCEN", "SCL", "SDA", "VSYNC", "VIDEO"];

    private readonly Circuit _circuit;
    private readonly ToppolyGlass _glass;
    private readonly VideoSource? _source;
    private readonly HostSyncs? _host;
    private readonly Wire _vcc;
    private readonly Wire[] _inputs;
    private readonly Wire? _backlightWire;
    private readonly SimulatedPwmBacklight? _backlight;
    private readonly Instant _instant;
    private readonly ToppolyPowerRules _power;
    private readonly ToppolyVideo _video;
    private readonly ToppolyLightRules _light;
    private readonly ThreeWirePort _port;
    private readonly ToppolyFrameRules _frames;
    private long _upsetAt = Time.LongAgo;
    private bool _needsLatch;
    private bool _lightIsJudged;

    /// <param name="circuit">The circuit. If VCC is already high, the panel is taken to have been running for long.</param>
    /// <param name="glass">Which panel it is.</param>
    /// <param name="source">What is on the data lines, which have no wires; null to trust the registers.</param>
    /// <param name="usesBoost">Whether the panel's own boost converter drives the backlight, in place of the BL wire.</param>
    /// <param name="hasHostSyncs">Whether the host is wired to supply the clock, the syncs and one level of data.</param>
    public SimulatedToppoly(Circuit circuit, ToppolyGlass glass, VideoSource? source, bool usesBoost = false, bool hasHostSyncs = false)
    {
        _circuit = circuit;
        _glass = glass;
        _source = source;
        _instant = new Instant(circuit.Clock, Judge);
        _power = new ToppolyPowerRules(circuit, glass.DischargeFrames);
        _host = hasHostSyncs ? new HostSyncs(circuit, glass.Through) : null;
        _video = new ToppolyVideo(circuit, glass, source, _host, () => IsLit, Review);
        _light = new ToppolyLightRules(circuit, _power, _video);
        _port = new ThreeWirePort(circuit, Read, TakeFrame);
        _frames = new ToppolyFrameRules(circuit, _power, _video);
        _video.FrameBegan += OnFrame;
        source?.Changed += OnSourceChanged;

        _vcc = circuit["VCC"];
        _vcc.Listen(OnVcc);
        _inputs = [.. InputNames.Select(name => circuit[name])];
        Array.ForEach(_inputs, input => input.Listen(() => OnInput(input)));
        circuit["GREST"].Listen(OnGrest);
        circuit["SHDB"].Listen(OnShdb);
        if (!usesBoost)
        {
            _backlightWire = circuit["BL"];
            _backlight = new SimulatedPwmBacklight(circuit, "BL");
            _backlightWire.Listen(OnBacklight);
        }
    }

    /// <summary>What R01 reads as.</summary>
    public byte ChipId { get; set; } = 0xC1;

    /// <summary>Whether a read gives the value in force, not the one last written. The datasheet does not say which it is.</summary>
    public bool ReadsLatchedValues { get; set; }

    /// <summary>The registers as last written.</summary>
    public ToppolyRegisters Written { get; } = new();

    /// <summary>The registers in force, which follow the written ones at each fall of VSYNC.</summary>
    public ToppolyRegisters Latched { get; } = new();

    public ToppolyStage Stage => _power.Stage;

    public long AcceptedFrames { get; private set; }

    public long DiscardedFrames { get; private set; }

    /// <summary>When the latest normal-mode command came, or <see cref="Time.Never"/>.</summary>
    public long NormalCommandAt => _power.NormalCommandAt;

    /// <summary>When the latest 11th VSYNC came, or <see cref="Time.Never"/>.</summary>
    public long ReadyAt => _power.ReadyAt;

    /// <summary>When the backlight first came on after an 11th VSYNC, at the latest such time, or <see cref="Time.Never"/>.</summary>
    public long LitAt => _light.LitAt;

    /// <summary>Shows the picture as if the backlight were on, for a capture that has no channel for it.</summary>
    public bool CountsAsLit { get; set; }

    public bool IsLit => CountsAsLit || (_backlight?.IsLit ?? IsShining);

    /// <summary>The backlight's duty, 0 to 1.</summary>
    public double BacklightLevel => _backlight?.Brightness ?? (IsShining ? 1 : 0);

    /// <summary>Whether the LEDs carry current at this very moment.</summary>
    private bool IsShining => _backlightWire?.IsHigh ?? (Stage == ToppolyStage.Ready && Latched.DrivesBoost);

    private bool IsMending => _circuit.Clock.Now - _upsetAt <= TimeToMend;

    public Screen Look()
    {
        var screen = new Screen(_glass.DotsPerLine / 3, Lines);
        if (!IsLit || Stage < ToppolyStage.Picture || !_video.HasClock)
        {
            return screen;
        }

        if (_host is { IsRunning: true })
        {
            int level = _host.DataIsHigh ? 255 : 0;
            Array.Fill(screen.Pixels, (Latched.Shade(0, level) << 16) | (Latched.Shade(1, level) << 8) | Latched.Shade(2, level));
        }
        else
        {
            // A panel that expects another format takes each line from the wrong place.
            int shear = _source is not null && Latched.Disagreement(_source.Format) is not null ? 7 : 0;
            ColorBars.Show(
                screen,
                (x, y) => (((Latched.IsMirrored ? screen.Width - 1 - x : x) + (y * shear)) % screen.Width, Latched.IsUpsideDown ? Lines - 1 - y : y),
                Latched.Shade);
        }

        return screen;
    }

    /// <summary>Puts the registers back to their defaults. The power sequence stays where it was.</summary>
    public void Upset()
    {
        bool wasNormal = Written.IsNormal;
        ResetRegisters();
        if (!wasNormal)
        {
            Written[ToppolyRegisters.Power] = Latched[ToppolyRegisters.Power] &= 0xFE;
        }

        _upsetAt = _circuit.Clock.Now;
        _circuit.Clock.After(TimeToMend + 1, Review);
        Review();
    }

    public void Finish()
    {
        _instant.Flush();
        _frames.ReportOwed();
    }

    private void Review()
    {
        _lightIsJudged = false;
        _instant.CheckAtEnd();
    }

    private void Judge()
    {
        if (!_vcc.IsHigh)
        {
            foreach (var input in _inputs.Where(input => input.IsHigh && Math.Max(input.ChangedAt, _vcc.ChangedAt) == _circuit.Clock.Now))
            {
                _circuit.Findings.Report("toppoly-unpowered-input", $"{input.Name} is high with VCC off", "every input at or below VCC");
            }
        }

        if (!_video.HasClock)
        {
            _frames.ForgiveOwed();
        }

        if (IsShining)
        {
            _lightIsJudged = true;
            var format = IsMending ? null
                : _host is { IsRunning: true } ? _host.FormatFor(Latched)
                : _source is not null && _circuit.Clock.Now - _source.FormatChangedAt > FormatGrace(_source.Format) ? _source.Format
                : null;
            _light.JudgeShining(format is null ? null : Latched.Disagreement(format));
        }
        else if (!IsLit)
        {
            _light.NoteDark(_backlightWire?.ChangedAt ?? _circuit.Clock.Now);
        }
    }

    // A host that is not told of a change between NTSC and PAL learns of it from the rate.
    private long FormatGrace(VideoFormat format) => format.IsPal == Latched.IsPal ? VideoWatch.Grace : VideoWatch.RateGrace;

    private void OnSourceChanged()
    {
        _circuit.Clock.After(VideoWatch.Grace + 1, Review);
        _circuit.Clock.After(VideoWatch.RateGrace + 1, Review);
    }

    // A dimmed backlight has thousands of edges a second, and only the first after a change can tell anything new.
    private void OnBacklight()
    {
        if (!_lightIsJudged && IsShining)
        {
            _instant.CheckAtEnd();
        }
        else if (!IsShining && _video.Watch.IsInGrace)
        {
            // Only the absence of the next pulse shows that this edge was the last.
            _circuit.Clock.After(Time.Millisecond, Review);
        }
    }

    private void OnVcc()
    {
        if (_vcc.IsHigh)
        {
            _power.PowerOn();
        }
        else if (_vcc.PreviousLevel == Level.High)
        {
            _power.PowerOff(_video.LastLossAt);
        }

        ResetRegisters();
        Review();
    }

    private void OnInput(Wire input)
    {
        if (input.IsHigh)
        {
            _power.CheckStill(isVideo: input.Name is "VIDEO" or "VSYNC");
            if (!_vcc.IsHigh)
            {
                _instant.CheckAtEnd();
            }
        }
    }

    private void OnGrest()
    {
        _power.OnGrest();
        ResetRegisters();
        Review();
    }

    private void OnShdb()
    {
        _power.OnShdb();
        Review();
    }

    private void ResetRegisters()
    {
        Written.Reset();
        Latched.Reset();
        _port.Abandon();
        _frames.ForgiveOwed();
    }

    private void OnFrame()
    {
        if (!_vcc.IsHigh)
        {
            return;
        }

        var stage = Stage;
        int mode = Latched.ModeBits;
        Latched.CopyFrom(Written);
        _power.CountFrame(Latched.IsNormal);
        if (Latched.ModeBits != mode && IsShining && !IsMending)
        {
            _circuit.Findings.Report("toppoly-mode-change", "the video mode changed while lit", "the backlight off across a change of mode");
        }

        if (_needsLatch || Stage != stage)
        {
            _needsLatch = false;
            Review();
        }
    }

    private int? Read(int address) =>
        Stage <= ToppolyStage.Reset || !_video.HasClock ? null
        : address == ToppolyRegisters.Id ? ChipId
        : (ReadsLatchedValues ? Latched : Written)[address];

    private void TakeFrame(ThreeWireFrame frame)
    {
        if (Stage == ToppolyStage.Off || (Stage == ToppolyStage.Reset && frame.Clocks != ThreeWirePort.FrameClocks))
        {
            return;
        }

        if (!_frames.Accept(frame))
        {
            DiscardedFrames++;
            return;
        }

        AcceptedFrames++;
        if (!frame.IsRead)
        {
            Written[frame.Address] = frame.Value;
            _needsLatch = true;
            if (frame.Address == ToppolyRegisters.Power)
            {
                _power.Command(Written.IsNormal);
                Review();
            }
        }
    }
}
