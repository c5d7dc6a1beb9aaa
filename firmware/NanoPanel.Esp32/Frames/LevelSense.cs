using NanoPanel.Esp32.Pins;
using NanoPanel.Video;

namespace NanoPanel.Esp32.Frames
{
    /// <summary>Watches a level by counting its drops. The pin itself, which is slow to read, is read only until it is high.</summary>
    internal sealed class LevelSense : ILevelSense
    {
        // A shorter drop is taken for noise.
        private const ushort ShortestDropNanoseconds = 1000;

        private readonly EdgeCounter _drops;
        private long _dropsSeen;
        private bool _isHigh;

        public LevelSense(Parts parts, int pin)
        {
            _drops = new EdgeCounter(parts, pin, ShortestDropNanoseconds);
            _dropsSeen = _drops.Count;
        }

        public bool HasHeld()
        {
            long drops = _drops.Count;
            _isHigh = drops == _dropsSeen && (_isHigh || _drops.Input.IsHigh);
            _dropsSeen = drops;
            return _isHigh;
        }
    }
}
