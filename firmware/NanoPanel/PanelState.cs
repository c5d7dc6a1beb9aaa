namespace NanoPanel
{
    /// <summary>Where a panel is in its power sequence.</summary>
    public enum PanelState
    {
        /// <summary>The backlight is off. So is the supply, if the board can switch it.</summary>
        Off,

        /// <summary>The supplies are rising and the controller is being reset.</summary>
        PoweringUp,

        /// <summary>The panel has power and its backlight is off. It keeps its settings and picture.</summary>
        Asleep,

        /// <summary>The panel is leaving sleep. Its backlight is still off.</summary>
        Waking,

        /// <summary>Toppoly: the 2nd VSYNC has started the analogue supply.</summary>
        AnalogSupplyOn,

        /// <summary>Toppoly: the 3rd VSYNC has started the charge pump.</summary>
        ChargePumpOn,

        /// <summary>Toppoly: the 9th VSYNC has started the picture outputs.</summary>
        OutputsOn,

        /// <summary>Toppoly: the 11th VSYNC has passed, so the backlight may start.</summary>
        BacklightReady,

        /// <summary>The panel shows its picture, and the backlight is as the program has set it.</summary>
        On,

        /// <summary>The backlight is off and the panel is going to sleep.</summary>
        EnteringSleep,

        /// <summary>The signals and supplies are being switched off.</summary>
        PoweringDown,

        /// <summary>The panel is off because of <see cref="Panel.Fault"/>. It comes back by itself when the video does.</summary>
        WaitingForVideo,

        /// <summary>The panel is off because of <see cref="Panel.Error"/>. <see cref="Panel.TurnOn"/> starts it again.</summary>
        Failed,
    }
}
