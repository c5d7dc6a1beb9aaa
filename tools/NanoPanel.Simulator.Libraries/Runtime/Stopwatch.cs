using NanoPanel.Simulator.Libraries.Native;

namespace System.Diagnostics
{
    /// <summary>It moves in steps of 10 ms. Unlike .NET's, it does not add up several runs: each start counts from zero.</summary>
    [Interpreted]
    public class Stopwatch
    {
        public static readonly long Frequency = TimeSpan.TicksPerSecond;
        public static readonly bool IsHighResolution;

        private long _startedAt;
        private long _stoppedAt;

        public bool IsRunning { get; private set; }

        public long ElapsedTicks => (IsRunning ? GetTimestamp() : _stoppedAt) - _startedAt;

        public long ElapsedMilliseconds => ElapsedTicks / TimeSpan.TicksPerMillisecond;

        public TimeSpan Elapsed => new(ElapsedTicks);

        public static long GetTimestamp() => TimeSpan.TicksPerMillisecond * Environment.TickCount64;

        public static Stopwatch StartNew() => new() { _startedAt = GetTimestamp(), IsRunning = true };

        public void Start()
        {
            IsRunning = true;
            _startedAt = GetTimestamp();
        }

        public void Stop()
        {
            IsRunning = false;
            _stoppedAt = GetTimestamp();
        }

        public void Restart() => Start();

        public void Reset()
        {
            Stop();
            _startedAt = _stoppedAt;
        }
    }
}
