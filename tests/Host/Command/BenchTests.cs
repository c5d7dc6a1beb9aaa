using System.Text.Json;
using NanoPanel.Cli.Bench;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Command;

public class BenchTests
{
    [Fact]
    public void Every_scene_meets_its_target_with_the_right_picture()
    {
        // Finding the heap's peak is slow, so it is done only where there is a limit.
        List<SceneResult> results = [.. BenchScene.All.Select(scene => Run(scene, measuresHeap: scene.MostHeapBytes is not null))];
        results.Add(SceneResult.Sum(BenchScene.PdqSum, [.. results.Where(result => result.Scene.IsPartOfPdq)]));

        Assert.Empty(results.SelectMany(result => result.Failures.Select(failure => $"{result.Scene.Name}: {failure}")));
        Assert.InRange(results.Single(result => result.Scene.Name == "pdq-fill").WireBytes, 5 * 240 * 320 * 2, long.MaxValue);
    }

    [Fact]
    public void Updating_the_dashboard_allocates_nothing_as_large_as_a_glyph() =>
        Assert.InRange(Run(BenchScene.All.Single(scene => scene.Name == "dashboard-update"), measuresHeap: true).LargestAllocationBytes, 1, 8 * 16 * 2 - 1);

    [Fact]
    public void A_wrong_picture_and_a_missed_target_are_failures()
    {
        SceneResult result = SceneRunner.Run(new BenchScene("fill") { TargetMs = 30 }, new ReferenceCanvas(240, 320), new MachineOptions());

        Assert.Collection(result.Failures, failure => Assert.Contains("76800 pixels differ", failure), failure => Assert.Contains("target of 30 ms", failure));
    }

    [Fact]
    public void The_command_prints_a_scene_as_json()
    {
        using var json = JsonDocument.Parse(CliRun.Of("bench", "--json", "--scene", "readout").AssertFine().Output);
        JsonElement scene = json.RootElement.GetProperty("scenes").EnumerateArray().Single();

        Assert.Equal("readout", scene.GetProperty("name").GetString());
        Assert.InRange(scene.GetProperty("ms").GetDouble(), 24 * 48 * 16 / 40e3, scene.GetProperty("baselineMs").GetDouble() / 10);
        Assert.InRange(scene.GetProperty("wireBytes").GetInt64(), 24 * 48 * 2, 2600);
        Assert.InRange(scene.GetProperty("steps").GetInt64(), 1, 5000);
        Assert.InRange(scene.GetProperty("heapPeakBytes").GetInt64(), 10_240, 102_400);
    }

    [Fact]
    public void The_command_profiles_by_method() => Assert.Contains("SpiDisplayBus.Send", CliRun.Of("bench", "--scene", "fill", "--profile").AssertFine().Output);

    [Fact]
    public void An_unknown_scene_is_refused() => CliRun.Of("bench", "--scene", "teapot").AssertRefused("teapot");

    private static SceneResult Run(BenchScene scene, bool measuresHeap) =>
        SceneRunner.Run(scene, SceneRunner.ExpectedPicture(scene), new MachineOptions { MeasuresHeapPeak = measuresHeap });
}
