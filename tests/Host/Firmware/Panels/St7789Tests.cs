using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;
using NanoPanel.St7789;

namespace NanoPanel.HostTests.Firmware;

public class St7789Tests
{
    private const int Red = 0xFF0000;
    private const int White = 0xFFFFFF;

    [Theory]
    [MemberData(nameof(BoardNames.St7789), MemberType = typeof(BoardNames))]
    public void It_opens_lit_and_black_with_no_snow_and_no_negative(string board) => OnRig.Run(board, rig =>
    {
        using var display = Open(board);
        rig.Wait(10);

        Assert.True(rig.Model.IsLit);
        Assert.All(rig.Look().Pixels.Distinct(), pixel => Assert.Equal(0, pixel));
    });

    [Theory]
    [MemberData(nameof(BoardNames.St7789), MemberType = typeof(BoardNames))]
    public void A_border_touches_all_four_edges_in_every_rotation(string board) => OnRig.Run(board, rig =>
    {
        using var display = Open(board);
        foreach (int degrees in new[] { 90, 180, 270, 0 })
        {
            display.Rotation = (Rotation)degrees;
            AssertBorderAndCorner(rig, display, degrees, cornerX: 1);
        }
    });

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    [InlineData(180)]
    [InlineData(270)]
    public void Mirrored_bgr_glass_off_centre_keeps_its_edges_and_red_stays_red(int degrees) => OnRig.Run(
        "st7789-spi",
        rig =>
        {
            var board = new St7789Board(new St7789Model(100, 150) { ColumnOffset = 7, RowOffset = 31, IsBgr = true }, Boards.St7789Spi.Bus)
            {
                ResetPin = 33,
                Backlight = new PwmBacklight(32),
            };
            using var display = board.Open();
            display.Rotation = (Rotation)degrees;
            display.IsMirrored = true;
            AssertBorderAndCorner(rig, display, degrees, cornerX: display.Width - 2);
        },
        new RigOptions { Glass = new Glass(100, 150, 7, 31) { Bgr = true } });

    [Fact]
    public void A_frame_in_one_array_is_sent_whole_past_the_slice_limit() => OnRig.Run(
        "st7789-spi",
        rig =>
        {
            using var display = Boards.St7789Spi.Open();
            byte[] frame = new byte[240 * 320 * 2];
            new Random(5).NextBytes(frame);
            display.Write(0, 0, 240, 320, frame);

            int[] shown = rig.Look().Pixels;
            Assert.Equal(frame.Chunk(2).Select(pair => (pair[0] << 8) | pair[1]), shown.Select(rgb => ((rgb >> 19) << 11) | (((rgb >> 10) & 63) << 5) | ((rgb >> 3) & 31)));
        },
        new RigOptions { HasPsram = true });

    [Theory]
    [InlineData("topway-8080", 8)]
    [InlineData("t-display-s3", 8)]
    [InlineData("st7789-spi", 8)]
    [InlineData("cyd-st7789", 16)]
    public void Ids_status_and_pixels_read_back(string board, int dummyBits) => OnRig.Run(
        board,
        rig =>
        {
            using var display = Open(board);
            var controller = display.Controller;
            display.Write(3, 4, 2, 1, [0xF8, 0x00, 0x07, 0xE0]);
            controller.SetWindow(3, 4, 2, 1);

            Assert.Equal([0xF8, 0x00, 0x00], controller.ReadMemory(1).Select(part => part & 0xF8));
            Assert.Equal([0x00, 0xF8, 0x00], controller.ContinueRead(1).Select(part => part & 0xF8));
            Assert.Equal(0x858552, controller.ReadId());
            Assert.Equal(0x52, controller.Read(StatusRegister.Id3));
            Assert.Equal(0x9C, controller.Read(StatusRegister.PowerMode));
            Assert.Equal(0x8003_0400u, controller.ReadStatus() & 0xFF0F_0400u);
            Assert.InRange(controller.ReadScanLine(), 0, 343);
            Assert.Null(display.Warning);

            display.Fill(0, 0, 1, 1, 0xF800);
            Assert.Equal(Red, rig.Look()[0, 0]);
        },
        new RigOptions { MemoryReadDummyBits = dummyBits });

    [Fact]
    public void Reads_that_are_declared_but_not_wired_warn_and_the_panel_still_works() => OnRig.Run("ttgo-t-display", rig =>
    {
        var board = Boards.TtgoTDisplay;
        ((SpiWiring)board.Bus).CanRead = true;
        using var display = board.Open();
        display.RecoversFromNoise = true;
        rig.Wait(3000);

        Assert.Contains("does not answer reads", display.Warning);
        Assert.Equal(0, rig.St7789.Blinks);
    });

