using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Simulator;

public class CrashTests
{
    // Line 1 of the compiled file holds the usings, so this text starts on line 2.
    private const string Source = """
        static class P
        {
            static int Fault, Zero;
            static int[] Three = new int[3], None;
            static void Main()
            {
                lock (Three)
                {
                    Zero = Work(Fault);
                }
            }
            static int Work(int fault)
            {
                int sum = Three[fault == 1 ? 3 : 0];
                sum += 10 / (fault == 2 ? Zero : 1);
                sum += (fault == 3 ? None : Three).Length;
                sum += Three[fault == 4 ? 5 : 1];
                if (fault == 5) sum += Down(0);
                if (fault == 6) sum += Ping(0);
                if (fault == 7) sum += Wander(1);
                try { return fault == 8 ? Three[9] : sum; }
                catch (Exception e) { throw new InvalidOperationException("outer", e); }
            }
            static int Down(int n) => Down(n + 1) + 1;
            static int Ping(int n) => Pong(n) + 1;
            static int Pong(int n) => Ping(n) + 1;
            static int Wander(int n)
            {
                n = n * 1103515245 + 12345;
                if (n < 0) return Wander(n) + 1;
                return Wander(n) + 2;
            }
        }
        """;

    private static readonly FirmwareImage s_image = Load(damage: _ => { });

    [Theory]
    [InlineData(1, "IndexOutOfRangeException", 15)]
    [InlineData(2, "DivideByZeroException", 16)]
    [InlineData(3, "NullReferenceException", 17)]
    [InlineData(4, "IndexOutOfRangeException", 18)]
    public void Each_call_has_its_file_and_line(int fault, string type, int line)
    {
        string[] lines = Describe(s_image, fault);

        Assert.StartsWith($"System.{type}: ", lines[0]);
        Assert.Equal([$"   at P.Work in Sample.cs:line {line}", "   at P.Main in Sample.cs:line 10"], lines[1..]);
    }

    [Fact]
    public void An_inner_exception_follows_the_outer_one()
    {
        string[] lines = Describe(s_image, 8);

        Assert.Equal(["System.InvalidOperationException: outer", "   at P.Work in Sample.cs:line 23"], lines[..2]);
        Assert.StartsWith("caused by System.IndexOutOfRangeException", lines[3]);
    }

    [Theory]
    [InlineData(5, "the call above is repeated", 6)]
    [InlineData(6, "the 2 calls above are repeated", 8)]
    [InlineData(7, "lines are left out", 42)]
    public void Endless_recursion_takes_a_few_lines(int fault, string summary, int mostLines)
    {
        string[] lines = Describe(s_image, fault);

        Assert.Contains("nest too deeply", lines[0]);
        Assert.Contains(lines, line => line.Contains(summary));
        Assert.Equal("   at P.Main in Sample.cs:line 10", lines[^1]);
        Assert.InRange(lines.Length, 4, mostLines);
    }

    [Fact]
    public void Damaged_or_stale_symbols_only_lose_the_lines()
    {
        using var other = new NanoProgram("\n\n" + Source, hasSymbols: true);
        Action<string>[] damages = [path => File.WriteAllText(path, "not symbols"), path => File.Copy(Path.ChangeExtension(other.Path, "pdb"), path, overwrite: true)];

        Assert.All(damages, damage => Assert.Equal(["   at P.Work", "   at P.Main"], Describe(Load(damage), 1)[1..]));
    }

    [Fact]
    public void Symbols_change_no_count()
    {
        long Steps(FirmwareImage image)
        {
            using var machine = NanoProgram.Boot(image);
            machine.Call("P", "Work", 0);
            return machine.Steps;
        }

        Assert.Equal(Steps(Load(File.Delete)), Steps(s_image));
    }

    [Fact]
    public void Symbols_leave_init_accessors_and_references_working()
    {
        using var program = new NanoProgram(
            "class P { int _x; int X { get => _x; init => _x = value; } ref int Place => ref _x; static int Go() => new P { X = 7 }.Place; }", hasSymbols: true);
        using var machine = NanoProgram.Boot(FirmwareImage.Load(program.Path));

        Assert.Equal(7, machine.Call("P", "Go"));
    }

    private static FirmwareImage Load(Action<string> damage)
    {
        using var program = new NanoProgram(Source, hasSymbols: true);
        damage(Path.ChangeExtension(program.Path, "pdb"));
        return FirmwareImage.Load(program.Path);
    }

    private static string[] Describe(FirmwareImage image, int fault)
    {
        using var machine = new Machine();
        machine.Boot(image, () => image.SetStatic("P", "Fault", fault));
        machine.RunFor(10 * Time.Second);
        return machine.Crash.Describe().Split('\n');
    }
}
