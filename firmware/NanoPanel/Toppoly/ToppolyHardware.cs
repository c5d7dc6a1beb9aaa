using NanoPanel.Backlights;
using NanoPanel.Video;

namespace NanoPanel.Toppoly
{
    /// <summary>The lines of a Toppoly panel.</summary>
    internal sealed class ToppolyHardware
    {
        public ToppolyHardware(IRegisterBus bus, IVideoWatch video, IOutput supply, IOutput reset, IOutput shutdown, IOutput videoEnable)
        {
            Bus = bus;
            Video = video;
            Supply = supply;
            Reset = reset;
            Shutdown = shutdown;
            VideoEnable = videoEnable;
        }

        public IRegisterBus Bus { get; }

        public IVideoWatch Video { get; }

        public IOutput Supply { get; }

        /// <summary>GREST, active low.</summary>
        public IOutput Reset { get; }

        /// <summary>SHDB, active low.</summary>
        public IOutput Shutdown { get; }

        public IOutput VideoEnable { get; }

        /// <summary>Null for the panel's own boost converter.</summary>
        public IBacklightOutput? Backlight { get; set; }

        /// <summary>Null if only a source can clock the panel.</summary>
        public ISyncGenerator? SyncGenerator { get; set; }

        public StandbyMethod Standby { get; set; }
    }
}
