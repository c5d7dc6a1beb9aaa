namespace NanoPanel.Cli.Converters;

/// <summary>The first eight bytes of a stored font or picture, as docs/fonts-and-pictures.md gives them.</summary>
internal static class StoredDataWriter
{
    /// <summary>What is left of the smallest usual deployment partition, 1,792 KB, beside the program.</summary>
    public const int MaxBytes = 1600 * 1024;

    private const byte Version = 1;

    public static byte[] Write(char kind, Action<BinaryWriter> writeBody)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write([(byte)'N', (byte)'P', (byte)kind, Version, 0, 0, 0, 0]);
        writeBody(writer);
        if (stream.Length > MaxBytes)
        {
            throw new BadInputException($"The result would take {stream.Length:N0} bytes of flash, and the limit is {MaxBytes:N0}. Make it smaller.");
        }

        stream.Position = 4;
        writer.Write((int)stream.Length);
        return stream.ToArray();
    }
}
