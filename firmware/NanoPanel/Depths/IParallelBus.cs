namespace NanoPanel.Depths
{
    /// <summary>
    /// What a direct 8080 bus offers beyond a display bus: two ways to write faster with fewer colours. Callers hold the panel's lock.
    /// </summary>
    internal interface IParallelBus
    {
        /// <summary>Reserves the PWM timer that clocks /WR through flat areas. No pin moves.</summary>
        /// <exception cref="System.InvalidOperationException">No timer is free.</exception>
        void ReserveTimer();

        /// <summary>Sends lines of RGB565 pixels that start <paramref name="stride"/> bytes apart, each pixel as the nearest of <see cref="EqualByteColors"/> by its table.</summary>
        void SendEqualBytes(byte[] pixels, int offset, int lineBytes, int stride, int lines, byte[] nearest);

        /// <summary>Reserves the SPI bus and the spare pin that <see cref="BeginBits"/> needs. No pin moves.</summary>
        /// <exception cref="System.InvalidOperationException">One of them is missing or in use.</exception>
        void ReserveSpi();

        void ReleaseSpi();

        /// <summary>Gives /WR and D7 to SPI, with D0 to D6 low. Only <see cref="SendBits"/> may follow until <see cref="EndBits"/>.</summary>
        void BeginBits();

        /// <summary>Writes one byte to the panel for each bit, highest bit first: 80h for a one and 00h for a zero.</summary>
        void SendBits(byte[] bits, int offset, int byteCount);

        /// <summary>Takes the two pins back.</summary>
        void EndBits();
    }
}
