using System;

namespace NanoPanel.Power
{
    internal delegate bool Condition();

    /// <summary>One line of a power sequence: an action, and what must hold before the next.</summary>
    internal sealed class Step
    {
        private Step(Action? action) => Action = action;

        public Action? Action { get; }

        /// <summary>Whether the panel shows <see cref="State"/> from this step on.</summary>
        public bool ChangesState { get; private set; }

        public PanelState State { get; private set; }

        public Mark? Mark { get; private set; }

        public Mark? Origin { get; private set; }

        public long Microseconds { get; private set; }

        public int Frames { get; private set; }

        public Condition? Condition { get; private set; }

        public long TimeoutMicroseconds { get; private set; } = Duration.Forever;

        public static Step Do(Action action) => new(action);

        /// <summary>A step that only waits. At the head of a sequence it is given up when the request changes.</summary>
        public static Step Pause() => new(null);

        public Step Showing(PanelState state)
        {
            ChangesState = true;
            State = state;
            return this;
        }

        /// <summary>Notes when the action ended.</summary>
        public Step Marking(Mark mark)
        {
            Mark = mark;
            return this;
        }

        public Step ThenWait(long microseconds)
        {
            Microseconds = microseconds;
            return this;
        }

        public Step ThenWaitFrames(int frames)
        {
            Frames = frames;
            return this;
        }

        public Step ThenWaitUntil(Condition condition)
        {
            Condition = condition;
            return this;
        }

        /// <summary>Counts the time and the frames from an earlier step, not from this one.</summary>
        public Step Since(Mark origin)
        {
            Origin = origin;
            return this;
        }

        /// <summary>Stops waiting for frames or a condition after this long, and goes on.</summary>
        public Step AtMost(long microseconds)
        {
            TimeoutMicroseconds = microseconds;
            return this;
        }
    }
}
