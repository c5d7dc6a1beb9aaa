using NanoPanel.Graphics;

namespace NanoPanel.HostTests.Support;

internal static class SpriteReader
{
    /// <summary>RGB565, row by row.</summary>
    public static ushort[] Pixels(Sprite sprite)
    {
        int width = sprite.Canvas.Width;
        return [.. Enumerable.Range(0, width * sprite.Canvas.Height).Select(at => (ushort)sprite.GetPixel(at % width, at / width))];
    }
}