    [Theory]
    [InlineData(PixelFormat.Rgb444, new byte[] { 0xF0, 0x00, 0x0F })]
    [InlineData(PixelFormat.Rgb565, new byte[] { 0xF8, 0x00, 0x00, 0x1F })]
    [InlineData(PixelFormat.Rgb666, new byte[] { 0xFC, 0, 0, 0, 0, 0xFC })]
    public void Each_pixel_format_writes_and_continues(PixelFormat format, byte[] redThenBlue) => OnRig.Run("ttgo-t-display", rig =>
    {
        using var display = Boards.TtgoTDisplay.Open();
        display.Controller.PixelFormat = format;
        display.Controller.SetWindow(0, 0, 4, 1);
        display.Controller.WriteMemory(redThenBlue, 0, redThenBlue.Length);
        display.Controller.ContinueWrite(redThenBlue, 0, redThenBlue.Length);
        display.Fill(4, 0, 1, 1, 0xFFFF);

        Assert.Equal([Red, 0xFF, Red, 0xFF, White], rig.Look().Pixels[..5]);
    });

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    [InlineData(180)]
    [InlineData(270)]
    public void Scrolling_a_small_glass_keeps_its_header_through_a_full_cycle(int degrees) => OnRig.Run("ttgo-t-display", rig =>
    {
        using var display = Boards.TtgoTDisplay.Open();
        display.Rotation = (Rotation)degrees;
        bool portrait = degrees % 180 == 0;
        foreach (var (line, color) in new (int, ushort)[] { (19, 0xF800), (20, 0xFFFF), (230, 0x001F) })
        {
            display.Fill(portrait ? 0 : line, portrait ? line : 0, 1, 1, color);
        }

        display.SetScrollArea(20, 10);
        foreach (int offset in new[] { 0, 1, 105, 209, 210, -3 })
        {
            display.ScrollTo(offset);
            var screen = rig.Look(degrees);
            int[] expected = new int[240];
            (expected[19], expected[230], expected[20 + ((420 - offset) % 210)]) = (Red, 0xFF, White);
            Assert.Equal(expected, Enumerable.Range(0, 240).Select(line => portrait ? screen[0, line] : screen[line, 0]));
        }
    });

    [Fact]
    public void Partial_mode_follows_the_rotation_and_the_glass_offset() => OnRig.Run("ttgo-t-display", rig =>
    {
        using var display = Boards.TtgoTDisplay.Open();
        display.Rotation = Rotation.Degrees180;
        display.ShowPart(10, 5);

        // The glass is rows 40 to 279, so upside down its lines 10 to 14 are rows 269 to 265.
        Assert.Equal((true, (265, 269)), (rig.St7789.Registers.IsPartial, rig.St7789.Registers.PartialArea));
        display.ShowWhole();
        Assert.False(rig.St7789.Registers.IsPartial);
    });

    [Theory]
    [InlineData("st7789-spi")]
    [InlineData("cyd-st7789")]
    [InlineData("t-display-s3")]
    [InlineData("st7789-240x240")]
    public void The_picture_and_settings_outlast_sleep_blanking_reset_and_power_down(string board) => OnRig.Run(board, rig =>
    {
        using var display = Open(board);
        display.Canvas.FillRectangle(0, 0, 4, 4, Color.Red);
        display.Flush();
        display.Controller.SetIdle(true);
        var trips = new (Action Leave, Action Return)[]
        {
            (display.Sleep, display.Wake),
            (display.TurnOff, display.TurnOn),
            (() => display.IsBlanked = true, () => display.IsBlanked = false),
        };
        foreach (var (leave, back) in trips)
        {
            leave();
            rig.Wait(300);
            Assert.False(rig.Model.IsLit || rig.St7789.ShowsPicture);
            back();
            display.Reach(PanelState.On).Reset();
            display.Reach(PanelState.On);
            rig.Wait(10);
            Assert.Equal((Red, true), (rig.Look()[3, 3], rig.St7789.Registers.Idle));
        }
    });

    [Theory]
    [MemberData(nameof(BoardNames.St7789), MemberType = typeof(BoardNames))]
    public void Shutdown_turns_the_backlight_off_then_sleeps(string board) => OnRig.Run(board, rig =>
    {
        Open(board).Dispose();

        Assert.False(rig.Model.IsLit);
        Assert.False(rig.St7789.Registers.Awake);
    });

