using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Simulator;

/// <summary>Each expected count is the method's IL, priced by hand from docs/cost-model.md.</summary>
public class CostTests
{
    private static readonly FirmwareImage s_image = NanoProgram.Load("""
        interface IShape { void Draw(); }
        class Shape : IShape { public void Draw() { } public void Plain() { } }
        struct Pair { public int A, B; }
        static class P
        {
            static Shape Shape = new Shape();
            static IShape Interface = Shape;
            static Action Delegate = Empty;
            static Pair First, Second;
            static byte[] Bytes = new byte[2000];
            static string Text = "text";
            static void Empty() { }
            static void Direct() => Empty();
            static void NotVirtual() => Shape.Plain();
            static void Virtual() => Interface.Draw();
            static void ByDelegate() => Delegate();
            static int Native() => Text.Length;
            static object New() => new Shape();
            static object Box() => 5;
            static void CopyStruct() => Second = First;
            static void Lock() { lock (Shape) { } }
            static char StringIndex() => Text[2];
            static byte SpanIndex() => new SpanByte(Bytes)[1];
            static void Loop() { for (int i = 0; i < 1000; i++) { } }
            static void CallsInALoop() { for (int i = 0; i < 10; i++) { Direct(); } }
            static void Copy() => Array.Copy(Bytes, 0, Bytes, 1000, 1000);
            static void Clear() => Array.Clear(Bytes, 0, 2000);
            static object NewArray() => new int[100];
            static void SpanCopy() => new SpanByte(Bytes, 0, 100).CopyTo(Bytes);
        }
        """);

    [Theory]
    [InlineData("Empty", 1, 0)] // ret
    [InlineData("Direct", 11 + 1 + 1, 0)] // call, ret, ret
    [InlineData("NotVirtual", 1 + 11 + 1 + 1, 0)] // ldsfld, callvirt, ret, ret
    [InlineData("Virtual", 1 + 15 + 1 + 1, 0)]
    [InlineData("ByDelegate", 1 + 15 + 1 + 1, 0)]
    [InlineData("Native", 1 + 17 + 1, 1)]
    [InlineData("New", 26 + 1 + 11 + 1 + 1, 0)] // newobj; ldarg, call, ret; ret
    [InlineData("Box", 1 + 16 + 1, 0)]
    [InlineData("CopyStruct", 16 + 1 + 1, 0)]
    [InlineData("Lock", 1 + 58 + 1, 2)] // ldsfld, the statement, ret
    [InlineData("StringIndex", 2 + 39 + 1, 1)]
    [InlineData("SpanIndex", 1 + 48 + 3 + 31 + 1, 0)] // ldsfld, newobj, stloc, ldloca, ldc, call, ret
    [InlineData("Loop", 3 + (1000 * 4) + (1001 * 3) + 1, 0)] // ldc, stloc, br; ldloc, ldc, add, stloc; ldloc, ldc, blt; ret
    [InlineData("SpanCopy", 3 + 48 + 3 + 48 + 28 + (100 * 49) + 1, 0)]
    public void Steps_follow_the_model(string method, long steps, long nativeCalls) =>
        Assert.Equal((steps, nativeCalls, steps * 600), Measure(method));

    [Theory]
    [InlineData("Copy", false, 5 + 17 + 1, 1000 * 30)]
    [InlineData("Copy", true, 5 + 17 + 1, 1000 * 50)]
    [InlineData("Clear", false, 3 + 17 + 1, 2000 * 5)]
    [InlineData("NewArray", true, 1 + 16 + 1, 400 * 25)]
    public void Bytes_take_time_and_no_steps(string method, bool hasPsram, long steps, long byteNanoseconds)
    {
        var cost = Measure(method, new MachineOptions { HasPsram = hasPsram });

        Assert.Equal((steps, (steps * 600) + byteNanoseconds), (cost.Steps, cost.Nanoseconds));
    }

    [Fact]
    public void The_profile_gives_each_method_its_own_steps()
    {
        using var machine = NanoProgram.Boot(s_image, new MachineOptions { Profiles = true });
        machine.ResetProfile();

        machine.Call("P", "CallsInALoop");

        Assert.Equal([new("P.CallsInALoop", 1, 3 + (10 * 15) + (11 * 3) + 1), new("P.Direct", 10, 120), new MethodCost("P.Empty", 10, 10)], machine.Profile);
    }

    private static (long Steps, long NativeCalls, long Nanoseconds) Measure(string method, MachineOptions options = null)
    {
        using var machine = NanoProgram.Boot(s_image, options);
        var (steps, nativeCalls, time) = (machine.Steps, machine.NativeCalls, machine.Now);
        machine.Call("P", method);
        return (machine.Steps - steps, machine.NativeCalls - nativeCalls, machine.Now - time);
    }
}
