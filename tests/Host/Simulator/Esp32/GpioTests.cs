using System.Device.Gpio;
using NanoPanel.Simulator.Esp32;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Simulator;

public sealed class GpioTests : IDisposable
{
    private readonly ChipHarness _harness = new();

    public void Dispose() => _harness.Dispose();

    [Fact]
    public void An_output_opens_through_the_pull_up_and_its_old_latch_to_Low() => _harness.Run(() =>
    {
        var scope = _harness.Watch(4);
        var pin = new GpioController().OpenPin(4, PinMode.Output);
        Assert.Equal("10", scope.Levels);

        _harness[4].Pull(Level.Low);
        pin.Write(PinValue.High);
        scope.Cleared();
        pin.SetPinMode(PinMode.Output);
        Assert.Equal("010", scope.Levels);
    });

    [Fact]
    public void Going_through_open_drain_hides_a_High_latch() => _harness.Run(() =>
    {
        _harness[4].Pull(Level.Low);
        var pin = new GpioController().OpenPin(4, PinMode.Output);
        pin.Toggle();
        var scope = _harness.Watch(4);
        pin.SetPinMode(PinMode.OutputOpenDrain);
        pin.SetPinMode(PinMode.Output);
        Assert.Equal("0", scope.Levels);
    });

    [Fact]
    public void An_output_reads_Low_and_an_input_refuses_Write_and_ignores_Toggle() => _harness.Run(() =>
    {
        var pin = new GpioController().OpenPin(4, PinMode.Output);
        pin.Write(PinValue.High);
        Assert.False((bool)pin.Read());

        pin.SetPinMode(PinMode.InputPullUp);
        pin.Toggle();
        Assert.True((bool)pin.Read());
        Assert.Throws<ArgumentException>(() => pin.Write(PinValue.Low));
    });

    [Theory]
    [InlineData(PinMode.OutputOpenDrain, Level.Floating)]
    [InlineData(PinMode.OutputOpenSource, Level.Floating)]
    [InlineData(PinMode.OutputOpenDrainPullUp, Level.High)]
    public void Every_open_mode_drives_only_Low(PinMode mode, Level released) => _harness.Run(() =>
    {
        var pin = new GpioController().OpenPin(4, mode);
        Assert.Equal(Level.Low, _harness[4].Level);
        pin.Toggle();
        Assert.Equal(released, _harness[4].Level);
    });

    [Fact]
    public void A_pin_is_reserved_until_it_is_disposed_and_then_floats() => _harness.Run(() =>
    {
        var gpio = new GpioController();
        var pin = gpio.OpenPin(4, PinMode.Output);
        Assert.Throws<InvalidOperationException>(() => gpio.OpenPin(4));
        pin.Dispose();
        Assert.Equal(Level.Floating, _harness[4].Level);
        Assert.Throws<ObjectDisposedException>(pin.Toggle);

        // The controller still finds the disposed pin first.
        gpio.OpenPin(4, PinMode.Output);
        Assert.Throws<ObjectDisposedException>(() => gpio.GetPinMode(4));
    });

    [Fact]
    public void A_missing_pin_is_refused_and_a_refused_mode_leaves_its_pin_reserved() => _harness.Run(() =>
    {
        var gpio = new GpioController();
        Assert.All(new[] { -1, 24, 28, 31, 40 }, pin => Assert.Throws<InvalidOperationException>(() => gpio.OpenPin(pin)));
        Assert.Throws<ArgumentException>(() => gpio.OpenPin(34, PinMode.Output));
        Assert.True(gpio.IsPinOpen(34));
        gpio.OpenPin(35, PinMode.InputPullUp);
        Assert.Equal(Level.Floating, _harness[35].Level);
    });

    [Theory]
    [InlineData(ChipKind.Esp32, false, 6, true)]
    [InlineData(ChipKind.Esp32, false, 1, true)]
    [InlineData(ChipKind.Esp32, false, 16, false)]
    [InlineData(ChipKind.Esp32, true, 16, true)]
    [InlineData(ChipKind.Esp32S3, false, 6, false)]
    [InlineData(ChipKind.Esp32S3, false, 27, true)]
    [InlineData(ChipKind.Esp32S3, false, 36, false)]
    [InlineData(ChipKind.Esp32S3, true, 36, true)]
    public void A_pin_that_the_module_needs_opens_and_is_reported(ChipKind kind, bool hasPsram, int pin, bool isReported)
    {
        using var harness = new ChipHarness(kind, hasPsram);
        harness.Run(() => new GpioController().OpenPin(pin, PinMode.Output));
        Assert.Equal(isReported ? ["esp32-reserved-pin"] : [], harness.Rules);
    }

    [Fact]
    public void The_flash_pins_are_guarded_when_there_is_PSRAM()
    {
        using var harness = new ChipHarness(hasPsram: true);
        harness.Run(() => Assert.Throws<InvalidOperationException>(() => new GpioController().OpenPin(6)));
    }

