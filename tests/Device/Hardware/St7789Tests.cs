using nanoFramework.TestFramework;
using NanoPanel.Esp32;
using NanoPanel.Graphics;

namespace NanoPanel.DeviceTests.Hardware
{
    [TestClass]
    public static class St7789Tests
    {
        [TestMethod]
        public static void The_controller_is_an_st7789()
        {
            ChosenBoard.SkipUnless(ChosenBoard.Get() is St7789Board board && board.Model.Controller.IsSt7789, "This board has no ST7789.");
            using Display display = OpenReadable();

            // ST7789V RDDID is 85 85 52; some modules give 81 first.
            Assert.AreEqual(0x818552, display.Controller.ReadId() & ~0x040000);
        }

        [TestMethod]
        public static void Pixels_read_back_as_they_were_written()
        {
            // Every data line is driven both ways, beside neighbours at either level.
            byte[] written = { 0xF8, 0x00, 0x07, 0xE0, 0x00, 0x1F, 0xAA, 0x55, 0x55, 0xAA };
            using Display display = OpenReadable();
            display.Write(3, 7, 5, 1, written);
            display.Controller.SetWindow(3, 7, 5, 1);
            byte[] read = display.Controller.ReadMemory(5);

            for (int pixel = 0; pixel < 5; pixel++)
            {
                int rgb565 = ((read[3 * pixel] >> 3) << 11) | ((read[(3 * pixel) + 1] >> 2) << 5) | (read[(3 * pixel) + 2] >> 3);
                Assert.AreEqual((written[2 * pixel] << 8) | written[(2 * pixel) + 1], rgb565, "Pixel " + pixel);
            }
        }

        private static Display OpenReadable()
        {
            var board = ChosenBoard.Get() as St7789Board;
            ChosenBoard.SkipUnless(board != null, "This board has no ST7789.");
            Display display = board.Open();
            if (!display.Controller.CanRead)
            {
                display.Dispose();
                Assert.SkipTest("This board's wiring allows no reads.");
            }

            return display;
        }
    }
}
