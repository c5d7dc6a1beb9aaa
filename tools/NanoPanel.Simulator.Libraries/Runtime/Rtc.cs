using System;
using NanoPanel.Simulator.Libraries.Native;

namespace nanoFramework.Runtime.Native
{
    public static class Rtc
    {
        // Upstream reads seven properties of the time, each with a native call.
        [Steps(11 + (8 * (StepsAttribute.NativeCall + 2)))]
        public static bool SetSystemTime(DateTime time)
        {
            SystemNative.SetCalendar(time.Ticks - (time.Ticks % TimeSpan.TicksPerSecond));
            return true;
        }
    }
}
