namespace NanoPanel.Video
{
    /// <summary>A line that is high while something is good, watched so that a short drop between two polls is not missed.</summary>
    internal interface ILevelSense
    {
        /// <summary>Whether the line is high and has not dropped since the last call.</summary>
        bool HasHeld();
    }
}
