namespace NanoPanel.Simulator.Signals;

/// <summary>What every part of one circuit shares: the time, the wires and the findings.</summary>
public sealed class Circuit
{
    private readonly Dictionary<string, Wire> _wires = [];

    public Circuit() => Findings = new Findings(Clock);

    private Circuit(Circuit first) => (Clock, Findings) = (first.Clock, first.Findings);

    public Clock Clock { get; } = new();

    public Findings Findings { get; }

    /// <summary>The wire of this name, which is made at its first use.</summary>
    public Wire this[string name] => _wires.TryGetValue(name, out var wire) ? wire : _wires[name] = new Wire(this, name);

    /// <summary>Room for a second panel in this circuit: it has wires of its own under the usual names, but for those that it shares.</summary>
    public Circuit Beside(IEnumerable<string> sharedWires)
    {
        var second = new Circuit(this);
        foreach (string name in sharedWires)
        {
            second._wires[name] = this[name];
        }

        return second;
    }
}
