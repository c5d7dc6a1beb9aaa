using NanoPanel.Power;

namespace NanoPanel.Lvds
{
    /// <summary>
    /// An LVDS panel. This class switches its supplies, its video and its backlight in the datasheet's order (VM28B2 sections
    /// 5.3 and 5.4). The video comes from an outside source. Sleep turns off only the backlight.
    /// </summary>
    public sealed class LvdsPanel : VideoPanel
    {
        private readonly LvdsHardware _lines;
        private readonly Mark _logicOff = new();
        private readonly Mark _logicOn = new();
        private readonly Mark _videoOn = new();
        private readonly Mark _backlightSupplyUp = new();
        private readonly Mark _dimOn = new();
        private bool _backlightSupplyIsOn;
        private long _supplyDueAt;
        private bool _supplyIsGood;
        private bool _supplyHasDropped;
        private bool _dipped;

        internal LvdsPanel(LvdsModel model, IClock clock, LvdsHardware hardware)
            : base(clock, hardware.Backlight, hardware.Video)
        {
            Model = model;
            _lines = hardware;
        }

        /// <summary>The description of the panel.</summary>
        public LvdsModel Model { get; }

        internal override PanelFault BlockingFault => base.BlockingFault == PanelFault.None && _dipped ? PanelFault.SupplyDip : base.BlockingFault;

        internal override PowerPlan CreatePlan()
        {
            LvdsModel model = Model;
            Step darken = Step.Do(Backlight.Forbid).ThenWait(Duration.Millisecond); // t4, T4
            Step stopDim = Step.Do(_lines.Backlight.StopDimming).ThenWait(Duration.DutyChange); // T5
            Step closeVideo = Step.Do(() => _lines.VideoEnable.Set(false)); // t5
            Step deselect = Step.Do(() => _lines.Select?.Set(false)); // t9
            Step cutBacklightSupply = Step.Do(() => SwitchBacklightSupply(false));
            Step cutLogic = Step.Do(() => _lines.LogicSupply.Set(false)).Marking(_logicOff);
            return new PowerPlan(
                powerUp: new[]
                {
                    Wait(_lines.LogicFallMilliseconds + model.LogicOffMilliseconds, _logicOff), // t6, t7
                    Step.Pause().ThenWaitUntil(HasGoodVideo),
                    Step.Do(() => _lines.LogicSupply.Set(true)).Marking(_logicOn),
                    Step.Do(() => SwitchBacklightSupply(true)),
                    Wait(_lines.LogicRiseMilliseconds + model.LogicToSelectMilliseconds, _logicOn), // t1, t8
                    Step.Do(() => _lines.Select?.Set(_lines.Mapping == LvdsMapping.Ns)),
                    Wait(model.SlowestLogicRiseMilliseconds + model.LogicToVideoMilliseconds, _logicOn), // t1, t2
                    Step.Do(() => _lines.VideoEnable.Set(true)).Marking(_videoOn),
                },
                wake: new[]
                {
                    Wait(model.BacklightSupplyToDimMilliseconds, _backlightSupplyUp), // T1, T2
                    Step.Do(StartDim),
                },
                light: new[]
                {
                    Wait(model.VideoToLightMilliseconds, _videoOn), // t3
                    Wait(model.DimToLightMilliseconds, _dimOn), // T3
                    Step.Do(Backlight.Permit),
                },
                darken: new[] { darken },
                sleep: new[] { Step.Do(StopDimAfterDip) },
                powerDown: new[] { stopDim, closeVideo, deselect, cutBacklightSupply, cutLogic },

                // At boot this stamps the power-off too, so t7 holds although the panel's past is unknown.
                makeSafe: new[] { darken, stopDim, closeVideo, deselect, cutBacklightSupply, cutLogic });
        }

        internal override void ExpectVideo() => Watch.Expect(Model.FrameRateHz.Minimum, Model.FrameRateHz.Maximum);

        internal override bool InputsAreSteady()
        {
            _supplyHasDropped = _backlightSupplyIsOn && _lines.PowerGood != null && !_lines.PowerGood.HasHeld();
            return !_supplyHasDropped && base.InputsAreSteady();
        }

        internal override long PollHardware(long now)
        {
            if (_lines.PowerGood == null || !_backlightSupplyIsOn)
            {
                return Duration.Forever;
            }

            bool wasGood = _supplyIsGood;
            _supplyIsGood = _lines.PowerGood.HasHeld() && !_supplyHasDropped;
            _supplyHasDropped = false;
            if (!_supplyIsGood || !wasGood)
            {
                // T2 starts again when the supply is seen to be back.
                _backlightSupplyUp.Microseconds = now > _supplyDueAt ? now : _supplyDueAt;
            }

            if (!_supplyIsGood && now >= _supplyDueAt)
            {
                Backlight.Forbid();
                _dipped = true;
                Machine.Revisit(PowerLevel.Asleep);
                if (Machine.Level == PowerLevel.Asleep)
                {
                    StopDimAfterDip();
                }
            }

            return _supplyIsGood ? Duration.Forever : Duration.Tick;
        }

        private static Step Wait(int milliseconds, Mark since) => Step.Pause().ThenWait(milliseconds * Duration.Millisecond).Since(since);

        private void SwitchBacklightSupply(bool on)
        {
            _backlightSupplyIsOn = on;
            _dipped = false;
            _lines.BacklightSupply.Set(on);
            _backlightSupplyUp.Microseconds = Clock.Microseconds + (_lines.BacklightRiseMilliseconds * Duration.Millisecond);
            _supplyDueAt = _backlightSupplyUp.Microseconds;
        }

        private void StartDim()
        {
            _dipped = false;
            if (!_lines.Backlight.IsDimming)
            {
                _lines.Backlight.StartDimming();
                _dimOn.Microseconds = Clock.Microseconds + Duration.DutyChange;
            }
        }

        private void StopDimAfterDip()
        {
            if (_dipped && _lines.Backlight.IsDimming)
            {
                _lines.Backlight.StopDimming();
            }
        }
    }
}
