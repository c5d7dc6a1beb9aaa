using NanoPanel.Simulator.Runtime;
using static NanoPanel.Simulator.Signals.Time;

namespace NanoPanel.HostTests.Simulator;

public sealed class MachineTests : IDisposable
{
    private static readonly FirmwareImage s_image = NanoProgram.Load("""
        static class Early { static Early() => Console.Write("early "); }
        static class P
        {
            static string Mode = "idle";
            static int Count, Racy;
            static Action Lambda = () => Count++;
            static P() => Console.WriteLine("late");
            static void Main()
            {
                Console.WriteLine("main " + Mode + " " + Count++);
                if (Mode == "spin") { while (true) { try { while (true) { } } catch { } finally { Console.WriteLine("finally"); } } }
                if (Mode == "throw") { new Thread(() => { Thread.Sleep(30); throw new InvalidOperationException("lost"); }).Start(); }
                if (Mode == "race") { new Thread(Race).Start(); Race(); }
                if (Mode == "return") { Thread.Sleep(50); return; }
                if (Mode == "index") { Count = Pick("abc"); }
                try { lock (Mode) { Thread.Sleep(Timeout.Infinite); } } finally { Console.WriteLine("finally"); }
            }
            static void Race()
            {
                for (int i = 0; i < 50000; i++) { int seen = Racy; Next(); Racy = seen + 1; }
                Console.WriteLine(Racy + " at " + DateTime.UtcNow.Ticks);
            }
            static char Pick(string text) => text[3];
            static int Next() => ++Count;
            static int Deep(int n) => Deep(n + 1) + 1;
            static string Abort()
            {
                string log = "";
                var thread = new Thread(() => { try { Thread.Sleep(Timeout.Infinite); } finally { log += "unwound"; } });
                thread.Start();
                log += thread.Join(20) + " ";
                thread.Abort();
                thread.Join();
                return log;
            }
        }
        """);

    private readonly Machine _machine = new();
    private readonly List<string> _lines = [];

    public MachineTests() => _machine.LineWritten += _lines.Add;

    public void Dispose() => _machine.Dispose();

    [Fact]
    public void Every_initialiser_runs_in_order_before_the_fields_are_set_and_Main_begins()
    {
        Boot(_machine, "set");
        _machine.RunFor(Second);

        Assert.Equal(["early late", "main set 0"], _lines);
    }

    [Fact]
    public void Firmware_that_never_yields_stops_at_the_limit()
    {
        Boot(_machine, "spin");
        _machine.RunUntil(1_234_567_891);

        Assert.Equal(1_234_567_891, _machine.Now);
        Assert.InRange(_machine.Steps, 1_234_567_891 / 600, (1_234_567_891 / 600) + 4200);
    }

    [Theory]
    [InlineData("spin", ResetKind.Hard, 55)]
    [InlineData("idle", ResetKind.Soft, 0)]
    public void A_reboot_runs_no_handler_and_starts_afresh(string mode, ResetKind kind, long bootedAtMilliseconds)
    {
        _machine.Resetting += reset => _lines.Add($"{reset} at {_machine.Now}");
        _machine.Circuit.Clock.At(55 * Millisecond, () => _machine.Reboot(kind));
        Boot(_machine, mode);

        _machine.RunFor(Second);

        Assert.Equal(["early late", $"main {mode} 0", $"{kind} at 55000000", "early late", $"main {mode} 0"], _lines);
        Assert.Equal(bootedAtMilliseconds * Millisecond, _machine.BootedAt);
        Assert.Null(_machine.Crash);
    }

    [Fact]
    public void An_exception_on_any_thread_is_a_crash_that_ends_the_slice()
    {
        Boot(_machine, "throw");
        _machine.RunFor(Second);

        Assert.Equal(("lost", 30), (_machine.Crash.Exception.Message, _machine.Crash.At / Millisecond));
        Assert.Equal(_machine.Crash.At, _machine.Now);
    }

    [Fact]
    public void A_crash_is_described_by_the_firmwares_own_calls()
    {
        Boot(_machine, "index");
        _machine.RunFor(Second);

        string[] lines = _machine.Crash.Describe().Split('\n');
        Assert.StartsWith("System.ArgumentOutOfRangeException: ", lines[0]);
        Assert.Equal(["   at P.Pick", "   at P.Main"], lines[1..]);
    }

    [Fact]
    public void The_return_of_Main_is_seen_until_the_next_boot()
    {
        Boot(_machine, "return");
        _machine.RunFor(40 * Millisecond);
        Assert.False(_machine.MainHasReturned);

        _machine.RunFor(20 * Millisecond);
        Assert.True(_machine.MainHasReturned);

        _machine.Reboot(ResetKind.Soft);
        Assert.False(_machine.MainHasReturned);
    }

    [Fact]
    public void Threads_race_and_the_outcome_does_not_depend_on_the_slices()
    {
        using var sliced = new Machine();
        var slicedLines = new List<string>();
        sliced.LineWritten += slicedLines.Add;
        Boot(sliced, "race");
        Boot(_machine, "race");

        _machine.RunFor(5 * Second);
        var random = new Random(1);
        while (sliced.Now < 5 * Second)
        {
            sliced.RunFor(random.NextInt64(30 * Millisecond));
        }

        Assert.Equal(_lines, slicedLines);
        Assert.InRange((int)s_image.GetStatic("P", "Racy"), 2, 99_999);
    }

    [Fact]
    public void Machines_that_share_an_image_keep_their_own_statics()
    {
        using var first = NanoProgram.Boot(s_image);
        using var second = NanoProgram.Boot(s_image);

        Assert.Equal([1, 2, 1, 3, 2], new[] { first, first, second, first, second }.Select(machine => (int)machine.Call("P", "Next")));
    }

    [Fact]
    public void Endless_recursion_runs_out_of_memory()
    {
        using var machine = NanoProgram.Boot(s_image);

        Assert.Contains("P.Deep", Assert.Throws<OutOfMemoryException>(() => machine.Call("P", "Deep", 0)).Message);
    }

    [Fact]
    public void An_aborted_thread_unwinds_and_is_no_crash()
    {
        using var machine = NanoProgram.Boot(s_image);

        Assert.Equal("False unwound", machine.Call("P", "Abort"));
    }

    [Fact]
    public void Run_throws_what_its_action_or_another_thread_throws()
    {
        Assert.Throws<Xunit.Sdk.TrueException>(() => _machine.Run(() => Assert.True(_machine.Now < 0)));
        Assert.Null(_machine.Crash);

        _machine.Start(() => throw new FormatException());
        Assert.Throws<FormatException>(() => _machine.Run(() => _machine.Sleep(10)));
    }

    [Fact]
    public void Run_fails_when_its_action_cannot_finish()
    {
        Assert.Throws<TimeoutException>(() => _machine.Run(() => _machine.WaitUntil(() => false), Second));
        Assert.Equal(Second, _machine.Now);

        _machine.Circuit.Clock.After(500 * Millisecond, () => _machine.Reboot(ResetKind.Hard));
        Assert.Throws<InvalidOperationException>(() => _machine.Run(() => _machine.Sleep(1000)));
    }

    private static void Boot(Machine machine, string mode) => machine.Boot(s_image, () => s_image.SetStatic("P", "Mode", mode));
}
