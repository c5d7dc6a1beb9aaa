using System.Device.Gpio;
using System.Device.Pwm;
using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Firmware;

public class ColorDepthTests
{
    private const Color Slate = (Color)0x2A2F;

    [Theory]
    [MemberData(nameof(DepthRig.Reduced), MemberType = typeof(DepthRig))]
    public void The_canvas_shows_the_depths_colours_in_every_rotation(string board, ColorDepth depth) => DepthRig.Run(board, depth, screen =>
    {
        var random = new Random(4);
        for (int degrees = 0; degrees < 360; degrees += 90)
        {
            screen.Turn(degrees, degrees == 180);
            for (int i = 0; i < 6; i++)
            {
                var (width, height) = (1 + random.Next(40), 1 + random.Next(1 << random.Next(2, 8)));
                screen.Draw(random.Next(-8, screen.Display.Width), random.Next(-8, screen.Display.Height), width, height, DepthRig.Runs(random, width * height));
            }

            screen.AssertPicture();
        }
    });

    [Theory]
    [InlineData("topway-8080")]
    [InlineData("t-display-s3")]
    public void Every_change_of_depth_shows_the_picture_again(string board) => DepthRig.Run(board, ColorDepth.Full, screen =>
    {
        screen.Draw(5, 7, 12, 9, DepthRig.Runs(new Random(1), 12 * 9));
        foreach (int depth in new[] { 1, 2, 0, 2, 1, 0 })
        {
            screen.Display.ColorDepth = (ColorDepth)depth;
            screen.AssertPicture();
        }
    });

    [Theory]
    [MemberData(nameof(DepthRig.Reduced), MemberType = typeof(DepthRig))]
    public void The_depth_survives_sleep_power_down_and_a_reset_by_noise(string board, ColorDepth depth) => DepthRig.Run(board, depth, screen =>
    {
        Display display = screen.Display;
        display.RecoversFromNoise = true;
        display.Sleep();
        display.Reach(PanelState.Asleep);
        screen.Draw(0, 0, 30, 30, [.. Enumerable.Repeat(0xFD20, 900)]);
        display.Wake();
        display.Reach(PanelState.On);
        screen.AssertPicture();

        display.TurnOff();
        display.Reach(PanelState.Off);
        screen.Draw(40, 50, 30, 30, [.. Enumerable.Repeat(0x07F5, 900)]);
        display.TurnOn();
        display.Reach(PanelState.On);
        screen.AssertPicture();

        screen.Rig.Raise(RigEvent.PanelReset);
        screen.Rig.Wait(2000);
        screen.AssertPicture();
    });

    [Theory]
    [InlineData(ColorDepth.Colors256)]
    [InlineData(ColorDepth.Colors8)]
    public void A_depth_chosen_while_the_panel_has_no_power_moves_no_pin(ColorDepth depth) => OnRig.Run("t-display-s3", rig =>
    {
        using var display = (Display)Boards.TDisplayS3.Connect();
        rig.Wait(400);
        var edges = Edges(rig);
        display.ColorDepth = depth;
        display.Canvas.Clear(Color.White);
        display.Flush();
        Assert.Empty(edges);

        display.TurnOn();
        display.Reach(PanelState.On);
        Assert.Equal([0xFFFFFF], rig.Look().Pixels.Distinct());
    });

    [Fact]
    public void At_256_colours_a_texts_background_matches_the_fill_round_it() => DepthRig.Run("topway-8080", ColorDepth.Colors256, screen =>
    {
        screen.Display.Canvas.Clear(Slate);
        screen.Display.Canvas.DrawText("1 2", 20, 20, Fonts.Large, Slate, Slate);
        screen.Display.Flush();

        Assert.Single(screen.Rig.Look().Pixels.Distinct());
    });

    // Strobing a pixel takes four toggles, so even the circle's own pixels would take 31,400 x 48 us.
    [Fact]
    public void At_256_colours_the_inside_of_a_circle_is_clocked() => DepthRig.Run("topway-8080", ColorDepth.Colors256, screen =>
    {
        long start = screen.Rig.Machine.Now;
        screen.Display.Canvas.FillCircle(120, 160, 100, Slate);
        screen.Display.Flush();

        Assert.InRange(screen.Rig.Machine.Now - start, 0, 31_400 * 48 * Time.Microsecond * 3 / 4);
        Assert.InRange(screen.Rig.Look().Pixels.Count(pixel => pixel != 0), 31_400, 31_900);
    });

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    [InlineData(180)]
    [InlineData(270)]
    public void At_8_colours_a_tear_free_flush_does_not_tear(int degrees) => DepthRig.Run("topway-8080", ColorDepth.Colors8, screen =>
    {
        screen.Turn(degrees, false);
        var frames = screen.Rig.St7789.WatchFrames();
        Assert.NotEqual(0, TornFrames(isTearFree: false));
        Assert.Equal(0, TornFrames(isTearFree: true));

        long TornFrames(bool isTearFree)
        {
            screen.Display.IsTearFree = isTearFree;
            screen.Rig.Wait(60);
            long before = frames.TornFrames;
            foreach (var (color, pause) in new[] { (Color.Red, 31), (Color.Green, 43), (Color.Blue, 52) })
            {
                frames.BeginGeneration();
                screen.Display.Canvas.Clear(color);
                screen.Display.Flush();
                screen.Rig.Wait(pause);
            }

            return frames.TornFrames - before;
        }
    });

