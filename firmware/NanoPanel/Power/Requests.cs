using System;
using System.Threading;

namespace NanoPanel.Power
{
    /// <summary>
    /// What any thread has asked of a panel, for the panel's own thread to take in. Each change is stored before it is
    /// counted. Counting and closing take no lock, because taking one allocates and the heap may be full.
    /// </summary>
    internal sealed class Requests
    {
        private readonly object _gate = new();
        private readonly FailureHandler _failures;
        private PowerLevel _level;
        private PowerLevel _revisitLevel;
        private bool _wantsRevisit;
        private int _made;
        private bool _isClosed;

        public Requests(FailureHandler failures) => _failures = failures;

        /// <summary>How many requests there have been. The count wraps, so compare by subtracting.</summary>
        public int Made => _made;

        public PowerLevel Level => _isClosed ? PowerLevel.Off : _level;

        /// <summary>Counts a change that has been stored elsewhere.</summary>
        public void Count() => Interlocked.Increment(ref _made);

        /// <summary>Asks for a level whatever the panel is doing, which also acknowledges a failure.</summary>
        public void Switch(PowerLevel level)
        {
            lock (_gate)
            {
                RefuseIfClosed();
                _level = level;
                _failures.Acknowledge();
                Count();
            }
        }

        /// <summary>Asks for a level, unless the panel has been turned off or has failed.</summary>
        public void Adjust(PowerLevel level)
        {
            lock (_gate)
            {
                RefuseIfClosed();
                if (_level != PowerLevel.Off && !_failures.IsUnacknowledged)
                {
                    _level = level;
                    Count();
                }
            }
        }

        public void Revisit(PowerLevel level)
        {
            lock (_gate)
            {
                _revisitLevel = _wantsRevisit && _revisitLevel < level ? _revisitLevel : level;
                _wantsRevisit = true;
                Count();
            }
        }

        /// <summary>Asks for off, for good.</summary>
        public void Close()
        {
            _isClosed = true;
            _failures.Acknowledge();
            Count();
        }

        /// <summary>Gives the machine the lowest level that is to be revisited, if there is one.</summary>
        public void PassRevisitTo(PowerMachine machine)
        {
            if (_wantsRevisit)
            {
                lock (_gate)
                {
                    _wantsRevisit = false;
                    machine.Revisit(_revisitLevel);
                }
            }
        }

        private void RefuseIfClosed()
        {
            if (_isClosed)
            {
                throw new ObjectDisposedException("The panel has been disposed; open it again from its board.");
            }
        }
    }
}
