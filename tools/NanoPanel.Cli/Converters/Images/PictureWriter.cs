namespace NanoPanel.Cli.Converters.Images;

/// <summary>Writes the stored picture format of docs/fonts-and-pictures.md.</summary>
internal static class PictureWriter
{
    private const int HeaderBytes = 16;
    private const int MaxPacketPixels = 64;

    // A packet costs the interpreter as much as three indexed pixels.
    private const int ShortestRepeat = 3;

    private enum Packet
    {
        Pixels = 0x00,
        Repeat = 0x40,
        Skip = 0x80,
    }

    public static byte[] Write(ReducedPicture picture)
    {
        int[][] columns = [.. Enumerable.Range(0, picture.Width).Select(x => Enumerable.Range(0, picture.Height).Select(y => picture.Pixels[(y * picture.Width) + x]).ToArray())];
        bool hasClear = picture.Pixels.Contains(ReducedPicture.Clear);
        bool isPacked = hasClear || picture.Palette is not null;
        int[] palette = picture.Palette ?? [];
        return StoredDataWriter.Write('I', writer =>
        {
            writer.Write((ushort)picture.Width);
            writer.Write((ushort)picture.Height);
            writer.Write((byte)(isPacked ? 1 : 0));
            writer.Write((byte)(hasClear ? 1 : 0));
            writer.Write((ushort)palette.Length);
            writer.Write(palette.SelectMany(HighByteFirst).ToArray());
            if (!isPacked)
            {
                writer.Write(columns.SelectMany(column => column).SelectMany(HighByteFirst).ToArray());
                return;
            }

            var packed = Array.ConvertAll(columns, column => Pack(column, picture.Palette));
            int offset = HeaderBytes + (2 * palette.Length) + (4 * (columns.Length + 1));
            writer.Write(offset);
            Array.ForEach(packed, column => writer.Write(offset += column.Length));
            Array.ForEach(packed, writer.Write);
        });
    }

    private static byte[] HighByteFirst(int color) => [(byte)(color >> 8), (byte)color];

    private static byte[] Pack(int[] column, int[]? palette)
    {
        // RGB565 pixels are drawn fastest as they are, so only an indexed picture has repeats.
        Packet KindAt(int at) =>
            column[at] == ReducedPicture.Clear ? Packet.Skip
            : palette is not null && at + ShortestRepeat <= column.Length && !column.AsSpan(at, ShortestRepeat).ContainsAnyExcept(column[at]) ? Packet.Repeat
            : Packet.Pixels;

        var bytes = new List<byte>();
        for (int start = 0, end; start < column.Length; start = end)
        {
            var kind = KindAt(start);
            end = start + 1;
            while (end < column.Length && end - start < MaxPacketPixels && (kind == Packet.Pixels ? KindAt(end) == kind : column[end] == column[start]))
            {
                end++;
            }

            bytes.Add((byte)((int)kind | (end - start - 1)));
            int[] values = kind switch { Packet.Pixels => column[start..end], Packet.Repeat => [column[start]], _ => [] };
            bytes.AddRange(values.SelectMany(color => palette is null ? HighByteFirst(color) : [(byte)Array.IndexOf(palette, color)]));
        }

        return [.. bytes];
    }
}
