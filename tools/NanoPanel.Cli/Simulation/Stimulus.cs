using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Simulation;

/// <summary>A change in the world that a program can sense. Its text is what the summary prints.</summary>
/// <param name="Option">The option that scripts it.</param>
internal abstract record Stimulus(string Option)
{
    /// <summary>Gets a rig ready for it, before the boot.</summary>
    /// <exception cref="FormatException">It cannot happen on this board.</exception>
    public abstract void Prepare(Rig rig);

    public abstract void Apply(Rig rig);
}

/// <summary>A button or a switch that holds a pin at a level.</summary>
internal sealed record InputLevel(int Gpio, bool IsHigh) : Stimulus("--input")
{
    // A pin without a pull rests at the other level, so that the first scripted level is an edge.
    public override void Prepare(Rig rig) => rig.Switches.Fit(Gpio, restsAt: IsHigh ? Level.Low : Level.High);

    public override void Apply(Rig rig) => rig.Switches.Set(Gpio, IsHigh ? Level.High : Level.Low);

    public override string ToString() => $"GPIO {Gpio} = {(IsHigh ? 1 : 0)}";
}
