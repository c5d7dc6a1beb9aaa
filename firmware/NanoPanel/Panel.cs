using System;
using System.Threading;
using NanoPanel.Backlights;
using NanoPanel.Power;

namespace NanoPanel
{
    /// <summary>
    /// The power control that all panels share. You may make a request from any thread and in any state, and it does not block.
    /// The panel moves towards the latest request by its datasheet's sequence. Events are raised on the thread that runs
    /// those sequences, so handlers must return quickly.
    /// </summary>
    public abstract class Panel : IDisposable
    {
        // A count that is never reached, so that each wait for frames runs to its time-out.
        private const long UnknownFrames = long.MaxValue / 2;

        private readonly FailureHandler _failures = new();
        private readonly Requests _requests;
        private readonly StateRecord _states = new();
        private readonly Supervisor _supervisor;
        private PowerMachine? _machine;
        private IDisposable? _hardware;
        private int _requestsTaken;
        private bool _recoversFromNoise;

        internal Panel(IClock clock, IBacklightOutput backlight)
        {
            Clock = clock;
            _requests = new Requests(_failures);
            _supervisor = new Supervisor(this, clock);
            Backlight = new Backlight(backlight, clock, _supervisor.Wake);
        }

        /// <summary>Raised after <see cref="State"/> changes.</summary>
        public event EventHandler? StateChanged;

        /// <summary>Raised after <see cref="Fault"/> changes.</summary>
        public event EventHandler? FaultChanged;

        /// <summary>Raised after <see cref="Warning"/> is set.</summary>
        public event EventHandler? Warned;

        /// <summary>The backlight. Whatever level you set, it stays off until the panel is <see cref="PanelState.On"/>.</summary>
        public Backlight Backlight { get; }

        /// <summary>The panel's power state. <see cref="PanelNames.GetName(PanelState)"/> gives its name.</summary>
        public PanelState State => _states.State;

        /// <summary>Why the panel is not doing what was requested, or <see cref="PanelFault.None"/>.</summary>
        public PanelFault Fault { get; private set; }

        /// <summary>The exception that last made the panel fail, or null.</summary>
        public Exception? Error => _failures.Error;

        /// <summary>The latest problem that did not stop the panel, such as an unexpected chip ID, or null.</summary>
        public string? Warning { get; private set; }

        /// <summary>Whether the controller is checked regularly, and its settings and picture restored if noise has changed them. It is off by default.</summary>
        public bool RecoversFromNoise
        {
            get => _recoversFromNoise;
            set
            {
                _recoversFromNoise = value;
                WakeSupervisor();
            }
        }

        internal IClock Clock { get; }

        internal PowerMachine Machine => _machine ??= new PowerMachine(CreatePlan());

        /// <summary>The power level that the program last asked for, or off after a failure.</summary>
        internal PowerLevel Request { get; private set; }

        /// <summary>Whether every request has been taken in and has left the panel off.</summary>
        internal bool HasStopped => _requestsTaken == _requests.Made && Machine.IsResting && Machine.IsOff;

        /// <summary>Powers the panel up and turns its backlight on. This also restarts a panel that has failed.</summary>
        /// <exception cref="ObjectDisposedException">The panel has been disposed.</exception>
        public void TurnOn() => Switch(PowerLevel.Lit);

        /// <summary>Turns the backlight off and powers the panel down.</summary>
        /// <exception cref="ObjectDisposedException">The panel has been disposed.</exception>
        public void TurnOff() => Switch(PowerLevel.Off);

        /// <summary>Turns the backlight off and puts the panel to sleep. It keeps its power, so that it wakes quickly. A panel that was turned off stays off.</summary>
        /// <exception cref="ObjectDisposedException">The panel has been disposed.</exception>
        public void Sleep() => Adjust(PowerLevel.Asleep);

        /// <summary>Wakes a sleeping panel and turns its backlight on. A panel that was turned off stays off.</summary>
        /// <exception cref="ObjectDisposedException">The panel has been disposed.</exception>
        public void Wake() => Adjust(PowerLevel.Lit);

        /// <summary>Waits until the panel is in a state or has passed through it. A state that it reached before your latest request does not count.</summary>
        /// <returns>True if the state was reached. False if the time ran out or the panel failed first.</returns>
        /// <exception cref="ArgumentOutOfRangeException">The state is unknown or the time-out is negative.</exception>
        /// <exception cref="InvalidOperationException">It was called from one of the panel's event handlers.</exception>
        public bool WaitFor(PanelState state, int timeoutMilliseconds)
        {
            Require.InRange((int)state, 0, StateRecord.StateCount - 1, nameof(state));
            Require.InRange(timeoutMilliseconds, 0, int.MaxValue, nameof(timeoutMilliseconds));
            RefuseInHandler(nameof(WaitFor));
            long end = Clock.Microseconds + (timeoutMilliseconds * Duration.Millisecond);
            int visits = _states.Visits(state);
            int requests = _requests.Made;
            while (true)
            {
                bool hopeless = Clock.Microseconds >= end || _states.IsIn(PanelState.Failed, requests);
                if (_states.IsIn(state, requests) || _states.HasEntered(state, visits, requests))
                {
                    return true;
                }

                if (hopeless)
                {
                    return false;
                }

                Thread.Sleep(1);
            }
        }

