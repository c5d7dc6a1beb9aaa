namespace NanoPanel
{
    /// <summary>The names of states and faults, for logs. On nanoFramework, an enum's <c>ToString</c> gives only its number.</summary>
    public static class PanelNames
    {
        /// <summary>Returns the state's name as it is written in C#, such as "WaitingForVideo". An undefined value gives its number.</summary>
        public static string GetName(this PanelState state) => state switch
        {
            PanelState.Off => nameof(PanelState.Off),
            PanelState.PoweringUp => nameof(PanelState.PoweringUp),
            PanelState.Asleep => nameof(PanelState.Asleep),
            PanelState.Waking => nameof(PanelState.Waking),
            PanelState.AnalogSupplyOn => nameof(PanelState.AnalogSupplyOn),
            PanelState.ChargePumpOn => nameof(PanelState.ChargePumpOn),
            PanelState.OutputsOn => nameof(PanelState.OutputsOn),
            PanelState.BacklightReady => nameof(PanelState.BacklightReady),
            PanelState.On => nameof(PanelState.On),
            PanelState.EnteringSleep => nameof(PanelState.EnteringSleep),
            PanelState.PoweringDown => nameof(PanelState.PoweringDown),
            PanelState.WaitingForVideo => nameof(PanelState.WaitingForVideo),
            PanelState.Failed => nameof(PanelState.Failed),
            _ => ((int)state).ToString(),
        };

        /// <summary>Returns the fault's name as it is written in C#, such as "VideoLost". An undefined value gives its number.</summary>
        public static string GetName(this PanelFault fault) => fault switch
        {
            PanelFault.None => nameof(PanelFault.None),
            PanelFault.NoVideo => nameof(PanelFault.NoVideo),
            PanelFault.VideoLost => nameof(PanelFault.VideoLost),
            PanelFault.WrongFrameRate => nameof(PanelFault.WrongFrameRate),
            PanelFault.SupplyDip => nameof(PanelFault.SupplyDip),
            PanelFault.Error => nameof(PanelFault.Error),
            _ => ((int)fault).ToString(),
        };
    }
}
