namespace NanoPanel.St7789
{
    /// <summary>The wires to an ST7789. Callers hold the panel's lock.</summary>
    internal interface IDisplayBus
    {
        bool CanRead { get; }

        /// <summary>Whether the processor works for every byte, so that plain areas are far cheaper through <see cref="Repeat"/>.</summary>
        bool IsBitBanged { get; }

        /// <summary>The wire's speed, for a bus that is not bit-banged.</summary>
        int BytesPerSecond { get; }

        /// <summary>Takes every line to its idle level, whatever state it was in. The panel has power.</summary>
        void Connect();

        /// <summary>Takes every line low, before the panel loses power.</summary>
        void Disconnect();

        void Command(Command command);

        /// <summary>Sends a command with two 16-bit parameters.</summary>
        void Command(Command command, int first, int second);

        /// <summary>Sends parameters or pixels.</summary>
        void Send(byte[] data, int offset, int count);

        /// <summary>
        /// Fills the window with one pixel. The bus may send more than is asked, since the window wraps. A pattern, if there is
        /// one, holds that pixel as far as its end or the count, and saves the bus a buffer of its own.
        /// </summary>
        void Repeat(int rgb565, int count, byte[]? pattern);

        /// <summary>Sends a command and fills <paramref name="answer"/>. A parallel bus always skips one dummy byte.</summary>
        void Read(Command command, byte[] answer, int serialDummyBits);
    }
}
