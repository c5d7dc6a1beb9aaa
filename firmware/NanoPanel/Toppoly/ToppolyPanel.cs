using System;
using NanoPanel.Power;
using NanoPanel.Video;

namespace NanoPanel.Toppoly
{
    /// <summary>A Toppoly panel. This class sets its registers, sequences its power and runs its backlight. The video comes from an outside source.</summary>
    public sealed class ToppolyPanel : VideoPanel
    {
        private const double RateTolerance = 0.05;
        private const long RefreshMicroseconds = Duration.Second;

        private readonly IRegisterBus _bus;
        private readonly RegisterLink _link;
        private readonly VideoSwitch _video;
        private readonly ToppolyPower _power;
        private readonly object _modeGate = new();
        private ToppolyMode _mode;
        private ToppolyMode _expectedMode;
        private ToppolyPattern _pattern;
        private bool _needsSource = true;
        private long _refreshAt;

        internal ToppolyPanel(ToppolyModel model, ToppolyMode mode, ToppolySettings settings, IClock clock, ToppolyHardware hardware)
            : base(clock, hardware.Backlight ?? new BoostOutput(settings.Shadow), hardware.Video)
        {
            Model = model;
            Settings = settings;
            _mode = _expectedMode = mode;
            _bus = hardware.Bus;
            _link = new RegisterLink(_bus, settings.Shadow, Mismatch);
            _video = new VideoSwitch(hardware, clock);
            _power = new ToppolyPower(this, hardware, _link, _video);
            settings.Shadow.Changed = WakeSupervisor;
        }

        /// <summary>The description of the panel.</summary>
        public ToppolyModel Model { get; }

        /// <summary>The register settings. They are kept through sleep, power-down and loss of video.</summary>
        public ToppolySettings Settings { get; }

        /// <summary>The source's video format. To change it, a running panel goes to standby and back with its backlight off. Setting it does not block.</summary>
        /// <exception cref="ArgumentException">The mode belongs to another panel model.</exception>
        public ToppolyMode Mode
        {
            get => _mode;
            set
            {
                Model.Checked(value);
                lock (_modeGate)
                {
                    _mode = value.Name == _mode.Name ? _mode : value;
                }

                NoteRequest();
            }
        }

        /// <summary>Whether <see cref="Mode"/> changes between its NTSC and PAL forms to follow the measured field rate.</summary>
        public bool ChoosesStandard { get; set; }

        /// <summary>Whether the board can run the panel without a source, and so show a <see cref="Pattern"/>.</summary>
        public bool HasSyncGenerator => _video.HasGenerator;

        /// <summary>
        /// What the panel shows. Changing between the video and a flat colour powers the panel down and up again; the call
        /// does not wait for that. If the source has never started, the video is replaced by a black screen until it does.
        /// </summary>
        /// <exception cref="ArgumentOutOfRangeException">The pattern is not one of the named values.</exception>
        /// <exception cref="InvalidOperationException">A flat colour was asked for, and the board has no sync generator.</exception>
        public ToppolyPattern Pattern
        {
            get => _pattern;
            set
            {
                Require.InRange((int)value, 0, (int)ToppolyPattern.White, nameof(Pattern));
                if (value != ToppolyPattern.Video && !HasSyncGenerator)
                {
                    throw new InvalidOperationException("A pattern needs a sync generator. Wire one, and set the board's SyncGenerator.");
                }

                _pattern = value;
                NoteRequest();
            }
        }

        /// <summary>The chip ID (R01) that was read at the last power-up. It is -1 before then, or if the wiring allows no reads.</summary>
        public int ChipId { get; private set; } = -1;

        /// <summary>Whether the wiring allows registers to be read.</summary>
        public bool CanRead => _bus.CanRead;

        internal override PanelFault BlockingFault => _pattern == ToppolyPattern.Video ? VideoFault : PanelFault.None;

        internal override bool NeedsSource => _needsSource;

        internal override long Frames => _video.Frames;

