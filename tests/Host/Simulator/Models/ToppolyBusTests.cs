using static NanoPanel.HostTests.Support.PinHarness;

namespace NanoPanel.HostTests.Simulator;

public class ToppolyBusTests
{
    private const int ContrastTo15 = 0b001001_0_0_00010101;

    private readonly ToppolyHarness _harness = new ToppolyHarness().Reset();

    [Fact]
    public void A_write_takes_effect_at_the_next_fall_of_VSYNC()
    {
        _harness.Frame(ContrastTo15, low: 160, high: 160);
        Assert.Equal((0x15, 0x20), (_harness.Model.Written[9], _harness.Model.Latched[9]));
        _harness.WaitFrames(1);
        Assert.Equal(0x15, _harness.Model.Latched[9]);
        _harness.AssertBroke();
    }

    [Fact]
    public void Registers_read_as_the_datasheets_defaults()
    {
        int[] addresses = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 0x10, 0x11, 0x12, 0x14, 0x15, 0x16, 0x17, 0x18];
        Assert.Equal("C109000F2B186800202020100035381D989AA99908", string.Concat(addresses.Select(address => $"{_harness.Read(address):X2}")));
        _harness.AssertBroke();
    }

    [Theory]
    [InlineData(false, 0x15)]
    [InlineData(true, 0x20)]
    public void A_read_gives_the_written_or_the_latched_value_and_the_chosen_ID(bool latched, int expected)
    {
        _harness.Model.ReadsLatchedValues = latched;
        _harness.Model.ChipId = 0xB1;
        _harness.Frame(ContrastTo15);
        Assert.Equal((expected, 0xB1), (_harness.Read(9), _harness.Read(1)));
    }

    [Theory]
    [InlineData(15, 200, 200, "toppoly-frame-length")]
    [InlineData(17, 200, 200, "toppoly-frame-length")]
    [InlineData(16, 149, 200, "toppoly-scen-setup")]
    [InlineData(16, 159, 160, "toppoly-scl-low")]
    [InlineData(16, 160, 159, "toppoly-scl-high")]
    [InlineData(16, 610, 390, "toppoly-scl-duty")]
    [InlineData(16, 390, 610, "toppoly-scl-duty")]
    public void A_bad_frame_is_discarded_and_reported(int clocks, long low, long high, string rule)
    {
        _harness.Frame(ContrastTo15, clocks, low, high);
        Assert.Equal((0x20, 1L), ((int)_harness.Model.Written[9], _harness.Model.DiscardedFrames));
        _harness.AssertBroke(rule);
    }

    [Theory]
    [InlineData(600, 400)]
    [InlineData(400, 600)]
    public void Duties_of_40_and_60_percent_pass(long low, long high)
    {
        _harness.Frame(ContrastTo15, low: low, high: high);
        _harness.AssertBroke();
    }

    [Fact]
    public void SCEN_is_high_for_a_microsecond_between_frames()
    {
        _harness.Frame(ContrastTo15, gap: 999);
        _harness.Frame(ContrastTo15);
        _harness.AssertBroke("toppoly-scen-high");
    }

    // The first clock rises at 200 ns and the last at 6200 ns.
    [Theory]
    [InlineData(51, "SDA", "toppoly-sda-setup")]
    [InlineData(349, "SDA", "toppoly-sda-hold")]
    [InlineData(6349, "SCEN", "toppoly-scen-hold")]
    public void An_edge_within_150_ns_of_the_clock_is_reported(long at, string wire, string rule)
    {
        _harness.Circuit.Clock.After(at, () => _harness.High(wire));
        _harness.Frame(ContrastTo15);
        _harness.AssertBroke(rule);
    }

    [Fact]
    public void A_frame_upset_by_a_thread_switch_is_no_fault_if_it_is_sent_again()
    {
        _harness.Frame(ContrastTo15, stretchedClock: 5);
        Assert.Equal((0x20, 1L), ((int)_harness.Model.Written[9], _harness.Model.DiscardedFrames));
        _harness.Frame(ContrastTo15);
        _harness.Wait(1000 * Ms);
        _harness.AssertBroke();
    }

    [Fact]
    public void Another_register_or_a_late_repeat_does_not_make_up_for_an_upset_frame()
    {
        _harness.Frame(ContrastTo15, stretchedClock: 5);
        _harness.Write(0x0A, 0x15);
        _harness.Wait(300 * Ms);
        _harness.Frame(ContrastTo15);
        _harness.AssertBroke("toppoly-scl-duty");
    }

    [Fact]
    public void Clocks_while_SCEN_is_high_are_for_another_device()
    {
        _harness.Pwm("SCL", 40e6, 0.2, 2 * Us);
        _harness.Frame(ContrastTo15);
        Assert.Equal((1, 0), (_harness.Model.AcceptedFrames, _harness.Model.DiscardedFrames));
        _harness.AssertBroke();
    }

    [Fact]
    public void A_frame_needs_DCLK()
    {
        _harness.Low(ToppolyHarness.Buffer);
        _harness.Frame(ContrastTo15);
        Assert.Equal(0x20, _harness.Model.Written[9]);
        _harness.AssertBroke("toppoly-no-dclk");
    }

    [Theory]
    [InlineData(99, new string[0])]
    [InlineData(101, new[] { "toppoly-no-dclk" })]
    public void A_frame_just_after_a_sudden_loss_is_discarded_without_blame(long milliseconds, string[] rules)
    {
        _harness.Source.Stop();
        _harness.Wait(milliseconds * Ms);
        _harness.Frame(ContrastTo15);
        Assert.Equal(0x20, _harness.Model.Written[9]);
        _harness.AssertBroke(rules);
    }

    [Theory]
    [InlineData(0x00, 0x55)]
    [InlineData(0x01, 0xC1)]
    [InlineData(0x13, 0x00)]
    [InlineData(0x19, 0x00)]
    [InlineData(0x02, 0x03)]
    [InlineData(0x03, 0x10)]
    [InlineData(0x06, 0x2E)]
    [InlineData(0x07, 0x18)]
    [InlineData(0x09, 0x40)]
    [InlineData(0x12, 0x30)]
    public void A_reserved_address_or_value_is_reported(int address, int value)
    {
        _harness.Write(address, value);
        _harness.AssertBroke("toppoly-reserved");
    }

    [Fact]
    public void A_read_of_an_unlisted_register_is_reported()
    {
        _harness.Read(0x0E);
        _harness.AssertBroke("toppoly-reserved");
    }
}
