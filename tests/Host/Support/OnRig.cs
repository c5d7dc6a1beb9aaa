using NanoPanel.Cli.Simulation;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Support;

/// <summary>Runs firmware on a simulated board.</summary>
internal static class OnRig
{
    public const long Ms = Time.Millisecond;

    /// <summary>Runs an action as a thread of the firmware on a new board, and asserts that no rule was broken.</summary>
    public static void Run(string board, Action<Rig> firmware, RigOptions options = null)
    {
        using var rig = Rig.For(board, options);
        rig.Machine.Run(() => firmware(rig));
        rig.AssertNoViolation();
    }

    /// <summary>Boots App, and runs until its panel rests.</summary>
    public static AppRun BootApp(this Rig rig, int rotationDegrees = 0, string mode = null)
    {
        var app = new AppRun(rig, BuiltFirmware.App, rotationDegrees, mode);
        app.RunUntil(() => app.IsResting);
        return app;
    }

    public static void AssertNoViolation(this Rig rig)
    {
        rig.Finish();
        Assert.True(
            rig.Findings.Violations.Count == 0,
            string.Join('\n', rig.Findings.Violations.Select(broken => $"{broken.Rule} at {Time.Format(broken.At)}: {broken.Measured}; the limit is {broken.Limit}")));
    }

    public static T Reach<T>(this T panel, PanelState state, int milliseconds = 8000)
        where T : Panel
    {
        Assert.True(panel.WaitFor(state, milliseconds), $"It is {panel.State}, not {state}. {panel.Fault} {panel.Error}");
        return panel;
    }

    public static void Wait(this Rig rig, double milliseconds) => rig.Machine.Delay((long)(milliseconds * Ms));

    /// <summary>Collects the moments at which a wire reaches a level.</summary>
    public static List<long> Edges(this Rig rig, string signal, Level level)
    {
        var moments = new List<long>();
        var wire = rig.Circuit[signal];
        wire.Listen(() =>
        {
            if (wire.Level == level)
            {
                moments.Add(wire.ChangedAt);
            }
        });
        return moments;
    }
}
