using System;
using NanoPanel.Power;

namespace NanoPanel.St7789
{
    /// <summary>The ST7789's power sequences (ST7789V sections 7.4.5 and 9.1; LMT028DHHFWL sections 3.4 and 4).</summary>
    internal sealed class St7789Power
    {
        private const long SupplySettleMicroseconds = 10 * Duration.Millisecond;
        private const long ResetLowMicroseconds = 20;

        private const long ShortestPumpMicroseconds = 120 * Duration.Millisecond;

        // One frame at the slowest rate, 39 Hz, so that the glass shows the memory before it is lit.
        private const long FrameMicroseconds = 26 * Duration.Millisecond;

        private readonly St7789Panel _panel;
        private readonly St7789Hardware _hardware;
        private readonly ControllerLink _link;
        private readonly Mark _woke = new();
        private readonly Mark _slept = new();
        private bool _memoryIsRandom;
        private bool _mayBeAwake;

        public St7789Power(St7789Panel panel, St7789Hardware hardware, ControllerLink link)
        {
            _panel = panel;
            _hardware = hardware;
            _link = link;

            // An earlier program may have left it awake. One with a supply switch may have no power, so it is not spoken to.
            _mayBeAwake = hardware.Supply == null;
        }

        /// <summary>What the controller was last told.</summary>
        public bool IsDisplayOn { get; private set; }

        // The charge pumps take this long to start or to drain. It parts SLPOUT from SLPIN, both ways, and from SWRESET.
        private long PumpMicroseconds => _link.SleepCommandMicroseconds > ShortestPumpMicroseconds ? _link.SleepCommandMicroseconds : ShortestPumpMicroseconds;

        public PowerPlan CreatePlan(NoiseGuard guard)
        {
            bool switchesSupply = _hardware.Supply != null;
            Step darken = Step.Do(_panel.Backlight.Forbid).ThenWait(Duration.DutyChange);
            Step cutSupply = Step.Do(CutSupply).ThenWait(switchesSupply ? SupplySettleMicroseconds : 0);
            return new PowerPlan(
                powerUp: new[]
                {
                    Step.Do(() => _hardware.Supply?.Set(true)).ThenWait(switchesSupply ? SupplySettleMicroseconds : 0),
                    Step.Do(Connect).ThenWait(ResetLowMicroseconds),
                    Step.Do(EndReset).ThenWait(_hardware.Model.ResetMilliseconds * Duration.Millisecond),
                    Step.Do(_link.Listen),
                },
                wake: new[]
                {
                    Step.Pause().ThenWait(PumpMicroseconds).Since(_slept),
                    LeaveSleep(),
                    Step.Do(() => Restore(guard)),
                    Step.Pause().ThenWait(PumpMicroseconds - FrameMicroseconds).Since(_woke),
                },
                light: new[]
                {
                    Step.Do(() => SwitchDisplay(!_panel.IsBlanked)).ThenWait(FrameMicroseconds),
                    Step.Do(LightUnlessBlanked),
                },
                darken: new[] { darken },
                sleep: new[]
                {
                    Step.Do(() => SwitchDisplay(false)).ThenWait(PumpMicroseconds).Since(_woke),
                    Step.Do(EnterSleep).Marking(_slept).ThenWait(_link.SleepCommandMicroseconds),
                },
                powerDown: new[]
                {
                    Step.Do(_link.StopListening).ThenWait(PumpMicroseconds).Since(_slept),
                    cutSupply,
                },
                makeSafe: new[]
                {
                    darken,

                    // Without a reset line only commands are left, and the last SLPOUT, even an earlier program's, may be this recent.
                    Step.Do(_link.StopListening).ThenWait(_hardware.Reset == null ? PumpMicroseconds : 0),
                    Step.Do(ForceSleep).ThenWait(switchesSupply || _hardware.Reset == null ? PumpMicroseconds : 0),
                    cutSupply,
                });
        }

        /// <summary>
        /// Brings back a controller that may have been reset; a healthy one shows nothing of it. Painting first shows no
        /// spoilt memory, but leaves the screen blank for longer and hides a reset that comes during the painting.
        /// </summary>
        public void CreateRefreshes(Action repaint, out Step[] paintingLast, out Step[] paintingFirst)
        {
            Step wake = LeaveSleep();
            Step restore = Step.Do(_link.Restore);
            Step show = Step.Do(() => SwitchDisplay(IsDisplayOn));
            Step paint = Step.Do(repaint);
            paintingLast = new[] { wake, restore, show, paint };
            paintingFirst = new[] { restore, paint, wake, restore, show };
        }

        private Step LeaveSleep() => Step.Do(() =>
        {
            _mayBeAwake = true;
            _link.SendSleepCommand(Command.LeaveSleep);
        }).Marking(_woke).ThenWait(_link.SleepCommandMicroseconds);

        private void EnterSleep()
        {
            _link.SendSleepCommand(Command.EnterSleep);
            _mayBeAwake = !_link.IsListening;
        }

        // Reset comes first: opening a bus makes stray clocks, and on a module without CS only a reset realigns the bits.
        private void Connect()
        {
            _hardware.Reset?.Set(false);
            _hardware.Bus.Connect();
            _memoryIsRandom = true;
            IsDisplayOn = false;
        }

        private void EndReset()
        {
            if (_hardware.Reset != null)
            {
                _hardware.Reset.Set(true);
            }
            else
            {
                _hardware.Bus.Command(Command.SoftwareReset);
            }
        }

        private void Restore(NoiseGuard guard)
        {
            if (_memoryIsRandom)
            {
                _link.Restore();
                guard.PaintFromScratch();
                _memoryIsRandom = false;
            }
            else
            {
                guard.RestoreAfterSleep();
            }
        }

        private void SwitchDisplay(bool on)
        {
            IsDisplayOn = on;
            _link.Send(on ? Command.DisplayOn : Command.DisplayOff);
        }

        private void LightUnlessBlanked()
        {
            if (IsDisplayOn && _link.IsListening)
            {
                _panel.Backlight.Permit();
            }
        }

        // A reset puts the controller to sleep without trusting the bus.
        private void ForceSleep()
        {
            if (_hardware.Reset != null)
            {
                _hardware.Reset.Set(false);
            }
            else if (_mayBeAwake)
            {
                _hardware.Bus.Connect();
                _hardware.Bus.Command(Command.EnterSleep);
            }

            _mayBeAwake = false;
        }

        private void CutSupply()
        {
            if (_hardware.Supply != null)
            {
                _hardware.Reset?.Set(false);
                _hardware.Bus.Disconnect();
                _hardware.Supply.Set(false);
            }
        }
    }
}
