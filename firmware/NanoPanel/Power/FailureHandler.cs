using System;

namespace NanoPanel.Power
{
    /// <summary>
    /// Decides what follows an exception. The panel is powered down, and stays off until the program acknowledges the
    /// failure. Nothing here allocates or takes a lock, because the exception may mean that the heap is full.
    /// </summary>
    internal sealed class FailureHandler
    {
        private const int Attempts = 3;

        private Stage _stage;
        private int _errorsInARow;

        // Any thread may write these two. The rest belongs to the panel's thread.
        private bool _isUnacknowledged;
        private bool _mustAbort;

        private enum Stage
        {
            Healthy,

            /// <summary>The panel is off, or on its way there by the whole emergency sequence.</summary>
            Failed,

            /// <summary>Errors go on during the power-down. It now runs on time-outs alone, and skips a step that keeps throwing.</summary>
            ForcingOff,

            /// <summary>The power-down may have left something undone, so it runs again once the failure is acknowledged.</summary>
            ForcedOff,
        }

        /// <summary>The first exception since the last acknowledgement, or the one that was acknowledged.</summary>
        public Exception? Error { get; private set; }

        /// <summary>Whether the panel's thread is keeping the panel off because of an error.</summary>
        public bool HasFailed => _stage != Stage.Healthy;

        public bool IsForcingOff => _stage == Stage.ForcingOff;

        /// <summary>Whether an error has been reported and not yet acknowledged. Any thread may ask.</summary>
        public bool IsUnacknowledged => _isUnacknowledged;

        /// <summary>Any thread may report an error.</summary>
        public void Report(Exception error)
        {
            if (!_isUnacknowledged)
            {
                Error = error;
            }

            _isUnacknowledged = true;
            _mustAbort = true;
        }

        /// <summary>Any thread may acknowledge the failure. The power-down still runs to its end.</summary>
        public void Acknowledge() => _isUnacknowledged = false;

        /// <summary>Acts on what has been reported and acknowledged.</summary>
        public void Update(PowerMachine machine)
        {
            if (_mustAbort)
            {
                _mustAbort = false;
                machine.Abort();
            }

            if (_stage == Stage.ForcingOff && !machine.IsMakingSafe)
            {
                _stage = Stage.ForcedOff;
            }

            if (_stage == Stage.ForcedOff && !_isUnacknowledged)
            {
                machine.MakeSafe();
                _stage = Stage.Healthy;
            }
            else if (_stage is Stage.Healthy or Stage.Failed)
            {
                _stage = _isUnacknowledged ? Stage.Failed : Stage.Healthy;
            }
        }

        /// <summary>Notes that the panel's thread did its work without an exception.</summary>
        public void NoteSuccess() => _errorsInARow = 0;

        /// <summary>Notes that the panel's thread was stopped by an exception, and escalates if that keeps happening.</summary>
        /// <returns>Microseconds to wait before the next attempt.</returns>
        public long NoteError(PowerMachine machine)
        {
            if (++_errorsInARow < Attempts)
            {
                return 0;
            }

            _errorsInARow = 0;
            if (_stage == Stage.ForcingOff)
            {
                machine.SkipFailedStep();
            }
            else if (machine.IsMakingSafe)
            {
                _stage = Stage.ForcingOff;
            }

            // An error that persists must not keep the processor busy.
            return Duration.Tick;
        }
    }
}
