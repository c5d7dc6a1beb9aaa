using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Signals;
using static NanoPanel.HostTests.Support.St7789Harness;

namespace NanoPanel.HostTests.Simulator;

public class St7789PowerTests
{
    private const string LinesLow = "CS=0 DC=0 SCK=0 MOSI=0";

    private static readonly St7789Module Switched = new() { HasSupply = true };

    private static readonly Dictionary<string, Func<long, St7789Harness>> Waits = new()
    {
        ["reset-wait, asleep"] = wait => new St7789Harness().Reset(wait).Send(0x21),
        ["reset-wait, awake"] = wait => Awake().Reset(wait).Send(0x21),
        ["reset-wait, Topway"] = wait => new St7789Harness(new() { Bus = St7789Bus.Topway8080 }).Reset(wait).Send(0x21),
        ["reset-wait, power-on"] = wait => new St7789Harness(new() { HasReset = false }).Play("SCK=0").Wait(wait).Send(0x21),
        ["reset-to-slpout"] = wait => new St7789Harness().Reset(wait).Send(0x11),
        ["swreset-wait"] = wait => Awake().Send(0x01).Wait(wait).Send(0x11),
        ["swreset-to-slpout"] = wait => new St7789Harness().Reset().Send(0x01).Wait(wait).Send(0x11),
        ["slpout-wait"] = wait => new St7789Harness().Reset().Send(0x11).Wait(wait).Send(0x29),
        ["slpout-to-slpin"] = wait => new St7789Harness().Reset().Send(0x11).Wait(wait).Send(0x10),
        ["slpout-to-swreset"] = wait => new St7789Harness().Reset().Send(0x11).Wait(wait).Send(0x01),
        ["slpin-wait"] = wait => Awake().Send(0x10).Wait(wait).Send(0x28),
        ["slpin-to-slpout"] = wait => Awake().Send(0x10).Wait(wait).Send(0x11),
        ["slpin-to-supply-off"] = wait => Awake(Switched).Send(0x10).Play($"{LinesLow} RES=0 {wait} PWR=0 5000"),
        ["reset-to-supply-off"] = wait => Awake(Switched).Play($"{LinesLow} RES=0 {wait + 5000} PWR=0 5000"),
    };

    [Theory]
    [InlineData("reset-wait, asleep", 5)]
    [InlineData("reset-wait, awake", 120)]
    [InlineData("reset-wait, Topway", 170)]
    [InlineData("reset-wait, power-on", 5)]
    [InlineData("reset-to-slpout", 120)]
    [InlineData("swreset-wait", 5)]
    [InlineData("swreset-to-slpout", 120)]
    [InlineData("slpout-wait", 5)]
    [InlineData("slpout-to-slpin", 120)]
    [InlineData("slpout-to-swreset", 120)]
    [InlineData("slpin-wait", 5)]
    [InlineData("slpin-to-slpout", 120)]
    [InlineData("slpin-to-supply-off", 5)]
    [InlineData("reset-to-supply-off", 120)]
    public void A_wait_holds_at_its_limit_and_is_reported_10_us_short_of_it(string name, int milliseconds)
    {
        string rule = $"st7789-{name.Split(',')[0]}";
        var kept = Waits[name](milliseconds * Ms);

        Assert.Empty(kept.Broken);
        Assert.Contains(kept.Circuit.Findings.Intervals, interval => interval.Rule == rule);
        Assert.Equal([rule], Waits[name]((milliseconds * Ms) - 10_000).Broken);
    }

    [Theory]
    [InlineData(4_999, false, true)]
    [InlineData(9_999, true, true)]
    [InlineData(10_000, true, false)]
    public void A_short_reset_pulse_is_reported_and_a_spike_is_rejected(int nanoseconds, bool resets, bool reported)
    {
        var harness = Awake().Play($"RES=0 {nanoseconds} RES=1 10000");

        Assert.Equal(!resets, harness.Panel.Registers.Awake);
        Assert.Equal(reported ? ["st7789-reset-pulse"] : [], harness.Broken);
    }

    [Fact]
    public void Pins_that_open_low_and_the_zero_bytes_of_a_new_spi_bus_break_nothing()
    {
        var harness = new St7789Harness().Play("1000 BL=0 1000 RES=0 2000 RES=1 DC=0 1000 CS=0 SCK=0 MOSI=0 1000").Bytes(0, 0, 0, 0).Reset().Wake();

        Assert.True(harness.Panel.ShowsPicture);
        Assert.Empty(harness.Broken);
    }