        /// <summary>Reads a register from the panel itself.</summary>
        /// <exception cref="ArgumentException">The datasheet lists no such register.</exception>
        /// <exception cref="InvalidOperationException">The panel is off or has no video, or the wiring allows no reads.</exception>
        public byte ReadRegister(int address)
        {
            if (address != RegisterShadow.ChipIdAddress && !RegisterShadow.IsWritable(address))
            {
                throw new ArgumentException("There is no register " + address.ToString("X2") + ". They are 01 to 0D, 10 to 12, and 14 to 18.");
            }

            int value;
            try
            {
                value = CanRead && HasGoodVideo() ? _link.Read(address) : -1;
            }
            catch (Exception error)
            {
                Fail(error);
                throw;
            }

            return value >= 0
                ? (byte)value
                : throw new InvalidOperationException(CanRead ? "The panel is off or has no video, so it cannot be read." : "This wiring allows no reads.");
        }

        internal override PowerPlan CreatePlan() => _power.CreatePlan();

        internal override void ExpectVideo() =>
            Watch.Expect(_expectedMode.FieldRateHz * (1 - RateTolerance), _expectedMode.FieldRateHz * (1 + RateTolerance));

        internal override long PollHardware(long now)
        {
            if (_video.HasGenerator)
            {
                ChooseVideoPath();
            }

            // Registers need DCLK.
            if (Watch.HasStopped && _needsSource)
            {
                return Duration.Forever;
            }

            if (ChoosesStandard && Watch.Status == VideoStatus.WrongRate && Machine.IsOff)
            {
                FollowStandard();
            }

            if (_mode != _expectedMode)
            {
                _expectedMode = _mode;
                _power.StopBoost();
                Machine.Revisit(PowerLevel.Asleep);
                ExpectVideo();
                return 0;
            }

            // A frame on plain GPIO takes up to 25 ms. Once the backlight may soon be on, it must not delay the watch further.
            bool mustWait = _bus.IsSlow && _needsSource && Machine.Level != PowerLevel.Off && !Watch.HasTimeToSpare;
            return mustWait && !_link.IsSettled() ? Duration.Tick : _link.Advance(_video.Frames, sendsAll: !_bus.IsSlow && Machine.IsResting);
        }

        internal override void Darken()
        {
            _power.StopBoost();
            base.Darken();
        }

        internal override long RecoverFromNoise(long now)
        {
            if (now >= _refreshAt && _link.IsSettled())
            {
                _refreshAt = now + RefreshMicroseconds;
                _link.Refresh();
                return 0;
            }

            // Never less than a tick, which would be spent spinning.
            return now < _refreshAt ? _refreshAt - now + Duration.Tick : Duration.Tick;
        }

        internal void OpenRegisters()
        {
            ApplyMode();
            ChipId = _link.Open();
            if (CanRead && ChipId != Model.ChipId)
            {
                Warn(_link.Verifies
                    ? "The chip ID is " + ChipId.ToString("X2") + ", not the datasheet's " + Model.ChipId.ToString("X2") + "; carrying on."
                    : "The panel does not answer reads. Check SDA's way back to the ESP32; the panel works without it.");
            }
        }

        internal void ApplyMode()
        {
            ToppolyMode mode = _needsSource ? _expectedMode : Model.ThroughMode;
            RegisterShadow shadow = Settings.Shadow;
            shadow.Set(Field.InputFormat, (int)mode.Format);
            shadow.Set(Field.Standard, (int)mode.Standard);
            shadow.Set(Field.Has1440Clocks, mode.Format == InputFormat.Yuv && mode.ActiveClocks == 1440);
            shadow.Set(Field.IsProgressive, !mode.IsInterlaced);
        }

        // A running panel keeps its clock until it has been powered down, because the discharge needs that clock.
        private void ChooseVideoPath()
        {
            bool needsSource = _pattern == ToppolyPattern.Video && VideoFault != PanelFault.NoVideo;
            if (_video.Path == VideoPath.Disconnected)
            {
                _needsSource = needsSource;
            }
            else if (needsSource != _needsSource)
            {
                Darken();
            }

            _video.ShowWhite(_pattern == ToppolyPattern.White);
        }

        private void FollowStandard()
        {
            const double betweenPalAndNtscHz = 55;

            if (Watch.RateHz < betweenPalAndNtscHz != (_mode.Standard == VideoStandard.Pal))
            {
                lock (_modeGate)
                {
                    _mode = Model.InOtherStandard(_mode) ?? _mode;
                }
            }
        }

        private void Mismatch() => Warn("A register did not read back as it was written; writing them all again.");
    }
}
