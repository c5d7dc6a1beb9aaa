using nanoFramework.TestFramework;
using NanoPanel.Power;
using NanoPanel.Video;

namespace NanoPanel.DeviceTests.Video
{
    [TestClass]
    public class FrameWatchTests
    {
        [TestMethod]
        [DataRow(46, false)]
        [DataRow(47, true)]
        [DataRow(60, true)]
        [DataRow(63, true)]
        [DataRow(64, false)]
        [DataRow(120, false)]
        public static void Only_a_rate_within_the_limits_is_valid(int hertz, bool valid)
        {
            var source = new Source(hertz);
            source.RunFor(2500);

            Assert.IsTrue(source.Watch.Status == (valid ? VideoStatus.Valid : VideoStatus.WrongRate));
        }

        [TestMethod]
        public static void A_stop_is_noticed_within_100_ms_and_a_restart_is_too()
        {
            var source = new Source(50);
            source.RunFor(500);
            source.IsRunning = false;
            source.RunFor(80);
            Assert.IsTrue(source.Watch.Status == VideoStatus.Absent);

            source.IsRunning = true;
            source.RunFor(200);
            Assert.IsTrue(source.Watch.Status == VideoStatus.Valid);
            Assert.AreEqual(50, (int)(source.Watch.RateHz + 0.5));
        }

        private sealed class Source : IFrameCounter, IClock
        {
            private const int ClockReadMicroseconds = 25;

            private readonly int _hertz;
            private long _now;
            private long _runningMicroseconds;

            public Source(int hertz)
            {
                _hertz = hertz;
                Watch = new FrameWatch(this, this);
                Watch.Start();
                Watch.Expect(47, 63);
            }

            public FrameWatch Watch { get; }

            public bool IsRunning { get; set; } = true;

            // It starts just short of where a 32-bit count would wrap.
            public long Count => uint.MaxValue - 20L + (_runningMicroseconds * _hertz / 1_000_000);

            public long Microseconds => Pass(ClockReadMicroseconds);

            public void RunFor(int milliseconds)
            {
                for (long end = _now + (milliseconds * 1000L); _now < end;)
                {
                    long wait = Watch.Poll();
                    Pass(wait == Duration.Forever ? 2 * Duration.Tick : wait);
                }
            }

            private long Pass(long microseconds)
            {
                _runningMicroseconds += IsRunning ? microseconds : 0;
                return _now += microseconds;
            }
        }
    }
}
