using System;

namespace NanoPanel.St7789
{
    /// <summary>
    /// A display controller that takes the ST7789's standard (MIPI DCS) commands and RGB565 pixels. Describe another one
    /// by its memory, its start-up commands and its waits, and name it in <see cref="St7789Model.Controller"/>.
    /// </summary>
    public sealed class ControllerModel
    {
        private const int LargestMemory = 1024;

        /// <summary>Describes a controller by the size of its frame memory, in pixels, with MADCTL at 0.</summary>
        public ControllerModel(int memoryWidth, int memoryHeight)
        {
            MemoryWidth = memoryWidth;
            MemoryHeight = memoryHeight;
        }

        /// <summary>The Sitronix ST7789, which needs no start-up commands.</summary>
        public static ControllerModel St7789 => new(240, 320) { IsSt7789 = true };

        /// <summary>The Ilitek ILI9341, with the start-up values that Adafruit's library and TFT_eSPI agree on.</summary>
        public static ControllerModel Ili9341 => new(240, 320)
        {
            StartupCommands = new[]
            {
                new byte[] { 0xEF, 0x03, 0x80, 0x02 }, // undocumented
                new byte[] { 0xCF, 0x00, 0xC1, 0x30 }, // power control B
                new byte[] { 0xED, 0x64, 0x03, 0x12, 0x81 }, // power-on sequence
                new byte[] { 0xE8, 0x85, 0x00, 0x78 }, // driver timing A
                new byte[] { 0xCB, 0x39, 0x2C, 0x00, 0x34, 0x02 }, // power control A
                new byte[] { 0xF7, 0x20 }, // pump ratio
                new byte[] { 0xEA, 0x00, 0x00 }, // driver timing B
                new byte[] { 0xC0, 0x23 }, // VRH
                new byte[] { 0xC1, 0x10 }, // step-up factor
                new byte[] { 0xC5, 0x3E, 0x28 }, // VCOM levels
                new byte[] { 0xC7, 0x86 }, // VCOM offset
                new byte[] { 0xB6, 0x08, 0x82, 0x27 }, // scan directions and line count
                new byte[] { 0xF2, 0x00 }, // one gamma curve for all three colours
                new byte[] { 0xE0, 0x0F, 0x31, 0x2B, 0x0C, 0x0E, 0x08, 0x4E, 0xF1, 0x37, 0x07, 0x10, 0x03, 0x0E, 0x09, 0x00 }, // positive gamma
                new byte[] { 0xE1, 0x00, 0x0E, 0x14, 0x03, 0x11, 0x07, 0x31, 0xC1, 0x48, 0x08, 0x0F, 0x0C, 0x31, 0x36, 0x0F }, // negative gamma
            },
        };

        /// <summary>
        /// The Sitronix ST7735R or ST7735S, with the start-up values that Adafruit's library and TFT_eSPI agree on. Its memory
        /// is 128x160 here. A module that needs offsets is strapped for 132x162 or 132x132: set the memory's size to that.
        /// </summary>
        public static ControllerModel St7735 => new(128, 160)
        {
            SleepCommandMilliseconds = 120,
            StartupCommands = new[]
            {
                new byte[] { 0xB1, 0x01, 0x2C, 0x2D }, // frame rate in normal mode
                new byte[] { 0xB2, 0x01, 0x2C, 0x2D }, // frame rate in idle mode
                new byte[] { 0xB3, 0x01, 0x2C, 0x2D, 0x01, 0x2C, 0x2D }, // frame rate in partial mode
                new byte[] { 0xB4, 0x07 }, // how the drive's polarity alternates
                new byte[] { 0xC0, 0xA2, 0x02, 0x84 }, // gamma reference voltages
                new byte[] { 0xC1, 0xC5 }, // gate voltages
                new byte[] { 0xC2, 0x0A, 0x00 }, // currents in normal mode
                new byte[] { 0xC3, 0x8A, 0x2A }, // currents in idle mode
                new byte[] { 0xC4, 0x8A, 0xEE }, // currents in partial mode
                new byte[] { 0xC5, 0x0E }, // VCOM
                new byte[] { 0xE0, 0x02, 0x1C, 0x07, 0x12, 0x37, 0x32, 0x29, 0x2D, 0x29, 0x25, 0x2B, 0x39, 0x00, 0x01, 0x03, 0x10 }, // positive gamma
                new byte[] { 0xE1, 0x03, 0x1D, 0x07, 0x06, 0x2E, 0x2C, 0x29, 0x2D, 0x2E, 0x2E, 0x37, 0x3F, 0x00, 0x00, 0x02, 0x10 }, // negative gamma
            },
        };

        /// <summary>The number of columns in the frame memory, up to 1,024.</summary>
        public int MemoryWidth { get; set; }

        /// <summary>The number of rows in the frame memory, up to 1,024.</summary>
        public int MemoryHeight { get; set; }

        /// <summary>
        /// The maker's commands, each followed by its parameters. They are sent in order after a reset, and again after each
        /// wake-up and recovery. They may have any address, except those that the driver sends itself: reset, sleep,
        /// display on and off, inversion, memory write, MADCTL and COLMOD.
        /// </summary>
        public byte[][]? StartupCommands { get; set; }

        /// <summary>How long the controller takes no command after SLPIN or SLPOUT, from 5 to 1,000 ms. The default is 5.</summary>
        public int SleepCommandMilliseconds { get; set; } = 5;

        /// <summary>Tear-free mode needs the ST7789's own frame rate register and line times.</summary>
        internal bool IsSt7789 { get; private set; }

        /// <summary>Checks the record, and copies it so that later changes do not reach an open panel.</summary>
        internal ControllerModel Checked()
        {
            Require.InRange(MemoryWidth, 1, LargestMemory, nameof(MemoryWidth));
            Require.InRange(MemoryHeight, 1, LargestMemory, nameof(MemoryHeight));
            Require.InRange(SleepCommandMilliseconds, 5, 1000, nameof(SleepCommandMilliseconds));
            for (int i = 0; StartupCommands != null && i < StartupCommands.Length; i++)
            {
                byte[] entry = StartupCommands[i];
                string? objection = entry == null || entry.Length == 0 ? "is empty. Start it with a command." : Objection((Command)entry[0]);
                if (objection != null)
                {
                    throw new ArgumentException("StartupCommands entry " + i + " " + objection);
                }
            }

            return (ControllerModel)MemberwiseClone();
        }

        private static string? Objection(Command command)
        {
            string? advice = command switch
            {
                Command.AddressMode => "Leave it out, and set the model's IsBgr, IsMirroredX and IsMirroredY.",
                Command.InversionOff or Command.InversionOn => "Leave it out, and set the model's IsInverted.",
                Command.SoftwareReset or Command.EnterSleep or Command.LeaveSleep or Command.DisplayOff or Command.DisplayOn
                    or Command.WriteMemory or Command.PixelFormat => "Leave it out.",
                _ => null,
            };
            return advice == null ? null : "is command " + ((int)command).ToString("X2") + "h, which the driver sends itself. " + advice;
        }
    }
}
