using NanoPanel.Simulator.Runtime;

namespace NanoPanel.Simulator.Esp32.Bindings;

/// <summary>The collector, and ESP-IDF's own heaps. The managed heap is one block of those: in PSRAM if there is any, and always counted as used.</summary>
[NativeClass("NanoPanel.Simulator.Libraries.Native.MemoryNative")]
public static class MemoryBindings
{
    private const int Internal = 1;
    private const int SpiRam = 2;

    // What nanoCLR leaves to ESP-IDF on a classic ESP32 (Memory.cpp).
    private const long PsramReserveBytes = 256 * 1024;
    private const long InternalReserveBytes = 100 * 1024;

    // Assumed: all the internal RAM in ESP-IDF's heaps, what a managed heap would take of it, and how the reserve is split up.
    private const long InternalBytes = 280 * 1024;
    private const long InternalManagedBytes = 104 * 1024;
    private const long InternalLargestReserveBytes = 64 * 1024;

    public static uint Collect(Machine m)
    {
        m.Spend(CostModel.CollectionSteps);
        return (uint)m.Heap.CollectAsBoard();
    }

    public static uint TotalBytes(Machine m, int type) => (uint)Regions(m, type).Sum(region => region.Total);

    public static uint FreeBytes(Machine m, int type) => (uint)Regions(m, type).Sum(region => region.Free);

    public static uint LargestFreeBytes(Machine m, int type) => (uint)Regions(m, type).Select(region => region.Largest).DefaultIfEmpty().Max();

    private static IEnumerable<(long Total, long Free, long Largest)> Regions(Machine m, int type)
    {
        if (type != SpiRam)
        {
            yield return m.Options.HasPsram
                ? (InternalBytes, InternalReserveBytes + InternalManagedBytes, InternalManagedBytes)
                : (InternalBytes, InternalReserveBytes, InternalLargestReserveBytes);
        }

        if (type != Internal && m.Options.HasPsram)
        {
            yield return (m.Heap.CapacityBytes + PsramReserveBytes, PsramReserveBytes, PsramReserveBytes);
        }
    }
}
