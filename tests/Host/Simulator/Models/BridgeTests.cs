using NanoPanel.Simulator.Panels.Bridge;
using NanoPanel.Simulator.Panels.St7789;

namespace NanoPanel.HostTests.Simulator;

public class BridgeTests
{
    private readonly St7789Harness _harness = new(new() { Bus = St7789Bus.Topway8080 });

    public static TheoryData<long, long, long> Corners()
    {
        var corners = new TheoryData<long, long, long>();
        long[] strobes = [BridgeDelays.FastestStrobe, BridgeDelays.SlowestStrobe];
        foreach (long data in new[] { BridgeDelays.FastestData, BridgeDelays.SlowestData })
        {
            Array.ForEach(strobes, fall => Array.ForEach(strobes, rise => corners.Add(data, fall, rise)));
        }

        return corners;
    }

    [Theory]
    [MemberData(nameof(Corners))]
    public void Every_corner_meets_the_panel_by_edges_and_by_whole_bytes(long data, long fall, long rise)
    {
        var bridge = Connect(new(data, fall, rise));
        Shift(0x2C).Play("202 DC=1");
        Shift(0xFC, 0x00, 0x54);
        long end = _harness.Circuit.Clock.Now + (5 * 400);
        bridge.TakeBytes([0xA8, 0x54, 0x00, 0xFC, 0xFC], 400);
        _harness.Circuit.Clock.AdvanceTo(end);
        Shift(0x04).Play("202 CS=1");

        Assert.Equal([0xFF0055, 0xAA5500, 0xFFFF04], [_harness.Panel.Ram[0, 0], _harness.Panel.Ram[1, 0], _harness.Panel.Ram[2, 0]]);
        Assert.Equal(10, _harness.Panel.BytesReceived);
        Assert.Empty(_harness.Broken);
    }

    [Fact]
    public void Without_the_delay_line_the_panel_reports_its_data_setup()
    {
        Connect(new(Data: 1, StrobeFall: 2, StrobeRise: 2));

        Assert.Equal(["st7789-data-setup"], Shift(0x21).Broken);
    }

    [Fact]
    public void Cs_high_drops_a_part_byte_and_the_clocks_of_other_devices()
    {
        Connect();
        _harness.Bits(0x1F, 5);
        _harness.Play("CS=1");
        Shift(0x29, 0x29).Play("CS=0 100");
        Shift(0x21).Wait(300);

        Assert.Equal((1, true), (_harness.Panel.BytesReceived, _harness.Panel.Registers.InversionOn));
        Assert.Empty(_harness.Broken);
    }

    [Theory]
    [InlineData("bridge-clock-cycle", 25, "SCK=1 25 SCK=0 # SCK=1")]
    [InlineData("bridge-data-setup", 10, "MOSI=1 # SCK=1")]
    [InlineData("bridge-data-hold", 3, "SCK=1 # MOSI=1")]
    [InlineData("bridge-cs-setup", 25, "CS=1 100 CS=0 # SCK=1")]
    public void Its_inputs_have_limits(string rule, int limit, string steps)
    {
        Connect();

        Assert.Empty(_harness.Play(steps.Replace("#", $"{limit}")).Play("100 SCK=0 MOSI=0 100").Broken);
        Assert.Equal([rule], _harness.Play(steps.Replace("#", $"{limit - 1}")).Broken);
    }

    private SpiBridge Connect(BridgeDelays delays = null)
    {
        _harness.Reset().Play("WR=z");
        var bridge = new SpiBridge(_harness.Circuit, delays);
        _harness.Play("MOSI=0 DC=0 CS=0 100");
        return bridge;
    }

    /// <summary>Mode 0 at 20 MHz.</summary>
    private St7789Harness Shift(params int[] bytes) =>
        _harness.Play(string.Join(' ', bytes.SelectMany(value => Enumerable.Range(0, 8).Select(bit => $"MOSI={(value >> (7 - bit)) & 1} 25 SCK=1 25 SCK=0"))));
}
