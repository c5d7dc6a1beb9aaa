using System;
using nanoFramework.TestFramework;
using NanoPanel.Power;

namespace NanoPanel.DeviceTests.Power
{
    [TestClass]
    public class PowerMachineTests
    {
        private static string s_log;
        private static long s_now;
        private static long s_frames;
        private static PowerMachine s_machine;

        [TestMethod]
        public static void It_makes_the_panel_safe_before_it_climbs()
        {
            Start(Note("up"));
            Head(PowerLevel.Lit);

            Assert.AreEqual("safe up wake light ", s_log);
            Assert.IsTrue(s_machine.State == PanelState.On);
        }

        [TestMethod]
        public static void It_comes_down_by_every_level()
        {
            Start(Note("up"));
            Head(PowerLevel.Lit);
            s_log = string.Empty;
            Head(PowerLevel.Off);

            Assert.AreEqual("darken sleep down ", s_log);
        }

        [TestMethod]
        public static void A_wait_is_counted_from_the_end_of_its_action()
        {
            Start(Step.Do(() => s_now += 700).ThenWait(1000), Note("after"));
            Head(PowerLevel.Asleep);

            s_now = 1699;
            Assert.AreEqual(1L, Head(PowerLevel.Asleep));
            s_now = 1700;
            Head(PowerLevel.Asleep);
            Assert.AreEqual("safe after ", s_log);
        }

        [TestMethod]
        public static void Frames_are_counted_from_a_mark_however_late_the_machine_looks()
        {
            var mark = new Mark();
            s_frames = int.MaxValue - 1;
            Start(Note("go").Marking(mark).ThenWaitFrames(2), Note("2nd").ThenWaitFrames(9).Since(mark), Note("9th"));
            Head(PowerLevel.Asleep);

            s_frames += 8;
            Head(PowerLevel.Asleep);
            Assert.AreEqual("safe go 2nd ", s_log);
            s_frames++;
            Head(PowerLevel.Asleep);
            Assert.AreEqual("safe go 2nd 9th ", s_log);
        }

        [TestMethod]
        public static void A_time_out_ends_a_wait_for_frames()
        {
            Start(Step.Pause().ThenWaitFrames(1).AtMost(50_000), Note("after"));
            Head(PowerLevel.Asleep);
            s_now = 49_999;
            Head(PowerLevel.Asleep);
            Assert.AreEqual("safe ", s_log);

            s_now = 50_000;
            Head(PowerLevel.Asleep);
            Assert.AreEqual("safe after ", s_log);
        }

        [TestMethod]
        public static void A_sequence_that_has_acted_runs_to_its_end()
        {
            Start(Note("first").ThenWait(10), Note("second"));
            Head(PowerLevel.Lit);
            Head(PowerLevel.Off);
            s_now = 10;
            Head(PowerLevel.Off);

            Assert.AreEqual("safe first second down ", s_log);
        }

        [TestMethod]
        public static void A_sequence_that_has_only_waited_is_given_up()
        {
            Start(Step.Pause().ThenWait(10), Note("up"));
            Head(PowerLevel.Lit);
            Head(PowerLevel.Off);

            Assert.AreEqual("safe ", s_log);
            Assert.IsTrue(s_machine.IsResting);
        }

        [TestMethod]
        public static void Revisiting_a_level_goes_down_to_it_and_back()
        {
            Start(Note("up"));
            Head(PowerLevel.Lit);
            s_log = string.Empty;
            s_machine.Revisit(PowerLevel.Asleep);
            Head(PowerLevel.Lit);

            Assert.AreEqual("darken sleep wake light ", s_log);
        }

        [TestMethod]
        public static void A_step_that_throws_is_tried_again_until_it_is_skipped()
        {
            var none = new[] { Step.Pause() };
            s_log = string.Empty;
            s_machine = new PowerMachine(new PowerPlan(none, none, none, none, none, none, new[] { Step.Do(() => throw new InvalidOperationException()), Note("cut") }));
            s_machine.SkipFailedStep();
            for (int i = 0; i < 2; i++)
            {
                Assert.ThrowsException(typeof(InvalidOperationException), () => Head(PowerLevel.Off));
                s_machine.Abort();
            }

            s_machine.SkipFailedStep();
            Head(PowerLevel.Off);
            Assert.AreEqual("cut ", s_log);
        }

        private static Step Note(string name) => Step.Do(() => s_log += name + " ");

        private static Step[] Only(string name) => new[] { Note(name) };

        private static void Start(params Step[] powerUp)
        {
            s_log = string.Empty;
            s_now = 0;
            s_machine = new PowerMachine(new PowerPlan(powerUp, Only("wake"), Only("light"), Only("darken"), Only("sleep"), Only("down"), Only("safe")));
        }

        private static long Head(PowerLevel goal)
        {
            s_machine.Goal = goal;
            long wait = 0;
            while (wait == 0)
            {
                wait = s_machine.Advance(s_now, s_frames);
            }

            return wait;
        }
    }
}
