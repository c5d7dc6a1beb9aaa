using nanoFramework.TestFramework;
using NanoPanel.Depths;
using NanoPanel.Graphics;

namespace NanoPanel.DeviceTests.Driver
{
    /// <summary>The packing relies on 64-bit products that overflow, so it is tried on the interpreter too.</summary>
    [TestClass]
    public class PackedFramebufferTests
    {
        private const int Length = 24;
        private const int Lines = 6;

        [TestMethod]
        public static void Pixels_are_packed_along_and_across_the_lines()
        {
            const int start = 3;
            const int count = 19;
            byte[] pixels = new byte[2 * count * Lines];
            for (int i = 0; i < pixels.Length; i++)
            {
                pixels[i] = (byte)((i * i * 37) + (i * 101));
            }

            var along = new PackedFramebuffer(Length, Lines);
            var across = new PackedFramebuffer(Length, Lines);
            across.PackAcross(0, 1, Lines, start, count, pixels, 0);
            for (int line = 0; line < Lines; line++)
            {
                along.PackAlong(line, start, count, pixels, 2 * count * line);
                for (int x = 0; x < Length; x++)
                {
                    bool isInside = x >= start && x < start + count;
                    Assert.AreEqual(isInside ? TopBits(pixels, (count * line) + x - start) : 0, Packed(along, line, x));
                    Assert.AreEqual(isInside ? TopBits(pixels, (Lines * (x - start)) + line) : 0, Packed(across, line, x));
                }
            }
        }

        [TestMethod]
        public static void Red_becomes_the_nearest_colour_with_equal_bytes() => Assert.AreEqual(0xE0E0, (int)Colors.AtDepth(Color.Red, ColorDepth.Colors256));

        private static int TopBits(byte[] pixels, int index)
        {
            int color = (pixels[2 * index] << 8) | pixels[(2 * index) + 1];
            return (color >> 11 >= 16 ? 4 : 0) | (((color >> 5) & 63) >= 32 ? 2 : 0) | ((color & 31) >= 16 ? 1 : 0);
        }

        private static int Packed(PackedFramebuffer framebuffer, int line, int x)
        {
            int value = 0;
            for (int bit = 3 * ((line * Length) + x), end = bit + 3; bit < end; bit++)
            {
                value = (value << 1) | ((framebuffer.Bits[bit / 8] >> (7 - (bit % 8))) & 1);
            }

            return value;
        }
    }
}
