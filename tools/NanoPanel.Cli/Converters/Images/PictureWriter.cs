namespace NanoPanel.Cli.Converters.Images;

/// <summary>Writes the stored picture format of docs/fonts-and-pictures.md.</summary>
internal static class PictureWriter
{
    private const int MaxPacketPixels = 64;

    // A packet costs the interpreter as much as three indexed pixels.
    private const int ShortestRepeat = 3;

    private enum Packet
    {
        Pixels = 0x00,
        Repeat = 0x40,
        Skip = 0x80,
    }

    private enum Encoding : byte
    {
        Plain,
        Packed,
        Spans,
    }

    public static byte[] Write(ReducedPicture picture) => StoredDataWriter.Write('I', writer =>
    {
        var encoding = picture.Palette is not null ? Encoding.Packed : picture.Transparency == Transparency.None ? Encoding.Plain : Encoding.Spans;
        int[] palette = picture.Palette ?? [];
        writer.Write((ushort)picture.Width);
        writer.Write((ushort)picture.Height);
        writer.Write((byte)encoding);
        writer.Write((byte)picture.Transparency);
        writer.Write((ushort)palette.Length);
        writer.Write(palette.SelectMany(HighByteFirst).ToArray());
        var columns = Enumerable.Range(0, picture.Width);
        switch (encoding)
        {
            case Encoding.Plain:
                writer.Write(columns.SelectMany(picture.Column).SelectMany(HighByteFirst).ToArray());
                break;
            case Encoding.Packed:
                StoredDataWriter.WriteIndexed(writer, [.. columns.Select(x => Pack(picture.Column(x), palette))]);
                break;
            default:
                var edges = picture.Transparency == Transparency.Alpha ? columns.Select(x => Edges(picture, x)) : [];
                StoredDataWriter.WriteIndexed(writer, [.. columns.Select(x => Spans(picture, x)), .. edges]);
                break;
        }
    });

    private static byte[] Spans(ReducedPicture picture, int x)
    {
        int[] column = picture.Column(x);
        var bytes = new List<byte>();
        for (int start = 0, end; start < column.Length; start = Math.Max(end, start + 1))
        {
            end = start;
            while (end < column.Length && end - start < byte.MaxValue && picture.Opacity(x, end) == ReducedPicture.Solid)
            {
                end++;
            }

            bytes.AddRange(end == start ? [] : Record(x, start, end - start, column[start..end]));
        }

        return [.. bytes];
    }

    private static byte[] Edges(ReducedPicture picture, int x) =>
    [
        .. picture.Column(x).SelectMany((color, y) => picture.Opacity(x, y) is > 0 and < ReducedPicture.Solid and var eighths ? Record(x, y, eighths, [color]) : []),
    ];

    private static byte[] Record(int x, int y, int amount, int[] colors) => [(byte)x, (byte)y, (byte)((x >> 8 << 4) | (y >> 8)), (byte)amount, .. colors.SelectMany(HighByteFirst)];

    private static byte[] HighByteFirst(int color) => [(byte)(color >> 8), (byte)color];

    private static byte[] Pack(int[] column, int[] palette)
    {
        Packet KindAt(int at) =>
            column[at] == ReducedPicture.Clear ? Packet.Skip
            : at + ShortestRepeat <= column.Length && !column.AsSpan(at, ShortestRepeat).ContainsAnyExcept(column[at]) ? Packet.Repeat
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
            bytes.AddRange(values.Select(color => (byte)Array.IndexOf(palette, color)));
        }

        return [.. bytes];
    }
}
