namespace NanoPanel.Simulator.Runtime.CoreLibrary;

/// <summary>An internal class of mscorlib, which some of nanoFramework's own packages are allowed to call.</summary>
[ReplacesType("System.MathInternal")]
public static class NanoMath
{
    public static int Abs(int value) => value < 0 ? -value : value;

    public static int Max(int first, int second) => Math.Max(first, second);

    public static int Min(int first, int second) => Math.Min(first, second);
}
