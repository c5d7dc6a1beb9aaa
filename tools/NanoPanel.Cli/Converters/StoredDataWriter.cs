using System.Numerics;

namespace NanoPanel.Cli.Converters;

/// <summary>What stored fonts and pictures share: the first eight bytes and the checksum, as docs/fonts-and-pictures.md gives them.</summary>
internal static class StoredDataWriter
{
    /// <summary>What is left of the smallest usual deployment partition, 1,792 KB, beside the program.</summary>
    public const int MaxBytes = 1600 * 1024;

    private const byte Version = 2;

    public static byte[] Write(char kind, Action<BinaryWriter> writeBody)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write([(byte)'N', (byte)'P', (byte)kind, Version, 0, 0, 0, 0]);
        writeBody(writer);
        long length = stream.Length + sizeof(uint);
        if (length > MaxBytes)
        {
            throw new BadInputException($"The result would take {length:N0} bytes of flash, and the limit is {MaxBytes:N0}. Make it smaller.");
        }

        stream.Position = 4;
        writer.Write((int)length);
        stream.Position = stream.Length;
        writer.Write(~stream.ToArray().Aggregate(uint.MaxValue, BitOperations.Crc32C));
        return stream.ToArray();
    }

    /// <summary>Writes the offset of each part and of their end, and then the parts.</summary>
    public static void WriteIndexed(BinaryWriter writer, byte[][] parts)
    {
        int offset = (int)writer.BaseStream.Position + (4 * (parts.Length + 1));
        writer.Write(offset);
        Array.ForEach(parts, part => writer.Write(offset += part.Length));
        Array.ForEach(parts, writer.Write);
    }
}
