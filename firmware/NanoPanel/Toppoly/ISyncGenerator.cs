namespace NanoPanel.Toppoly
{
    /// <summary>Supplies DCLK, HSYNC, VSYNC and one level for all the data lines, on the panel's side of the video buffer.</summary>
    internal interface ISyncGenerator
    {
        /// <summary>Drives the lines, as near to a mode's timing as it can. The panel has power, and the buffer is closed.</summary>
        /// <returns>The rate of VSYNC, in hertz. Its first pulse may be missing.</returns>
        int Start(ToppolyMode mode, ToppolySettings polarities);

        void SetData(bool high);

        /// <summary>Leaves the lines floating, also if an earlier program was driving them. The buffer is closed.</summary>
        void Stop();
    }
}
