using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>
/// What both buses share: CS and DC. A floating CS does not select the chip, any other floating input reads as low, and
/// a change to or from floating is no edge, since pins float while the host boots.
/// </summary>
internal abstract class BusFrontEnd(Circuit circuit, St7789Module module, Controller chip)
{
    protected Clock Clock { get; } = circuit.Clock;

    protected Findings Findings { get; } = circuit.Findings;

    protected CycleRule WriteCycles { get; } = new(circuit.Clock, circuit.Findings, "st7789-write-cycle");

    protected CycleRule ReadCycles { get; } = new(circuit.Clock, circuit.Findings, "st7789-read-cycle");

    protected Controller Chip => chip;

    protected Wire? Select { get; } = module.ChipSelect == ChipSelect.Wired ? circuit["CS"] : null;

    protected Wire DataOrCommand { get; } = circuit["DC"];

    protected bool IsActive => chip.Listens && (Select is null || Select.IsLow);

    /// <summary>When the chip last took a bit or a byte; its inputs must hold from then.</summary>
    protected long SampledAt { get; set; } = Time.LongAgo;

    /// <summary>Every wire that the host drives.</summary>
    public abstract IEnumerable<Wire> Inputs { get; }

    /// <summary>Drops whatever was under way, as a reset does. Called as the reset starts and as it ends.</summary>
    public abstract void Reset();

    protected static bool Rose(Wire wire) => wire.IsHigh && wire.PreviousLevel == Level.Low;

    protected static bool Fell(Wire wire) => wire.IsLow && wire.PreviousLevel == Level.High;

    protected void CheckHold(string rule, Wire wire, long minimum)
    {
        if (wire.Level != Level.Floating)
        {
            Findings.AtLeast(rule, SampledAt, minimum);
        }
    }

    protected void CheckSetup(string rule, Wire? wire, long minimum) => Findings.AtLeast(rule, SettledAt(wire), minimum);

    /// <summary>When an input took its level. The first level of a capture is of unknown age.</summary>
    protected static long SettledAt(Wire? wire) => wire is null || wire.ChangedAt <= 0 ? Time.LongAgo : wire.ChangedAt;
}
