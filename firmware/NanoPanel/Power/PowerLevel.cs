namespace NanoPanel.Power
{
    /// <summary>The power levels at which a panel may rest. It moves one level at a time.</summary>
    internal enum PowerLevel
    {
        Off,
        Asleep,
        Dark,
        Lit,
    }
}
