using System;
using NanoPanel.Power;

namespace NanoPanel.St7789
{
    /// <summary>Slows the panel's refresh and follows its scan by the TE line, which is polled because its events come up to 20 ms late.</summary>
    internal sealed class Scan
    {
        // ST7789V FRCTRL2: 1Fh gives 39 Hz, and the reset value 60 Hz.
        private const int SlowestRate = 0x1F;
        private const int UsualRate = 0x0F;

        // A line then takes 74.6 us. A tenth more allows for a slow oscillator.
        private const int LineMicroseconds = 82;

        // Long enough for two refreshes, in case another thread runs during the first edge.
        private const long TimeoutMicroseconds = 60 * Duration.Millisecond;
        private const long LongestPollMicroseconds = Duration.Millisecond;

        private readonly St7789Panel _panel;
        private readonly IInput _tearing;
        private readonly int _usualRate = UsualRate;
        private long _startedAt;

        public Scan(St7789Panel panel, IInput tearing, byte[][]? tuning)
        {
            _panel = panel;
            _tearing = tearing;
            for (int i = 0; tuning != null && i < tuning.Length; i++)
            {
                _usualRate = tuning[i][0] == (byte)Command.FrameRate && tuning[i].Length > 1 ? tuning[i][1] : _usualRate;
            }
        }

        /// <summary>Whether the last wait on a lit panel ended without an edge.</summary>
        public bool TimedOut { get; private set; }

        public void Follow(bool follows)
        {
            if (!_panel.Link.Chip.IsSt7789)
            {
                throw new InvalidOperationException("Tear-free mode needs an ST7789: it depends on that controller's frame rate register and line times.");
            }

            _panel.Link.Set(Mode.FrameRate, Command.FrameRate, follows ? SlowestRate : _usualRate);
            _panel.Controller.SetTearingSignal(follows ? TearingSignal.Frames : TearingSignal.Off);
        }

        /// <summary>Waits for TE to fall, which it does as the scan starts. A dark panel is not waited for.</summary>
        public void WaitForStart()
        {
            IClock clock = _panel.Clock;
            long polledAt = clock.Microseconds;
            long deadline = polledAt + TimeoutMicroseconds;
            _startedAt = -Duration.Second;
            for (bool wasHigh = false; _panel.State == PanelState.On;)
            {
                bool isHigh = _tearing.IsHigh;
                long now = clock.Microseconds;
                TimedOut = now >= deadline;
                if (TimedOut)
                {
                    return;
                }

                if (wasHigh && !isHigh && now - polledAt < LongestPollMicroseconds)
                {
                    _startedAt = now;
                    return;
                }

                wasHigh = isHigh;
                polledAt = now;
            }
        }

        /// <summary>Waits until the scan has shown every memory line before one. It spins, since a sleep may last 10 ms.</summary>
        public void WaitUntilPast(int memoryLine)
        {
            IClock clock = _panel.Clock;
            for (long due = _startedAt + memoryLine * LineMicroseconds; clock.Microseconds < due;)
            {
            }
        }
    }
}
