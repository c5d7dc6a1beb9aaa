namespace NanoPanel
{
    /// <summary>Why a panel is not doing what was requested.</summary>
    public enum PanelFault
    {
        /// <summary>Nothing is wrong.</summary>
        None,

        /// <summary>No video has been seen since the panel was asked to start.</summary>
        NoVideo,

        /// <summary>The video stopped.</summary>
        VideoLost,

        /// <summary>The frame rate is outside what the panel or its mode allows.</summary>
        WrongFrameRate,

        /// <summary>The backlight's supply dipped, or did not come up. The panel tries again by itself.</summary>
        SupplyDip,

        /// <summary>A bus, an event handler or an allocation threw an exception, which is in <see cref="Panel.Error"/>.</summary>
        Error,
    }
}
