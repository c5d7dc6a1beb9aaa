namespace NanoPanel.Video
{
    /// <summary>Counts a source's frames in hardware, so that none is missed, however narrow its pulse.</summary>
    internal interface IFrameCounter
    {
        long Count { get; }
    }
}
