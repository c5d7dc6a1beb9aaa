using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;
using Xunit.Abstractions;

namespace NanoPanel.HostTests.Firmware;

/// <summary>Long runs. NANOPANEL_SOAK_MINUTES and NANOPANEL_SOAK_CYCLES set how long.</summary>
public class SoakTests(ITestOutputHelper output)
{
    private const int HeapSamples = 12;
    private const long Minute = 60 * Time.Second;

    private static readonly int Minutes = Stage.Setting("NANOPANEL_SOAK_MINUTES", 3);

    [Fact]
    public void A_clock_on_spi_never_blinks_and_its_heap_is_flat()
    {
        using var rig = NearWrapping("st7789-spi", 32);
        var display = rig.Machine.Run(() => Boards.St7789Spi.Open());
        display.RecoversFromNoise = true;
        rig.Machine.Run(() => DrawClock(display, 0));
        var (first, blinks, second) = (rig.Look().Pixels, rig.St7789.Blinks, 0);

        Soak(rig, Minutes, () =>
        {
            for (int i = 0; i < 60; i++)
            {
                DrawClock(display, ++second);
                rig.Machine.Delay(Time.Second - (rig.Machine.Now % Time.Second));
            }
        });

        Assert.NotEqual(first, rig.Look().Pixels);
        rig.Machine.Run(() => DrawClock(display, 0));
        Assert.Equal(first, rig.Look().Pixels);
        Assert.Equal((blinks, PanelState.On, null), (rig.St7789.Blinks, display.State, display.Warning));
    }

    [Fact]
    public void A_toppoly_never_blinks_and_its_heap_is_flat()
    {
        using var rig = NearWrapping("td028theb1", 32);
        var panel = rig.Machine.Run(() => Boards.Td028Theb1.Open().Reach(PanelState.On));
        panel.RecoversFromNoise = true;
        var (darkenings, minute) = (rig.Edges("BL", Level.Low), 0);

        Soak(rig, Minutes, () =>
        {
            panel.Settings.Contrast = ++minute % 64 / 32.0;
            rig.Machine.Delay(Minute);
            Assert.Equal(minute % 64, rig.Toppoly.Latched[0x09]);
            Assert.Equal(rig.Source.Hertz, panel.FrameRateHz, 0.5);
        });

        Assert.Empty(darkenings);
        Assert.Equal((PanelState.On, null), (panel.State, panel.Warning));
    }

    [Fact]
    public void The_vm28b2_cycles_with_a_flat_heap()
    {
        int cycles = Stage.Setting("NANOPANEL_SOAK_CYCLES", 36);
        using var rig = NearWrapping("vm28b2", 32);
        var panel = rig.Machine.Run(() => Boards.Vm28B2.Connect());
        var lightings = rig.Edges("ONOFF", Level.High);

        Soak(rig, cycles, () =>
        {
            panel.TurnOn();
            Assert.True(rig.Machine.WaitUntil(() => panel.State == PanelState.On, 4000));
            rig.Wait(20);
            Assert.True(rig.Model.IsLit);
            panel.TurnOff();
            Assert.True(rig.Machine.WaitUntil(() => panel.State == PanelState.Off, 100));
            Assert.True(rig.Circuit["VDD"].IsLow);
        });

        Assert.Equal(cycles, lightings.Count);
    }

    [Theory]
    [InlineData("td028theb1", 31)]
    [InlineData("td028theb1", 32)]
    [InlineData("vm28b2", 31)]
    [InlineData("vm28b2", 32)]
    [InlineData("topway-bridge", 31)]
    [InlineData("topway-bridge", 32)]
    public void A_power_up_is_no_different_when_the_counters_wrap_in_the_middle_of_it(string board, int bits)
    {
        using var usual = Rig.For(board);
        using var wrapping = NearWrapping(board, bits);

        Assert.Equal(LightingTime(usual), LightingTime(wrapping), 10.0 * OnRig.Ms);

        static long LightingTime(Rig rig)
        {
            var panel = rig.Machine.Run(() => Boards.Find(rig.Wiring.Name).Connect());
            panel.TurnOn();
            rig.Machine.Run(() => panel.Reach(PanelState.On));
            rig.AssertNoViolation();
            return rig.Machine.Now;
        }
    }

    /// <summary>A board whose microsecond clock passes a power of two 200 ms after boot, and whose frame count does at its 10th frame.</summary>
    private static Rig NearWrapping(string board, int bits)
    {
        var rig = Rig.For(board);
        (rig.Chip.MicrosecondsAtBoot, rig.Chip.PulseCountAtStart) = ((1L << bits) - 200_000, (1L << bits) - 10);
        return rig;
    }

    private static void DrawClock(Display display, int second)
    {
        display.Canvas.DrawText($"{second / 3600:00}:{second / 60 % 60:00}:{second % 60:00}", 8, 8, Fonts.Large, Color.White, Color.Black);
        display.Canvas.FillRectangle(0, 100, 240, 20, Color.Black);
        display.Canvas.FillCircle(10 + (3 * (second % 60)), 109, 8, Color.Red);
        display.Flush();
    }

    /// <summary>Repeats some firmware. After its first turn, which fills the caches, the live heap may wander but not climb.</summary>
    private void Soak(Rig rig, int turns, Action turn)
    {
        const int wanderBytes = 256;
        var live = new List<long>();
        for (int done = 1; done <= turns; done++)
        {
            rig.Machine.Run(turn);
            if (done == 1 || done == turns || done % Math.Max(1, turns / HeapSamples) == 0)
            {
                live.Add(rig.Machine.Heap.MeasureLiveBytes());
            }
        }

        output.WriteLine($"{rig.Wiring.Name}: {turns} turns, {rig.Machine.Now / (60.0 * Minute):F2} hours, live heap {string.Join(' ', live)} bytes");
        rig.AssertNoViolation();
        Assert.InRange(live.Max(), 1, live[0] + wanderBytes);
    }
}
