namespace NanoPanel.HostTests.Command;

public class TimingCommandTests
{
    [Theory]
    [InlineData("td028theb1", "yuv-pal", "27 MHz", "1728 clocks = 240 back porch + 1440 active + 48 front porch", "312.5 lines", "24.5 back porch and 0 front", "R02 = 0D, R03 = 00")]
    [InlineData("TJ015NC02AA", "through", "10.36 MHz", "659 clocks = 96 back porch + 480 active + 83 front porch", "262 lines = 14 back porch", "R02 = 02, R03 = 01")]
    [InlineData("td025theg1", "through", "18.42 MHz", "unconfirmed: this is the TD028THEB1's timing", "12.90 MHz")]
    public void A_Toppoly_mode_is_printed_as_its_datasheet_has_it(string panel, string mode, params string[] facts)
    {
        string output = CliRun.Of("timing", panel, "--mode", mode).AssertFine().Output;
        Assert.All(facts, fact => Assert.Contains(fact, output, StringComparison.Ordinal));
    }

    [Fact]
    public void Without_a_mode_the_default_is_printed_and_all_are_listed()
    {
        string output = CliRun.Of("timing", "td025theg1").AssertFine().Output;
        Assert.StartsWith("TD025THEG1, mode rgb-dummy-qvga\n", output, StringComparison.Ordinal);
        Assert.Contains("through-interlaced", output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_boards_name_stands_for_its_panel() =>
        Assert.StartsWith("TD028THEB1, mode", CliRun.Of("timing", "td028theb1-standalone").AssertFine().Output, StringComparison.Ordinal);

    [Fact]
    public void The_VM28B2s_sheet_has_its_table_both_mappings_and_a_modeline_that_is_its_typical_column()
    {
        string sheet = CliRun.Of("timing", "vm28b2").AssertFine().Output;
        Assert.Matches(@"Horizontal period +1030 +1100 +1325", sheet);
        Assert.Matches("G0 R5 R4 R3 R2 R1 R0 +G2 R7 R6 R5 R4 R3 R2", sheet);
        string check = Check(sheet.Split('\n').Single(line => line.StartsWith("Modeline", StringComparison.Ordinal))).AssertFine().Output;
        Assert.All(["1125 lines", "1100 clocks", "60 Hz", "67.5 kHz", "74.25 MHz"], fact => Assert.Contains(fact, check, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("148.5 1920 2008 2052 2200 1080 1084 1089 1125")]
    [InlineData("xrandr --newmode 1080 148,50\t1920 2008 2052 2200  1080 1084 1089 1125 +HSync +VSync")]
    [InlineData("# 1920x1080 60.00 Hz hsync: 67.50 kHz; pclk: 148.50 MHz\r\nModeline \"1920x1080_60.00\"  148.50  1920 2008 2052 2200  1080 1084 1089 1125 -hsync +vsync\r\n")]
    [InlineData("[ 7.1] (II) modeset(0): Modeline \"1920x1080\"x60.0  148.50  1920 2008 2052 2200  1080 1084 1089 1125 +hsync +vsync (67.5 kHz eP)")]
    [InlineData("  1920x1080 (0x48) 148.500MHz +HSync +VSync *current\n  h: width  1920 start 2008 end 2052 total 2200 skew    0 clock  67.50KHz\n  v: height 1080 start 1084 end 1089 total 1125  clock  60.00Hz")]
    public void Each_way_of_writing_a_mode_reads_the_same(string text) =>
        Assert.StartsWith("148.50 1920 2008 2052 2200 1080 1084 1089 1125 on", Check(text).AssertFine().Output, StringComparison.Ordinal);

    [Fact]
    public void A_timing_exactly_on_its_limits_passes() => Check("123.6 1920 1960 2000 2060 1080 1084 1089 1120").AssertFine();

    [Theory]
    [InlineData("173.00 1920 2048 2248 2576 1080 1083 1088 1120", "clock")]
    [InlineData("138.50 1920 1968 2000 2080 1080 1083 1088 1111", "vertical period; vertical blanking")]
    [InlineData("148.5 1920 2448 2492 2640 1080 1084 1089 1125", "line rate")]
    [InlineData("148.5 1920 2008 2052 2200 360 364 369 1125", "vertical active; vertical blanking")]
    [InlineData("148.5 1280 2008 2052 2058 1080 1084 1089 1125", "horizontal period; horizontal active; horizontal blanking; frame rate")]
    [InlineData("148.5 1920 2008 2052 2201 1080 1084 1089 1125", "an odd number of pixels, which two channels cannot share")]
    [InlineData("148.5 1920 2008 2052 2200 1080 1084 1089 1125 Interlace", "an interlaced or double scan")]
    public void A_timing_outside_the_limits_fails_and_names_each(string text, string limits)
    {
        var run = Check(text);
        Assert.Equal(1, run.Status);
        Assert.EndsWith($"Outside the limits: {limits}.\n", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("eight whole numbers", "vm28b2", "--modeline", "")]
    [InlineData("eight whole numbers", "vm28b2", "--modeline", "148.5 1920 2008 2052 2200 1080 1084 1089")]
    [InlineData("eight whole numbers", "vm28b2", "--modeline", "148.5 1920 2008 2052 99999999999 1080 1084 1089 1125")]
    [InlineData("horizontal numbers", "vm28b2", "--modeline", "148.5 1920 88 44 148 1080 1084 1089 1125")]
    [InlineData("vertical numbers", "vm28b2", "--modeline", "148.5 1920 2008 2052 2200 0 0 0 0")]
    [InlineData("2 modes", "vm28b2", "--modeline", "a 1.0 1 2 3 4 1 2 3 4\nb 2.0 1 2 3 4 1 2 3 4")]
    [InlineData("no modes", "vm28b2", "--mode", "through")]
    [InlineData("for the VM28B2", "td028theb1", "--modeline", "1")]
    [InlineData("no mode 'yuv-pal-1280'", "td025theg1", "--mode", "yuv-pal-1280")]
    [InlineData("tj015nc02aa", "topway-8080")]
    public void Bad_input_is_refused_with_its_cause(string cause, params string[] args) => CliRun.Of(["timing", .. args]).AssertRefused(cause);

    [Fact]
    public void A_modeline_past_the_limit_is_refused() => Check(new string('1', 2001)).AssertRefused("2000");

    private static CliRun Check(string modeline) => CliRun.Of("timing", "vm28b2", "--modeline", modeline);
}
