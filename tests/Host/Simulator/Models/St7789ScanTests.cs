using NanoPanel.Simulator.Signals;
using static NanoPanel.HostTests.Support.St7789Harness;

namespace NanoPanel.HostTests.Simulator;

public class St7789ScanTests
{
    /// <summary>250 + 16 x 15 clocks of 10 MHz.</summary>
    private const long Line = 49_000;

    private readonly St7789Harness _harness = Lit(new() { TearingWire = "TE", HasReads = true });

    /// <summary>The rates are from the datasheet's table, but for the last, which follows from its formula.</summary>
    [Theory]
    [InlineData(0x00, 0x0C, 116, 119)]
    [InlineData(0x0F, 0x0C, 59, 60)]
    [InlineData(0x1F, 0x0C, 38, 39)]
    [InlineData(0x1F, 0x7F, 23, 24)]
    public void Te_pulses_at_the_frame_rate(int code, int porch, int least, int most)
    {
        _harness.Send(0xC6, code).Send(0xB2, porch, porch, 0, 0x33, 0x33).Send(0x35, 0);

        Assert.InRange(CountRises(Time.Second), least, most);
    }

    [Fact]
    public void Te_is_high_through_both_porches()
    {
        _harness.Send(0x35, 0);
        long roseAt = AwaitTe();

        Assert.Equal("014C", _harness.Read(0x45, 2, spiDummyBits: 1));
        _harness.Circuit.Clock.AdvanceTo(_harness.Circuit.Clock.NextDueAt);
        Assert.Equal((Level.Low, 24 * Line), (_harness.Circuit["TE"].Level, _harness.Circuit.Clock.Now - roseAt));
    }

    [Fact]
    public void The_tearing_line_turns_te_on_and_moves_its_edge()
    {
        _harness.SendWords(0x44, 100);
        AwaitTe();

        Assert.Equal("0064", _harness.Read(0x45, 2, spiDummyBits: 1));
    }

    [Fact]
    public void The_second_mode_adds_a_pulse_to_each_line()
    {
        _harness.Send(0x35, 1).Wait(Line);

        // The last line's pulse runs into the vertical one.
        Assert.Equal(320, CountRises(344 * Line));
    }

    [Theory]
    [InlineData(0x34)]
    [InlineData(0x10)]
    public void With_te_off_or_the_chip_asleep_the_pin_is_low_and_nothing_is_due(int command)
    {
        _harness.Send(0x35, 0);
        AwaitTe();

        _harness.Send(command).Wait(20 * Ms);

        Assert.Equal((Level.Low, Time.Never), (_harness.Circuit["TE"].Level, _harness.Circuit.Clock.NextDueAt));
    }

    /// <summary>A frame takes 16.9 ms to scan. At 200 ns a byte it takes 30.7 ms to write, and at 50 ns, 7.7 ms.</summary>
    [Theory]
    [InlineData(0x00, 0, 50, false)]
    [InlineData(0x00, 0, 200, true)]
    [InlineData(0x00, 26, 200, false)]
    [InlineData(0x80, 0, 50, true)]
    [InlineData(0x90, 0, 50, false)]
    [InlineData(0x60, 0, 50, true)]
    public void A_write_tears_when_it_crosses_the_scan(int madctl, int linesAfterTe, int nanosecondsPerByte, bool tears)
    {
        var watcher = _harness.Send(0x36, madctl).Send(0x35, 0).Panel.WatchFrames();
        int mixed = 0;
        watcher.FrameScanned += frame => mixed += frame.Pixels.AsSpan().ContainsAnyExcept(frame[0, 0]) ? 1 : 0;
        AwaitTe();

        var (width, height) = madctl == 0x60 ? (320, 240) : (240, 320);
        _harness.Wait(linesAfterTe * Line).Fill(0, 0, width, height, Red, nanosecondsPerByte).Wait(40 * Ms);

        Assert.Equal(tears, watcher.TornFrames > 0);
        Assert.Equal(mixed, watcher.TornFrames);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 1)]
    public void A_generation_may_span_several_writes(bool marked, int torn)
    {
        var watcher = _harness.Panel.WatchFrames();
        if (marked)
        {
            watcher.BeginGeneration();
        }

        _harness.Fill(0, 0, 240, 1, Red).Wait(344 * Line).Fill(0, 0, 1, 1, Blue).Wait(40 * Ms);

        Assert.Equal(torn, watcher.TornFrames);
    }

    [Fact]
    public void A_blank_frame_between_two_pictures_is_seen()
    {
        var seen = new List<int>();
        _harness.Fill(0, 0, 1, 1, Red).Panel.WatchFrames().FrameScanned += frame => seen.Add(frame[0, 0]);

        _harness.Wait(688 * Line).Fill(0, 0, 1, 1, 0).Wait(344 * Line).Fill(0, 0, 1, 1, Blue).Wait(688 * Line);

        Assert.Equal([0xFF0000, 0, 0x0000FF], seen.Distinct());
    }

    private int CountRises(long duration)
    {
        int rises = 0;
        _harness.Circuit["TE"].Listen(() => rises += _harness.Circuit["TE"].IsHigh ? 1 : 0);
        _harness.Wait(duration);
        return rises;
    }

    private long AwaitTe()
    {
        var (clock, te) = (_harness.Circuit.Clock, _harness.Circuit["TE"]);
        do
        {
            clock.AdvanceTo(clock.NextDueAt);
        }
        while (!te.IsHigh || te.ChangedAt != clock.Now);
        return clock.Now;
    }
}
