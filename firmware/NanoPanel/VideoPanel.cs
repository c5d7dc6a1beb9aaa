using NanoPanel.Backlights;
using NanoPanel.Power;
using NanoPanel.Video;

namespace NanoPanel
{
    /// <summary>
    /// A panel whose picture comes from an outside source. If that video stops or runs at the wrong rate, the panel powers
    /// down and gives the reason in <see cref="Panel.Fault"/>. It comes back by itself when the video does.
    /// </summary>
    public abstract class VideoPanel : Panel
    {
        private PanelFault _videoFault;
        private bool _watching;
        private bool _hadVideo;

        internal VideoPanel(IClock clock, IBacklightOutput backlight, IVideoWatch watch)
            : base(clock, backlight) => Watch = watch;

        /// <summary>
        /// The source's frame rate, or its field rate if it is interlaced, measured to within 2%. It is 0 if there is no video,
        /// if the panel has been turned off, or if the board has no frame signal.
        /// </summary>
        public double FrameRateHz => _watching ? Watch.RateHz : 0;

        internal IVideoWatch Watch { get; }

        /// <summary>What is wrong with the source, whether or not the panel depends on it.</summary>
        internal PanelFault VideoFault => _videoFault;

        internal override PanelFault BlockingFault => _videoFault;

        /// <summary>False while the panel is run by something other than the source.</summary>
        internal virtual bool NeedsSource => true;

        /// <summary>The count of frames that the power sequences go by.</summary>
        internal virtual long Frames => Watch.Frames;

        internal sealed override bool HasInputsToPoll => _watching;

        internal override bool InputsAreSteady() => Watch.IsSteady();

        internal sealed override long AdvancePower(long now)
        {
            PowerMachine machine = Machine;
            if (Request == PowerLevel.Off && machine.IsOff && !machine.IsMakingSafe)
            {
                _watching = false;
                _videoFault = PanelFault.None;
                return base.AdvancePower(now);
            }

            if (!_watching)
            {
                Watch.Start();
                ExpectVideo();
                _hadVideo = false;
                _watching = true;
            }

            long wait = Watch.Poll();
            Judge(Watch.Status);
            wait = Duration.Shorter(wait, PollHardware(now));
            machine.Goal = _videoFault == PanelFault.None || !NeedsSource ? Request : PowerLevel.Off;
            return Duration.Shorter(wait, machine.Advance(now, Frames));
        }

        internal bool HasGoodVideo() => Watch.Status == VideoStatus.Valid || !NeedsSource;

        /// <summary>Tells the watch which rates are right.</summary>
        internal abstract void ExpectVideo();

        /// <summary>Does the family's own work, after the video has been judged and before the sequence moves.</summary>
        /// <returns>Microseconds until the next call is due.</returns>
        internal abstract long PollHardware(long now);

        /// <summary>Turns the backlight off at once, in a way that needs no video, and starts a power-down.</summary>
        internal virtual void Darken()
        {
            Backlight.Forbid();
            Machine.Revisit(PowerLevel.Off);
        }

        private void Judge(VideoStatus status)
        {
            if (status == VideoStatus.Valid)
            {
                _hadVideo = true;
                _videoFault = PanelFault.None;
            }
            else if (status != VideoStatus.Measuring)
            {
                _videoFault = status == VideoStatus.WrongRate ? PanelFault.WrongFrameRate : _hadVideo ? PanelFault.VideoLost : PanelFault.NoVideo;
                if (NeedsSource && !Machine.IsOff)
                {
                    Darken();
                    if (Watch.HasStopped)
                    {
                        Machine.Abort();
                    }
                }
            }
        }
    }
}
