using NanoPanel.Simulator.Panels;
using NanoPanel.Simulator.Panels.Backlights;
using NanoPanel.Simulator.Panels.Lvds;
using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Panels.Toppoly;
using NanoPanel.Simulator.Signals;
using NanoPanel.Simulator.Video;

namespace NanoPanel.Simulator.Rigs;

/// <summary>A panel's model on its wires, whether an ESP32 drives them or a capture does.</summary>
public class WiredPanel
{
    private readonly VideoSource? _source;

    internal WiredPanel(Circuit circuit, Wiring wiring, VideoSource? source, Func<St7789Module, St7789Module> adjust)
    {
        Circuit = circuit;
        Wiring = wiring;
        _source = source;
        Model = wiring.Glass is not null ? new SimulatedSt7789(circuit, adjust(Module(wiring.Glass)))
            : wiring.Toppoly is not null ? new SimulatedToppoly(circuit, wiring.Toppoly, source, usesBoost: source is not null && !wiring.Has("BL"), wiring.HasHostSyncs)
            : new SimulatedVm28b2(circuit, source);
    }

    public Circuit Circuit { get; }

    public Wiring Wiring { get; }

    public Findings Findings => Circuit.Findings;

    public IPanelModel Model { get; }

    public SimulatedSt7789 St7789 => Model as SimulatedSt7789 ?? throw Lacks("ST7789");

    /// <summary>An ST7789 module's backlight.</summary>
    public BacklightModel Backlight => St7789.Module.Backlight ?? throw Lacks("backlight line");

    public SimulatedToppoly Toppoly => Model as SimulatedToppoly ?? throw Lacks("Toppoly");

    public SimulatedVm28b2 Vm28b2 => Model as SimulatedVm28b2 ?? throw Lacks("VM28B2");

    public VideoSource Source => _source ?? throw Lacks("video source");

    /// <summary>The backlight's level, 0 to 1.</summary>
    public double Brightness => Model switch
    {
        SimulatedToppoly panel => panel.BacklightLevel,
        SimulatedVm28b2 panel => panel.BacklightLevel,
        _ => St7789.Module.Backlight?.Brightness ?? 1,
    };

    /// <summary>What a person sees, with an ST7789 turned by so many degrees, or else as its MADCTL implies.</summary>
    public Screen Look(int? degrees = null) => Model is SimulatedSt7789 panel ? panel.Look(degrees ?? panel.RotationDegrees) : Model.Look();

    private InvalidOperationException Lacks(string part) => new($"{Wiring.Name} has no {part}.");

    private St7789Module Module(Glass glass) => new()
    {
        Bus = Wiring.Bus,
        Glass = glass,
        ChipSelect = Wiring.Has("CS") ? ChipSelect.Wired : ChipSelect.TiedLow,
        HasReset = Wiring.Has("RES"),
        HasReads = Wiring.Has("RD") || Wiring.Has("MISO"),
        HasSupply = Wiring.Has("PWR") && !Wiring.PowerHoldsBoard,
        TearingWire = Wiring.Has("TE") ? "TE" : Wiring.Has("FMARK") ? "FMARK" : null,
        Backlight = Wiring.Has("BLEN") ? new SimulatedPulseBacklight(Circuit, DimmerChip.Blen, "BLEN")
            : !Wiring.Has("BL") ? null
            : Wiring.Dimmer is { } dimmer ? new SimulatedPulseBacklight(Circuit, dimmer, "BL")
            : new SimulatedPwmBacklight(Circuit, "BL", Wiring.BacklightIsActiveLow),
    };
}
