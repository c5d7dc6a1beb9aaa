using NanoPanel.Power;

namespace NanoPanel.Video
{
    /// <summary>
    /// Notices from occasional reads of a frame count that the rate has left a range. It keeps how far the count has run
    /// ahead of the highest rate, and behind the lowest. At a rate inside the range, neither can reach a whole frame.
    /// </summary>
    internal sealed class DriftAlarm
    {
        // One frame because the count is a whole number, and a fifth of one for jitter.
        private const double ThresholdFrames = 1.2;

        // A read that another thread cut into has no usable time. It is left out.
        private const long LongestReadMicroseconds = 1000;

        private double _lowestPerMicrosecond;
        private double _highestPerMicrosecond;
        private double _framesAhead;
        private double _framesBehind;
        private long _count;
        private long _readAt;

        public void Arm(double lowestHz, double highestHz, long count, long now)
        {
            _lowestPerMicrosecond = lowestHz / Duration.Second;
            _highestPerMicrosecond = highestHz / Duration.Second;
            _framesAhead = 0;
            _framesBehind = 0;
            _count = count;
            _readAt = now;
        }

        /// <summary>Takes in a count that was read between two times.</summary>
        public bool Trips(long count, long before, long after)
        {
            if (after - before > LongestReadMicroseconds)
            {
                return false;
            }

            long frames = count - _count;
            long elapsed = after - _readAt;
            double ahead = _framesAhead + frames - (elapsed * _highestPerMicrosecond);
            double behind = _framesBehind + (elapsed * _lowestPerMicrosecond) - frames;
            _framesAhead = ahead > 0 ? ahead : 0;
            _framesBehind = behind > 0 ? behind : 0;
            _count = count;
            _readAt = after;
            return ahead > ThresholdFrames || behind > ThresholdFrames;
        }
    }
}
