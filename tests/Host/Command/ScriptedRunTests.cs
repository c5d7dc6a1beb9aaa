using SkiaSharp;

namespace NanoPanel.HostTests.Command;

/// <summary>What a user's own test of a screen is made of: inputs, snapshots, an expected picture and the report's figures.</summary>
public class ScriptedRunTests
{
    private const string Ttgo = "ttgo-t-display";

    [Fact]
    public void Snapshots_show_a_button_pressed_and_released_and_the_run_waits_for_the_last()
    {
        using var sim = UserProgram.Sim(
            UserProgram.Button, "--input", "2000:gpio13 = 1", "--input", "1000:13=0", "--snapshot", "0", "--snapshot", "900", "--snapshot", "1500.5", "--snapshot", "9000").AssertFine();

        Assert.Equal(
            [SKColors.Black, SKColors.Blue, SKColors.Red, SKColors.Blue],
            new[] { "0", "900", "1500.5", "9000" }.Select(time => Assert.Single(SKBitmap.Decode(sim[$"screen-{time}.png"]).Pixels.Distinct())));
        Assert.Equal(9000, sim.EndMilliseconds);
        Assert.Empty(sim.Report.GetProperty("notes").EnumerateArray());
    }

    [Theory]
    [InlineData("13", "InputPullUp", "1", "")]
    [InlineData("13", "InputPullUp", "0", "fell")]
    [InlineData("36", "Input", "0", "fell")]
    [InlineData("36", "Input", "1", "rose")]
    public void A_pin_rests_at_its_pull_or_else_so_that_its_first_level_is_an_edge(string gpio, string mode, string level, string edges)
    {
        using var sim = UserProgram.Sim(
            $"""
            new GpioController().OpenPin({gpio}, PinMode.{mode}).ValueChanged += (_, e) => Console.WriteLine(e.ChangeType == PinEventTypes.Rising ? "rose" : "fell");
            Thread.Sleep(Timeout.Infinite);
            """,
            ["--board", Ttgo, "--for", "300", "--input", $"100:{gpio}={level}"]).AssertFine();

        Assert.Equal(edges, string.Join(' ', sim.Report.GetProperty("log").EnumerateArray()));
    }

    [Fact]
    public void A_boards_own_button_has_its_pull_up()
    {
        using var sim = UserProgram.Sim("""Console.WriteLine(new GpioController().OpenPin(35, PinMode.Input).Read() == PinValue.High ? "up" : "down");""", "--board", Ttgo).AssertFine();

        Assert.Equal("up", sim.Report.GetProperty("log")[0].GetString());
    }

    [Fact]
    public void A_program_reads_the_scripted_analog_values_and_registers_as_they_change()
    {
        using var sim = UserProgram.Sim(
            """
            var knob = new System.Device.Adc.AdcController().OpenChannel(6);
            nanoFramework.Hardware.Esp32.Configuration.SetPinFunction(21, nanoFramework.Hardware.Esp32.DeviceFunction.I2C1_DATA);
            nanoFramework.Hardware.Esp32.Configuration.SetPinFunction(22, nanoFramework.Hardware.Esp32.DeviceFunction.I2C1_CLOCK);
            string Read(int address, params byte[] register)
            {
                var bytes = new byte[2];
                using var device = System.Device.I2c.I2cDevice.Create(new System.Device.I2c.I2cConnectionSettings(1, address));
                _ = register.Length == 0 ? device.Read(bytes) : device.WriteRead(register, bytes);
                return " " + ((bytes[0] << 8) | bytes[1]).ToString("X4");
            }

            for (int i = 0; i < 2; i++, Thread.Sleep(200))
            {
                Console.WriteLine(knob.ReadValue() + Read(0x76, 0xFA) + Read(0x50, 0x00, 0x10) + Read(0x23));
            }
            """,
            "--board", Ttgo, "--adc", "0:34=100", "--adc", "100:34=4095",
            "--i2c", "0:0x76:0xFA=7E ED 00", "--i2c", "100:76:fb=0x01", "--i2c", "0:0x50:0x0010=BEEF", "--i2c", "0:0x23=12,34").AssertFine();

        Assert.Equal(["100 7EED BEEF 1234", "4095 7E01 BEEF 1234"], sim.Report.GetProperty("log").EnumerateArray().Select(line => line.GetString()));
        Assert.Empty(sim.Report.GetProperty("notes").EnumerateArray());
    }

    [Fact]
    public void A_stall_holds_the_program_up_for_its_length()
    {
        using var sim = UserProgram.Sim("Thread.Sleep(100); throw new Exception();", "--board", Ttgo, "--stall", "50:250000");

        Assert.InRange(sim.Report.GetProperty("crash").GetProperty("atMs").GetDouble(), 300, 311);
    }

