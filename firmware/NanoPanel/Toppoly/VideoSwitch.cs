using NanoPanel.Power;
using NanoPanel.Video;

namespace NanoPanel.Toppoly
{
    /// <summary>
    /// Connects either the source, through its buffer, or the sync generator to the panel, and never both. It counts the
    /// frames of whichever is connected.
    /// </summary>
    internal sealed class VideoSwitch
    {
        // The generator's frames are counted by the clock, which is not locked to them. Counting a tenth too slowly makes
        // every wait of ten frames or more at least as long as it would be with real pulses.
        private const long CountedMicrosecondsPerSecond = Duration.Second * 10 / 9;

        private readonly IOutput _buffer;
        private readonly IVideoWatch _watch;
        private readonly ISyncGenerator? _generator;
        private readonly IClock _clock;
        private long _frameOffset;
        private long _generatedFrame;
        private long _generatingSince;

        public VideoSwitch(ToppolyHardware lines, IClock clock)
        {
            _buffer = lines.VideoEnable;
            _watch = lines.Video;
            _generator = lines.SyncGenerator;
            _clock = clock;
        }

        public VideoPath Path { get; private set; }

        public bool HasGenerator => _generator != null;

        /// <summary>Whether frames are reaching the panel, or would if the buffer were open.</summary>
        public bool HasFrames => Path == VideoPath.Generator || !_watch.HasStopped;

        /// <summary>A count of frames that runs on across a change of path.</summary>
        public long Frames => _frameOffset + (Path == VideoPath.Generator ? GeneratedFrames : _watch.Frames);

        // The first period has no pulse.
        private long GeneratedFrames
        {
            get
            {
                long periods = (_clock.Microseconds - _generatingSince) / _generatedFrame;
                return periods > 0 ? periods - 1 : 0;
            }
        }

        public void ConnectSource()
        {
            MoveTo(VideoPath.Source);
            _buffer.Set(true);
        }

        public void ConnectGenerator(ToppolyMode mode, ToppolySettings polarities)
        {
            _buffer.Set(false);
            _generatedFrame = CountedMicrosecondsPerSecond / _generator!.Start(mode, polarities);
            _generatingSince = _clock.Microseconds;
            MoveTo(VideoPath.Generator);
        }

        public void ShowWhite(bool white)
        {
            if (Path == VideoPath.Generator)
            {
                _generator!.SetData(white);
            }
        }

        public void Disconnect()
        {
            MoveTo(VideoPath.Disconnected);
            _buffer.Set(false);
            _generator?.Stop();
        }

        private void MoveTo(VideoPath path)
        {
            long frames = Frames;
            Path = path;
            _frameOffset += frames - Frames;
        }
    }

    internal enum VideoPath
    {
        Disconnected,
        Source,
        Generator,
    }
}
