using NanoPanel.Power;

namespace NanoPanel.Video
{
    /// <summary>Judges video by a line that its source holds high while the video is valid.</summary>
    internal sealed class LevelWatch : IVideoWatch
    {
        private readonly ILevelSense _line;

        public LevelWatch(ILevelSense line) => _line = line;

        public VideoStatus Status { get; private set; }

        public bool HasStopped => Status == VideoStatus.Absent;

        public bool HasTimeToSpare => true;

        public long Frames => 0;

        public double RateHz => 0;

        // Drops from before now do not count.
        public void Start() => _line.HasHeld();

        public void Expect(double lowestHz, double highestHz) => Status = VideoStatus.Measuring;

        public long Poll()
        {
            Status = _line.HasHeld() ? VideoStatus.Valid : VideoStatus.Absent;
            return Duration.Forever;
        }

        public bool IsSteady()
        {
            VideoStatus before = Status;
            Poll();
            return Status == before;
        }
    }
}
