using System.Diagnostics.CodeAnalysis;

namespace NanoPanel.Simulator.Runtime.Packages;

/// <summary>
/// The native half of System.Math. The ESP32 images are built without NF_ENABLE_DOUBLE_PRECISION_FP, so each function
/// rounds its arguments to <see cref="float"/> and computes in single precision.
/// </summary>
[NativeClass("System.Math")]
[SuppressMessage("Style", "IDE0060", Justification = "A binding is found by its parameters.")]
public static class MathBindings
{
    public static double Abs(Machine m, double x) => MathF.Abs((float)x);

    public static double Ceiling(Machine m, double x) => MathF.Ceiling((float)x);

    public static double Floor(Machine m, double x) => MathF.Floor((float)x);

    public static double Round(Machine m, double x) => MathF.Round((float)x);

    public static double Truncate(Machine m, double x) => MathF.Truncate((float)x);

    public static double Acos(Machine m, double x) => MathF.Acos((float)x);

    public static double Asin(Machine m, double x) => MathF.Asin((float)x);

    public static double Atan(Machine m, double x) => MathF.Atan((float)x);

    public static double Cbrt(Machine m, double x) => MathF.Cbrt((float)x);

    public static double Cos(Machine m, double x) => MathF.Cos((float)x);

    public static double Cosh(Machine m, double x) => MathF.Cosh((float)x);

    public static double Exp(Machine m, double x) => MathF.Exp((float)x);

    public static double Log(Machine m, double x) => MathF.Log((float)x);

    public static double Log10(Machine m, double x) => MathF.Log10((float)x);

    public static double Sin(Machine m, double x) => MathF.Sin((float)x);

    public static double Sinh(Machine m, double x) => MathF.Sinh((float)x);

    public static double Sqrt(Machine m, double x) => MathF.Sqrt((float)x);

    public static double Tan(Machine m, double x) => MathF.Tan((float)x);

    public static double Tanh(Machine m, double x) => MathF.Tanh((float)x);

    public static double Atan2(Machine m, double x, double y) => MathF.Atan2((float)x, (float)y);

    public static double IEEERemainder(Machine m, double x, double y) => MathF.IEEERemainder((float)x, (float)y);

    public static double Pow(Machine m, double x, double y) => MathF.Pow((float)x, (float)y);

    public static double Max(Machine m, double x, double y) => MathF.Max((float)x, (float)y);

    public static double Min(Machine m, double x, double y) => MathF.Min((float)x, (float)y);

    public static float Abs(Machine m, float x) => MathF.Abs(x);

    public static float Max(Machine m, float x, float y) => MathF.Max(x, y);

    public static float Min(Machine m, float x, float y) => MathF.Min(x, y);

    /// <summary>NaN gives 0, where .NET throws.</summary>
    public static int Sign(Machine m, double x) => double.IsNaN(x) ? 0 : MathF.Sign((float)x);
}
