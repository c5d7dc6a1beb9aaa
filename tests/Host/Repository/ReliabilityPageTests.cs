using System.Text.RegularExpressions;
using Mono.Cecil;
using NanoPanel.Simulator.Rigs;

namespace NanoPanel.HostTests.Repository;

public partial class ReliabilityPageTests
{
    private static readonly string[] Boards = [.. Wirings.All.Select(wiring => wiring.Name)];

    [Fact]
    public void Each_test_that_it_cites_exists()
    {
        var tests = typeof(ReliabilityPageTests).Assembly.GetTypes().SelectMany(type => type.GetMethods())
            .Where(method => method.IsDefined(typeof(FactAttribute), inherit: false)).Select(method => method.Name);
        string[] cited = [.. Quoted("reliability").Where(word => TestName().IsMatch(word))];

        Assert.NotEmpty(cited);
        Assert.Empty(cited.Except(tests));
    }

    [Fact]
    public void It_cites_each_rule_that_the_simulator_can_report_and_no_other()
    {
        using var simulator = ModuleDefinition.ReadModule(typeof(Rig).Assembly.Location);
        var literals = simulator.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions).Select(instruction => instruction.Operand).OfType<string>();

        // The page leaves the platform's own rules to the one that it links to.
        var cited = Quoted("reliability").Concat(Quoted("simulated-esp32").Where(word => word.StartsWith("esp32-", StringComparison.Ordinal)));
        Assert.Equal(Rules(literals), Rules(cited));
    }

    private static string[] Rules(IEnumerable<string> words) => [.. words.Where(word => RuleName().IsMatch(word)).Except(Boards).Order(StringComparer.Ordinal)];

    private static IEnumerable<string> Quoted(string page) =>
        CodeSpan().Matches(File.ReadAllText(Checkout.PathOf($"docs/{page}.md"))).Select(span => span.Groups[1].Value);

    [GeneratedRegex(@"`([^`\n]+)`")]
    private static partial Regex CodeSpan();

    [GeneratedRegex(@"^(?=.*[a-z])[A-Z]\w*_\w+$")]
    private static partial Regex TestName();

    [GeneratedRegex("^(st7789|blen|bridge|toppoly|vm28b2|esp32|board|bus)(-[a-z0-9]+)+$")]
    private static partial Regex RuleName();
}
