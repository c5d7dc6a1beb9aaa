using Microsoft.CodeAnalysis.CSharp;
using Mono.Cecil;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Runtime.Checking;

namespace NanoPanel.HostTests.Simulator;

public class PlatformCheckerTests
{
    [Theory]
    [InlineData("NanoPanel.App")]
    [InlineData("NFUnitTest")]
    public void The_firmware_uses_nothing_that_goes_wrong_on_nanoCLR(string assembly)
    {
        var problems = PlatformChecker.Check(NanoProgram.Built(assembly));

        Assert.True(problems.Count == 0, string.Join('\n', problems.Select(problem => problem.Message)));
    }

    [Theory]
    [InlineData("NanoPanel")]
    [InlineData("NanoPanel.Graphics")]
    public void The_core_and_the_graphics_need_no_package(string assembly) => Assert.Empty(OtherReferences(NanoProgram.Built(assembly)));

    [Fact]
    public void A_reference_to_a_package_is_seen()
    {
        using var program = new NanoProgram("class P { System.Device.Gpio.GpioPin Pin; }");

        Assert.Equal(["NanoPanel.Simulator.Libraries"], OtherReferences(program.Path));
    }

    [Theory]
    [InlineData("nano-generics", true, "class Box<T> { }")]
    [InlineData("nano-generics", true, "static void M<T>() { }")]
    [InlineData("nano-generics", true, "Func<int> F;")]
    [InlineData("nano-array-rank", true, "int[][,] F;")]
    [InlineData("nano-array-rank", true, "object M() => new int[2, 2];")]
    [InlineData("nano-instruction", true, "unsafe int M(uint n) { byte* p = stackalloc byte[(int)n]; return p[1]; }")]
    [InlineData("nano-checked", false, "int M(int n) => checked(n + 1);")]
    [InlineData("nano-checked", false, "byte M(int n) => checked((byte)n);")]
    [InlineData("nano-nul", false, "string M() => \"a\\0b\";")]
    [InlineData("nano-enum-text", false, "string M(E e) => e.ToString();")]
    [InlineData("nano-enum-text", false, "string M(DayOfWeek day) => \"on \" + day;")]
    [InlineData("nano-enum-text", false, "string M(E e, int n) => $\"{e} and {(n > 1 ? n.ToString() : null)}\";")]
    [InlineData("nano-enum-text", false, "string M(E e) => string.Concat(e, 1);")]
    [InlineData("nano-static-order", false, "static int A = Q.B; class Q { public static int B = 3; }")]
    [InlineData("nano-static-order", false, "static Q A = new Q(); class Q { static int B = 3; int _c = B; }")]
    public void Each_rule_fires(string rule, bool isFatal, string members)
    {
        var problem = Assert.Single(Check(members));

        Assert.Equal((rule, isFatal), (problem.Rule, problem.IsFatal));
    }

    [Fact]
    public void What_only_looks_like_a_problem_passes() => Assert.Empty(Check("""
        static int[][] Jagged = new int[2][];
        static byte[] Data = { 1, 2, 3, 4 };
        static Action Lambda = () => Q.B++;
        static int Constant = Q.C;
        class Q { public static int B = 3; public const int C = 4; }
        byte Index(long i) => Data[i];
        string Number(E e) => $"{(int)e} {e.Equals(E.A)}";
        string Listed(E e, ArrayList list) => string.Concat(list.Add(e), 1);
        """));

    [Fact]
    public void CSharp_11_is_seen() => Assert.Equal("nano-language-version", Assert.Single(Check("void M(out int n) => n = 1;", LanguageVersion.CSharp11)).Rule);

    [Theory]
    [InlineData("array data")]
    [InlineData("strings")]
    [InlineData("code")]
    public void A_table_may_hold_60_KB_and_not_70(string table)
    {
        // An assignment of one static field to another is two instructions of three bytes.
        string Members(int bytes) => table switch
        {
            "array data" => $"static long[] F = {{ {string.Join(',', Enumerable.Range(1, bytes / 8))} }};",
            "strings" => $"static string F = \"{new string('é', bytes / 2)}\";",
            _ => $"static int A, B; void M() {{ {string.Concat(Enumerable.Repeat("A = B;", bytes / 6))} }}",
        };

        Assert.Empty(Check(Members(60_000)));
        Assert.Contains($"bytes of {table}", Assert.Single(Check(Members(70_000)), problem => problem.IsFatal).Message);
    }

    [Fact]
    public void Loading_refuses_a_fatal_problem() =>
        Assert.StartsWith("Box`1 is generic", Assert.Throws<FirmwareLoadException>(() => NanoProgram.Load("class Box<T> { }")).Message);

    private static IReadOnlyList<PlatformProblem> Check(string members, LanguageVersion language = LanguageVersion.CSharp9)
    {
        using var program = new NanoProgram($"enum E {{ A }} class P {{ {members} }}", language);
        return PlatformChecker.Check(program.Path);
    }

    private static List<string> OtherReferences(string path)
    {
        using var module = ModuleDefinition.ReadModule(path);
        return [.. module.AssemblyReferences.Select(reference => reference.Name).Except(["mscorlib", "NanoPanel"])];
    }
}
