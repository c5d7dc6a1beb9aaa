using NanoPanel.Simulator.Libraries.Native;

namespace nanoFramework.Runtime.Native
{
    public static class GC
    {
        /// <summary>Gives the free bytes. The simulated heap never fragments, so there is nothing to compact.</summary>
        public static uint Run(bool compactHeap) => MemoryNative.Collect();

        /// <summary>Does nothing, as on a release build of the firmware.</summary>
        public static void EnableGCMessages(bool enable)
        {
        }
    }
}
