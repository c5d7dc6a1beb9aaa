namespace NanoPanel.Simulator.Runtime;

/// <summary>What kind of module a <see cref="Machine"/> is, how awkward it is, and what it measures.</summary>
public sealed record MachineOptions
{
    public bool HasPsram { get; init; }

    /// <summary>The heap that is free when the program starts. Null gives the cost model's, which depends on <see cref="HasPsram"/>.</summary>
    public long? HeapBytes { get; init; }

    /// <summary>Decides everything that is left to chance. Two runs with one seed are the same.</summary>
    public int Seed { get; init; }

    /// <summary>What one step of the interpreter takes. Lower it to find a wait that is long enough only because the code around it is slow.</summary>
    public long StepNanoseconds { get; init; } = CostModel.StepNanoseconds;

    /// <summary>Each native event is held back by a random time up to this, on top of its usual lateness.</summary>
    public long EventDelayNanoseconds { get; init; }

    /// <summary>The share of native events that are lost, from 0 to 1.</summary>
    public double EventDropChance { get; init; }

    /// <summary>Keeps <see cref="Heap.PeakBytes"/> up to date, which takes extra collections on the PC.</summary>
    public bool MeasuresHeapPeak { get; init; }

    /// <summary>Fills <see cref="Machine.Profile"/>, which makes a run several times slower.</summary>
    public bool Profiles { get; init; }
}

public enum ResetKind
{
    /// <summary>The whole chip restarts.</summary>
    Hard,

    /// <summary>Only the interpreter restarts, as after a deployment.</summary>
    Soft,
}

/// <summary>The steps spent in one method itself, with the library calls that it makes.</summary>
public sealed record MethodCost(string Method, long Calls, long Steps);
