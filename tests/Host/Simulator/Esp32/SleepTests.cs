using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;
using static NanoPanel.Simulator.Signals.Time;

namespace NanoPanel.HostTests.Simulator;

public sealed class SleepTests : IDisposable
{
    // Each boot logs why it happened, the calendar's seconds and the uptime. Only the first one carries out the plan.
    private static readonly FirmwareImage s_image = NanoProgram.Load("""
        using System.Device.Gpio;
        using nanoFramework.Hardware.Esp32;
        using nanoFramework.Runtime.Native;
        using static nanoFramework.Hardware.Esp32.Sleep;
        static class P
        {
            static string Plan;
            static void Log() => Console.WriteLine($"{(int)GetWakeupCause()} {(ulong)GetWakeupGpioPin()} {DateTime.UtcNow.Year} {DateTime.UtcNow.Second} {Environment.TickCount64}");
            static void Main()
            {
                Log();
                if (DateTime.UtcNow.Year != 1970) return;
                Rtc.SetSystemTime(new DateTime(2030, 1, 1));
                new GpioController().OpenPin(5, PinMode.Output);
                Thread.Sleep(1100);
                if (Plan == "timer" || Plan == "light") EnableWakeupByTimer(TimeSpan.FromSeconds(2));
                if (Plan == "pin") EnableWakeupByPin(WakeupGpioPin.Pin4, 0);
                if (Plan == "all-low") EnableWakeupByMultiPins(WakeupGpioPin.Pin4 | WakeupGpioPin.Pin13, WakeupMode.AllLow);
                if (Plan == "bad-pin") Console.WriteLine("" + (int)EnableWakeupByPin(WakeupGpioPin.Pin5, 0));
                Power.OnRebootEvent += () => { Console.WriteLine("bye"); throw new Exception(); };
                if (Plan == "light") StartLightSleep();
                else if (Plan == "reboot") Power.RebootDevice();
                else if (Plan == "clr") Power.RebootDevice(RebootOption.ClrOnly);
                else StartDeepSleep();
                Log();
            }
        }
        """);

    private const string FirstBoot = "0 0 1970 0 0";

    private readonly ChipHarness _chip = new();
    private readonly List<string> _log = [];

    public void Dispose() => _chip.Dispose();

    [Fact]
    public void Deep_sleep_lets_the_pins_go_and_the_timer_boots_the_program_again_with_its_calendar()
    {
        Run("timer", 2 * Second);
        Assert.Equal((true, false, Level.Floating), (_chip.Machine.IsAsleep, _chip.Machine.HasEnded, _chip[5].Level));
        Assert.Equal(3100, _chip.Chip.Sleep.WakesAt / Millisecond);

        _chip.Machine.RunFor(2 * Second);
        Assert.Equal([FirstBoot, "4 0 2030 3 0"], _log);
    }

    [Fact]
    public void A_reset_during_the_sleep_cancels_the_timer()
    {
        Run("timer", 2 * Second);
        _chip.Machine.Reboot(ResetKind.Hard);
        _chip.Machine.RunFor(2 * Second);

        Assert.Equal([FirstBoot, FirstBoot], _log);
    }

    [Theory]
    [InlineData("pin", "2 0 2030 2 0")]
    [InlineData("all-low", "3 8208 2030 4 0")]
    public void Pins_wake_the_chip(string plan, string woken)
    {
        _chip.Clock.At(2500 * Millisecond, () => _chip.Source(4, high: false));
        _chip.Clock.At(4500 * Millisecond, () => _chip.Source(13, high: false));
        Run(plan, 5 * Second);

        Assert.Equal([FirstBoot, woken], _log);
    }

    [Fact]
    public void A_pin_outside_the_RTC_domain_is_refused_and_a_sleep_without_end_is_noted()
    {
        Run("bad-pin", 5 * Second);

        Assert.Equal([FirstBoot, $"{0x102}"], _log);
        Assert.Contains("no timer or pin", Assert.Single(_chip.Machine.Notes));
    }

    [Fact]
    public void Light_sleep_returns_with_the_pins_as_they_were()
    {
        Run("light", 5 * Second);

        Assert.Equal([FirstBoot, "4 0 2030 3 3100"], _log);
        Assert.Equal(Level.Low, _chip[5].Level);
    }

    [Theory]
    [InlineData("reboot", Level.Floating)]
    [InlineData("clr", Level.Low)]
    public void The_program_can_reboot_the_chip_or_only_the_interpreter(string plan, Level pin)
    {
        Run(plan, 2 * Second);

        Assert.Equal([FirstBoot, "bye", "0 0 2030 1 0"], _log);
        Assert.Equal(pin, _chip[5].Level);
    }

    private void Run(string plan, long nanoseconds)
    {
        _chip.Machine.LineWritten += _log.Add;
        _chip.Machine.Boot(s_image, () => s_image.SetStatic("P", "Plan", plan));
        _chip.Machine.RunFor(nanoseconds);
        Assert.Null(_chip.Machine.Crash);
    }
}
