using NanoPanel.Simulator.Panels.Lvds;
using NanoPanel.Simulator.Panels.Toppoly;
using NanoPanel.Simulator.Signals;
using NanoPanel.Simulator.Video;

namespace NanoPanel.HostTests.Simulator;

public class VideoSourceTests
{
    private const long Ms = Time.Millisecond;

    private readonly Circuit _circuit = new();

    // ITU-R 601's fields come at 60000/1001 and at 50 Hz.
    [Theory]
    [InlineData("td028theb1", "yuv-ntsc", 59.94, 1716, 262.5)]
    [InlineData("td028theb1", "yuv-pal", 50, 1728, 312.5)]
    [InlineData("td028theb1", "yuv-pal-1280-progressive", 50.09, 1560, 312)]
    [InlineData("td028theb1", "rgb-dummy-qvga", 61.17, 1560, 262)]
    [InlineData("td025theg1", "rgb-dummy-ntsc-interlaced", 59.93, 1560, 262.5)]
    [InlineData("td025theg1", "through", 60.04, 1171, 262)]
    [InlineData("tj015nc02aa", "through", 60, 659, 262)]
    public void Modes_have_the_datasheets_totals(string panel, string mode, double hertz, double clocks, double lines)
    {
        var format = ToppolyGlass.Find(panel).FindFormat(mode);
        Assert.Equal((hertz, clocks, lines), (Math.Round(format.FieldHertz, 2), format.Horizontal.Total, format.Vertical.Total));
    }

    [Fact]
    public void Only_the_TD028THEB1_takes_YUV_at_1280() =>
        Assert.Equal(["td028theb1"], ToppolyGlass.All.Where(glass => glass.FindFormat("yuv-ntsc-1280") is not null).Select(glass => glass.Name));

    [Fact]
    public void Pulses_follow_the_rate_the_width_a_stop_and_a_start()
    {
        var source = new VideoSource(_circuit, ToppolyGlass.Td028Theb1.FindFormat("yuv-pal")) { PulseNanoseconds = 40 };
        var edges = new List<long>();
        _circuit[VideoSource.SenseWire].Listen(() => edges.Add(_circuit.Clock.Now));
        _circuit.Clock.At(15 * Ms, () => source.Hertz = 100);
        _circuit.Clock.At(41 * Ms, source.Stop);
        _circuit.Clock.At(45 * Ms, source.Start);
        _circuit.Clock.AdvanceTo(55 * Ms);
        Assert.Equal(new long[] { 10, 30, 40, 50 }.SelectMany(at => new[] { at * Ms, (at * Ms) + 40 }), edges);
    }

    [Fact]
    public void The_panel_gets_nothing_until_the_buffer_opens()
    {
        var source = new VideoSource(_circuit, ToppolyGlass.Td028Theb1.Formats[0]);
        Assert.Equal((Level.Floating, Level.Low), (_circuit["VSYNC"].Level, _circuit["VIDEO"].Level));
        _circuit[VideoSource.EnableWire].AddDriver("host").Set(true);
        Assert.Equal((Level.High, Level.High), (_circuit["VSYNC"].Level, _circuit["VIDEO"].Level));
        source.Stop();
        Assert.Equal((Level.High, Level.Low), (_circuit["VSYNC"].Level, _circuit["VIDEO"].Level));
    }

    [Fact]
    public void The_sense_wire_can_be_a_plain_level()
    {
        var source = new VideoSource(_circuit, Vm28b2Timing.Typical, senseIsLevel: true);
        var sense = _circuit[VideoSource.SenseWire];
        _circuit.Clock.Advance(100 * Ms);
        Assert.Equal((Level.High, 0), (sense.Level, sense.ChangedAt));
        source.Stop();
        Assert.True(sense.IsLow);
    }

    [Fact]
    public void A_lit_panel_and_its_source_allocate_nothing_from_frame_to_frame()
    {
        var harness = new ToppolyHarness().Light();
        harness.WaitFrames(5);
        long before = GC.GetAllocatedBytesForCurrentThread();
        harness.WaitFrames(1000);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1000);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(1e9)]
    public void An_impossible_rate_is_refused(double hertz) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new VideoSource(_circuit, Vm28b2Timing.Typical).Hertz = hertz);
}
