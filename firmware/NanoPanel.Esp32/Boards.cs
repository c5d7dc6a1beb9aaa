using NanoPanel.Esp32.Wiring;
using NanoPanel.Lvds;
using NanoPanel.St7789;
using NanoPanel.Toppoly;

namespace NanoPanel.Esp32
{
    /// <summary>The board presets. Each property returns a new object, which you may change before you open it.</summary>
    public static class Boards
    {
        /// <summary>The Topway LMT028DHHFWL straight on GPIO: "topway-8080".</summary>
        public static St7789Board Topway8080 => new(
            St7789Model.Topway,
            new ParallelWiring { DataPins = new[] { 13, 14, 18, 19, 21, 22, 23, 25 }, WritePin = 26, ReadPin = 27, ChipSelectPin = 5, DataCommandPin = 32, SparePin = 39 })
        {
            ResetPin = 33,
            TearingPin = 34,
            Backlight = new BlenBacklight(4),
            ConsoleTxPin = 15,
            ConsoleRxPin = 35,
        };

        /// <summary>The Topway LMT028DHHFWL behind the SPI-to-8080 bridge: "topway-bridge".</summary>
        public static St7789Board TopwayBridge => new(
            St7789Model.Topway,
            new SpiWiring { IsBridge = true, ClockHz = 20_000_000, ClockPin = 18, MosiPin = 23, MisoPin = 39, ChipSelectPin = 5, DataCommandPin = 32 })
        {
            ResetPin = 33,
            TearingPin = 34,
            Backlight = new BlenBacklight(4),
            ConsoleTxPin = 26,
            ConsoleRxPin = 35,
        };

        /// <summary>The LilyGO T-Display-S3: "t-display-s3".</summary>
        public static St7789Board TDisplayS3 => new(
            St7789Model.Ips170x320,
            new ParallelWiring { DataPins = new[] { 39, 40, 41, 42, 45, 46, 47, 48 }, WritePin = 8, ReadPin = 9, ChipSelectPin = 6, DataCommandPin = 7, SparePin = 3, StrobeHz = 10_000_000 })
        {
            Module = Esp32Module.Esp32S3WithOctalPsram,
            ResetPin = 5,
            SupplyPin = 15,
            Backlight = new Aw9364Backlight(38),
            ConsoleTxPin = 17,
            ConsoleRxPin = 18,
        };

        /// <summary>A 240x320 SPI module with read-back and TE: "st7789-spi".</summary>
        public static St7789Board St7789Spi => new(
            St7789Model.Ips240x320,
            new SpiWiring { ClockPin = 18, MosiPin = 23, MisoPin = 36, CanRead = true, ChipSelectPin = 5, DataCommandPin = 27 })
        {
            ResetPin = 33,
            TearingPin = 34,
            Backlight = new PwmBacklight(32),
            ConsoleTxPin = 26,
            ConsoleRxPin = 35,
        };

        /// <summary>The 240x240 SPI module that has no CS pin: "st7789-240x240".</summary>
        public static St7789Board St7789Square => new(
            St7789Model.Ips240x240,
            new SpiWiring { ClockPin = 18, MosiPin = 23, MisoPin = 39, DataCommandPin = 27 })
        {
            ResetPin = 33,
            Backlight = new PwmBacklight(32),
            ConsoleTxPin = 26,
            ConsoleRxPin = 35,
        };

        /// <summary>The LilyGO TTGO T-Display: "ttgo-t-display".</summary>
        public static St7789Board TtgoTDisplay => new(
            St7789Model.Ips135x240,
            new SpiWiring { ClockPin = 18, MosiPin = 19, MisoPin = 39, ChipSelectPin = 5, DataCommandPin = 16 })
        {
            ResetPin = 23,
            Backlight = new PwmBacklight(4),
            ConsoleTxPin = 26,
            ConsoleRxPin = 27,
        };

        /// <summary>The M5StickC Plus2: "m5stickc-plus2".</summary>
        public static St7789Board M5StickCPlus2 => new(
            St7789Model.Ips135x240,
            new SpiWiring { BusId = 1, ClockPin = 13, MosiPin = 15, MisoPin = 36, ChipSelectPin = 5, DataCommandPin = 14 })
        {
            Module = Esp32Module.Esp32WithPsram,
            ResetPin = 12,
            PowerHoldPin = 4,

            // M5Stack's own driver uses this frequency, and no duty below this one.
            Backlight = new PwmBacklight(27) { FrequencyHz = 256, MinimumDuty = 40 / 255.0 },
            ConsoleTxPin = 32,
            ConsoleRxPin = 33,
        };

        /// <summary>The M5 Cardputer: "cardputer".</summary>
        public static St7789Board Cardputer => new(
            St7789Model.Ips135x240,
            new SpiWiring { ClockPin = 36, MosiPin = 35, MisoPin = 16, ChipSelectPin = 37, DataCommandPin = 34 })
        {
            Module = Esp32Module.Esp32S3,
            ResetPin = 33,

            // Its backlight switch is too slow for the usual frequency, and for a shorter pulse than this.
            Backlight = new PwmBacklight(38) { FrequencyHz = 256, MinimumDuty = 16 / 255.0 },
            ConsoleTxPin = 2,
            ConsoleRxPin = 1,
        };

