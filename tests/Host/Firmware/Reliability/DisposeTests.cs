using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Rigs;

namespace NanoPanel.HostTests.Firmware;

public class DisposeTests
{
    [Theory]
    [MemberData(nameof(BoardNames.All), MemberType = typeof(BoardNames))]
    public void It_opens_again_50_times_with_a_flat_heap(string board) => OnRig.Run(board, rig =>
    {
        long liveBytes = 0;
        for (int round = 0; round < 50; round++)
        {
            LightAndDispose(rig);
            liveBytes = round == 2 ? rig.Machine.Heap.MeasureLiveBytes() : liveBytes;
        }

        Assert.InRange(rig.Machine.Heap.MeasureLiveBytes(), 0, liveBytes);
    });

    [Theory]
    [InlineData("t-display-s3", 37)]
    [InlineData("cyd-st7789", 53)]
    [InlineData("td028theb1", 53)]
    [InlineData("vm28b2", 431)]
    public void It_powers_down_in_order_from_any_moment_of_its_life(string board, int strideMilliseconds) => OnRig.Run(board, rig =>
    {
        bool wasLit = false;
        for (int wait = 0; !wasLit; wait += strideMilliseconds)
        {
            var panel = Boards.Find(board).Connect();
            panel.TurnOn();
            rig.Wait(wait);
            wasLit = panel.State == PanelState.On;
            panel.Dispose();

            Assert.Equal(PanelState.Off, panel.State);
            rig.AssertSafe();
            Assert.Throws<ObjectDisposedException>(panel.TurnOn);
        }

        using var sleeper = rig.Light();
        sleeper.Sleep();
        sleeper.Reach(PanelState.Asleep).Dispose();
        rig.AssertSafe();
    });

    [Theory]
    [InlineData("t-display-s3")]
    [InlineData("st7789-spi")]
    [InlineData("td028theb1")]
    [InlineData("vm28b2")]
    public void From_two_threads_each_call_returns_only_when_it_can_be_opened_again(string board) => OnRig.Run(board, rig =>
    {
        var panel = rig.Light();
        var join = rig.Fork(panel.Dispose);
        rig.Wait(1);
        panel.Dispose();

        rig.AssertSafe();
        using var again = rig.Light();
        join();
        panel.Dispose();
        rig.Wait(50);
        Assert.True(rig.Model.IsLit);
    });

    [Fact]
    public void It_does_not_wait_for_a_fade() => OnRig.Run("ttgo-t-display", rig =>
    {
        var panel = rig.Light();
        panel.Backlight.FadeTo(0, 60_000);
        long start = rig.Machine.Now;
        panel.Dispose();

        Assert.InRange(rig.Machine.Now - start, 0, 300 * OnRig.Ms);
    });

    [Theory]
    [InlineData("t-display-s3")]
    [InlineData("st7789-spi")]
    public void A_thread_that_goes_on_drawing_reaches_no_pin(string board) => OnRig.Run(board, rig =>
    {
        var panel = rig.Light();
        bool stops = false;
        var join = rig.Fork(() =>
        {
            for (int round = 0; !stops; round++)
            {
                panel.Mark(round % 2 == 0 ? Color.Red : Color.Blue);
            }
        });
        rig.Wait(30);
        panel.Dispose();
        long bytes = rig.St7789.BytesReceived;
        rig.Wait(30);
        stops = true;
        join();

        Assert.Equal(bytes, rig.St7789.BytesReceived);
        rig.AssertSafe();
    });

    [Theory]
    [MemberData(nameof(BoardNames.St7789), MemberType = typeof(BoardNames))]
    public void A_failed_open_names_the_size_frees_everything_and_never_lights(string name) => OnRig.Run(name, rig =>
    {
        var board = (St7789Board)Boards.Find(name);
        long largest = rig.Machine.Heap.LargestFreeBlockBytes;
        rig.Machine.Heap.LargestFreeBlockBytes = 2000;
        for (int round = 0; round < 10; round++)
        {
            Assert.Matches(@"\d+ bytes", Assert.Throws<OutOfMemoryException>(board.Open).Message);
        }

        Assert.Equal(0, rig.Backlight.TimesLit);
        rig.Machine.Heap.LargestFreeBlockBytes = largest;
        using var display = board.Open();
    });

    private static void LightAndDispose(Rig rig)
    {
        rig.Light().Dispose();
        rig.AssertSafe();
    }
}
