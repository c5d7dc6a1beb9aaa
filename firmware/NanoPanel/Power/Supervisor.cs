using System;
using System.Threading;

namespace NanoPanel.Power
{
    /// <summary>Advances a panel on a thread of its own, so that a slow bus on one panel cannot delay another.</summary>
    internal sealed class Supervisor
    {
        private const long LongestSleepMicroseconds = 60 * Duration.Second;
        private const long PollMicroseconds = 2 * Duration.Tick;

        private readonly AutoResetEvent _wakeUp = new(false);
        private readonly Panel _panel;
        private readonly IClock _clock;
        private Thread? _thread;
        private bool _woken;
        private bool _stopping;

        public Supervisor(Panel panel, IClock clock)
        {
            _panel = panel;
            _clock = clock;
        }

        public bool IsCurrentThread => _thread != null && _thread.ManagedThreadId == Thread.CurrentThread.ManagedThreadId;

        public void Start()
        {
            var thread = new Thread(Run) { Priority = ThreadPriority.Highest };
            _thread = thread;
            thread.Start();
        }

        public void Wake()
        {
            _woken = true;
            _wakeUp.Set();
        }

        /// <summary>Ends the thread once the panel is off, and waits for that.</summary>
        public void Stop()
        {
            _stopping = true;
            Wake();
            _thread?.Join();
        }

        private void Run()
        {
            while (true)
            {
                bool stopping = _stopping;
                _woken = false;
                long start = _clock.Microseconds;
                long wait = _panel.Advance();
                if (stopping && _panel.HasStopped)
                {
                    return;
                }

                if (wait > 0)
                {
                    Idle(start, wait);
                }
            }
        }

        // Time-outs end on a tick, up to a whole tick early. So whole ticks are slept, the panel works out what is left
        // from the microsecond clock, and less than a tick is spent giving way to other threads.
        private void Idle(long start, long microseconds)
        {
            if (microseconds >= Duration.Tick)
            {
                long length = Duration.Shorter(microseconds, LongestSleepMicroseconds);
                if (length >= PollMicroseconds && _panel.HasInputsToPoll)
                {
                    PollInputs(start + length - PollMicroseconds);
                }
                else
                {
                    Sleep((int)(length / Duration.Tick * (Duration.Tick / Duration.Millisecond)));
                }

                return;
            }

            long end = start + microseconds;
            while (!_woken && _clock.Microseconds < end)
            {
                Thread.Sleep(0);
            }
        }

        // Advancing a panel takes about 1 ms. Polling its inputs alone is what keeps an idle video panel cheap.
        private void PollInputs(long until)
        {
            try
            {
                do
                {
                    Sleep((int)(PollMicroseconds / Duration.Millisecond));
                }
                while (!_woken && _clock.Microseconds < until && _panel.InputsAreSteady());
            }
            catch (Exception error)
            {
                _panel.Fail(error);
            }
        }

        private void Sleep(int milliseconds)
        {
            try
            {
                _wakeUp.WaitOne(milliseconds, false);
            }
            catch (OutOfMemoryException)
            {
                // Waiting on an event allocates, and sleeping does not.
                Thread.Sleep(1);
            }
        }
    }
}
