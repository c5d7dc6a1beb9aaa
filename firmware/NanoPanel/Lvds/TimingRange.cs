namespace NanoPanel.Lvds
{
    /// <summary>One row of a datasheet's timing table.</summary>
    public sealed class TimingRange
    {
        internal TimingRange(int minimum, int typical, int maximum)
        {
            Minimum = minimum;
            Typical = typical;
            Maximum = maximum;
        }

        /// <summary>The lowest value that is allowed.</summary>
        public int Minimum { get; }

        /// <summary>The typical value.</summary>
        public int Typical { get; }

        /// <summary>The highest value that is allowed.</summary>
        public int Maximum { get; }
    }
}
