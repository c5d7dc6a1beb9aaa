using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Simulation;

/// <summary>Finds the board that a program opens, by running the program up to that point on a rig that is then thrown away.</summary>
internal static class BoardProbe
{
    private const long Patience = 10 * Time.Second;

    /// <summary>Null if the program opens none of NanoPanel's boards, or one that cannot be built.</summary>
    public static (Wiring Wiring, BoardRecord Record)? Find(FirmwareImage program, IReadOnlyList<Cue<Stimulus>> stimuli)
    {
        // A program may first use a pin that only one of the chips has.
        var (record, hasCrashed) = Run(program, stimuli, isS3: false);
        if (record is null && hasCrashed)
        {
            (record, _) = Run(program, stimuli, isS3: true);
        }

        if (record is null)
        {
            return null;
        }

        try
        {
            var wiring = record.ToWiring();
            Rig.For(wiring).Dispose();
            return (wiring, record);
        }
        catch (Exception e) when (e is FormatException or ArgumentException)
        {
            // The libraries refuse such a board too, and their message is the better one.
            return (Wirings.Get(record.NearestPreset), record);
        }
    }

    private static (BoardRecord? Record, bool HasCrashed) Run(FirmwareImage program, IReadOnlyList<Cue<Stimulus>> stimuli, bool isS3)
    {
        using var rig = Rig.For(Wirings.All.Where(wiring => wiring.IsS3 == isS3).MinBy(wiring => wiring.Pins.Count)!, new RigOptions { HasPsram = true });
        foreach (var cue in stimuli.Where(cue => Fits(cue.What, rig)))
        {
            rig.Circuit.Clock.At(cue.At, () => cue.What.Apply(rig));
        }

        var driver = new DriverWatch(rig.Machine);
        rig.Machine.Boot(program);
        while (driver.Board is null && rig.Machine.Crash is null && rig.Machine.Now < Patience)
        {
            rig.Machine.RunFor(SimRun.Step);
        }

        return (driver.Board, rig.Machine.Crash is not null);
    }

    private static bool Fits(Stimulus stimulus, Rig rig)
    {
        try
        {
            stimulus.Prepare(rig);
            return true;
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
