using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>A module with an ST7789 or a related controller, as its datasheets describe it. It reads its wires' first levels when it is made.</summary>
public sealed class SimulatedSt7789 : IPanelModel
{
    private readonly Circuit _circuit;
    private readonly Controller _chip;
    private readonly GlassImage _picture;
    private readonly PowerPins _power;
    private readonly TearingOutput? _tearing;
    private readonly BacklightRules? _backlightRules;
    private readonly Random _noise;
    private FrameWatcher? _watcher;
    private bool _wasShowing;
    private int _interruptions;

    public SimulatedSt7789(Circuit circuit, St7789Module module)
    {
        var glass = module.Glass;
        if (!glass.FitsRam)
        {
            throw new ArgumentException($"{glass.Width}x{glass.Height} glass at {glass.Column},{glass.Row} does not fit the {glass.Chip.Columns}x{glass.Chip.Rows} RAM.", nameof(module));
        }

        (_circuit, Module) = (circuit, module);
        _noise = new Random(module.Seed);
        _chip = new Controller(circuit, module);
        _picture = new GlassImage(glass, _chip.Ram);
        BusFrontEnd bus = module.Bus == St7789Bus.Spi ? new SpiFrontEnd(circuit, module, _chip) : new ParallelFrontEnd(circuit, module, _chip);
        _power = new PowerPins(circuit, module, _chip, bus);
        _tearing = module.TearingWire is null ? null : new TearingOutput(circuit.Clock, circuit[module.TearingWire].AddDriver("panel"), _chip.Scan);
        _backlightRules = module.Backlight is null ? null : new BacklightRules(circuit, module.Backlight, _chip, _picture);
        _wasShowing = ShowsPicture;
        _chip.ModesChanged += OnModesChanged;
        OnModesChanged();
    }

    /// <summary>Each byte but pixels: its command, its place among the parameters (-1 for the command itself) and its value.</summary>
    public event Action<Opcode, int, byte>? Received
    {
        add => _chip.Received += value;
        remove => _chip.Received -= value;
    }

    public St7789Module Module { get; }

    public FrameMemory Ram => _chip.Ram;

    /// <summary>The modes now. A reset replaces the object.</summary>
    public Registers Registers => _chip.Registers;

    /// <summary>Commands, parameters and pixels.</summary>
    public long BytesReceived => _chip.BytesReceived;

    /// <summary>Rises whenever the RAM or a mode may have changed.</summary>
    public long Changes => _chip.Changes;

    /// <summary>Whether the chip is awake with its display on.</summary>
    public bool ShowsPicture => Registers.Awake && Registers.DisplayOn;

    public bool IsLit => _power.IsPowered && Module.Backlight is not { IsLit: false };

    /// <summary>How often the backlight went dark, plus how often the chip stopped showing a picture while it was on.</summary>
    public int Blinks => _interruptions + (Module.Backlight?.TimesDarkened ?? 0);

    /// <summary>The rotation that MADCTL selects, leaving aside a mirror from left to right.</summary>
    public int RotationDegrees => Registers.ExchangesAxes
        ? (Registers.MirrorsColumns != Module.Glass.MirrorX ? 90 : 270)
        : (Registers.MirrorsRows != Module.Glass.MirrorY ? 180 : 0);

    public Screen Look()
    {
        var screen = new Screen(Module.Glass.Width, Module.Glass.Height);
        for (int y = 0; y < screen.Height; y++)
        {
            DrawRow(y, screen);
        }

        return screen;
    }

    /// <summary>Looks with the module turned so that a picture drawn at this rotation is upright.</summary>
    public Screen Look(int degrees) => GlassImage.Turn(Look(), degrees);

    /// <summary>Starts to follow the refresh, which from then on costs an event a line.</summary>
    public FrameWatcher WatchFrames() => _watcher ??= new FrameWatcher(_circuit.Clock, this, _chip, _picture);

    /// <summary>Resets the controller: the modes return to their defaults and the RAM is kept.</summary>
    public void Upset()
    {
        if (_chip.Listens)
        {
            Excuse();
            _chip.Reset(new Registers(Registers.Chip));
        }
    }

    /// <summary>Changes one mode, as if noise had made up this command.</summary>
    public void Corrupt(Opcode command, params ReadOnlySpan<byte> parameters)
    {
        if (parameters.Length != Settings.ParameterCount(command) || Settings.BrokenLimit(Registers, command, parameters) is not null)
        {
            throw new ArgumentException($"The chip would not act on {command} with these parameters.", nameof(parameters));
        }

        if (_chip.Listens)
        {
            Excuse();
            Settings.Apply(Registers, command, parameters);
            _chip.Changed();
            EndExcuseIf(ShowsPicture);
        }
    }

    /// <summary>Inverts a run of pixels behind the glass, starting at a seeded place.</summary>
    public void CorruptRam(int pixels)
    {
        var glass = Module.Glass;
        int area = glass.Width * glass.Height;
        foreach (int index in Enumerable.Range(_noise.Next(area), Math.Min(pixels, area)))
        {
            Ram.Invert(glass.FirstRamColumn + (index % glass.Width), glass.FirstRamRow + (index % area / glass.Width));
        }

        _chip.Changed();
    }

    /// <summary>
    /// Call just before the host resets or is redeployed. If that drops the supply of an awake chip, which no firmware can
    /// avoid, it is reported under a rule of its own.
    /// </summary>
    public void HostReset() => _chip.Rules.HostReset();

    /// <summary>Every rule of this panel is settled as it happens, so none is left open.</summary>
    public void Finish()
    {
    }

    internal void DrawRow(int y, Screen screen)
    {
        if (IsLit && ShowsPicture)
        {
            _picture.DrawRow(Registers, y, screen);
        }
        else
        {
            screen.Pixels.AsSpan(y * screen.Width, screen.Width).Fill(IsLit ? _picture.Blank : 0);
        }
    }

    private void Excuse()
    {
        _chip.Doubt();
        _backlightRules?.Excused = true;
    }

    private void EndExcuseIf(bool pictureIsBack)
    {
        if (pictureIsBack)
        {
            _chip.Rules.Excused = false;
            _backlightRules?.Excused = false;
        }
    }

    private void OnModesChanged()
    {
        bool scanChanged = _chip.Scan.Follow(Registers);
        _tearing?.Follow(Registers, _power.IsPowered, scanChanged);
        _interruptions += _wasShowing && !ShowsPicture && Module.Backlight is not { IsLit: false } ? 1 : 0;
        EndExcuseIf(ShowsPicture && !_wasShowing);
        _wasShowing = ShowsPicture;
        _backlightRules?.ModesChanged(_power.IsPowered, ShowsPicture);
    }
}
