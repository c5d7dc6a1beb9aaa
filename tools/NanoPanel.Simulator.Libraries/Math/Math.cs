using System.Runtime.CompilerServices;
using NanoPanel.Simulator.Libraries.Native;

namespace System
{
    [Interpreted]
    public static class Math
    {
        public const double PI = 3.141592653589793;
        public const double E = 2.718281828459045;

        // A function of the C library is assumed to take about 5 µs.
        private const int FunctionSteps = StepsAttribute.NativeCall + 8;

        // A managed method of three instructions, one of them a native call.
        [Steps(11 + 2 + StepsAttribute.NativeCall)]
        public static int Abs(int value) => value < 0 ? -value : value;

        public static int Max(int val1, int val2) => val1 < val2 ? val2 : val1;

        public static int Min(int val1, int val2) => val1 > val2 ? val2 : val1;

        public static int Sign(float value) => Sign((double)value);

        public static long Clamp(long value, long min, long max) => min > max ? throw new ArgumentException() : value < min ? min : value > max ? max : value;

        public static ulong Clamp(ulong value, ulong min, ulong max) => min > max ? throw new ArgumentException() : value < min ? min : value > max ? max : value;

        public static float Clamp(float value, float min, float max) => (float)Clamp((double)value, min, max);

        /// <summary>A limit that is NaN does not limit.</summary>
        public static double Clamp(double value, double min, double max) =>
            min > max ? throw new ArgumentException()
            : double.IsNaN(value) ? value
            : !double.IsNaN(min) && value < min ? min
            : !double.IsNaN(max) && value > max ? max
            : value;

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Abs(double value);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern float Abs(float value);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Ceiling(double d);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Floor(double d);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Round(double a);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Truncate(double d);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int Sign(double value);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Max(double val1, double val2);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern float Max(float val1, float val2);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Min(double val1, double val2);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern float Min(float val1, float val2);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Acos(double d);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Asin(double d);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Atan(double d);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Atan2(double y, double x);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Cbrt(double d);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Cos(double a);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Cosh(double value);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Exp(double d);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double IEEERemainder(double x, double y);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Log(double d);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Log10(double d);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Pow(double x, double y);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Sin(double a);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Sinh(double value);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Sqrt(double d);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Tan(double a);

        [Steps(FunctionSteps)]
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern double Tanh(double value);
    }
}
