using System.Device.Gpio;
using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
using NanoPanel.Backlights;
using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Rigs;
using NanoPanel.St7789;

namespace NanoPanel.HostTests.Firmware;

/// <summary>A program's own backlight, lines and bus. They end on GPIOs, so the panel's model judges the sequences as it does a preset's.</summary>
public class SeamTests
{
    private const int Red = 0xFF0000;

    private static readonly RigOptions Switched = new() { Pins = "MISO=none,TE=none,PWR=22" };

    [Fact]
    public void A_board_made_of_a_programs_own_parts_goes_through_the_whole_life_cycle() => OnRig.Run(
        "st7789-spi",
        rig =>
        {
            using var display = new OwnParts().Board.Open();
            display.Mark(Color.Red);
            Assert.True(rig.ShowsMarks(Red));

            display.Sleep();
            display.Reach(PanelState.Asleep);
            Assert.Equal((false, false, true), (rig.Model.IsLit, rig.St7789.Registers.Awake, rig.Circuit["PWR"].IsHigh));

            display.TurnOff();
            display.Reach(PanelState.Off);
            rig.AssertSafe();

            display.TurnOn();
            display.Reach(PanelState.On);
            Assert.True(rig.ShowsMarks(Red));
        },
        Switched);

    [Fact]
    public void An_own_backlight_is_darkened_first_and_then_given_linear_light() => OnRig.Run("ttgo-t-display", rig =>
    {
        var backlight = new OwnBacklight(new OwnLine(4));
        var board = Boards.TtgoTDisplay;
        board.Backlight = new CustomBacklight(backlight);

        var display = board.Open();
        Assert.Equal([0, 1], backlight.Lights);

        display.Backlight.FadeTo(0.5, 200);
        rig.Wait(250);
        Assert.InRange(backlight.Lights.Count, 15, 25);
        Assert.Equal(0.1842, backlight.Lights[^1], 0.001); // CIE 1976: a lightness of 50

        display.Dispose();
        Assert.Equal(0, backlight.Lights[^1]);
    });

    [Fact]
    public void A_Toppoly_takes_an_own_backlight_too() => OnRig.Run("td028theb1", rig =>
    {
        var board = Boards.Td028Theb1;
        board.Backlight = new CustomBacklight(new OwnBacklight(new OwnLine(32)));

        using var panel = board.Open().Reach(PanelState.On);

        Assert.True(rig.Model.IsLit);
    });

    [Fact]
    public void An_own_bus_gets_slices_that_the_platforms_SPI_can_send() => OnRig.Run(
        "st7789-spi",
        rig =>
        {
            var parts = new OwnParts();
            using var display = parts.Board.Open();
            byte[] pixels = new byte[2 * 240 * 320];
            new Random(1).NextBytes(pixels);

            display.Write(0, 0, 240, 320, pixels);

            Assert.Equal(pixels.Chunk(2).Select(pair => pair[0] >> 3), rig.Look(0).Pixels.Select(rgb => rgb >> 19));
            Assert.All(parts.Bus.Slices, slice => Assert.True(slice is (Offset: >= 0 and < 32_768, Count: >= 1 and <= 4092)));
            Assert.False(display.Controller.CanRead);
        },
        Switched with { HasPsram = true });

    [Theory]
    [InlineData("backlight")]
    [InlineData("reset")]
    [InlineData("supply")]
    [InlineData("bus")]
    public void An_exception_from_any_call_of_an_own_part_leaves_the_panel_safe_and_it_starts_again(string part)
    {
        int failures = 0;
        for (bool hasFailed = true; hasFailed; failures++)
        {
            OnRig.Run("st7789-spi", rig => hasFailed = FailOneCall(rig, part, nth: failures + 1), Switched with { Glass = new(8, 8) { Inverted = true } });
        }

        Assert.True(failures > 2, $"Only {failures - 1} calls were made.");
    }

    [Fact]
    public void A_reset_line_and_a_reset_pin_together_are_refused() => OnRig.Run("ttgo-t-display", rig =>
    {
        var board = Boards.TtgoTDisplay;
        board.ResetLine = new OwnLine(23);

        Assert.Contains("Set ResetPin to -1", Assert.Throws<ArgumentException>(board.Connect).Message, StringComparison.Ordinal);
    });

