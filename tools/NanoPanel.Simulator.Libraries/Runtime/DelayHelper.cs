using System.Diagnostics;
using NanoPanel.Simulator.Libraries.Native;

namespace System.Device
{
    /// <summary>It polls the stopwatch's clock, so each delay ends at a 10 ms tick. It never yields, whatever it is told.</summary>
    [Interpreted]
    public static class DelayHelper
    {
        public static void Delay(TimeSpan time, bool allowThreadYield)
        {
            long end = Stopwatch.GetTimestamp() + time.Ticks;
            while (Stopwatch.GetTimestamp() < end)
            {
            }
        }

        public static void DelayMicroseconds(int microseconds, bool allowThreadYield) => Delay(new TimeSpan(10L * microseconds), allowThreadYield);

        public static void DelayMilliseconds(int milliseconds, bool allowThreadYield) => Delay(new TimeSpan(TimeSpan.TicksPerMillisecond * milliseconds), allowThreadYield);
    }
}
