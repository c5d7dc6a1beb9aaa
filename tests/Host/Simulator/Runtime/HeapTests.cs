using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Simulator;

public sealed class HeapTests : IDisposable
{
    private static readonly FirmwareImage s_image = NanoProgram.Load("""
        struct Pair { public int A, B; }
        class Base { public byte A; }
        class Derived : Base { public long B; public Pair C; public Derived() : this(1) { } Derived(int b) => B = b; }
        static class P
        {
            static object Kept;
            static void Object() => Kept = new Derived();
            static void Bytes(int n) => Kept = new byte[n];
            static void References(int n) => Kept = new object[n];
            static void Text(int n) => Kept = new string('é', n);
            static void List(int n) { var list = new ArrayList(); while (n-- > 0) { list.Add(null); } Kept = list; }
            static void Churn(int n) { while (n-- > 0) { Kept = new byte[1000]; } }
            static int TwoLocals(int n) { var a = new byte[n]; var b = new byte[n]; Kept = null; return Sum(a, b); }
            static int Sum(byte[] a, byte[] b) => Array.IndexOf(a, (byte)0) + Array.IndexOf(b, (byte)0);
            static int Failures(int n) { int failed = 0; while (n-- > 0) { try { Object(); } catch (OutOfMemoryException) { failed++; } } return failed; }
        }
        """);

    private readonly Machine _machine = NanoProgram.Boot(s_image);

    public void Dispose() => _machine.Dispose();

    [Theory]
    [InlineData("Bytes", 25, 24 + 36)]
    [InlineData("References", 10, 24 + 120)]
    [InlineData("Text", 6, 12 + 24)] // 12 bytes of UTF-8 and a NUL
    [InlineData("List", 100, 48 + 24 + (128 * 12))]
    public void Sizes_are_whole_blocks(string method, int count, long bytes)
    {
        _machine.Call("P", method, count);

        Assert.Equal(bytes, _machine.Heap.MeasureLiveBytes());
    }

    [Fact]
    public void An_object_has_a_block_for_each_field_and_an_object_for_each_struct()
    {
        _machine.Call("P", "Object");

        Assert.Equal(((1 + 3) * 12) + ((1 + 2) * 12), _machine.Heap.MeasureLiveBytes());
    }

    [Fact]
    public void Garbage_does_not_fill_the_heap()
    {
        _machine.Call("P", "Churn", 1000);

        Assert.Equal((1_032_000, 1032), (_machine.Heap.AllocatedBytes, _machine.Heap.MeasureLiveBytes()));
    }

    [Fact]
    public void What_only_a_local_holds_is_alive()
    {
        _machine.Call("P", "TwoLocals", 40_000);

        Assert.Throws<OutOfMemoryException>(() => _machine.Call("P", "TwoLocals", 41_000));
    }

    [Fact]
    public void A_frame_needs_PSRAM_and_no_object_passes_65535_blocks()
    {
        using var large = NanoProgram.Boot(s_image, new MachineOptions { HasPsram = true });

        large.Call("P", "Bytes", 153_600);
        Assert.Throws<OutOfMemoryException>(() => _machine.Call("P", "Bytes", 153_600));
        Assert.Throws<OutOfMemoryException>(() => large.Call("P", "Bytes", 786_400));
        Assert.Throws<OutOfMemoryException>(() => large.Call("P", "Bytes", int.MaxValue));
    }

    [Fact]
    public void The_peak_is_of_live_data()
    {
        using var machine = NanoProgram.Boot(s_image, new MachineOptions { MeasuresHeapPeak = true });

        machine.Call("P", "TwoLocals", 12_000);
        machine.Call("P", "Churn", 100);

        Assert.InRange(machine.Heap.PeakBytes, 2 * 12_024, (2 * 12_024) + 48);
    }

    [Fact]
    public void Failed_allocations_are_counted_even_when_they_are_caught()
    {
        _machine.Heap.FailAllocation(3);

        _machine.Call("P", "Failures", 10);
        Assert.Throws<OutOfMemoryException>(() => _machine.Call("P", "Bytes", 153_600));
        Assert.Throws<OutOfMemoryException>(() => _machine.Call("P", "Bytes", int.MaxValue));

        Assert.Equal(3, _machine.Heap.FailedAllocations);
    }

    [Theory]
    [InlineData("ttgo-t-display", null, 80)]
    [InlineData("cardputer", null, 50)]
    [InlineData("m5stickc-plus2", null, 3700)]
    [InlineData("cardputer", 40, 40)]
    public void The_heap_is_the_board_s_unless_it_is_given(string board, int? givenKilobytes, int kilobytes)
    {
        using var rig = Rig.For(board, new RigOptions { Machine = new MachineOptions { HeapBytes = givenKilobytes * 1024 } });

        Assert.Equal(kilobytes * 1024, rig.Machine.Heap.CapacityBytes);
    }

    [Fact]
    public void Fragmentation_refuses_only_large_objects()
    {
        _machine.Heap.LargestFreeBlockBytes = 4096;

        _machine.Call("P", "Bytes", 4000);
        Assert.Throws<OutOfMemoryException>(() => _machine.Call("P", "Bytes", 4096));
    }

    [Fact]
    public void Allocations_fail_by_count_or_by_chance()
    {
        _machine.Heap.FailAllocation(3);
        Assert.Equal(0, _machine.Call("P", "Failures", 2));
        Assert.Equal(1, _machine.Call("P", "Failures", 10));

        _machine.Heap.FailureChance = 0.25;
        Assert.InRange((int)_machine.Call("P", "Failures", 400), 70, 130);
    }
}
