using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Rigs;

namespace NanoPanel.HostTests.Firmware;

/// <summary>A display at a colour depth, beside the RGB565 picture that it should be showing.</summary>
internal sealed class DepthRig(Rig rig, Display display)
{
    private readonly int[] _drawn = new int[display.Width * display.Height];

    public Rig Rig => rig;

    public Display Display => display;

    public static TheoryData<string, ColorDepth> Reduced => new()
    {
        { "topway-8080", ColorDepth.Colors256 }, { "topway-8080", ColorDepth.Colors8 }, { "t-display-s3", ColorDepth.Colors256 }, { "t-display-s3", ColorDepth.Colors8 },
    };

    public static void Run(string board, ColorDepth depth, Action<DepthRig> test) => OnRig.Run(board, rig =>
    {
        using var display = ((St7789Board)Boards.Find(board)).Open();
        display.ColorDepth = depth;
        test(new DepthRig(rig, display));
    });

    public static byte[] Bytes(IEnumerable<int> pixels) => [.. pixels.SelectMany(pixel => new[] { (byte)(pixel >> 8), (byte)pixel })];

    /// <summary>Runs of any length, from single pixels to many lines.</summary>
    public static int[] Runs(Random random, int count) =>
        [.. Enumerable.Range(0, count).SelectMany(_ => Enumerable.Repeat(random.Next(1 << 16), 1 + random.Next(1 << random.Next(10)))).Take(count)];

    public void Turn(int degrees, bool isMirrored)
    {
        display.Rotation = (NanoPanel.St7789.Rotation)degrees;
        display.IsMirrored = isMirrored;
        display.Canvas.Clear();
        display.Flush();
        Array.Clear(_drawn);
    }

    public void Fill(int x, int y, int width, int height, int color)
    {
        display.Fill(x, y, width, height, (ushort)color);
        Note(x, y, width, height, _ => color);
    }

    public void Write(int x, int y, int width, int height, int[] pixels)
    {
        display.Write(x, y, width, height, [0, .. Bytes(pixels)], 1);
        Note(x, y, width, height, index => pixels[index]);
    }

    /// <summary>Draws rows of pixels on the canvas, and flushes.</summary>
    public void Draw(int x, int y, int width, int height, int[] pixels)
    {
        display.Canvas.DrawPicture(new Picture(width, height, Bytes(pixels)), x, y);
        display.Flush();
        Note(x, y, width, height, index => pixels[index]);
    }

    public void AssertPicture()
    {
        var seen = rig.Look((int)display.Rotation);
        for (int index = 0; index < _drawn.Length; index++)
        {
            var (x, y) = (index % display.Width, index / display.Width);
            int rgb = seen[display.IsMirrored ? display.Width - 1 - x : x, y];
            int shown = ((rgb >> 8) & 0xF800) | ((rgb >> 5) & 0x07E0) | ((rgb >> 3) & 0x001F);
            int expected = (int)Colors.AtDepth((Color)_drawn[index], display.ColorDepth);
            if (shown != expected)
            {
                Assert.Fail($"At {(int)display.Rotation} degrees, ({x}, {y}) is {shown:X4}, not {expected:X4}.");
            }
        }
    }

    private void Note(int x, int y, int width, int height, Func<int, int> pixel)
    {
        for (int index = 0; index < width * height; index++)
        {
            var (column, row) = (x + (index % width), y + (index / width));
            if (column >= 0 && column < display.Width && row >= 0 && row < display.Height)
            {
                _drawn[(row * display.Width) + column] = pixel(index);
            }
        }
    }
}
