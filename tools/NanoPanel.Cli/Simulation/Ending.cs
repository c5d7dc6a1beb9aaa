using System.Runtime.InteropServices;
using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Simulation;

/// <summary>Decides when a run without <c>--for</c> has settled.</summary>
/// <param name="rig">The board.</param>
/// <param name="app">App, whose log says when it rests; null for a user's program, which can only be watched.</param>
internal sealed class Ending(Rig rig, AppRun? app)
{
    // Longer than the 100 ms in which firmware must notice a loss of video.
    private const long AppStillness = 250 * Time.Millisecond;

    // Longer than any wait in a power sequence; the VM28B2's T3 is 2.2 s.
    private const long LongStillness = 3 * Time.Second;

    // The time that firmware has to mend a panel that it cannot read.
    private const long Recovery = 10 * Time.Second;

    private long _stillSince;
    private long _busyUntil;
    private long _recoveringUntil;
    private (bool IsLit, double Brightness, long Picture) _seen;
    private (long Changes, int Hash) _picture;

    /// <summary>How long after the script's end a run may go on.</summary>
    public long Cap => (app is null ? 30 : 120) * Time.Second;

    /// <summary>When the script and what it set going are over, as far as is known.</summary>
    public long BusyUntil => Math.Max(_busyUntil, _recoveringUntil);

    /// <summary>Why a program's run has settled, for a user who expected it to go on.</summary>
    public string Reason => rig.Machine.HasEnded
        ? "The run ended because the program has no thread or timer left."
        : rig.Machine.IsAsleep ? $"The run ended because the ESP32 was in deep sleep, and would not wake in the {Cap / Time.Second} s after the script's end. To run for longer, give --for MS."
        : $"The run ended because the screen had not changed for {LongStillness / Time.Second} s. To run for longer, give --for MS.";

    private long Now => rig.Circuit.Clock.Now;

    /// <summary>Something has happened, or will go on for so long.</summary>
    public void Stir(long nanoseconds = 0) => _busyUntil = Math.Max(_busyUntil, Now + nanoseconds);

    public void AwaitRecovery() => _recoveringUntil = Now + Recovery;

    /// <summary>Looks at the panel; to be called every few milliseconds.</summary>
    public bool HasSettled()
    {
        var seen = (rig.Model.IsLit, Math.Round(rig.Brightness, 3), Picture());
        if (seen != _seen || app is { IsResting: false })
        {
            (_seen, _stillSince) = (seen, Now);
        }

        if (rig.Model is SimulatedSt7789 { ShowsPicture: true })
        {
            _recoveringUntil = Math.Min(_recoveringUntil, Now);
        }

        if (rig.Chip.Sleep.WakesAt < BusyUntil + Cap)
        {
            return false;
        }

        long stillFor = Now - Math.Max(_stillSince, BusyUntil);
        return app is null
            ? stillFor >= (rig.Machine.HasEnded ? AppStillness : LongStillness) && (rig.Machine.MainHasReturned || rig.Machine.IsAsleep || rig.Model.IsLit)
            : stillFor >= (app.State == "WaitingForVideo" ? LongStillness : AppStillness);
    }

    private long Picture()
    {
        if (rig.Model is not SimulatedSt7789 panel)
        {
            return 0;
        }

        // A program's periodic refresh writes to the panel for ever, and changes nothing that a person sees.
        if (app is null && panel.Changes != _picture.Changes)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(panel.Look().Pixels.AsSpan()));
            _picture = (panel.Changes, hash.ToHashCode());
        }

        return app is null ? _picture.Hash : panel.Changes;
    }
}
