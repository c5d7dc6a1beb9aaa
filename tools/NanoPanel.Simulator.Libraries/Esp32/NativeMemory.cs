using NanoPanel.Simulator.Libraries.Native;

namespace nanoFramework.Hardware.Esp32
{
    public class NativeMemory
    {
        // A managed method of ten instructions that makes three native calls.
        private const int InfoSteps = 11 + 10 + (3 * 17);

        public enum MemoryType
        {
            All,
            Internal,
            SpiRam,
        }

        [Steps(InfoSteps)]
        public static void GetMemoryInfo(MemoryType memType, out uint totalSize, out uint totalFreeSize, out uint largestFreeBlock)
        {
            totalSize = MemoryNative.TotalBytes((int)memType);
            totalFreeSize = MemoryNative.FreeBytes((int)memType);
            largestFreeBlock = MemoryNative.LargestFreeBytes((int)memType);
        }
    }
}