    [Fact]
    public void A_controller_with_no_reset_line_that_an_earlier_program_left_awake_is_put_to_sleep()
    {
        using var rig = Rig.For("cyd-st7789");
        rig.Machine.Run(() => Boards.CydSt7789.Open());
        rig.Raise(RigEvent.SoftReboot);
        Assert.True(rig.St7789.Registers.Awake);

        rig.Machine.Run(() => Boards.CydSt7789.Connect().Dispose());

        Assert.False(rig.St7789.Registers.Awake);
        rig.AssertNoViolation();
    }

    [Theory]
    [InlineData(15_000_000, 75)]
    [InlineData(27_000_000, 37.5)]
    [InlineData(39_000_000, 37.5)]
    [InlineData(62_500_000, 25)]
    [InlineData(1_200_000, 850)]
    public void The_clock_is_the_fastest_that_is_no_faster_than_asked(int hertz, double periodNanoseconds) => OnRig.Run("ttgo-t-display", rig =>
    {
        var board = Boards.TtgoTDisplay;
        ((SpiWiring)board.Bus).ClockHz = hertz;
        using var display = board.Open();
        var rises = rig.Edges("SCK", Level.High);
        display.Controller.EndTransfer();

        Assert.Equal(periodNanoseconds, (rises[7] - rises[1]) / 6.0, 0.5);
    });

    [Fact]
    public void Without_chip_select_the_clock_idles_high_before_reset_ends() => OnRig.Run("st7789-240x240", rig =>
    {
        bool? clockWasHigh = null;
        rig.Circuit["RES"].Listen(() => clockWasHigh = rig.Circuit["RES"].IsHigh ? rig.Circuit["SCK"].IsHigh : clockWasHigh);
        using var display = Boards.St7789Square.Open();

        Assert.True(clockWasHigh);
    });

    [Theory]
    [InlineData("t-display-s3")]
    [InlineData("m5stickc-plus2")]
    public void The_power_pin_rises_before_reset_ends(string board) => OnRig.Run(board, rig =>
    {
        var resets = rig.Edges("RES", Level.High);
        using var display = Open(board);

        Assert.True(rig.Circuit["PWR"].IsHigh && rig.Circuit["PWR"].ChangedAt < resets[^1]);
    });

    [Fact]
    public void Another_device_on_the_bus_leaves_the_picture_whole() => OnRig.Run("st7789-spi", rig =>
    {
        var board = Boards.St7789Spi;
        var bus = (SpiWiring)board.Bus;
        (bus.IsShared, bus.CanRead) = (true, false);
        using var display = board.Open();
        using var card = new SpiDevice(new SpiConnectionSettings(2, 4) { ClockFrequency = 40_000_000 });
        int transfers = 0;
        bool done = false;
        rig.Machine.Start(() =>
        {
            for (; !done; transfers++)
            {
                card.WriteByte(0x10);
                rig.Machine.Compute(Time.Millisecond);
            }
        });
        display.Fill(0, 0, 240, 320, 0xF800);
        done = true;

        Assert.True(transfers > 0);
        Assert.Equal([Red], rig.Look().Pixels.Distinct());
    });

    [Fact]
    public void A_bus_that_is_open_on_other_pins_is_refused() => OnRig.Run("st7789-spi", rig =>
    {
        Configuration.SetPinFunction(14, DeviceFunction.SPI2_CLOCK);
        Configuration.SetPinFunction(13, DeviceFunction.SPI2_MOSI);
        Configuration.SetPinFunction(39, DeviceFunction.SPI2_MISO);
        using var other = new SpiDevice(new SpiConnectionSettings(2, 4));

        Assert.Contains("already open", Assert.Throws<InvalidOperationException>(Boards.St7789Spi.Open).Message);
    });

    private static Display Open(string board) => ((St7789Board)Boards.Find(board)).Open();

    private static void AssertBorderAndCorner(Rig rig, Display display, int degrees, int cornerX)
    {
        var (width, height) = (display.Width, display.Height);
        display.Fill(0, 0, width, height, 0xFFFF);
        display.Fill(1, 1, width - 2, height - 2, 0);
        display.Fill(1, 1, 1, 1, 0xF800);

        var screen = rig.Look(degrees);
        Assert.Equal((width, height), (screen.Width, screen.Height));
        int[] expected = [.. Enumerable.Range(0, width * height).Select(i => i % width == 0 || i % width == width - 1 || i < width || i / width == height - 1 ? White : 0)];
        expected[width + cornerX] = Red;
        Assert.True(expected.AsSpan().SequenceEqual(screen.Pixels), $"The border is wrong at {degrees} degrees.");
    }
}
