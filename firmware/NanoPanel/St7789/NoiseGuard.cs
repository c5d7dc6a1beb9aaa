using NanoPanel.Power;

namespace NanoPanel.St7789
{
    /// <summary>Restores a controller that noise has reset or changed (LMT028DHHFWL section 4.3).</summary>
    internal sealed class NoiseGuard
    {
        private const long CheckMicroseconds = Duration.Second;
        private const long RefreshMicroseconds = 9 * Duration.Second;

        private readonly St7789Panel _panel;
        private readonly ControllerLink _link;
        private readonly St7789Power _power;
        private readonly long _resetMicroseconds;
        private readonly Step[] _paintingLast;
        private readonly Step[] _paintingFirst;
        private long _dueAt;
        private long _checks;
        private bool _readsWork;
        private bool _upset;
        private bool _justRestored;

        public NoiseGuard(St7789Panel panel, ControllerLink link, St7789Power power, St7789Model model)
        {
            _panel = panel;
            _link = link;
            _power = power;
            _resetMicroseconds = model.ResetMilliseconds * Duration.Millisecond;
            power.CreateRefreshes(Repaint, out _paintingLast, out _paintingFirst);
        }

        private bool IsWatching => _readsWork && _panel.RecoversFromNoise;

        /// <summary>Writes all of the memory after a power-up.</summary>
        public void PaintFromScratch()
        {
            ProveReads();
            if (!_readsWork && _link.Bus.CanRead)
            {
                // Noise may have reset the controller just before, so its reads get a second chance.
                _link.Restore();
                ProveReads();
                if (!_readsWork)
                {
                    _panel.Warn("The panel does not answer reads. Check RD or MISO; drawing works without them.");
                }
            }

            _panel.Repaint(memoryIsLost: true);
            if (IsWatching && !IsHealthy())
            {
                _link.Restore();
                _panel.Repaint(memoryIsLost: true);
            }
        }

        /// <returns>Microseconds until the next call is due.</returns>
        public long Advance(long now)
        {
            if (now < _dueAt)
            {
                return WholeTicks(_dueAt - now);
            }

            if (_readsWork && !_upset)
            {
                _dueAt = now + CheckMicroseconds;
                Check();
            }
            else
            {
                _dueAt = now + RefreshMicroseconds;
                _panel.Machine.Run(_upset || _link.Bus.IsBitBanged ? _paintingLast : _paintingFirst);
            }

            return 0;
        }

        /// <summary>Writes the modes of a controller that is waking, and notes whether what was drawn while it slept can be trusted.</summary>
        public void RestoreAfterSleep()
        {
            lock (_link.Gate)
            {
                if (IsWatching && !IsHealthy())
                {
                    _upset = true;
                    _dueAt = 0;
                }

                _link.Restore();
            }
        }

        // Nothing here is urgent enough to be worth timing more finely than the scheduler does.
        private static long WholeTicks(long wait) => wait < Duration.Tick ? Duration.Tick : wait;

        // Writes a known pixel and reads it back. This shows whether reads really work, and whether a serial read starts
        // after one dummy byte or two.
        private void ProveReads()
        {
            const int magenta = 0xF81F;
            const int full = 0xF8;

            _dueAt = _panel.Clock.Microseconds + RefreshMicroseconds;
            _upset = false;
            _justRestored = false;
            _readsWork = false;
            if (!_link.Bus.CanRead)
            {
                return;
            }

            byte[] answer = new byte[4];
            _link.Talk(() =>
            {
                _link.Writer.Ready();
                _link.Writer.Fill(0, 0, 1, 1, magenta);
                _link.Prepare(PixelFormat.Rgb666);
                _link.Bus.Read(Command.ReadMemory, answer, 8);
            });
            for (int skipped = 0; skipped < 2 && !_readsWork; skipped++)
            {
                _readsWork = answer[skipped] >= full && answer[skipped + 1] < 4 && answer[skipped + 2] >= full;
                _link.MemoryDummyBits = _readsWork ? 8 * (1 + skipped) : 8;
            }

            // A chip whose status never matches would otherwise be reset again and again.
            _readsWork = _readsWork && IsHealthy();
            if (_readsWork)
            {
                _dueAt = _panel.Clock.Microseconds + CheckMicroseconds;
            }
        }

        private bool IsHealthy()
        {
            bool healthy = true;
            _link.Talk(() => healthy = _link.Modes.Match(_link.ReadNumber(Command.ReadStatus, 4), _link.Format, _power.IsDisplayOn));
            return healthy;
        }

        private void Check()
        {
            bool healthy;
            lock (_link.Gate)
            {
                // The status leaves some modes out, such as the scroll position. The gate is held throughout, or this
                // could hide an upset that had spoilt another thread's drawing.
                healthy = IsHealthy();
                if (healthy && ++_checks % (RefreshMicroseconds / CheckMicroseconds) == 0)
                {
                    _link.Restore();
                }
                else if (healthy)
                {
                    _link.RestoreModes();
                }
            }

            bool restoringFailed = !healthy && _justRestored;
            _justRestored = false;
            if (restoringFailed)
            {
                _panel.Warn("The controller did not take its settings again; resetting it.");
                _panel.Reset();
            }
            else if (!healthy)
            {
                // It may have been reset this very moment.
                _upset = true;
                _dueAt = _panel.Clock.Microseconds + _resetMicroseconds;
                _panel.Warn("The controller lost its settings; restoring them.");
            }
        }

        private void Repaint()
        {
            if (_upset)
            {
                _upset = false;
                _justRestored = true;
                _dueAt = 0;
            }

            _panel.Repaint(memoryIsLost: false);
        }
    }
}
