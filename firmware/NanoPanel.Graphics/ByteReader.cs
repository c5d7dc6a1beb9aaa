namespace NanoPanel.Graphics
{
    /// <summary>
    /// Reads part of a stored <see cref="Font"/> or <see cref="Picture"/>, so that the data can stay in flash or in a file.
    /// It may be called during any drawing call, flush or repaint, also on the display's own thread. It must not draw.
    /// </summary>
    /// <param name="offset">The offset of the first byte to read.</param>
    /// <param name="length">The number of bytes to read, which is at least 1.</param>
    /// <returns>The bytes from that offset. If it returns fewer, it is called again for the rest. An empty array means that the data has ended.</returns>
    public delegate byte[] ByteReader(int offset, int length);
}
