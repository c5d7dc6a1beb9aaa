using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Firmware;

/// <summary>
/// Asks for each step as early as a program can, on an interpreter ten times as fast as the real one, so that only the
/// firmware's own waits keep the datasheets' rules.
/// </summary>
public class WaitTests
{
    private const int SelectPin = 19;

    [Theory]
    [MemberData(nameof(BoardNames.All), MemberType = typeof(BoardNames))]
    public void An_impatient_program_breaks_no_rule(string board) => RunFast(board, 10, rig =>
    {
        var record = Boards.Find(board);
        (record as LvdsBoard)?.SelectPin = SelectPin;
        using var panel = record.Connect();

        // Turning back from inside the handler leaves no slack at all.
        var turns = new Queue<(PanelState At, Action Request)>(
        [
            (PanelState.On, panel.Sleep),
            (PanelState.Asleep, panel.Wake),
            (PanelState.On, panel.TurnOff),
            (PanelState.Off, panel.TurnOn),
            (PanelState.On, () => throw new FormatException()),
            (PanelState.Failed, panel.TurnOn),
            (PanelState.On, () => panel.Backlight.Level = 0.5),
        ]);
        panel.StateChanged += (_, _) =>
        {
            if (turns.TryPeek(out var turn) && turn.At == panel.State)
            {
                turns.Dequeue().Request();
            }
        };
        panel.TurnOn();
        Assert.True(rig.Machine.WaitUntil(() => turns.Count == 0, 30_000));
        rig.Wait(30);
        panel.Backlight.Off();
        rig.Wait(1);
        panel.Backlight.On();
        rig.Wait(30);

        Assert.True(rig.Model.IsLit);
        if (panel is VideoPanel)
        {
            rig.Source.Stop();
            panel.Reach(PanelState.WaitingForVideo);
        }
    });

    [Theory]
    [InlineData("st7789-spi")]
    [InlineData("cyd-st7789")]
    [InlineData("topway-bridge")]
    [InlineData("t-display-s3")]
    public void Commands_from_a_second_thread_and_a_sleep_cut_short_break_no_rule(string board) => RunFast(board, 10, rig =>
    {
        using var display = (Display)Boards.Find(board).Connect();
        bool stops = false;
        var join = rig.Fork(() =>
        {
            while (!stops)
            {
                display.Controller.SetIdle(false);
                rig.Machine.Delay(50_000);
            }
        });
        display.TurnOn();
        display.Reach(PanelState.On).Sleep();
        display.Reach(PanelState.Asleep);
        stops = true;
        join();

        foreach (Action turnBack in new Action[] { display.Sleep, display.Reset, () => display.Fail(new FormatException()) })
        {
            display.TurnOn();
            rig.Machine.WaitUntil(() => rig.St7789.Registers.Awake);
            turnBack();
            Assert.True(rig.Machine.WaitUntil(() => !rig.St7789.Registers.Awake, 1000));
        }

        display.TurnOn();
        display.Reach(PanelState.On);
    });

    // At ten times the speed, watching the video alone still takes longer than this pulse.
    [Fact]
    public void GREST_is_held_low_for_over_160_us_however_fast_the_interpreter() => RunFast("td028theb1", 50, rig =>
    {
        var falls = rig.Edges("GREST", Level.Low);
        using var panel = rig.Light();

        Assert.InRange(rig.Circuit["GREST"].ChangedAt - falls[^1], (160 * Time.Microsecond) + 1, OnRig.Ms);
    });

    [Fact]
    public void Dimming_again_just_after_full_brightness_cuts_no_period_of_DIM() => OnRig.Run("vm28b2", rig =>
    {
        using var panel = rig.Light();
        for (int round = 0; round < 20; round++)
        {
            panel.Backlight.Level = 0.5;
            rig.Wait(10 + (0.37 * round));
            panel.Backlight.Level = 1;
            rig.Wait(0.5);
        }

        Assert.True(rig.Model.IsLit);
    });

    private static void RunFast(string board, int speed, Action<Rig> firmware) => OnRig.Run(
        board,
        rig =>
        {
            // Opening a pin lets it rise twice on its weak pull-up, and at this speed that would be a short reset pulse.
            if (rig.Wiring.Has("RES"))
            {
                rig.Circuit["RES"].Pull(Level.Low);
            }

            firmware(rig);
        },
        new RigOptions
        {
            Machine = new MachineOptions { StepNanoseconds = CostModel.StepNanoseconds / speed },
            Pins = board == "vm28b2" ? $"SEL={SelectPin}" : "",
        });
}
