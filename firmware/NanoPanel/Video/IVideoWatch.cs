namespace NanoPanel.Video
{
    internal enum VideoStatus
    {
        /// <summary>Not known yet.</summary>
        Measuring,
        Valid,
        WrongRate,
        Absent,
    }

    /// <summary>Judges the video that an outside source sends.</summary>
    internal interface IVideoWatch
    {
        VideoStatus Status { get; }

        /// <summary>Whether frames had stopped coming at the last poll, so that the source's clock may have stopped too.</summary>
        bool HasStopped { get; }

        /// <summary>Whether this is a good moment for work that delays the next poll by a frame or two.</summary>
        bool HasTimeToSpare { get; }

        /// <summary>The frame count at the last poll.</summary>
        long Frames { get; }

        /// <summary>The measured frame rate, or 0.</summary>
        double RateHz { get; }

        /// <summary>Begins to watch, after a time without polls.</summary>
        void Start();

        /// <summary>Forgets the verdict, and judges by these limits from the next poll on.</summary>
        void Expect(double lowestHz, double highestHz);

        /// <returns>Microseconds until the next poll is due; or forever while the video is steadily valid or absent, and <see cref="IsSteady"/> will do.</returns>
        long Poll();

        /// <summary>Polls as cheaply as possible, and gives whether nothing has changed since <see cref="Poll"/> returned forever.</summary>
        bool IsSteady();
    }
}
