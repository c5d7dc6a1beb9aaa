namespace NanoPanel.St7789
{
    /// <summary>
    /// A write-only bus to an ST7789 or a related controller. Implement it for wiring that NanoPanel does not cover, and
    /// give it to the board in a <c>CustomWiring</c>. Calls never overlap. An exception fails the panel, and also reaches
    /// the code that was drawing.
    /// </summary>
    public interface IPanelBus
    {
        /// <summary>
        /// Takes every line to its idle level. It is called once the panel has power, before the first write, and again
        /// at each restart, so it must work whatever state the bus is in.
        /// </summary>
        void Connect();

        /// <summary>Takes every line low, so that none feeds the panel. It is called only just before a switched supply is turned off.</summary>
        void Disconnect();

        /// <summary>Sends one byte with D/C low.</summary>
        void WriteCommand(byte command);

        /// <summary>
        /// Sends parameters or pixels with D/C high. The count is from 1 to 4,092 and the offset is below 32,768, so the
        /// slice can go straight to <c>SpiDevice.Write</c>. Do not change or keep the array.
        /// </summary>
        void WriteData(byte[] data, int offset, int count);
    }
}
