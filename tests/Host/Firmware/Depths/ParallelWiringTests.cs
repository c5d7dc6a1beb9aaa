using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Firmware;

public class ParallelWiringTests
{
    // The write cycles are 86 ns on the Topway (section 3.2) and 66 ns on the ST7789V.
    [Theory]
    [InlineData("topway-8080", 11_700_000, 10_000_000, "StrobeHz is 11700000", "86 ns")]
    [InlineData("topway-8080", 2_500_000, 13_000_000, "SpiStrobeHz is 13000000", "86 ns")]
    [InlineData("t-display-s3", 16_000_000, 10_000_000, "StrobeHz is 16000000", "66 ns")]
    [InlineData("t-display-s3", 0, 10_000_000, "StrobeHz is 0", "from 500000")]
    public void A_rate_outside_the_AC_table_is_refused_before_a_pin_moves(string name, int strobeHz, int spiHz, string value, string limit) => OnRig.Run(name, rig =>
    {
        int edges = 0;
        rig.Wiring.Signals.ToList().ForEach(signal => rig.Circuit[signal].Listen(() => edges++));

        string message = Assert.Throws<ArgumentOutOfRangeException>(() => Board(name, strobeHz, spiHz).Connect()).Message;
        Assert.StartsWith(value, message);
        Assert.Contains(limit, message);
        Assert.Equal(0, edges);
    });

    // The cycles are those of 80 MHz divided by 7, 6, 9 and 160.
    [Theory]
    [InlineData("topway-8080", 11_600_000, 87.5)]
    [InlineData("t-display-s3", 15_100_000, 75)]
    [InlineData("t-display-s3", 9_000_000, 112.5)]
    [InlineData("topway-8080", 500_000, 2000)]
    public void The_strobe_runs_at_the_rate_asked_or_just_below(string name, int strobeHz, double cycleNanoseconds) => OnRig.Run(name, rig =>
    {
        using var display = Board(name, strobeHz, 10_000_000).Open();
        var rises = rig.Edges("WR", Level.High);
        display.Fill(0, 0, 40, 40, 0xFFFF);

        var middle = rises.GetRange(1000, 2001);
        Assert.Equal(cycleNanoseconds, (middle[^1] - middle[0]) / 2000.0, 0.1);
        Assert.Equal(40 * 40, rig.Look().Pixels.Count(pixel => pixel == 0xFFFFFF));
    });

    private static St7789Board Board(string name, int strobeHz, int spiHz)
    {
        var board = (St7789Board)Boards.Find(name);
        var wiring = (ParallelWiring)board.Bus;
        (wiring.StrobeHz, wiring.SpiStrobeHz) = (strobeHz, spiHz);
        return board;
    }
}