    [Fact]
    public void Slpout_to_an_awake_chip_starts_no_wait() => Assert.Empty(Awake().Send(0x11).Send(0x10).Broken);

    [Fact]
    public void Dropping_the_supply_of_an_awake_chip_is_reported() =>
        Assert.Equal(["st7789-supply-off-awake"], Awake(Switched).Play($"PWR=0 {LinesLow} RES=0 5000").Broken);

    [Fact]
    public void A_reset_of_the_host_has_a_rule_of_its_own()
    {
        var harness = Awake(Switched);

        harness.Panel.HostReset();

        Assert.Equal(["st7789-supply-off-at-host-reset"], harness.Play("PWR=z CS=z DC=z MOSI=z RES=z 5000").Broken);
        Assert.Contains("st7789-supply-off-awake", harness.Reset().Wake().Play("PWR=0").Broken);
    }

    [Theory]
    [InlineData("1000 CS=1 5000")]
    [InlineData("1000 MOSI=1 10 MOSI=0 5000")]
    [InlineData("1000 PWR=1 1000 RES=1 1000 PWR=0 5000")]
    public void A_high_line_into_an_unpowered_panel_is_reported(string steps) =>
        Assert.Equal(["st7789-unpowered-input"], new St7789Harness(Switched).Play(steps).Broken);

    [Theory]
    [InlineData(99_000, false)]
    [InlineData(101_000, true)]
    public void An_internal_pull_into_an_unpowered_panel_is_reported_only_if_it_lasts(int nanoseconds, bool reported)
    {
        var harness = new St7789Harness(Switched).Wait(1000);
        var pull = harness.Circuit["CS"].AddDriver("host", Strength.InternalPull);

        pull.Set(true);
        harness.Wait(nanoseconds).Play($"CS=0 {Ms}");

        Assert.Equal(reported ? ["st7789-unpowered-input"] : [], harness.Broken);
    }

    [Fact]
    public void In_a_capture_any_brief_high_may_be_a_pull() =>
        Assert.Empty(new St7789Harness(Switched with { Answers = false }).Play($"1000 CS=1 99000 CS=0 {Ms}").Broken);

    [Fact]
    public void The_backlight_needs_a_chip_that_shows_a_picture()
    {
        string[] rule = ["st7789-backlight-no-picture"];

        Assert.Empty(Lit().Play("BL=0").Send(0x28).Send(0x10).Broken);
        Assert.Equal(rule, new St7789Harness().Play("BL=1 1 BL=0").Broken);
        Assert.Equal(rule, Lit().Send(0x28).Broken);
        Assert.Equal(rule, Lit().Send(0x10).Broken);
        Assert.Equal(rule, Lit().Play("RES=0 10000").Broken);
    }

    [Fact]
    public void One_unwritten_pixel_behind_lit_glass_is_reported_once()
    {
        var harness = Awake(new() { Glass = new(135, 240, 52, 40) }).Fill(52, 40, 135, 239, 0).Fill(52, 279, 134, 1, 0);

        harness.Play("BL=1 1000 BL=0 1000 BL=1 1000 BL=0 1000 BL=1");

        Assert.Equal("st7789-backlight-unwritten-ram", Assert.Single(harness.Circuit.Findings.Violations).Rule);
    }

    [Fact]
    public void Scrolling_unwritten_ram_into_view_is_reported_at_the_next_scan()
    {
        var harness = Awake(new() { Glass = new(135, 240, 52, 40) }).Fill(52, 40, 135, 240, 0).Play("BL=1");

        Assert.Empty(harness.SendWords(0x37, 1).SendWords(0x37, 0).Wait(20 * Ms).Broken);
        Assert.Equal(["st7789-backlight-unwritten-ram"], harness.SendWords(0x37, 1).Wait(20 * Ms).Broken);
    }

    [Theory]
    [InlineData(0x26, new[] { 0x08 }, new[] { 0x03 })]
    [InlineData(0x3A, new[] { 0x03 }, new[] { 0x54 })]
    [InlineData(0x30, new[] { 0, 0, 1, 63 }, new[] { 0, 0, 1, 64 })]
    [InlineData(0x33, new[] { 0, 40, 0, 240, 0, 40 }, new[] { 0, 0, 0, 240, 0, 0 })]
    [InlineData(0x37, new[] { 1, 63 }, new[] { 1, 64 })]
    [InlineData(0x44, new[] { 1, 87 }, new[] { 1, 88 })]
    [InlineData(0xB2, new[] { 1, 1 }, new[] { 1, 0 })]
    [InlineData(0xC3, new[] { 0x27 }, new[] { 0x28 })]
    public void A_parameter_out_of_range_is_reported(int command, int[] allowed, int[] refused)
    {
        Assert.Empty(Awake().Send(command, allowed).Broken);
        Assert.Equal(["st7789-parameter"], Awake().Send(command, refused).Broken);
    }

