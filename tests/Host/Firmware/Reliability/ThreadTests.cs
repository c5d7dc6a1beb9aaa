using NanoPanel.Esp32;
using NanoPanel.Esp32.Backlights;
using NanoPanel.Esp32.Pins;
using NanoPanel.Graphics;
using NanoPanel.Power;
using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Firmware;

public class ThreadTests
{
    [Theory]
    [InlineData("topway-8080", 16)]
    [InlineData("topway-bridge", 60)]
    [InlineData("st7789-spi", 100)]
    [InlineData("st7789-240x240", 100)]
    public void Drawing_beside_a_thread_that_dims_sleeps_and_recovers_never_interleaves(string board, int size) => OnRig.Run(board, rig =>
    {
        var display = (Display)rig.Light();

        // A write counts as whole if all its pixels come before the next command. Repaints use other windows.
        var (writes, broken, bytesAtStart) = (0, 0, -1L);
        rig.St7789.Received += (command, index, _) =>
        {
            if (index < 0)
            {
                broken += bytesAtStart >= 0 && rig.St7789.BytesReceived - bytesAtStart - 1 != 2 * size * size ? 1 : 0;
                bool isOurs = command == Opcode.WriteMemory && rig.St7789.Registers.Columns == (9, 8 + size);
                (bytesAtStart, writes) = (isOurs ? rig.St7789.BytesReceived : -1, writes + (isOurs ? 1 : 0));
            }
        };
        bool stops = false;
        byte[] pixels = new byte[2 * size * size];
        new Random(1).NextBytes(pixels);
        var join = rig.Fork(() =>
        {
            while (!stops)
            {
                display.Write(9, 9, size, size, pixels);
            }
        });

        for (int round = 0; round < 2; round++)
        {
            display.Backlight.FadeTo(0.3 + (0.5 * round), 100);
            display.Controller.SetIdle(round == 0);
            display.Sleep();
            display.Reach(PanelState.Asleep).Wake();
            display.Reach(PanelState.On);
            rig.St7789.Corrupt(Opcode.PartialOn);
            rig.Wait(rig.Wiring.Has("RD") || rig.Wiring.Has("MISO") ? 1500 : 0);
        }

        display.Reset();
        display.Reach(PanelState.On);
        stops = true;
        join();

        Assert.InRange(writes, 10, int.MaxValue);
        Assert.Equal(0, broken);
    });

    [Fact]
    public void WaitFor_does_not_count_a_state_that_was_reached_for_an_older_request() => OnRig.Run("ttgo-t-display", rig =>
    {
        using var panel = new BarePanel { RecoversFromNoise = true };
        bool isAboutToShowOn = false;
        panel.OnRecovery = () =>
        {
            isAboutToShowOn = true;
            rig.Wait(35);
        };
        panel.TurnOn();
        rig.Machine.WaitUntil(() => isAboutToShowOn);
        panel.Revisit(PowerLevel.Off);

        Assert.Equal(2, panel.Reach(PanelState.On).PowerUps);
    });

    [Theory]
    [InlineData("ttgo-t-display")]
    [InlineData("td028theb1")]
    public void WaitFor_does_not_answer_before_the_request_is_taken_in(string board) => OnRig.Run(board, rig =>
    {
        using var panel = rig.Light();
        Assert.True(panel.WaitFor(PanelState.On, 0));
        panel.TurnOff();
        Assert.False(panel.WaitFor(PanelState.On, 1000));
        panel.TurnOn();
        Assert.False(panel.WaitFor(PanelState.Off, 1000));
    });

    [Fact]
    public void A_failure_is_kept_wherever_it_cuts_into_another_threads_request() => OnRig.Run("ttgo-t-display", rig =>
    {
        using var panel = new BarePanel();
        for (int steps = 0; steps < 200; steps += 4)
        {
            panel.TurnOn();
            panel.Reach(PanelState.On);

            // A quantum ends on the second tick. The other thread then runs, so many steps into the request.
            rig.Machine.Sleep(10);
            var join = rig.Fork(() => panel.Fail(new FormatException()));
            rig.Machine.Stall((20 * OnRig.Ms) - (rig.Machine.Now % (10 * OnRig.Ms)) - (steps * CostModel.StepNanoseconds));
            panel.Sleep();
            join();

            Assert.False(panel.Reach(PanelState.Failed).IsPowered);
        }
    });

    /// <summary>A panel with nothing but a supply.</summary>
    private sealed class BarePanel : Panel
    {
        public BarePanel()
            : base(new Esp32Clock(), new UnwiredOutput()) => Start(new Parts(false));

        public Action OnRecovery { get; set; }

        public int PowerUps { get; private set; }

        public bool IsPowered { get; private set; }

        internal override PowerPlan CreatePlan()
        {
            Step[] nothing = [Step.Pause()];
            Step[] off = [Step.Do(() => IsPowered = false).ThenWait(3 * Duration.Tick)];
            return new PowerPlan([Step.Do(() => (IsPowered, PowerUps) = (true, PowerUps + 1))], nothing, nothing, nothing, nothing, off, off);
        }

        internal override long RecoverFromNoise(long now)
        {
            OnRecovery?.Invoke();
            return Duration.Forever;
        }
    }
}
