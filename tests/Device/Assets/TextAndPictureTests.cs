using System;
using nanoFramework.TestFramework;
using NanoPanel.Graphics;

namespace NanoPanel.DeviceTests.Assets
{
    /// <summary>What depends on the interpreter: its UTF-8 strings, its array copies, and data that is read from pages of code.</summary>
    [TestClass]
    public static class TextAndPictureTests
    {
        private const int Width = 16;
        private const int Height = 16;

        // Two rows high. The stand-in is one full column; A is a diagonal; U+1F600 is an empty column and a full one.
        private static readonly byte[] s_font =
        {
            78, 80, 70, 1, 57, 0, 0, 0, 2, 2, 2, 0, 3, 0, 0, 0,
            65, 0, 0, 0, 1, 0, 1, 0, 0x00, 0xF6, 1, 0, 1, 0, 2, 0,
            1, 2, 2, 51, 0, 0, 0, 52, 0, 0, 0, 55, 0, 0, 0, 57, 0, 0, 0,
            0xE1, 0xE0, 0x01, 0xE0, 0x01, 0xE1,
        };

        // Two columns of three, with white and red: a repeat of white; then a gap and two indexes.
        private static readonly byte[] s_sprite =
        {
            78, 80, 73, 1, 38, 0, 0, 0, 2, 0, 3, 0, 1, 1, 2, 0,
            0xFF, 0xFF, 0xF8, 0x00, 32, 0, 0, 0, 34, 0, 0, 0, 38, 0, 0, 0,
            0x42, 0, 0x80, 0x01, 1, 0,
        };

        [TestMethod]
        public static void A_surrogate_pair_is_one_glyph_and_a_missing_one_is_the_stand_in()
        {
            Sprite screen = NewScreen();
            screen.Canvas.DrawText("A\U0001F600Я\U0001F601A\r\nA", 0, 0, Font.Open(s_font), Color.White, Color.Red);
            Assert.AreEqual("#oo####o. o#o###o#. #o....... o#.......", Art(screen, 9, 4));
        }

        [TestMethod]
        public static void Transparent_text_is_scaled_and_aligned()
        {
            Sprite screen = NewScreen();
            screen.Canvas.DrawText("A", 0, 0, 5, 3, Font.Open(s_font).Scaled(2), Color.White, TextAlignment.Right);
            Assert.AreEqual(".##... .##... ...##. ......", Art(screen, 6, 4));
        }

        [TestMethod]
        public static void Text_is_wrapped_at_spaces_and_inside_long_words()
        {
            string[] lines = Fonts.Small.Wrap("ab €d  efghijk\n\nl", 40);
            string joined = "";
            foreach (string line in lines)
            {
                joined += line + "|";
            }

            Assert.AreEqual("ab €d|efghi|jk||l|", joined);
            Assert.AreEqual(0, Fonts.Small.Measure(""));
            Assert.AreEqual(1, Fonts.Small.Wrap("", 8).Length);
        }

        [TestMethod]
        public static void Every_glyph_of_the_built_in_fonts_can_be_read()
        {
            foreach (Font font in new[] { Fonts.Small, Fonts.Medium, Fonts.Large })
            {
                font.Verify();
                for (int glyph = 0; glyph < font.Data.GlyphLimit; glyph++)
                {
                    byte[] runs = font.Data.Runs(glyph, out int at, out int end);
                    int pixels = 0;
                    while (at < end)
                    {
                        pixels += (runs[at++] & 31) + 1;
                    }

                    Assert.AreEqual(font.Data.InkWidth(glyph) * font.Height, pixels);
                }
            }
        }

        [TestMethod]
        public static void Pictures_are_drawn_whole_and_in_part()
        {
            Sprite screen = NewScreen();
            var sprite = Picture.Open((offset, length) => new[] { s_sprite[offset] });
            screen.Canvas.DrawPicture(new Picture(2, 2, new byte[] { 0xF8, 0, 0xF8, 0, 0, 0, 0xFF, 0xFF }), 1, 0);
            screen.Canvas.DrawPicture(sprite, 0, 0);
            screen.Canvas.DrawPicture(sprite.Part(1, 1, 1, 2), 4, 0);
            Assert.AreEqual("#oo.o #o#.# ##...", Art(screen, 5, 3));
        }

        [TestMethod]
        public static void Data_that_is_cut_short_is_refused()
        {
            var cut = new byte[s_font.Length - 1];
            Array.Copy(s_font, cut, cut.Length);
            Assert.ThrowsException(typeof(ArgumentException), () => Font.Open(cut));
            Assert.ThrowsException(typeof(ArgumentException), () => Font.Open((offset, length) => new[] { cut[offset] }));
        }

        private static Sprite NewScreen() => new(Width, Height);

        private static string Art(Sprite screen, int width, int height)
        {
            string art = "";
            for (int y = 0; y < height; y++)
            {
                for (int x = 0; x < width; x++)
                {
                    art += (int)screen.GetPixel(x, y) switch { 0xFFFF => "#", 0xF800 => "o", 0 => ".", _ => "?" };
                }

                art += " ";
            }

            return art.Trim();
        }
    }
}
