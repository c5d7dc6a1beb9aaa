namespace NanoPanel.Power
{
    /// <summary>
    /// Walks a panel towards a goal, one power level at a time. A sequence that has begun to act runs to its end, which is what
    /// makes any request safe in any state. The machine never sleeps, and belongs to one thread.
    /// </summary>
    internal sealed class PowerMachine
    {
        private readonly PowerPlan _plan;
        private readonly Mark _stepEnded = new();
        private Step[]? _sequence;
        private int _index;
        private StepPhase _phase;
        private bool _committed;
        private PowerLevel _destination;
        private bool _mustRevisit;
        private PowerLevel _revisitLevel;

        public PowerMachine(PowerPlan plan)
        {
            _plan = plan;
            Begin(plan.MakeSafe, PowerLevel.Off, PanelState.Off);
        }

        private enum StepPhase
        {
            NotStarted,

            /// <summary>The action is running, or has thrown.</summary>
            Acting,
            Acted,
            Waiting,
        }

        public PowerLevel Goal { get; set; }

        /// <summary>The level that was last reached.</summary>
        public PowerLevel Level { get; private set; }

        public PanelState State { get; private set; }

        public bool IsResting => _sequence == null && Level == Goal && !_mustRevisit;

        /// <summary>True when nothing has been switched on since the panel was last off.</summary>
        public bool IsOff => Level == PowerLevel.Off && (_sequence == null || !(_committed || IsMakingSafe));

        public bool IsMakingSafe => _sequence == _plan.MakeSafe;

        /// <summary>Goes down to a level before returning to the goal.</summary>
        public void Revisit(PowerLevel level)
        {
            _revisitLevel = _mustRevisit && _revisitLevel < level ? _revisitLevel : level;
            _mustRevisit = true;
        }

        /// <summary>Runs a sequence that leaves the panel at its level. Only while resting.</summary>
        public void Run(Step[] sequence) => Begin(sequence, Level, State);

        /// <summary>Drops whatever is running and makes the panel safe, unless it is off or already being made safe.</summary>
        public void Abort()
        {
            if (!IsMakingSafe && !IsOff)
            {
                MakeSafe();
            }
        }

        /// <summary>Runs the emergency power-down from its first step.</summary>
        public void MakeSafe() => Begin(_plan.MakeSafe, PowerLevel.Off, PanelState.PoweringDown);

        /// <summary>If the present step's action threw, gives it up, so that the steps after it can still cut the power.</summary>
        public void SkipFailedStep()
        {
            if (_phase == StepPhase.Acting)
            {
                _phase = StepPhase.Acted;
            }
        }

        /// <summary>
        /// Does at most one action, so that every wait is counted from a time and a frame count read after its action ended.
        /// An action's exception passes to the caller, who should <see cref="Abort"/>.
        /// </summary>
        /// <returns>Microseconds until the next call is due.</returns>
        public long Advance(long now, long frames)
        {
            if (_sequence == null || (!_committed && !IsMakingSafe && Next() != _destination))
            {
                return Choose();
            }

            Step step = _sequence[_index];
            if (_phase < StepPhase.Acted)
            {
                Act(step);
                return 0;
            }

            if (_phase == StepPhase.Acted)
            {
                _phase = StepPhase.Waiting;
                Stamp(_stepEnded, now, frames);
                Stamp(step.Mark, now, frames);
            }

            long wait = Remaining(step, now, frames);
            if (wait > 0)
            {
                return wait;
            }

            MoveTo(_index + 1);
            if (_index == _sequence.Length)
            {
                _sequence = null;
                Level = _destination;
                Choose();
            }

            return 0;
        }

        private static void Stamp(Mark? mark, long now, long frames)
        {
            if (mark != null)
            {
                mark.Microseconds = now;
                mark.Frames = frames;
            }
        }

        private PowerLevel Next()
        {
            if (Level <= _revisitLevel && (_sequence == null || !_committed))
            {
                _mustRevisit = false;
            }

            PowerLevel goal = _mustRevisit && _revisitLevel < Goal ? _revisitLevel : Goal;
            return goal > Level ? Level + 1 : goal < Level ? Level - 1 : Level;
        }

        private long Choose()
        {
            PowerLevel next = Next();
            if (next > Level)
            {
                // Lighting has no state of its own: the last one of waking stands until the panel is on.
                bool justWoke = next == PowerLevel.Lit && State != PanelState.EnteringSleep;
                Begin(_plan.Up[(int)Level], next, justWoke ? State : next == PowerLevel.Asleep ? PanelState.PoweringUp : PanelState.Waking);
                return 0;
            }

            if (next < Level)
            {
                Begin(_plan.Down[(int)next], next, next == PowerLevel.Off ? PanelState.PoweringDown : PanelState.EnteringSleep);
                return 0;
            }

            _sequence = null;
            State = Level == PowerLevel.Off ? PanelState.Off : Level == PowerLevel.Asleep ? PanelState.Asleep : PanelState.On;
            return Duration.Forever;
        }

        private void Begin(Step[] sequence, PowerLevel destination, PanelState state)
        {
            _sequence = sequence;
            _destination = destination;
            _committed = false;
            State = state;
            MoveTo(0);
        }

        private void MoveTo(int index)
        {
            _index = index;
            _phase = StepPhase.NotStarted;
        }

        private void Act(Step step)
        {
            if (step.ChangesState)
            {
                State = step.State;
            }

            _phase = StepPhase.Acting;
            if (step.Action != null)
            {
                _committed = true;
                step.Action();
            }

            _phase = StepPhase.Acted;
        }

        private long Remaining(Step step, long now, long frames)
        {
            Mark origin = step.Origin ?? _stepEnded;
            long elapsed = now - origin.Microseconds;
            if (elapsed < step.Microseconds)
            {
                return step.Microseconds - elapsed;
            }

            bool holds = (step.Frames == 0 || frames - origin.Frames >= step.Frames) && (step.Condition == null || step.Condition());
            return holds || elapsed >= step.TimeoutMicroseconds ? 0 : Duration.Shorter(Duration.Tick, step.TimeoutMicroseconds - elapsed);
        }
    }
}
