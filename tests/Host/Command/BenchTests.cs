using System.Text.Json;
using NanoPanel.Cli.Bench;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Command;

public class BenchTests
{
    /// <summary>Each scene that is not part of a sum, and each sum.</summary>
    public static TheoryData<string> Scenes => [.. BenchScene.All.Select(scene => (scene.PartOf ?? scene).Name).Distinct()];

    [Theory]
    [MemberData(nameof(Scenes))]
    public void Each_scene_meets_its_target_with_the_right_picture(string name) => CliRun.Of("bench", "--quick", "--scene", name).AssertFine();

    [Fact]
    public void Each_of_the_five_fills_reaches_the_panel() => Assert.InRange(Run("pdq-fill").WireBytes, 5 * 240 * 320 * 2, long.MaxValue);

    [Fact]
    public void A_running_screen_gives_its_mean_and_its_worst_frame()
    {
        SceneResult result = SceneRunner.RunWithBaseline(BenchScene.Named("thumbnail").Single() with { TargetMs = 0.05 }, profiles: false);

        // Every frame sends its 24x24 picture, at 40 Mbit/s.
        Assert.InRange(result.WireBytes, 24 * 24 * 2, 4 * 24 * 24 * 2);
        Assert.InRange(result.Ms.Value, 24 * 24 * 16 / 40e3, result.WorstMs.Value);
        Assert.Collection(result.Failures, failure => Assert.Contains("over its target", failure), failure => Assert.Contains("worst frame", failure));
    }

    [Fact]
    public void A_scene_that_runs_out_of_memory_fails_and_so_does_its_sum()
    {
        var results = SceneResult.WithSums(BenchScene.Named("pdq-no-psram").Select(scene =>
            SceneRunner.Run(scene with { HeldBytes = 200_000 }, new ReferenceCanvas(240, 320), new MachineOptions()))).ToList();

        Assert.Contains("out of memory", Assert.Single(results[0].Failures));
        Assert.Equal(("pdq-no-psram", null), (results[^1].Scene.Name, results[^1].Ms));
        Assert.NotEmpty(results[^1].Failures);
    }

    [Theory]
    [InlineData("log", "log")]
    [InlineData("log-", "log-no-psram log-40k-held")]
    [InlineData("dashboard*", "dashboard dashboard-update")]
    public void A_name_means_its_own_scene_or_else_all_that_start_with_it(string name, string scenes) =>
        Assert.Equal(scenes, string.Join(' ', BenchScene.Named(name).Select(scene => scene.Name)));

    [Fact]
    public void Updating_the_dashboard_allocates_nothing_as_large_as_a_glyph() =>
        Assert.InRange(Run("dashboard-update").LargestAllocationBytes, 1, 8 * 16 * 2 - 1);

    [Fact]
    public void A_wrong_picture_and_a_missed_target_are_failures()
    {
        SceneResult result = SceneRunner.Run(new BenchScene("fill") { TargetMs = 30 }, new ReferenceCanvas(240, 320), new MachineOptions());

        Assert.Collection(result.Failures, failure => Assert.Contains("76800 pixels differ", failure), failure => Assert.Contains("target of 30 ms", failure));
    }

    [Fact]
    public void The_command_prints_a_scene_as_json()
    {
        using var json = JsonDocument.Parse(CliRun.Of("bench", "--json", "--scene", "readout").Output);
        JsonElement scene = json.RootElement.GetProperty("scenes").EnumerateArray().Single();

        Assert.Equal("readout", scene.GetProperty("name").GetString());
        Assert.InRange(scene.GetProperty("ms").GetDouble(), 24 * 48 * 16 / 40e3, scene.GetProperty("baselineMs").GetDouble() / 10);
        Assert.InRange(scene.GetProperty("wireBytes").GetInt64(), 24 * 48 * 2, 2600);
        Assert.InRange(scene.GetProperty("steps").GetInt64(), 1, 5000);
        Assert.InRange(scene.GetProperty("heapPeakBytes").GetInt64(), 10_240, 102_400);
    }

    [Fact]
    public void The_command_profiles_by_method() => Assert.Contains("SpiDisplayBus.Repeat", CliRun.Of("bench", "--scene", "fill", "--profile").Output);

    [Fact]
    public void An_unknown_scene_is_refused() => CliRun.Of("bench", "--scene", "teapot").AssertRefused("teapot");

    private static SceneResult Run(string name) => SceneRunner.RunQuickly(BenchScene.Named(name).Single(), profiles: false);
}
