using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Simulator;

public sealed class CollectorTests : IDisposable
{
    private static readonly FirmwareImage s_image = NanoProgram.Load("""
        using nanoFramework.Hardware.Esp32;
        static class P
        {
            static object Kept;
            static WeakReference Weak;
            static void MakeWeak(bool isKept) { var target = new byte[1000]; Kept = isKept ? target : null; Weak = new WeakReference(target); }
            static int BytesUntilCleared() { int n = 0; for (; Weak.IsAlive && n < 500_000; n += 1032) { Array.Clear(new byte[1000], 0, 1); } return n; }
            static uint Collect() => nanoFramework.Runtime.Native.GC.Run(true);
            static uint Psram() { NativeMemory.GetMemoryInfo(NativeMemory.MemoryType.SpiRam, out uint total, out uint free, out _); return total - free; }
        }
        """);

    private readonly Machine _machine = NanoProgram.Boot(s_image);

    public void Dispose() => _machine.Dispose();

    [Fact]
    public void A_weak_reference_is_cleared_when_the_heap_first_fills_and_not_by_the_PC()
    {
        _machine.Call("P", "MakeWeak", false);
        GC.Collect();

        Assert.InRange((int)_machine.Call("P", "BytesUntilCleared"), 78 * 1024, 81 * 1024);

        _machine.Call("P", "MakeWeak", true);
        Assert.InRange((int)_machine.Call("P", "BytesUntilCleared"), 500_000, 502_000);
    }

    [Fact]
    public void A_requested_collection_gives_the_free_bytes_and_clears_weak_references()
    {
        long before = _machine.Heap.MeasureLiveBytes();
        _machine.Call("P", "MakeWeak", false);

        Assert.Equal((uint)((80 * 1024) - before - 48), _machine.Call("P", "Collect"));
        Assert.Equal(0, _machine.Call("P", "BytesUntilCleared"));
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 3700 * 1024)]
    public void Native_memory_shows_the_managed_heap_as_used_PSRAM(bool hasPsram, uint usedBytes)
    {
        using var machine = NanoProgram.Boot(s_image, new MachineOptions { HasPsram = hasPsram });

        Assert.Equal(usedBytes, machine.Call("P", "Psram"));
    }
}
