using NanoPanel.Power;

namespace NanoPanel.Toppoly
{
    /// <summary>The Toppoly's power sequences (TD028THEB1 section 8; section 7 of the other two).</summary>
    internal sealed class ToppolyPower
    {
        // The datasheet's 2 ms of stillness, and time for the supply switch to rise.
        private const long SupplySettleMicroseconds = 10 * Duration.Millisecond;
        private const long SupplyDrainMicroseconds = 20 * Duration.Millisecond;
        private const long ResetLowMicroseconds = 200;

        // Stands in for the discharge frames when there are none to count.
        private const long EmergencyHoldMicroseconds = 200 * Duration.Millisecond;

        // Only reached if the frame counter itself fails.
        private const long FrameTimeoutMicroseconds = Duration.Second;

        // A register takes effect at the next VSYNC.
        private const int LatchFrames = 1;
        private const int BacklightFrame = 11;
        private const int WidestGlassDischargeFrames = 8;

        private readonly ToppolyPanel _panel;
        private readonly ToppolyHardware _lines;
        private readonly RegisterLink _link;
        private readonly VideoSwitch _video;
        private readonly RegisterShadow _shadow;
        private readonly Mark _started = new();
        private readonly Mark _stopped = new();

        public ToppolyPower(ToppolyPanel panel, ToppolyHardware lines, RegisterLink link, VideoSwitch video)
        {
            _panel = panel;
            _lines = lines;
            _link = link;
            _video = video;
            _shadow = panel.Settings.Shadow;
        }

        /// <summary>The panel's own boost converter is switched by a register, which needs video. SHDB stops it without.</summary>
        public void StopBoost()
        {
            if (_lines.Backlight == null)
            {
                _lines.Shutdown.Set(false);
            }
        }

        public PowerPlan CreatePlan()
        {
            Step awaitVideo = Step.Pause().ThenWaitUntil(_panel.HasGoodVideo);
            Step awaitDischarge = Step.Pause().ThenWaitUntil(HasDischarged).AtMost(FrameTimeoutMicroseconds);
            Step closeVideo = Step.Do(_video.Disconnect);
            Step groundLines = Step.Do(GroundLines);
            Step cutSupply = Step.Do(() => _lines.Supply.Set(false)).ThenWait(SupplyDrainMicroseconds);
            return new PowerPlan(
                powerUp: new[]
                {
                    awaitVideo,
                    Step.Do(() => _lines.Supply.Set(true)).ThenWait(SupplySettleMicroseconds),
                    Step.Do(Connect),
                    Step.Do(() => _lines.Reset.Set(false)).ThenWait(ResetLowMicroseconds),
                    Step.Do(() => _lines.Reset.Set(true)),

                    // Registers need DCLK, and a frame proves that it runs.
                    Step.Do(ConnectVideo).ThenWaitFrames(1),
                    Step.Do(_panel.OpenRegisters).ThenWaitUntil(_link.IsWritten),
                },
                wake: new[]
                {
                    awaitVideo,
                    awaitDischarge,
                    Step.Do(_panel.ApplyMode).ThenWaitUntil(_link.IsWritten),
                    Step.Do(EnterNormalMode).Marking(_started).ThenWaitFrames(2),
                    Step.Pause().Showing(PanelState.AnalogSupplyOn).ThenWaitFrames(3).Since(_started),
                    Step.Pause().Showing(PanelState.ChargePumpOn).ThenWaitFrames(9).Since(_started),
                    Step.Pause().Showing(PanelState.OutputsOn).ThenWaitFrames(BacklightFrame).Since(_started),

                    // The datasheet does not say whether the VSYNC that latches the command is the first.
                    Step.Pause().Showing(PanelState.BacklightReady).ThenWaitFrames(LatchFrames + BacklightFrame).Since(_started),
                },
                light: new[]
                {
                    Step.Pause().ThenWaitUntil(IsFitToLight),
                    Step.Do(_panel.Backlight.Permit),
                },
                darken: new[]
                {
                    Step.Do(_panel.Backlight.Forbid).ThenWait(Duration.DutyChange).ThenWaitUntil(_link.IsWritten),
                    Step.Pause().ThenWaitFrames(LatchFrames),
                },
                sleep: new[]
                {
                    Step.Do(EnterStandby).Marking(_stopped).ThenWaitFrames(LatchFrames),
                },
                powerDown: new[]
                {
                    // Both ways at once, and counted afresh: noise may have woken a sleeping panel.
                    Step.Do(ForceStandby).Marking(_stopped),
                    awaitDischarge,
                    closeVideo,
                    groundLines,
                    cutSupply,
                },
                makeSafe: new[]
                {
                    Step.Do(_panel.Backlight.Forbid).ThenWait(Duration.DutyChange),
                    Step.Do(Shut),
                    Step.Do(ReplaceLostVideo).Marking(_stopped).ThenWaitUntil(() => _video.Path == VideoPath.Generator).AtMost(EmergencyHoldMicroseconds),
                    awaitDischarge,
                    closeVideo,
                    groundLines,
                    cutSupply,
                });
        }

        // VCC stays on for more than the discharge frames, counted from when standby latches.
        private bool HasDischarged()
        {
            int frames = _panel.Model.DischargeFrames;
            frames = _shadow.IsSet(Field.ResolutionIsChosen) && frames < WidestGlassDischargeFrames ? WidestGlassDischargeFrames : frames;
            return !_video.HasFrames || _video.Frames - _stopped.Frames > LatchFrames + frames;
        }

        private void ConnectVideo()
        {
            if (_panel.NeedsSource)
            {
                _video.ConnectSource();
            }
            else
            {
                _video.ConnectGenerator(_panel.Model.ThroughMode, _panel.Settings);
            }
        }

        // An open buffer shows that VCC is on. At start-up nothing does, so the generator stays off then.
        private void ReplaceLostVideo()
        {
            if (_video.HasGenerator && _video.Path == VideoPath.Source && !_video.HasFrames)
            {
                _video.ConnectGenerator(_panel.Model.ThroughMode, _panel.Settings);
            }
        }

        private bool IsFitToLight() => _panel.HasGoodVideo() && _link.PowerHasHeld(LatchFrames + BacklightFrame, _video.Frames);

        // GREST rises first so that the reset is a whole pulse, as the datasheet draws it.
        private void Connect()
        {
            _lines.Bus.Connect();
            _lines.Reset.Set(true);
            _shadow.Set(Field.IsRunning, false);
            _stopped.Frames = Mark.LongAgo;
        }

        private void EnterNormalMode()
        {
            _lines.Shutdown.Set(true);
            WritePower(running: true);
        }

        private void EnterStandby()
        {
            if (_lines.Standby == StandbyMethod.Register)
            {
                WritePower(running: false);
            }
            else
            {
                _lines.Shutdown.Set(false);
            }
        }

        private void ForceStandby()
        {
            WritePower(running: false);
            Shut();
        }

        private void Shut()
        {
            _lines.Shutdown.Set(false);
            _link.Close();
        }

        private void WritePower(bool running)
        {
            _shadow.Set(Field.IsRunning, running);
            _link.WriteNow(RegisterShadow.PowerAddress, _video.Frames);
        }

        private void GroundLines()
        {
            _lines.Shutdown.Set(false);
            _lines.Reset.Set(false);
            _lines.Bus.Disconnect();
        }
    }
}