    /// <summary>Turns the panel on and off with one call failing, and says whether it made that many.</summary>
    private static bool FailOneCall(Rig rig, string name, int nth)
    {
        var parts = new OwnParts(new St7789Model(8, 8) { IsInverted = true });
        using var panel = parts.Board.Connect();
        Failing part = name switch { "backlight" => parts.BacklightLine, "reset" => parts.Reset, "supply" => parts.Supply, _ => parts.Bus };
        part.CallsUntilFailure = nth;

        rig.Wait(200);
        if (panel.Error is null)
        {
            panel.TurnOn();
        }

        if (panel.WaitFor(PanelState.On, 5000))
        {
            panel.TurnOff();
            rig.Wait(1000);
        }

        if (part.CallsUntilFailure > 0)
        {
            return false;
        }

        panel.Reach(PanelState.Failed);
        Assert.Equal((PanelFault.Error, "No answer."), (panel.Fault, panel.Error.Message));
        rig.AssertSafe();
        panel.TurnOn();
        panel.Reach(PanelState.On).Mark(Color.Red);
        Assert.True(rig.ShowsMarks(Red));
        return true;
    }

    private sealed class OwnParts(St7789Model model = null)
    {
        public OwnBus Bus { get; } = new();

        public OwnLine Reset { get; } = new(33);

        public OwnLine Supply { get; } = new(22);

        public OwnLine BacklightLine { get; } = new(32);

        public St7789Board Board => new(model ?? St7789Model.Ips240x320, new CustomWiring(Bus, bytesPerSecond: 2_500_000))
        {
            ResetLine = Reset,
            SupplyLine = Supply,
            Backlight = new CustomBacklight(new OwnBacklight(BacklightLine)),
        };
    }

    private abstract class Failing
    {
        public int CallsUntilFailure { get; set; }

        protected void Call()
        {
            if (--CallsUntilFailure == 0)
            {
                throw new InvalidOperationException("No answer.");
            }
        }
    }

    private sealed class OwnLine(int gpio) : Failing, IOutput
    {
        private readonly GpioPin _pin = new GpioController().OpenPin(gpio, PinMode.Output);

        public void Set(bool high)
        {
            Call();
            _pin.Write(high);
        }
    }

    private sealed class OwnBacklight(OwnLine line) : IBacklightOutput
    {
        public List<double> Lights { get; } = [];

        public void Set(double light)
        {
            line.Set(light > 0);
            Lights.Add(light);
        }
    }

    /// <summary>SPI in mode 0, whose clock and data rest low. It drives chip select itself, so that it can take that low too.</summary>
    private sealed class OwnBus : Failing, IPanelBus
    {
        private readonly GpioPin _dataCommand = new GpioController().OpenPin(27, PinMode.Output);
        private readonly GpioPin _select = new GpioController().OpenPin(5, PinMode.Output);
        private SpiDevice _spi;

        public List<(int Offset, int Count)> Slices { get; } = [];

        public void Connect()
        {
            Call();
            _select.Write(true);
            Configuration.SetPinFunction(18, DeviceFunction.SPI2_CLOCK);
            Configuration.SetPinFunction(23, DeviceFunction.SPI2_MOSI);
            Configuration.SetPinFunction(19, DeviceFunction.SPI2_MISO);
            _spi ??= SpiDevice.Create(new SpiConnectionSettings(2) { ClockFrequency = 20_000_000 });
            _select.Write(false);
        }

        public void Disconnect()
        {
            Call();
            _dataCommand.Write(false);
            _spi?.WriteByte(0);
            _select.Write(false);
        }

        public void WriteCommand(byte command)
        {
            Call();
            _dataCommand.Write(false);
            _spi.WriteByte(command);
        }

        public void WriteData(byte[] data, int offset, int count)
        {
            Call();
            Slices.Add((offset, count));
            _dataCommand.Write(true);
            _spi.Write(new NanoPanel.Simulator.Runtime.CoreLibrary.SpanByte(data, offset, count));
        }
    }
}
