using NanoPanel.Simulator.Panels.St7789;
using static NanoPanel.HostTests.Support.St7789Harness;

namespace NanoPanel.HostTests.Simulator;

/// <summary>Each case is played with # at the datasheet's limit, where it must pass, and 1 ns short of it.</summary>
public class St7789BusTimingTests
{
    [Theory]
    [InlineData("write-cycle", 86 - 30, 66 - 30, 0x00, "WR=0 30 WR=1 # WR=0")]
    [InlineData("write-low", 20, 15, 0x00, "WR=0 # WR=1")]
    [InlineData("write-high", 20, 15, 0x00, "WR=0 90 WR=1 # WR=0")]
    [InlineData("data-setup", 13, 10, 0x00, "WR=0 50 D7=1 # WR=1")]
    [InlineData("data-hold", 13, 10, 0x00, "WR=0 50 WR=1 # D7=1")]
    [InlineData("dc-setup", 5, 0, 0x00, "DC=0 # WR=0 50 WR=1")]
    [InlineData("dc-hold", 13, 10, 0x00, "WR=0 50 WR=1 # DC=0")]
    [InlineData("cs-setup", 20, 15, 0x00, "CS=1 WR=0 50 CS=0 # WR=1")]
    [InlineData("cs-hold", 13, 10, 0x00, "WR=0 50 WR=1 # CS=1")]
    [InlineData("cs-high", 5, 0, 0x00, "CS=1 # CS=0")]
    [InlineData("turnaround", 13, 10, 0x00, "WR=0 50 WR=1 # RD=0")]
    [InlineData("turnaround", 13, 10, 0x04, "RD=0 100 RD=1 # WR=0")]
    [InlineData("read-low", 60, 45, 0x04, "RD=0 # RD=1")]
    [InlineData("read-high", 120, 90, 0x04, "RD=0 200 RD=1 # RD=0")]
    [InlineData("read-cycle", 208 - 60, 160 - 60, 0x04, "RD=0 60 RD=1 # RD=0")]
    [InlineData("read-low", 460, 355, 0x2E, "RD=0 # RD=1")]
    [InlineData("read-high", 120, 90, 0x2E, "RD=0 500 RD=1 # RD=0")]
    [InlineData("cs-setup", 460, 355, 0x2E, "CS=1 RD=0 50 CS=0 # RD=1")]
    public void The_8080_bus_keeps_its_ac_table(string rule, int topway, int sitronix, int command, string steps)
    {
        AssertLimit(St7789Bus.Topway8080, rule, topway, command, steps);
        if (sitronix > 0)
        {
            AssertLimit(St7789Bus.Sitronix8080, rule, sitronix, command, steps);
        }
    }

    [Fact]
    public void A_memory_read_has_a_longer_cycle()
    {
        AssertLimit(St7789Bus.Topway8080, "read-cycle", 585 - 460, 0x2E, "RD=0 460 RD=1 # RD=0");
        AssertLimit(St7789Bus.Sitronix8080, "read-cycle", 450 - 355, 0x2E, "RD=0 355 RD=1 # RD=0");
    }

    [Fact]
    public void Dc_may_not_change_during_a_write_pulse() =>
        Assert.Equal(["st7789-dc-setup"], Selected(St7789Bus.Sitronix8080, 0x00).Play("WR=0 50 DC=0 50 WR=1").Broken);

    [Theory]
    [InlineData("write-cycle", 16 - 8, 0x00, "SCK=1 8 SCK=0 # SCK=1")]
    [InlineData("write-high", 7, 0x00, "SCK=1 # SCK=0")]
    [InlineData("write-low", 7, 0x00, "SCK=1 20 SCK=0 # SCK=1")]
    [InlineData("data-setup", 7, 0x00, "MOSI=1 # SCK=1")]
    [InlineData("data-hold", 7, 0x00, "SCK=1 # MOSI=1")]
    [InlineData("cs-setup", 15, 0x00, "CS=1 50 CS=0 # SCK=1")]
    [InlineData("cs-hold", 15, 0x00, "SCK=1 # CS=1")]
    [InlineData("cs-high", 40, 0x00, "CS=1 # CS=0")]
    [InlineData("read-cycle", 150 - 70, 0x04, "SCK=1 70 SCK=0 # SCK=1")]
    [InlineData("read-high", 60, 0x04, "SCK=1 # SCK=0")]
    [InlineData("read-low", 60, 0x04, "SCK=1 100 SCK=0 # SCK=1")]
    [InlineData("cs-hold", 65, 0x04, "SCK=1 # CS=1")]
    public void The_spi_bus_keeps_its_ac_table(string rule, int limit, int command, string steps) => AssertLimit(St7789Bus.Spi, rule, limit, command, steps);

    [Theory]
    [InlineData("dc-setup", "DC=0 # SCK=1")]
    [InlineData("dc-hold", "SCK=1 # DC=0")]
    public void Spi_samples_dc_with_the_last_bit(string rule, string steps) =>
        AssertLimit(St7789Bus.Spi, rule, 10, 0x00, string.Concat(Enumerable.Repeat("SCK=1 50 SCK=0 50 ", 7)) + steps);

    [Fact]
    public void A_time_within_a_sample_of_its_limit_holds()
    {
        var harness = Selected(St7789Bus.Topway8080, 0x00);
        harness.Circuit.Findings.Slack = 42;

        Assert.Empty(harness.Play("WR=0 42 D7=1 WR=1 DC=0 42 WR=0").Broken);
    }

    [Theory]
    [InlineData("CS=1")]
    [InlineData("CS=z")]
    [InlineData("RES=0")]
    public void The_bus_is_ignored_unless_the_chip_is_selected_and_out_of_reset(string steps)
    {
        var harness = Selected(St7789Bus.Topway8080, 0x00);
        long before = harness.Panel.BytesReceived;

        Assert.Empty(harness.Play(steps).Play("WR=0 1 WR=1 1 WR=0 1 WR=1").Broken);
        Assert.Equal(before, harness.Panel.BytesReceived);
    }

    [Fact]
    public void Without_cs_a_stray_clock_shifts_every_byte_until_a_reset()
    {
        var harness = Awake(new() { ChipSelect = ChipSelect.TiedLow });
        Assert.True(harness.Panel.ShowsPicture);

        harness.Play("MOSI=0").Bits(0, 1);

        Assert.False(harness.Send(0x21).Panel.Registers.InversionOn);
        Assert.True(harness.Reset().Send(0x21).Panel.Registers.InversionOn);
    }

    [Theory]
    [InlineData(ChipSelect.TiedLow, false)]
    [InlineData(ChipSelect.NotCaptured, true)]
    public void Mode_0_fails_only_where_cs_is_really_tied_low(ChipSelect select, bool works)
    {
        var harness = new St7789Harness(new() { ChipSelect = select }) { ClockIdlesHigh = false }.Reset().Wake();

        Assert.Equal((works, !works), (harness.Panel.ShowsPicture, harness.Broken.Contains("st7789-clock-idle")));
    }

    private static St7789Harness Selected(St7789Bus bus, int command) =>
        new St7789Harness(new() { Bus = bus, HasReads = true }).Reset().Play("CS=0 DC=0").Bytes(command).Data(null).Play("DC=1 1000");

    private static void AssertLimit(St7789Bus bus, string rule, int limit, int command, string steps)
    {
        Assert.Empty(Selected(bus, command).Play(steps.Replace("#", $"{limit}")).Broken);
        Assert.Equal([$"st7789-{rule}"], Selected(bus, command).Play(steps.Replace("#", $"{limit - 1}")).Broken);
    }
}