        /// <summary>Powers the panel down, waits until it is off, and frees its pins and buses. If it throws, call it again.</summary>
        /// <exception cref="InvalidOperationException">It was called from one of the panel's event handlers.</exception>
        public void Dispose()
        {
            RefuseInHandler(nameof(Dispose));
            _requests.Close();
            _supervisor.Stop();
            lock (_supervisor)
            {
                _hardware?.Dispose();
                _hardware = null;
            }

            GC.SuppressFinalize(this);
        }

        /// <summary>Starts the panel's thread. From here on the panel owns its hardware.</summary>
        internal void Start(IDisposable hardware)
        {
            _ = Machine;
            _supervisor.Start();
            _hardware = hardware;
        }

        /// <summary>Does whatever is due. It never throws.</summary>
        /// <returns>Microseconds until something more is due.</returns>
        internal long Advance()
        {
            try
            {
                if (_requestsTaken != _requests.Made)
                {
                    TakeRequests();
                }

                long now = Clock.Microseconds;
                long wait = _failures.IsForcingOff ? ForceOff(now) : AdvancePower(now);
                wait = Duration.Shorter(wait, Backlight.Advance(now));
                if (_recoversFromNoise && Machine.IsResting && Machine.Level != PowerLevel.Off)
                {
                    wait = Duration.Shorter(wait, RecoverFromNoise(now));
                }

                PublishState();
                _failures.NoteSuccess();
                return wait;
            }
            catch (Exception error)
            {
                long wait = _failures.NoteError(Machine);
                Fail(error);
                return wait;
            }
        }

        /// <summary>Takes the panel to a safe state and reports why. Any thread may call this, and it allocates nothing.</summary>
        internal void Fail(Exception error)
        {
            _failures.Report(error);
            NoteRequest();
        }

        /// <summary>Has the panel go down to a power level and come back. Any thread may call this.</summary>
        internal void Revisit(PowerLevel level)
        {
            _requests.Revisit(level);
            WakeSupervisor();
        }

        /// <summary>Wakes the panel's thread, and keeps <see cref="WaitFor"/> from answering until it has looked.</summary>
        internal void NoteRequest()
        {
            _requests.Count();
            WakeSupervisor();
        }

        internal void WakeSupervisor() => _supervisor.Wake();

        internal void Warn(string warning)
        {
            Warning = warning;
            Warned?.Invoke(this, EventArgs.Empty);
        }

        internal abstract PowerPlan CreatePlan();

        /// <summary>What keeps the panel off although the program wants it on.</summary>
        internal virtual PanelFault BlockingFault => PanelFault.None;

        /// <summary>Whether <see cref="InputsAreSteady"/> must be called every other tick while nothing else is due.</summary>
        internal virtual bool HasInputsToPoll => false;

        /// <summary>Polls the inputs, and gives false if the panel should be advanced now.</summary>
        internal virtual bool InputsAreSteady() => true;

        internal virtual long AdvancePower(long now) => AdvanceUnwatched(now, 0);

        /// <summary>Checks and restores the controller. It runs between sequences, while the panel has power and <see cref="RecoversFromNoise"/> is set.</summary>
        /// <returns>Microseconds until the next call is due.</returns>
        internal virtual long RecoverFromNoise(long now) => Duration.Forever;

        private long AdvanceUnwatched(long now, long frames)
        {
            Machine.Goal = Request;
            return Machine.Advance(now, frames);
        }

        private long ForceOff(long now)
        {
            long wait = AdvanceUnwatched(now, UnknownFrames);

            // If that was the last step, the failure handler must know before the state is published.
            TakeRequests();
            return wait;
        }

        private void Switch(PowerLevel level)
        {
            _requests.Switch(level);
            WakeSupervisor();
        }

        private void Adjust(PowerLevel level)
        {
            _requests.Adjust(level);
            WakeSupervisor();
        }

        private void TakeRequests()
        {
            int made = _requests.Made;
            _failures.Update(Machine);
            Request = _failures.HasFailed ? PowerLevel.Off : _requests.Level;

            // On the way to off a revisit can wait, and taking it needs memory.
            if (Request != PowerLevel.Off)
            {
                _requests.PassRevisitTo(Machine);
            }

            _requestsTaken = made;
        }

        private void PublishState()
        {
            PanelFault fault = _failures.HasFailed ? PanelFault.Error : BlockingFault;
            PanelState state = Machine.State;
            if (state == PanelState.Off && Machine.IsOff && _failures.HasFailed)
            {
                state = PanelState.Failed;
            }
            else if (state == PanelState.Off && Request != PowerLevel.Off)
            {
                state = Machine.Goal == PowerLevel.Off ? PanelState.WaitingForVideo : PanelState.PoweringUp;
            }

            if (fault != Fault)
            {
                Fault = fault;
                FaultChanged?.Invoke(this, EventArgs.Empty);
            }

            bool changed = _states.Enter(state, _requestsTaken);
            if (Machine.IsResting || state != PanelState.On)
            {
                _states.Confirm(_requestsTaken);
            }

            if (changed)
            {
                StateChanged?.Invoke(this, EventArgs.Empty);
            }
        }

        private void RefuseInHandler(string call)
        {
            if (_supervisor.IsCurrentThread)
            {
                throw new InvalidOperationException(call + " would wait for the thread that raised this event. Call it from another thread.");
            }
        }
    }
}
