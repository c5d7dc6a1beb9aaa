namespace NanoPanel.Cli.Converters.Images;

/// <summary>Skia decodes a progressive JPEG that lacks its last scans to a blurred picture, and reports success.</summary>
internal static class JpegSegments
{
    private const byte Marker = 0xFF;
    private const byte ProgressiveFrame = 0xC2;
    private const byte FirstRestart = 0xD0;
    private const byte StartOfImage = 0xD8;
    private const byte EndOfImage = 0xD9;

    /// <summary>Whether the picture is progressive and the file ends before the picture does.</summary>
    public static bool LacksScans(byte[] jpeg)
    {
        bool isProgressive = false;
        for (int at = 0; at + 1 < jpeg.Length; at++)
        {
            byte code = jpeg[at + 1];
            if (jpeg[at] != Marker || code is 0 or Marker or (>= FirstRestart and <= StartOfImage))
            {
                continue;
            }

            if (code == EndOfImage)
            {
                return false;
            }

            // A segment is passed over by its length, since it may hold a thumbnail with markers of its own.
            isProgressive |= code == ProgressiveFrame;
            at += at + 3 < jpeg.Length ? ((jpeg[at + 2] << 8) | jpeg[at + 3]) + 1 : 0;
        }

        return isProgressive;
    }
}
