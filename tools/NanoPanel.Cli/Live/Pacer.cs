using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Live;

/// <summary>Keeps virtual time level with real time, and measures by how much it falls short. All times are in nanoseconds.</summary>
internal sealed class Pacer
{
    // A longer delay is forgiven, or the board would run too fast afterwards.
    private const long LongestDelay = 200 * Time.Millisecond;

    private const long Window = Time.Second;
    private const double SlowestKeepingUp = 0.9;

    private long _offset;
    private (long Real, long Virtual) _windowStart;

    /// <summary>Virtual seconds a second, if the simulation could not keep up during the last second; otherwise null.</summary>
    public double? Speed { get; private set; }

    /// <summary>Starts again from here, after a pause or a restart.</summary>
    public void Reset(long real, long virtualTime) => (_offset, _windowStart, Speed) = (real - virtualTime, (real, virtualTime), null);

    /// <summary>How far virtual time is ahead of real time. The simulation should wait while that is positive.</summary>
    public long Lead(long real, long virtualTime)
    {
        if (real - _windowStart.Real >= Window)
        {
            double speed = (virtualTime - _windowStart.Virtual) / (double)(real - _windowStart.Real);
            (Speed, _windowStart) = (speed < SlowestKeepingUp ? speed : null, (real, virtualTime));
        }

        _offset = Math.Max(_offset, real - virtualTime - LongestDelay);
        return virtualTime + _offset - real;
    }
}