    [Theory]
    [InlineData(100, 0, "")]
    [InlineData(50_000, 0, "Falling Rising ")]
    [InlineData(5_000_000, 20, "")]
    [InlineData(50_000_000, 20, "Falling Rising ")]
    public void Only_a_pulse_that_outlasts_the_interrupt_and_the_debounce_gives_events(long nanoseconds, int debounceMilliseconds, string expected) => _harness.Run(() =>
    {
        var source = _harness.Source(34, high: true);
        var pin = new GpioController().OpenPin(34, PinMode.Input);
        pin.DebounceTimeout = TimeSpan.FromMilliseconds(debounceMilliseconds);
        string seen = "";
        pin.ValueChanged += (_, e) => seen += $"{e.ChangeType} ";
        _harness.Pulse(source, nanoseconds);
        Assert.Equal(expected, seen);
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_edge_while_a_handler_is_being_added_reboots_the_chip(bool moves)
    {
        var resets = new List<ResetKind>();
        _harness.Machine.Resetting += resets.Add;
        var source = _harness.Source(34, high: true);
        for (int edge = 1; edge < 2000 && moves; edge++)
        {
            _harness.Clock.At(edge * 5 * Time.Microsecond, () => source.Set(source.Level != Level.High));
        }

        _harness.Machine.Start(() => new GpioController().OpenPin(34, PinMode.Input).ValueChanged += (_, _) => { });
        _harness.Machine.RunFor(20 * Time.Millisecond);

        Assert.Equal(moves ? [ResetKind.Hard] : [], resets);
        Assert.Equal(moves ? ["esp32-gpio-handler-race"] : [], _harness.Rules);
    }

    [Fact]
    public void A_controller_callback_gets_only_its_edge_and_gets_it_at_the_next_tick() => _harness.Run(() =>
    {
        var source = _harness.Source(34, high: true);
        var gpio = new GpioController();
        gpio.OpenPin(34, PinMode.Input);
        var times = new List<long>();
        gpio.RegisterCallbackForPinValueChangedEvent(34, PinEventTypes.Falling, (_, _) => times.Add(_harness.Machine.Now));
        _harness.Pulse(source, 50_000);
        Assert.InRange(Assert.Single(times), 10 * Time.Millisecond, 11 * Time.Millisecond);
    });

    [Fact]
    public void Adding_a_handler_drives_an_output_Low() => _harness.Run(() =>
    {
        var pin = new GpioController().OpenPin(4, PinMode.Output);
        pin.Toggle();
        pin.ValueChanged += (_, _) => { };
        Assert.True(_harness[4].IsLow);
    });

    [Fact]
    public void Disposing_one_controller_closes_all_pins_and_ends_events_until_a_reboot()
    {
        static void Listen() => new GpioController().OpenPin(34, PinMode.Input).ValueChanged += (_, _) => { };
        _harness.Run(() =>
        {
            new GpioController().OpenPin(4, PinMode.Output);
            new GpioController().Dispose();
            Assert.Equal(Level.Floating, _harness[4].Level);
            Assert.Throws<ArgumentException>(Listen);
        });
        _harness.Machine.Reboot(ResetKind.Soft);
        _harness.Run(Listen);
    }

    [Theory]
    [InlineData(ResetKind.Hard, Level.Floating)]
    [InlineData(ResetKind.Soft, Level.High)]
    public void An_output_floats_after_a_reset_and_keeps_driving_after_a_soft_reboot(ResetKind kind, Level expected)
    {
        _harness.Run(() => new GpioController().OpenPin(4, PinMode.Output).Toggle());
        _harness.Machine.Reboot(kind);
        Assert.Equal(expected, _harness[4].Level);
        _harness.Run(() => new GpioController().OpenPin(4, PinMode.Output));
        Assert.True(_harness[4].IsLow);
    }

    [Fact]
    public void Two_pins_share_a_wire_and_a_series_resistor_gives_way() => _harness.Run(() =>
    {
        var wire = _harness.Machine.Circuit["SDA"];
        _harness.Chip.Connect(23, wire, Strength.Series);
        _harness.Chip.Connect(36, wire);
        var gpio = new GpioController();
        gpio.OpenPin(23, PinMode.Output).Toggle();
        var readBack = gpio.OpenPin(36, PinMode.Input);
        Assert.True((bool)readBack.Read());
        wire.AddDriver("panel").Set(false);
        Assert.False((bool)readBack.Read());
        Assert.Empty(_harness.Rules);
    });

    [Fact]
    public void An_injected_fault_fails_the_chosen_calls_and_moves_no_pin() => _harness.Run(() =>
    {
        var pin = new GpioController().OpenPin(4, PinMode.Output);
        var scope = _harness.Watch(4);
        _harness.Chip.Faults.Fail(Peripheral.Gpio, nth: 2, times: 2);
        bool[] failed = [.. Enumerable.Range(0, 4).Select(_ => Record.Exception(pin.Toggle) is ArgumentException)];
        Assert.Equal([false, true, true, false], failed);
        Assert.Equal("10", scope.Levels);
    });
}