    [Fact]
    public void An_input_wakes_a_program_from_deep_sleep_and_the_run_says_why_it_ended()
    {
        using var sim = UserProgram.Sim(
            """
            Console.WriteLine("awake");
            nanoFramework.Hardware.Esp32.Sleep.EnableWakeupByPin(nanoFramework.Hardware.Esp32.Sleep.WakeupGpioPin.Pin35, 0);
            nanoFramework.Hardware.Esp32.Sleep.StartDeepSleep();
            """,
            "--board", Ttgo, "--input", "1000:35=0", "--input", "1000.01:35=1").AssertFine();

        Assert.Equal(2, sim.Report.GetProperty("log").GetArrayLength());
        Assert.Empty(sim.Report.GetProperty("notes").EnumerateArray());
        Assert.Matches("deep sleep.*--for", sim.Run.Output);
    }

    [Fact]
    public void An_input_that_the_program_never_opens_is_noted()
    {
        using var sim = UserProgram.Sim(UserProgram.Button, "--input", "500:15=0", "--for", "600").AssertFine();

        Assert.Contains("GPIO 15, which the program did not", sim.Run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Expect_passes_on_the_same_pixels_and_otherwise_fails_with_a_picture_of_the_difference()
    {
        using var scratch = new ScratchFolder();
        using var blue = Expecting(135, 240, _ => { });
        using var spotted = Expecting(135, 240, picture => Array.ForEach([(3, 7), (20, 5)], at => picture.SetPixel(at.Item1, at.Item2, new SKColor(0, 0, 254))));
        using var turned = Expecting(240, 135, _ => { });

        Assert.Equal([0, 1, 1], new[] { blue, spotted, turned }.Select(sim => sim.Run.Status));
        Assert.False(File.Exists(blue["difference.png"]));
        Assert.Contains("2 pixels, within x 3 to 20 and y 5 to 7", spotted.Run.Output, StringComparison.Ordinal);
        Assert.Equal(2, spotted.Report.GetProperty("differentPixels").GetInt32());
        Assert.Equal([(5 * 135) + 20, (7 * 135) + 3], SKBitmap.Decode(spotted["difference.png"]).Pixels.Index().Where(pixel => pixel.Item == SKColors.Magenta).Select(pixel => pixel.Index));
        Assert.Contains("it is 135x240, and the picture is 240x135", turned.Run.Output, StringComparison.Ordinal);

        SimOutput Expecting(int width, int height, Action<SKBitmap> change)
        {
            using var picture = new SKBitmap(width, height);
            picture.Erase(SKColors.Blue);
            change(picture);
            File.WriteAllBytes(scratch["expected.png"], picture.Encode(SKEncodedImageFormat.Png, 100).ToArray());
            return UserProgram.Sim(UserProgram.Button, "--for", "600", "--expect", scratch["expected.png"]);
        }
    }

    [Fact]
    public void The_peak_counts_what_was_alive_at_once_and_not_garbage()
    {
        using var sim = UserProgram.Sim(
            """
            for (int i = 0; i < 300; i++) { Console.Write(new byte[2000].Length > 0 ? "" : "?"); }
            var kept = new byte[][] { new byte[20000], new byte[20000] };
            kept[0] = kept[1] = null;
            """,
            ["--board", Ttgo]).AssertFine();

        Assert.InRange(sim.Report.GetProperty("heapPeakBytes").GetInt64(), 40_000, 41_000);
        Assert.Matches(@"heap's peak was 39\.\d KB", sim.Run.Output);
    }

    [Theory]
    [InlineData(0.5, "50%", "")]
    [InlineData(0, "0%", "backlight.Dispose(); new GpioController().OpenPin(4, PinMode.Output);")]
    public void The_backlights_level_is_the_duty_on_its_pin(double level, string text, string then)
    {
        using var sim = UserProgram.Sim(
            $"""
            new St7789Board(St7789Model.Ips135x240, Boards.TtgoTDisplay.Bus) {"{"} ResetPin = 23 {"}"}.Open();
            nanoFramework.Hardware.Esp32.Configuration.SetPinFunction(4, nanoFramework.Hardware.Esp32.DeviceFunction.PWM1);
            var backlight = System.Device.Pwm.PwmChannel.CreateFromPin(4, 5000, 0.5);
            backlight.Start();
            Thread.Sleep(100);
            {then}
            """,
            ["--board", Ttgo, "--for", "800"]).AssertFine();

        Assert.Equal(level, sim.Report.GetProperty("backlight").GetDouble(), tolerance: 0.002);
        Assert.Contains($"The backlight is at {text}", sim.Run.Output, StringComparison.Ordinal);
    }
}
