using System;

namespace NanoPanel.St7789
{
    /// <summary>A panel on an ST7789 or a related controller: its size, where it sits in the controller's memory, and its colour settings.</summary>
    public sealed class St7789Model
    {
        /// <summary>Describes a panel by its size in pixels at rotation 0.</summary>
        public St7789Model(int width, int height)
        {
            Width = width;
            Height = height;
        }

        /// <summary>The Topway LMT028DHHFWL, which needs an 8080 bus.</summary>
        public static St7789Model Topway => new(240, 320)
        {
            ResetMilliseconds = 170,
            WriteCycleNanoseconds = 86,

            // Topway publishes no values for this module; these are for its nearest relative, the LMT028DAHFWL.
            Tuning = new[]
            {
                new byte[] { 0xB2, 0x0C, 0x0C, 0x00, 0x33, 0x33 }, // porches
                new byte[] { 0xB7, 0x35 }, // gate voltages
                new byte[] { 0xBB, 0x22 }, // VCOM
                new byte[] { 0xC0, 0x2C }, // leaves the colour order to MADCTL
                new byte[] { 0xC2, 0x01, 0xFF }, // take VRH and VDV from the next two
                new byte[] { 0xC3, 0x25 }, // VRH: Topway's 28h is a reserved value
                new byte[] { 0xC4, 0x22 }, // VDV
                new byte[] { 0xD0, 0xA4, 0xA1 }, // supplies
                new byte[] { 0xE0, 0xD0, 0x03, 0x08, 0x0B, 0x0F, 0x2C, 0x41, 0x54, 0x4E, 0x07, 0x0E, 0x0C, 0x1E, 0x23 }, // positive gamma
                new byte[] { 0xE1, 0xD0, 0x03, 0x09, 0x0B, 0x0D, 0x19, 0x3C, 0x54, 0x4F, 0x0E, 0x1D, 0x1C, 0x20, 0x22 }, // negative gamma
            },
        };

        /// <summary>The usual 2.0-inch IPS panel.</summary>
        public static St7789Model Ips240x320 => new(240, 320) { IsInverted = true };

        /// <summary>The usual 1.69-inch IPS panel.</summary>
        public static St7789Model Ips240x280 => new(240, 280) { RowOffset = 20, IsInverted = true };

        /// <summary>The usual 1.3-inch and 1.54-inch IPS panel.</summary>
        public static St7789Model Ips240x240 => new(240, 240) { IsInverted = true };

        /// <summary>The usual 1.47-inch IPS panel.</summary>
        public static St7789Model Ips172x320 => new(172, 320) { ColumnOffset = 34, IsInverted = true };

        /// <summary>The usual 1.9-inch IPS panel.</summary>
        public static St7789Model Ips170x320 => new(170, 320) { ColumnOffset = 35, IsInverted = true };

        /// <summary>The usual 1.14-inch IPS panel.</summary>
        public static St7789Model Ips135x240 => new(135, 240) { ColumnOffset = 52, RowOffset = 40, IsInverted = true };

        /// <summary>The usual 240x320 panel on an ILI9341.</summary>
        public static St7789Model Ili9341 => new(240, 320) { Controller = ControllerModel.Ili9341, IsBgr = true, IsMirroredX = true };

        /// <summary>The 1.8-inch 128x160 panel on an ST7735 that other libraries call "black tab".</summary>
        public static St7789Model St7735 => new(128, 160) { Controller = ControllerModel.St7735, IsMirroredX = true, IsMirroredY = true };

        /// <summary>The width in pixels at rotation 0.</summary>
        public int Width { get; }

        /// <summary>The height in pixels at rotation 0.</summary>
        public int Height { get; }

        /// <summary>The controller chip. The default is an ST7789.</summary>
        public ControllerModel Controller { get; set; } = ControllerModel.St7789;

        /// <summary>The column address of the left edge at rotation 0. The offsets for the other rotations are worked out from it.</summary>
        public int ColumnOffset { get; set; }

        /// <summary>The row address of the top edge at rotation 0.</summary>
        public int RowOffset { get; set; }

        /// <summary>True for a panel that shows a negative unless the controller inverts the colours, as most IPS panels do.</summary>
        public bool IsInverted { get; set; }

        /// <summary>True for a panel that shows red as blue unless MADCTL's BGR bit is set.</summary>
        public bool IsBgr { get; set; }

        /// <summary>True for a panel that needs MADCTL's MX bit (40h) at rotation 0, because its columns are wired from right to left.</summary>
        public bool IsMirroredX { get; set; }

        /// <summary>True for a panel that needs MADCTL's MY bit (80h) at rotation 0, because its rows are wired from the bottom up.</summary>
        public bool IsMirroredY { get; set; }

        /// <summary>The wait after a reset, from 120 to 5,000 ms. The default is 120.</summary>
        public int ResetMilliseconds { get; set; } = 120;

        /// <summary>The shortest write cycle of an 8080 bus, from the module's AC table. The default is the chip's own 66 ns.</summary>
        public int WriteCycleNanoseconds { get; set; } = 66;

        /// <summary>
        /// The panel maker's voltage and gamma commands, from B0h up, each followed by its parameters. They are sent after
        /// the controller's <see cref="ControllerModel.StartupCommands"/>.
        /// </summary>
        public byte[][]? Tuning { get; set; }

        /// <summary>Checks the record, and copies it so that later changes do not reach an open panel.</summary>
        internal St7789Model Checked()
        {
            Require.NotNull(Controller, nameof(Controller));
            ControllerModel controller = Controller.Checked();
            Require.InRange(Width, 1, controller.MemoryWidth, nameof(Width));
            Require.InRange(Height, 1, controller.MemoryHeight, nameof(Height));
            Require.InRange(ColumnOffset, 0, controller.MemoryWidth - Width, nameof(ColumnOffset));
            Require.InRange(RowOffset, 0, controller.MemoryHeight - Height, nameof(RowOffset));
            Require.InRange(ResetMilliseconds, 120, 5000, nameof(ResetMilliseconds));
            Require.InRange(WriteCycleNanoseconds, 25, 2000, nameof(WriteCycleNanoseconds));
            for (int i = 0; Tuning != null && i < Tuning.Length; i++)
            {
                if (Tuning[i] == null || Tuning[i].Length == 0 || Tuning[i][0] < (byte)Command.FirstPanelSetting)
                {
                    throw new ArgumentException("Tuning entry " + i + " must start with a command of B0h or above. Put any other in Controller.StartupCommands.");
                }
            }

            var copy = (St7789Model)MemberwiseClone();
            copy.Controller = controller;
            return copy;
        }
    }
}
