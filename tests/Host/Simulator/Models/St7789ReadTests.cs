using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Signals;
using static NanoPanel.HostTests.Support.St7789Harness;

namespace NanoPanel.HostTests.Simulator;

public class St7789ReadTests
{
    private static readonly St7789Bus[] Buses = [St7789Bus.Spi, St7789Bus.Sitronix8080, St7789Bus.Topway8080];

    [Theory]
    [InlineData(0x04, "858552")]
    [InlineData(0x09, "00610000")]
    [InlineData(0x0A, "08")]
    [InlineData(0x0B, "00")]
    [InlineData(0x0C, "06")]
    [InlineData(0x0F, "00")]
    [InlineData(0xDA, "85")]
    [InlineData(0xDB, "85")]
    [InlineData(0xDC, "52")]
    public void A_reset_chip_answers_with_its_defaults(int command, string answer) =>
        AssertOnEachBus(harness => harness.Reset(), command, answer);

    [Theory]
    [InlineData(0x09, "B45EA6A0")]
    [InlineData(0x0A, "F4")]
    [InlineData(0x0B, "68")]
    [InlineData(0x0C, "55")]
    [InlineData(0x0D, "A2")]
    [InlineData(0x0E, "C0")]
    [InlineData(0x52, "7F")]
    [InlineData(0x54, "24")]
    [InlineData(0x56, "02")]
    [InlineData(0x5F, "11")]
    public void Reads_follow_the_modes(int command, string answer) => AssertOnEachBus(
        harness => harness.Reset().Wake().Send(0x36, 0x68).Send(0x39).Send(0x12).SendWords(0x37, 5).Send(0x21).Send(0x26, 4).Send(0x35, 1)
            .Send(0x51, 0x7F).Send(0x53, 0x24).Send(0x55, 0x92).Send(0x5E, 0x11),
        command,
        answer);

    [Fact]
    public void A_software_reset_keeps_only_madctl_and_colmod() =>
        AssertOnEachBus(harness => harness.Reset().Wake().Send(0x36, 0x60).Send(0x21).Send(0x01).Wait(5 * Ms), 0x09, "30510000");

    /// <summary>Red and blue written in 16 bits take their sixth bit from green (ST7789V page 259).</summary>
    [Theory]
    [InlineData(St7789Bus.Spi, 8)]
    [InlineData(St7789Bus.Spi, 16)]
    [InlineData(St7789Bus.Topway8080, 8)]
    public void Memory_is_read_in_18_bits_and_a_read_can_be_continued(St7789Bus bus, int dummyBits)
    {
        var harness = Awake(new() { Bus = bus, HasReads = true, MemoryReadDummyBits = dummyBits });
        harness.Window(7, 9, 2, 2).SendWords(0x2C, Red, Green, Blue).Send(0x3A, 0x66);

        Assert.Equal("F8000004FC04", harness.Read(0x2E, 6, dummyBits));
        Assert.Equal("0000F8", harness.Read(0x3E, 3, dummyBits));
        Assert.Empty(harness.Broken);
    }

    [Fact]
    public void Miss_the_dummy_bit_and_the_id_is_shifted_and_miso_floats_afterwards()
    {
        var harness = Awake(new() { HasReads = true });

        Assert.Equal("42C2A9", harness.Read(0x04, 3));
        Assert.Equal(Level.Floating, harness.Circuit["MISO"].Level);
    }

    [Fact]
    public void Raising_cs_before_an_spi_answer_loses_it()
    {
        var harness = Awake(new() { HasReads = true }).Send(0x0A).Play("CS=0");

        Assert.Equal(0, harness.Bits(0, 8));
    }

    [Fact]
    public void Reading_memory_in_16_bit_colour_is_reported() => Assert.Equal(["st7789-read-format"], Awake().Send(0x2E).Broken);

    [Theory]
    [InlineData("D0=1 RD=0 100 RD=1", true)]
    [InlineData("RD=0 100 RD=1 103 D0=1", true)]
    [InlineData("RD=0 100 RD=1 104 D0=1", false)]
    public void A_host_that_drives_the_data_lines_during_a_read_contends(string steps, bool contends)
    {
        var harness = Awake(new() { Bus = St7789Bus.Topway8080, HasReads = true }).Send(0x0B).Data(null).Play("CS=0 100 RD=0 100 RD=1 200");

        Assert.Equal(contends ? ["bus-contention"] : [], harness.Play(steps).Broken);
    }

    private static void AssertOnEachBus(Action<St7789Harness> prepare, int command, string answer) => Assert.All(Buses, bus =>
    {
        var harness = new St7789Harness(new() { Bus = bus, HasReads = true });
        prepare(harness);

        Assert.Equal(answer, harness.Read(command, answer.Length / 2, spiDummyBits: answer.Length > 2 ? 1 : 0));
        Assert.Empty(harness.Broken);
    });
}
