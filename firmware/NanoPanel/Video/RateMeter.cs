using NanoPanel.Power;

namespace NanoPanel.Video
{
    /// <summary>
    /// Measures a frame rate from the first frame that it times to the latest. Timing a frame means polling without pause
    /// until one begins, so it is done only a few times.
    /// </summary>
    internal sealed class RateMeter
    {
        private const long ShortestPauseMicroseconds = 20 * Duration.Millisecond;
        private const long AccurateSpanMicroseconds = 200 * Duration.Millisecond;
        private const long FinalSpanMicroseconds = Duration.Second;

        // A frame is timed when two polls this close enclose its start. After the time-out, any two will do.
        private const long WidestBracketMicroseconds = 2000;
        private const long TimeoutMicroseconds = 60 * Duration.Millisecond;

        // Allows for each frame starting up to 1 ms early or late, but for less in the first few frames, so as to start promptly.
        private const double JitterMicroseconds = 2000;
        private const double LargestJitterShare = 0.02;
        private const double AccurateShare = 0.015;

        private long _dueAt;
        private bool _hasFirst;
        private long _firstFrame;
        private long _firstAt;
        private long _firstBracket;

        public bool IsRunning { get; private set; }

        public double Hertz { get; private set; }

        /// <summary>How far off <see cref="Hertz"/> may be, as a share of it. It is 0 once the result is final.</summary>
        public double Uncertainty { get; private set; }

        /// <summary>Whether <see cref="Hertz"/> is good enough to report.</summary>
        public bool IsAccurate { get; private set; }

        public void Start(long now)
        {
            IsRunning = true;
            _hasFirst = false;
            _dueAt = now;
        }

        public void Stop() => IsRunning = false;

        /// <summary>Whether the counter should be polled without pause.</summary>
        public bool IsTimingAt(long now) => IsRunning && now >= _dueAt && now < _dueAt + TimeoutMicroseconds;

        /// <summary>Takes in a frame that began between two times.</summary>
        /// <returns>Whether there is a new result.</returns>
        public bool Measures(long frame, long earliest, long latest)
        {
            long bracket = latest - earliest;
            if (latest < _dueAt || (bracket > WidestBracketMicroseconds && IsTimingAt(latest)))
            {
                return false;
            }

            long at = latest - (bracket / 2);
            if (!_hasFirst)
            {
                _hasFirst = true;
                _firstFrame = frame;
                _firstAt = at;
                _firstBracket = bracket;
                _dueAt = at + ShortestPauseMicroseconds;
                return false;
            }

            long span = at - _firstAt;
            double timing = (bracket + _firstBracket) / (2.0 * span);
            double jitter = JitterMicroseconds / span;
            bool isFinal = span >= FinalSpanMicroseconds && timing <= AccurateShare;
            Hertz = (double)Duration.Second * (frame - _firstFrame) / span;
            Uncertainty = isFinal ? 0 : timing + (jitter < LargestJitterShare ? jitter : LargestJitterShare);
            IsAccurate = span >= AccurateSpanMicroseconds && timing <= AccurateShare;
            _dueAt = span < AccurateSpanMicroseconds
                ? _firstAt + Duration.Shorter(2 * span, AccurateSpanMicroseconds)
                : at + AccurateSpanMicroseconds;
            return true;
        }
    }
}
