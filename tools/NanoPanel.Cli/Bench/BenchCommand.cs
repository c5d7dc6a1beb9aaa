using System.CommandLine;
using System.Text.Json;

namespace NanoPanel.Cli.Bench;

/// <summary><c>nanopanel bench</c>: runs the drawing scenes on the simulator.</summary>
internal static class BenchCommand
{
    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web) { WriteIndented = true };

    public static Command Create()
    {
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var names = new Option<string[]>("--scene") { Description = "Run only this scene, or those whose names start so. It may be repeated.", HelpName = "NAME" };
        var profile = new Option<bool>("--profile") { Description = "List each scene's steps by method." };
        var quick = new Option<bool>("--quick") { Description = "Leave out the baseline, and the heap's peak where it has no target." };
        var command = new Command("bench", "Time the drawing scenes by the cost model, and check their pictures and targets.") { json, names, profile, quick };
        command.SetAction(parsed =>
        {
            bool profiles = parsed.GetValue(profile);
            IEnumerable<BenchScene> scenes = parsed.GetValue(names) is { Length: > 0 } chosen ? BenchScene.All.Intersect([.. chosen.SelectMany(BenchScene.Named)]) : BenchScene.All;
            Func<BenchScene, bool, SceneResult> run = parsed.GetValue(quick) ? SceneRunner.RunQuickly : SceneRunner.RunWithBaseline;
            TextWriter output = parsed.InvocationConfiguration.Output;
            IEnumerable<SceneResult> results = SceneResult.WithSums(scenes.Select(scene => run(scene, profiles)));
            List<SceneResult> done = parsed.GetValue(json) ? WriteJson([.. results], profiles, output) : WriteTable(results, output);
            return done.Any(result => result.Failures.Any()) ? ExitStatus.Failed : ExitStatus.Fine;
        });
        return command;
    }

    private static List<SceneResult> WriteJson(List<SceneResult> results, bool profiles, TextWriter output)
    {
        static double? Rounded(double? ms) => ms is { } value ? Math.Round(value, 3) : null;
        var scenes = results.Select(result => new
        {
            result.Scene.Name,
            Ms = Rounded(result.Ms),
            WorstMs = Rounded(result.WorstMs),
            BaselineMs = Rounded(result.BaselineMs),
            result.Steps,
            result.NativeCalls,
            result.WireBytes,
            result.HeapPeakBytes,
            result.Scene.TargetMs,
            result.Failures,
            Profile = profiles ? result.Profile : null,
        });
        output.WriteLine(JsonSerializer.Serialize(new { Scenes = scenes }, JsonOptions));
        return results;
    }

    /// <summary>Prints each scene as soon as it has run.</summary>
    private static List<SceneResult> WriteTable(IEnumerable<SceneResult> results, TextWriter output)
    {
        List<SceneResult> done = [];
        output.WriteLine($"{"scene",-32}{"ms",8}{"worst",8}{"target",8}{"C++",8}{"baseline",10}{"steps",10}{"native",8}{"wire bytes",12}{"heap peak",11}");
        foreach (SceneResult result in results)
        {
            done.Add(result);
            output.WriteLine($"{result.Scene.Name,-32}{result.Ms,8:F1}{result.WorstMs,8:F1}{result.Scene.TargetMs,8:F1}{result.Scene.BestCppMs,8:F1}"
                + $"{result.BaselineMs,10:F0}{result.Steps,10}{result.NativeCalls,8}{result.WireBytes,12}{result.HeapPeakBytes,11:#}");
            foreach (string failure in result.Failures)
            {
                output.WriteLine($"  FAILED: {failure}");
            }

            foreach (var method in result.Profile.Take(12))
            {
                output.WriteLine($"  {method.Steps,9} steps {method.Calls,7} calls  {method.Method}");
            }
        }

        output.WriteLine("Times are modelled, except those of C++ libraries, which were measured on an ESP32.");
        output.WriteLine("The model leaves out misses of the flash cache. With them, drawing is estimated to take about twice as long on a board.");
        return done;
    }
}
