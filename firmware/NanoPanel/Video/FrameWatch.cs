using NanoPanel.Power;

namespace NanoPanel.Video
{
    /// <summary>
    /// Judges video by its frame count. Good video costs one read of the counter every other tick, which shows whether it
    /// has stopped or its rate has moved. Only then is the rate measured, by timing the starts of a few frames.
    /// </summary>
    internal sealed class FrameWatch : IVideoWatch
    {
        private const double FramesOfSilence = 1.5;
        private const long LatePollMicroseconds = 35 * Duration.Millisecond;

        // The longest that one poll keeps the power sequence waiting while it times a frame.
        private const long LongestPollMicroseconds = 4000;

        // How far the rate may move before it is measured again.
        private const double Drift = 0.01;

        // Hysteresis: how far past a limit the rate may be when the panel starts, and once it runs.
        private const double StartingExcess = 0.001;
        private const double RunningExcess = 0.004;

        private readonly IFrameCounter _counter;
        private readonly IClock _clock;
        private readonly RateMeter _meter = new();
        private readonly DriftAlarm _alarm = new();
        private double _lowestHz;
        private double _highestHz;
        private long _longestFrame;
        private long _longestSilence;
        private long _frames;
        private long _lastPoll;
        private long _lastFrameSeen;
        private long _lastGap;
        private bool _hasStopped;

        // The video is valid, and the alarm is watching its rate.
        private bool _isArmed;

        public FrameWatch(IFrameCounter counter, IClock clock)
        {
            _counter = counter;
            _clock = clock;
        }

        public VideoStatus Status { get; private set; }

        public bool HasStopped => _hasStopped;

        public bool HasTimeToSpare { get; private set; }

        public long Frames => _frames;

        public double RateHz { get; private set; }

        // Video far below its rate is silent between any two frames. It has gone only when the silence is unusual for it.
        private long UnusualSilence => _longestSilence + (2 * _lastGap);

        public void Start()
        {
            _lastPoll = _clock.Microseconds;
            _frames = _counter.Count;
            _lastFrameSeen = _clock.Microseconds;
            _hasStopped = false;
            RateHz = 0;
        }

        public void Expect(double lowestHz, double highestHz)
        {
            _lowestHz = lowestHz;
            _highestHz = highestHz;
            _longestFrame = (long)(Duration.Second / lowestHz);
            _longestSilence = (long)(FramesOfSilence * _longestFrame);
            Status = VideoStatus.Measuring;
            _isArmed = false;
            _meter.Stop();
        }

        public long Poll()
        {
            long frames = _frames;
            long start = Read();
            while (_frames == frames && _lastPoll - start < LongestPollMicroseconds && _meter.IsTimingAt(_lastPoll))
            {
                Read();
            }

            bool isTiming = _meter.IsTimingAt(_lastPoll);
            HasTimeToSpare = _frames != frames && !isTiming;
            return isTiming ? 0 : _isArmed || (_hasStopped && Status == VideoStatus.Absent) ? Duration.Forever : Duration.Tick;
        }

        public bool IsSteady()
        {
            bool wasSilent = _hasStopped;
            Read();
            return _isArmed || (wasSilent && _hasStopped);
        }

        private long Read()
        {
            // The thread may be switched out around the read, so the read is known only to lie between two times.
            long before = _clock.Microseconds;
            long frames = _counter.Count;
            long after = _clock.Microseconds;
            if (_isArmed && _alarm.Trips(frames, before, after))
            {
                _isArmed = false;
            }

            if (frames != _frames)
            {
                // Another thread can keep this one out for 80 ms. The count then tells how long good video went on.
                long latest = _lastFrameSeen + ((frames - _frames) * _longestFrame);
                bool mayHaveStopped = after - _lastPoll > LatePollMicroseconds && latest < after && Status == VideoStatus.Valid;
                _frames = frames;
                if (!_isArmed)
                {
                    Measure(after);
                }

                _lastGap = after - _lastFrameSeen;
                _lastFrameSeen = mayHaveStopped ? latest : after;
                _hasStopped = false;
            }

            if (before - _lastFrameSeen > _longestSilence)
            {
                NoteSilence(before - _lastFrameSeen);
            }

            return _lastPoll = before;
        }

        private void NoteSilence(long microseconds)
        {
            _hasStopped = true;
            _isArmed = false;
            if (Status != VideoStatus.WrongRate || microseconds > UnusualSilence)
            {
                Status = VideoStatus.Absent;
                RateHz = 0;
            }
        }

        // The latest frame began between the last poll and now.
        private void Measure(long now)
        {
            if (!_meter.IsRunning || (_hasStopped && now - _lastFrameSeen > UnusualSilence))
            {
                _meter.Start(now);
            }
            else if (_meter.Measures(_frames, _lastPoll, now))
            {
                Judge(now);
            }
        }

        private void Judge(long now)
        {
            double hertz = _meter.Hertz;
            double excess = (hertz > (_lowestHz + _highestHz) / 2 ? hertz / _highestHz : _lowestHz / hertz) - 1;
            double allowed = Status == VideoStatus.Valid ? RunningExcess : StartingExcess;

            // The first rough result is enough to start a panel, but not to stop one or to overturn a fault.
            if (excess + _meter.Uncertainty <= allowed && (_meter.IsAccurate || Status != VideoStatus.WrongRate))
            {
                Status = VideoStatus.Valid;
            }
            else if (excess - _meter.Uncertainty > allowed && _meter.IsAccurate)
            {
                Status = VideoStatus.WrongRate;
            }
            else
            {
                return;
            }

            RateHz = hertz;
            if (_meter.IsAccurate)
            {
                double low = hertz * (1 - Drift);
                double high = hertz * (1 + Drift);
                double least = _lowestHz * (1 - StartingExcess);
                double most = _highestHz * (1 + StartingExcess);
                _alarm.Arm(low > least ? low : least, high < most ? high : most, _frames, now);
                _isArmed = Status == VideoStatus.Valid;
                _meter.Stop();
            }
        }
    }
}