    [Theory]
    [InlineData(0x00, 239, 319)]
    [InlineData(0x60, 319, 239)]
    public void A_window_must_rise_and_lie_in_the_ram(int madctl, int right, int bottom)
    {
        IEnumerable<string> Write(int x, int y, int width, int height) => Awake().Send(0x36, madctl).Window(x, y, width, height).SendWords(0x2C, 0, 0).Broken;

        Assert.Empty(Write(right, bottom, 1, 1));
        Assert.Equal(["st7789-window"], Write(right, bottom, 2, 1));
        Assert.Equal(["st7789-window"], Write(right, bottom, 1, 2));
        Assert.Equal(["st7789-window"], Write(5, 5, 0, 1));
    }

    [Fact]
    public void After_an_upset_the_host_is_excused_until_the_picture_is_back()
    {
        var harness = Lit().Send(0x36, 0x60).Fill(0, 0, 1, 1, Red);

        harness.Panel.Upset();

        Assert.Equal((false, 0, 0xFF0000, 1), (harness.Panel.ShowsPicture, harness.Panel.Registers.Madctl, harness.Panel.Ram[239, 0], harness.Panel.Blinks));
        Assert.Empty(harness.Play("BL=0 10 BL=1").Send(0x11).Send(0x29).Window(0, 0, 320, 240).Send(0x2C).Broken);
        Assert.Equal(["st7789-backlight-no-picture"], harness.Send(0x28).Broken);
    }

    [Fact]
    public void A_window_that_an_upset_changed_is_excused_until_it_is_sent_again()
    {
        var harness = Lit();

        harness.Panel.Upset();

        Assert.Empty(harness.Send(0x36, 0x60).Send(0x2C).Broken);
        Assert.Equal(["st7789-window"], harness.Window(0, 0, 240, 320).Send(0x2C).Broken);
    }

    [Fact]
    public void Noise_can_change_one_mode_or_some_pixels()
    {
        var harness = Lit();

        harness.Panel.CorruptRam(100);
        harness.Panel.Corrupt(Opcode.InversionOn);

        Assert.Equal(100, harness.Panel.Look().Pixels.Count(pixel => pixel == 0));
        harness.Panel.Corrupt(Opcode.DisplayOff);
        Assert.Empty(harness.Broken);
        Assert.Throws<ArgumentException>(() => harness.Panel.Corrupt(Opcode.Madctl));
    }

    [Fact]
    public void Rewriting_the_modes_is_no_blink_and_a_spell_of_darkness_is_one()
    {
        var harness = Lit().Wake();

        Assert.Equal(0, harness.Panel.Blinks);
        Assert.Equal(1, harness.Play($"BL=0 {100 * Ms} BL=1").Panel.Blinks);
    }

    [Theory]
    [InlineData("BL=0", new[] { 0x11, 0x29 }, new[] { "st7789-slpout-wait" })]
    [InlineData("BL=0", new[] { 0x10, 0x11 }, new[] { "st7789-slpin-wait", "st7789-slpin-to-slpout" })]
    [InlineData("BL=0", new[] { 0x2C, 0x11, 0x29 }, new string[0])]
    [InlineData("BL=1", new[] { 0x11, 0x29 }, new string[0])]
    public void A_capture_without_a_reset_still_owes_its_sleep_waits(string backlight, int[] commands, string[] rules)
    {
        var harness = new St7789Harness(new() { PoweredLongAgo = true }, firstLevels: pins => pins.Play($"CS=1 SCK=0 {backlight}"));

        Array.ForEach(commands, command => harness.Send(command));

        Assert.Equal(rules, harness.Broken);
    }

    [Fact]
    public void A_capture_that_starts_mid_life_draws_at_once()
    {
        var harness = new St7789Harness(new() { PoweredLongAgo = true, Glass = new() { Inverted = true } }, firstLevels: pins => pins.Play("RES=1 CS=1 SCK=0 BL=1"));

        Assert.Equal(0xFF0000, harness.Window(3, 4, 1, 1).SendWords(0x2C, Red).Panel.Look()[3, 4]);
        Assert.Empty(harness.Broken);
        Assert.Equal(["st7789-slpout-wait"], harness.Play("BL=0").Send(0x01).Wait(5 * Ms).Send(0x11).Send(0x29).Broken);
    }
}
