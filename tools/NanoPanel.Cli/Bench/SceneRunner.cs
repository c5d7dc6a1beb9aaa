using NanoPanel.Cli.Converters.Images;
using NanoPanel.Cli.Simulation;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Bench;

/// <summary>Runs a scene on a simulated board, and checks the panel's RAM against the reference renderer.</summary>
internal static class SceneRunner
{
    private const string RunnerType = "NanoPanel.Benchmark.Runner";

    /// <summary>Runs the scene with the library, and then one pixel at a time.</summary>
    public static SceneResult RunWithBaseline(BenchScene scene, bool profiles)
    {
        SceneResult result = Run(scene, ExpectedPicture(scene), new MachineOptions { MeasuresHeapPeak = true, Profiles = profiles });
        BenchScene plain = scene with { HasPsram = true, Depth = BenchDepth.Full };
        SceneResult baseline = Run(plain, ExpectedPicture(plain, isBaseline: true), new MachineOptions(), isBaseline: true);
        return result with { BaselineMs = baseline.Ms, Faults = [.. result.Faults, .. baseline.Faults.Select(fault => $"in the baseline, {fault}")] };
    }

    /// <summary>Runs the scene without its baseline. Finding the heap's peak is slow, so that is done only where it has a target.</summary>
    public static SceneResult RunQuickly(BenchScene scene, bool profiles) =>
        Run(scene, ExpectedPicture(scene), new MachineOptions { MeasuresHeapPeak = scene.MostHeapBytes is not null, Profiles = profiles });

    public static SceneResult Run(BenchScene scene, ReferenceCanvas expected, MachineOptions options, bool isBaseline = false)
    {
        using var rig = Rig.For(scene.Board, new RigOptions { HasPsram = scene.HasPsram, Machine = options });
        rig.Machine.Boot(BuiltFirmware.Benchmark, runsMain: false);
        SceneResult result;
        try
        {
            var prepared = (object[])rig.Machine.Call(RunnerType, "Prepare", scene.Board, scene.Draws, (int)scene.Depth, scene.HeldBytes, isBaseline)!;
            result = rig.Machine.Run(() => Measure(scene, rig, options, (Action)prepared[0], (int)prepared[1]));
        }
        catch (Exception e) when (e is OutOfMemoryException or TimeoutException)
        {
            return new SceneResult(scene, Ms: null) { Faults = [$"it ran out of {(e is TimeoutException ? "time" : "memory")}. {e.Message}"] };
        }

        rig.Finish();

        // At eight colours the RAM holds only top bits, and idle mode makes the picture.
        var glass = scene.Depth == BenchDepth.Colors8 ? rig.Look() : null;
        string? difference = expected.FindDifference((x, y) => ToRgb565(glass?[x, y] ?? rig.St7789.Ram[x, y]));
        return result with { Faults = [.. rig.Findings.Violations.Select(broken => $"it breaks {broken.Rule}").Append(difference).OfType<string>()] };
    }

    /// <summary>Has the scene list its calls, and makes them on the reference renderer.</summary>
    public static ReferenceCanvas ExpectedPicture(BenchScene scene, bool isBaseline = false)
    {
        using var machine = new Machine(options: new MachineOptions { HasPsram = true });
        machine.Boot(BuiltFirmware.Benchmark, runsMain: false);
        machine.Heap.CapacityBytes = int.MaxValue;
        ReferenceCanvas picture = ReferencePicture.Of([.. ((object[])machine.Call(RunnerType, "Record", scene.Draws, isBaseline)!).Cast<object[]>()], machine);
        if (scene.Depth != BenchDepth.Full)
        {
            var shown = picture.Pixels.Distinct().ToDictionary(color => color, color => (ushort)(int)machine.Call(RunnerType, "AtDepth", (int)color, (int)scene.Depth)!);
            Array.ConvertAll(picture.Pixels, color => shown[color]).CopyTo(picture.Pixels, 0);
        }

        return picture;
    }

    /// <summary>Narrows the panel model's 0xRRGGBB.</summary>
    public static int ToRgb565(int rgb) => Rgb565.From(rgb >> 16, (rgb >> 8) & 255, rgb & 255);

    private static SceneResult Measure(BenchScene scene, Rig rig, MachineOptions options, Action work, int runs)
    {
        Machine machine = rig.Machine;
        machine.ResetProfile();
        if (options.MeasuresHeapPeak)
        {
            machine.Heap.ResetPeak();
        }

        (long steps, long nativeCalls, long bytes) = (machine.Steps, machine.NativeCalls, rig.St7789.BytesReceived);
        var times = new double[runs];
        for (int i = 0; i < runs; i++)
        {
            long start = machine.Now;
            work();
            times[i] = (double)(machine.Now - start) / Time.Millisecond;
        }

        return new SceneResult(
            scene, times.Average(), (machine.Steps - steps) / runs, (machine.NativeCalls - nativeCalls) / runs, (rig.St7789.BytesReceived - bytes) / runs,
            machine.Heap.PeakBytes)
        {
            WorstMs = runs > 1 ? times.Max() : null,
            LargestAllocationBytes = machine.Heap.LargestAllocationBytes,
            Profile = [.. machine.Profile.Select(cost => cost with { Calls = (cost.Calls + runs - 1) / runs, Steps = cost.Steps / runs })],
        };
    }
}
