using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;
using Xunit.Abstractions;

namespace NanoPanel.HostTests.Firmware;

/// <summary>What watching the video costs, and what a thread that never rests costs the watch.</summary>
public class VideoWatchTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("td028theb1", false)]
    [InlineData("td028theb1", true)]
    [InlineData("vm28b2", false)]
    [InlineData("vm28b2", true)]
    public void Watching_video_leaves_most_of_the_processor(string board, bool besideBusyThread)
    {
        const int seconds = 4;
        using var rig = Rig.For(board, new RigOptions { Machine = new MachineOptions { Profiles = true } });
        var machine = rig.Machine;
        var panel = machine.Run(rig.Light);
        if (besideBusyThread)
        {
            machine.StartBusyThread();
        }

        machine.RunFor(Time.Second);
        machine.ResetProfile();
        long steps = machine.Steps;
        machine.RunFor(seconds * Time.Second);
        steps = machine.Steps - steps - machine.Profile.Where(cost => cost.Method == "(busy loop)").Sum(cost => cost.Steps);
        double share = (double)steps * CostModel.StepNanoseconds / (seconds * Time.Second);

        output.WriteLine($"{board}, {(besideBusyThread ? "busy" : "idle")}: {share:P1} of the processor");
        Assert.Equal(PanelState.On, panel.State);
        Assert.InRange(share, 0.001, besideBusyThread ? 0.2 : 0.5);
    }

    // A thread that computes hides VSYNC for 20 ms at a time, so beside one a wrong rate misses the 100 ms.
    [Theory]
    [InlineData("td028theb1", 0, false, 100)]
    [InlineData("td028theb1", 0, true, 100)]
    [InlineData("td028theb1", 1.06, false, 100)]
    [InlineData("td028theb1", 1.06, true, 1000)]
    [InlineData("vm28b2", 0, false, 100)]
    [InlineData("vm28b2", 0, true, 100)]
    [InlineData("vm28b2", 1.1, false, 100)]
    [InlineData("vm28b2", 1.1, true, 1000)]
    public void Bad_video_darkens_it(string board, double rateRatio, bool computes, int limitMilliseconds)
    {
        double slowest = Enumerable.Range(0, 20).Max(phase =>
        {
            using var rig = Rig.For(board, new RigOptions { Seed = phase, VsyncNanoseconds = 40 });
            return rig.Machine.Run(() =>
            {
                rig.Light();
                rig.Wait(500);
                var darkenings = rig.Edges(rig.Wiring.Has("BL") ? "BL" : "ONOFF", Level.Low);
                long spoiltAt = rig.Machine.Now + (2 * phase * OnRig.Ms);
                rig.Circuit.Clock.At(spoiltAt, rateRatio == 0 ? rig.Source.Stop : () => rig.Source.Hertz *= rateRatio);
                (computes ? rig.Machine.Compute : (Action<long>)rig.Machine.Delay)(Time.Second);
                Assert.False(rig.Model.IsLit);
                return (darkenings[^1] - spoiltAt) / (double)OnRig.Ms;
            });
        });

        output.WriteLine($"{board}, rate times {rateRatio}, {(computes ? "computing" : "idle")}: dark within {slowest:F0} ms");
        Assert.InRange(slowest, 0, limitMilliseconds);
    }
}
