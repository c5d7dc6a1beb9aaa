namespace NanoPanel.Power
{
    /// <summary>A panel's sequences: one between each two power levels in each direction, and one that is safe from anywhere.</summary>
    internal sealed class PowerPlan
    {
        public PowerPlan(Step[] powerUp, Step[] wake, Step[] light, Step[] darken, Step[] sleep, Step[] powerDown, Step[] makeSafe)
        {
            Up = new[] { powerUp, wake, light };
            Down = new[] { powerDown, sleep, darken };
            MakeSafe = makeSafe;
        }

        /// <summary>Indexed by the level that the sequence leaves.</summary>
        public Step[][] Up { get; }

        /// <summary>Indexed by the level that the sequence reaches.</summary>
        public Step[][] Down { get; }

        /// <summary>Reaches off from any state. It also runs first, since an earlier program may have left the panel running.</summary>
        public Step[] MakeSafe { get; }
    }
}
