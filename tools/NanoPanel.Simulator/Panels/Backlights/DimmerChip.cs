using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.Backlights;

/// <summary>The limits of an LED driver that counts low pulses on its enable pin. Times are in nanoseconds.</summary>
/// <param name="Name">What the names of its rules start with.</param>
/// <param name="Levels">How many levels of current it has.</param>
/// <param name="FirstHigh">How long the pin must be high after a shutdown before the first pulse.</param>
/// <param name="ShortestHigh">The shortest high between pulses.</param>
/// <param name="ShortestLow">The shortest low that counts as a pulse.</param>
/// <param name="LongestLow">The longest low that counts as a pulse.</param>
/// <param name="ShutdownLow">The shortest low that is certain to shut it down.</param>
public sealed record DimmerChip(string Name, int Levels, long FirstHigh, long ShortestHigh, long ShortestLow, long LongestLow, long ShutdownLow)
{
    private const long Us = Time.Microsecond;

    /// <summary>The Topway's (LMT028DHHFWL section 3.3).</summary>
    public static DimmerChip Blen { get; } = new("blen", 32, FirstHigh: 2 * Us, ShortestHigh: 2 * Us, ShortestLow: Us, LongestLow: 250 * Us, ShutdownLow: 2000 * Us);

    /// <summary>The Awinic AW9364, on the T-Display-S3.</summary>
    public static DimmerChip Aw9364 { get; } = new("aw9364", 16, FirstHigh: 30 * Us, ShortestHigh: 500, ShortestLow: 500, LongestLow: 500 * Us, ShutdownLow: 2500 * Us);
}
