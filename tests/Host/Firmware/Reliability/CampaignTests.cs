using NanoPanel.Simulator.Signals;
using Xunit.Abstractions;

namespace NanoPanel.HostTests.Firmware;

/// <summary>Seeded scenarios. NANOPANEL_SCENARIOS sets how many run, and NANOPANEL_FIRST_SEED where they start.</summary>
public class CampaignTests(ITestOutputHelper output)
{
    private const int ScriptsShown = 3;

    [Fact]
    public void A_toppoly_keeps_every_rule_and_ends_as_requested() => Run(seed => new CampaignToppolyScenario(seed), usualCount: 10_000);

    [Fact]
    public void App_keeps_every_rule_and_ends_with_the_right_picture() => Run(seed => new CampaignAppScenario(seed), usualCount: 300);

    private void Run(Func<int, CampaignScenario> create, int usualCount)
    {
        var (first, count) = (Stage.Setting("NANOPANEL_FIRST_SEED", 1), Stage.Setting("NANOPANEL_SCENARIOS", usualCount));
        var failures = new List<string>();
        var tallies = new SortedDictionary<string, int>();
        double seconds = 0;
        foreach (int seed in Enumerable.Range(first, count))
        {
            using var scenario = create(seed);
            if (Record.Exception(scenario.Run) is { } failure)
            {
                string rule = string.Join(' ', scenario.Rig.Findings.ViolationCounts.Keys);
                failures.Add(failures.Count < ScriptsShown ? $"Seed {seed}: {failure.Message}\n{scenario.Script}" : $"Seed {seed}: {failure.Message.Split('\n')[0]} {rule}");
            }

            seconds += scenario.Rig.Machine.Now / (double)Time.Second;
            var unavoidable = scenario.Rig.Findings.Unavoidable.Select(broken => "unavoidable " + broken.Rule).Distinct();
            foreach (string name in unavoidable.Append(scenario.Rig.Wiring.Name).Append(scenario.Oddity).OfType<string>())
            {
                tallies[name] = tallies.GetValueOrDefault(name) + 1;
            }
        }

        output.WriteLine($"Seeds {first} to {first + count - 1}: {failures.Count} failed, {seconds:F0} simulated seconds.");
        output.WriteLine(string.Join('\n', tallies.Select(tally => $"{tally.Value,7} {tally.Key}")));
        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }
}