        /// <summary>The ESP32-2432S028 ("Cheap Yellow Display") in its ST7789 version: "cyd-st7789".</summary>
        public static St7789Board CydSt7789 => Cyd(new St7789Model(240, 320));

        /// <summary>The ESP32-2432S028 ("Cheap Yellow Display") in its ILI9341 version: "cyd-ili9341".</summary>
        public static St7789Board CydIli9341 => Cyd(St7789Model.Ili9341);

        /// <summary>A 1.8-inch 128x160 SPI module with an ST7735, which is rated for 15 MHz: "st7735-128x160".</summary>
        public static St7789Board St7735Spi => new(
            St7789Model.St7735,
            new SpiWiring { ClockHz = 15_000_000, ClockPin = 18, MosiPin = 23, MisoPin = 39, ChipSelectPin = 5, DataCommandPin = 27 })
        {
            ResetPin = 33,
            Backlight = new PwmBacklight(32),
            ConsoleTxPin = 26,
            ConsoleRxPin = 35,
        };

        /// <summary>The Waveshare ESP32-S3-LCD-1.47: "waveshare-s3-147".</summary>
        public static St7789Board WaveshareS3Lcd147 => new(
            St7789Model.Ips172x320,
            new SpiWiring { ClockPin = 40, MosiPin = 45, MisoPin = 13, ChipSelectPin = 42, DataCommandPin = 41 })
        {
            Module = Esp32Module.Esp32S3WithOctalPsram,
            ResetPin = 39,
            Backlight = new PwmBacklight(48),
            ConsoleTxPin = 1,
            ConsoleRxPin = 2,
        };

        /// <summary>The 2.8-inch Toppoly: "td028theb1".</summary>
        public static ToppolyBoard Td028Theb1 => Toppoly(ToppolyModel.Td028Theb1);

        /// <summary>The 2.8-inch Toppoly with a sync generator, so that it can be tried without a video source: "td028theb1-standalone".</summary>
        public static ToppolyBoard Td028Theb1Standalone =>
            Toppoly(ToppolyModel.Td028Theb1, new SyncGeneratorWiring { ClockPin = 19, HSyncPin = 13, VSyncPin = 4, DataPin = 2 });

        /// <summary>The 2.5-inch Toppoly: "td025theg1".</summary>
        public static ToppolyBoard Td025Theg1 => Toppoly(ToppolyModel.Td025Theg1);

        /// <summary>The 1.5-inch Toppoly: "tj015nc02aa".</summary>
        public static ToppolyBoard Tj015Nc02Aa => Toppoly(ToppolyModel.Tj015Nc02Aa);

        /// <summary>The VM28B2 LVDS panel: "vm28b2".</summary>
        public static LvdsBoard Vm28B2 => new(LvdsModel.Vm28B2)
        {
            LogicSupplyPin = 22,
            BacklightSupplyPin = 23,
            VideoEnablePin = 21,
            OnOffPin = 32,
            DimPin = 33,
            FramePin = 34,
            ConsoleTxPin = 26,
            ConsoleRxPin = 35,
        };

        // flash.ps1 reads these lines, and the Module that each property sets, to choose a firmware image.

        /// <summary>Returns the preset that the nanopanel command knows by this name, or null if there is none.</summary>
        public static Board? Find(string name) => name switch
        {
            "topway-8080" => Topway8080,
            "topway-bridge" => TopwayBridge,
            "t-display-s3" => TDisplayS3,
            "st7789-spi" => St7789Spi,
            "st7789-240x240" => St7789Square,
            "ttgo-t-display" => TtgoTDisplay,
            "m5stickc-plus2" => M5StickCPlus2,
            "cardputer" => Cardputer,
            "cyd-st7789" => CydSt7789,
            "waveshare-s3-147" => WaveshareS3Lcd147,
            "cyd-ili9341" => CydIli9341,
            "st7735-128x160" => St7735Spi,
            "td028theb1" => Td028Theb1,
            "td028theb1-standalone" => Td028Theb1Standalone,
            "td025theg1" => Td025Theg1,
            "tj015nc02aa" => Tj015Nc02Aa,
            "vm28b2" => Vm28B2,
            _ => null,
        };

        private static St7789Board Cyd(St7789Model model) => new(
            model,
            new SpiWiring { BusId = 1, ClockPin = 14, MosiPin = 13, MisoPin = 12, CanRead = true, ChipSelectPin = 15, DataCommandPin = 2 })
        {
            Backlight = new PwmBacklight(21),
            ConsoleTxPin = 22,
            ConsoleRxPin = 27,
        };

        private static ToppolyBoard Toppoly(ToppolyModel model, SyncGeneratorWiring? syncGenerator = null) => new(
            model,
            new ThreeWireWiring { ClockPin = 18, DataPin = 23, DataInPin = 36, CanRead = true, EnablePin = 27 })
        {
            SupplyPin = 22,
            ResetPin = 33,
            ShutdownPin = 25,
            VideoEnablePin = 21,
            VSyncPin = 34,
            SyncGenerator = syncGenerator,
            Backlight = new PwmBacklight(32),
            ConsoleTxPin = 26,
            ConsoleRxPin = 35,
        };
    }
}