    [Theory]
    [InlineData("st7789-spi")]
    [InlineData("topway-bridge")]
    public void Another_bus_keeps_the_value_and_shows_full_colour(string board) => DepthRig.Run(board, ColorDepth.Colors8, screen =>
    {
        screen.Display.Canvas.FillRectangle(0, 0, 1, 1, Color.Gray);
        screen.Display.Flush();

        Assert.Equal((ColorDepth.Colors8, 0x848284), (screen.Display.ColorDepth, screen.Rig.Look()[0, 0]));
    });

    [Fact]
    public void The_first_slow_flush_in_full_colour_names_the_setting() => DepthRig.Run("t-display-s3", ColorDepth.Full, screen =>
    {
        int warnings = 0;
        screen.Display.Warned += (_, _) => warnings++;
        foreach (int size in new[] { 10, 90, 91 })
        {
            screen.Display.Canvas.FillRectangle(0, 0, size, size, (Color)(0xFF00 + size));
            screen.Display.Flush();
            screen.Rig.Wait(30);
            Assert.Equal(size == 10 ? 0 : 1, warnings);
        }

        Assert.Contains("ColorDepth", screen.Display.Warning);
    });

    [Theory]
    [InlineData(-1, "SparePin is not set")]
    [InlineData(6, "wired to the flash")]
    [InlineData(13, "already open")]
    [InlineData(36, "already open")]
    public void A_spare_pin_that_is_missing_or_in_use_is_refused(int pin, string cause) => OnRig.Run("topway-8080", rig =>
    {
        var board = Boards.Topway8080;
        ((ParallelWiring)board.Bus).SparePin = pin;
        using var taken = new GpioController().OpenPin(36, PinMode.Input);
        using var display = board.Open();

        AssertRefused(rig, display, ColorDepth.Colors8, cause);
    });

    [Fact]
    public void A_busy_SPI_bus_is_refused_until_it_is_free() => OnRig.Run("t-display-s3", rig =>
    {
        using var display = Boards.TDisplayS3.Open();
        Configuration.SetPinFunction(12, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(11, DeviceFunction.SPI1_MOSI);
        Configuration.SetPinFunction(13, DeviceFunction.SPI1_MISO);
        using (new SpiDevice(new SpiConnectionSettings(1, 10)))
        {
            AssertRefused(rig, display, ColorDepth.Colors8, "SpiBusId");
        }

        display.ColorDepth = ColorDepth.Colors8;
        display.Fill(0, 0, 1, 1, 0xF800);
        Assert.Equal(0xFF0000, rig.Look()[0, 0]);
    });

    [Fact]
    public void With_no_PWM_timer_256_colours_are_refused() => OnRig.Run("t-display-s3", rig =>
    {
        foreach (var (pin, function) in new[] { (1, DeviceFunction.PWM1), (10, DeviceFunction.PWM3), (11, DeviceFunction.PWM5), (12, DeviceFunction.PWM7) })
        {
            Configuration.SetPinFunction(pin, function);
            Assert.NotNull(PwmChannel.CreateFromPin(pin));
        }

        using var display = (Display)Boards.TDisplayS3.Connect();
        rig.Wait(400);
        AssertRefused(rig, display, ColorDepth.Colors256, "needs a PWM timer");
    });

    private static List<string> Edges(Rig rig)
    {
        var edges = new List<string>();
        rig.Wiring.Signals.Where(signal => signal is not ("BL" or "FMARK")).ToList().ForEach(signal => rig.Circuit[signal].Listen(() => edges.Add(signal)));
        return edges;
    }

    private static void AssertRefused(Rig rig, Display display, ColorDepth depth, string cause)
    {
        rig.Wait(10);
        var edges = Edges(rig);

        Assert.Contains(cause, Assert.Throws<InvalidOperationException>(() => display.ColorDepth = depth).Message);
        Assert.Equal(ColorDepth.Full, display.ColorDepth);
        Assert.Empty(edges);
    }
}
