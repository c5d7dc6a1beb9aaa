namespace NanoPanel.Esp32.Backlights
{
    /// <summary>
    /// An LED driver that is dimmed through its enable pin. It comes on at its top level, each short low pulse takes it
    /// one level down, the lowest level wraps to the top, and a long low shuts it down.
    /// </summary>
    internal sealed class PulseDimmer
    {
        /// <summary>The Topway's BLEN input (LMT028DHHFWL section 3.3). It shuts down after 2 ms.</summary>
        public static PulseDimmer Blen => new() { Levels = 32, LongestPulseMicroseconds = 250, ShutdownMicroseconds = 2500 };

        /// <summary>The Awinic AW9364. It shuts down after 2.5 ms.</summary>
        public static PulseDimmer Aw9364 => new() { Levels = 16, LongestPulseMicroseconds = 500, ShutdownMicroseconds = 3000 };

        public int Levels { get; private set; }

        /// <summary>What the chip makes of a low between this and a shutdown is undefined.</summary>
        public int LongestPulseMicroseconds { get; private set; }

        /// <summary>A low that is certain to shut the chip down, with a margin.</summary>
        public int ShutdownMicroseconds { get; private set; }
    }
}
