using System.Text;

namespace NanoPanel.HostTests.Command;

public sealed class CheckTests : IDisposable
{
    // Landscape, 16 bits, and two red pixels at (3, 5) and (4, 5). A command is written as its code plus 100h.
    private static readonly int[] TwoRedPixels = [0x136, 0x60, 0x13A, 0x55, 0x12A, 0, 3, 0, 4, 0x12B, 0, 5, 0, 5, 0x12C, 0xF8, 0, 0xF8, 0];

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_capture_without_a_backlight_is_lit_and_turned_as_MADCTL_implies()
    {
        using var check = Check(Spi(TwoRedPixels), "--board", "cyd-st7789", "--map", "sck = SCLK").AssertFine();

        AssertTwoRedPixels(check);
        Assert.Equal(14, check.Report.GetProperty("pins").GetProperty("SCK").GetInt32());
        Assert.True(File.Exists(check["timeline.svg"]));
    }

    [Fact]
    public void Data_in_the_same_sample_as_the_clock_comes_first_and_its_setup_time_is_allowed_for()
    {
        string capture = Spi(TwoRedPixels, dataWithClock: true, header: "$comment Acquisition with 4/8 channels at 20 MHz $end");
        using var sampled = Check(capture, "--board", "cyd-st7789", "--map", "SCK=SCLK").AssertFine();
        AssertTwoRedPixels(sampled);

        using var exact = Check(capture, "--board", "cyd-st7789", "--map", "SCK=SCLK", "--sample-hz", "1e9");
        Assert.Equal(1, exact.Run.Status);
        Assert.Contains(exact.Rules(), rule => rule.Contains("setup", StringComparison.Ordinal));
    }

    [Fact]
    public void A_broken_rule_gives_status_1_with_its_time_and_limit()
    {
        // SWRESET needs 5 ms before the next command, which here comes with the 16th clock.
        using var check = Check(Spi([0x101, 0x129]), "--board", "cyd-st7789", "--map", "SCK=SCLK");

        Assert.Equal(1, check.Run.Status);
        var violation = check.Report.GetProperty("violations")[0];
        Assert.InRange(violation.GetProperty("atMs").GetDouble(), 0.0015, 0.002);
        Assert.Contains("5 ms", violation.GetProperty("limit").GetString(), StringComparison.Ordinal);
        Assert.Contains(violation.GetProperty("rule").GetString(), check.Run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("D", "")]
    [InlineData("DATA", "D=DATA")]
    public void An_8080_bus_may_be_one_vector(string name, string map)
    {
        var text = new StringBuilder($"$timescale 100 ns $end $var wire 8 d {name} [7:0] $end $var wire 1 w WR $end $var wire 1 c CS $end $var wire 1 a DC $end $enddefinitions $end\n");
        text.Append("#0 1w 1c 1a b0 d\n#1 0c\n");
        text.AppendJoin("", TwoRedPixels.Select((word, i) => $"#{(2 * i) + 2} 0w {1 - (word >> 8)}a b{word & 0xFF:b} d\n#{(2 * i) + 3} 1w\n"));

        using var check = Check(text.ToString(), "--board", "topway-8080", "--map", map).AssertFine();

        AssertTwoRedPixels(check);
    }

    [Theory]
    [InlineData(80, 150_000, 1)]
    [InlineData(85, 2000, 1)]
    [InlineData(86, 20_000, 0)]
    [InlineData(80, 3, 0)]
    public void A_run_of_write_cycles_proves_what_one_cannot_at_50_MHz(int cycle, int count, int status)
    {
        // The Topway's limit is 86 ns, and each edge is seen at the next multiple of 20.
        static long Sampled(long time) => (time + 19) / 20 * 20;
        var text = new StringBuilder("$timescale 1 ns $end $var wire 8 d D [7:0] $end $var wire 1 w WR $end $var wire 1 c CS $end $var wire 1 a DC $end $enddefinitions $end\n");
        text.Append("#0 1w 1c 1a b0 d\n#100 0c\n");
        text.AppendJoin("", Enumerable.Range(2, count).Select(i => $"#{Sampled(i * cycle)} 0w\n#{Sampled((i * cycle) + 40)} 1w\n"));

        using var check = Check(text.ToString(), "--board", "topway-8080", "--sample-hz", "50e6");

        Assert.Equal(status, check.Run.Status);
        Assert.All(check.Rules(), rule => Assert.Equal("st7789-write-cycle", rule));
    }

    [Theory]
    [InlineData("SCK=SCK")]
    [InlineData("")]
    public void A_wire_outside_every_scope_is_taken_before_its_namesake_inside_one(string map)
    {
        const string Inner = "$scope module lcd $end $var wire 1 e SCK $end $var wire 1 f MOSI $end $var wire 1 g DC $end $var wire 1 h CS $end $upscope $end";

        using var check = Check(Spi(TwoRedPixels, header: Inner).Replace("SCLK", "SCK", StringComparison.Ordinal), "--board", "cyd-st7789", "--map", map).AssertFine();

        AssertTwoRedPixels(check);
    }

    [Fact]
    public void Another_glass_and_memory_can_be_named()
    {
        // A 1.44-inch ST7735 module in its usual orientation, with a red pixel at its top left corner.
        int[] words = [0x136, 0xC8, 0x13A, 0x05, 0x12A, 0, 2, 0, 129, 0x12B, 0, 3, 0, 130, 0x12C, 0xF8, 0];

        using var check = Check(Spi(words), "--board", "st7735-128x160", "--map", "SCK=SCLK", "--glass", "128x128+2+3,bgr,mirror-x,mirror-y,ram=132x132").AssertFine();

        var screen = check.ReadScreen();
        Assert.Equal((128, 128, 0xFF0000), (screen.Width, screen.Height, screen[0, 0]));
    }

    [Fact]
    public void A_capture_that_is_cut_off_is_checked_up_to_there_and_says_so()
    {
        using var check = Check(Spi(TwoRedPixels) + "#1", "--board", "cyd-st7789", "--map", "SCK=SCLK").AssertFine();

        AssertTwoRedPixels(check);
        Assert.Contains("cut off", check.Run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("cyd-st7789", "", "no channel for SCK", "SCLK, MOSI, DC, CS")]
    [InlineData("cyd-st7789", "SCK=CLK", "'CLK'", "SCLK, MOSI, DC, CS")]
    [InlineData("cyd-st7789", "SCK=CS", "no channel for CS", "CS=none")]
    [InlineData("cyd-st7789", "SCK=SCLK,DC=SCLK", "SCK and DC", "one channel")]
    [InlineData("cyd-st7789", "SCLK=SCK", "no signal 'SCLK'", "SCK, MOSI")]
    [InlineData("cyd-st7789", "SCK", "--map", "'SCK'")]
    [InlineData("td028theb1", "", "VCC, GREST", "SCLK")]
    [InlineData("cyd", "", "no board 'cyd'", "cyd-st7789")]
    public void A_wrong_map_is_refused_with_what_there_is(string board, string map, string cause, string help)
    {
        using var check = Check(Spi(TwoRedPixels), "--board", board, "--map", map);

        check.Run.AssertRefused(cause, help);
        Assert.False(Directory.Exists(check.Folder));
    }

    [Fact]
    public void Damage_late_in_a_file_names_the_file_and_line_and_nothing_is_written()
    {
        string capture = Spi([0x12C, .. new int[400]]);
        using var check = Check(capture + "\u001b[2J\n", "--board", "cyd-st7789", "--map", "SCK=SCLK");

        check.Run.AssertRefused("capture.vcd", $"line {capture.Count(c => c == '\n') + 1}:");
        Assert.DoesNotContain('\u001b', check.Run.Error);
        Assert.False(Directory.Exists(check.Folder));
    }

    [Fact]
    public void A_missing_file_or_board_is_refused()
    {
        CliRun.Of("check", _scratch["none.vcd"], "--board", "vm28b2").AssertRefused("none.vcd", "no such file");
        CliRun.Of("check", _scratch[""], "--board", "vm28b2").AssertRefused("folder");
        CliRun.Of("check", _scratch["none.vcd"]).AssertRefused("--board");
    }

    [Theory]
    [InlineData("st7789-spi")]
    [InlineData("t-display-s3")]
    [InlineData("td028theb1")]
    [InlineData("vm28b2")]
    public void Random_levels_on_every_pin_break_rules_and_crash_nothing(string board)
    {
        var signals = NanoPanel.Simulator.Rigs.Wirings.Get(board).Signals;
        var random = new Random(3);
        var text = new StringBuilder("$timescale 1 ns $end\n").AppendJoin("", signals.Select(signal => $"$var wire 1 {signal} {signal} $end\n")).Append("$enddefinitions $end\n");
        long time = 0;
        text.AppendJoin("", Enumerable.Range(0, 20_000).Select(
            _ => $"#{time += random.NextInt64(1L << random.Next(24))} {"0101z"[random.Next(5)]}{signals[random.Next(signals.Count)]}\n"));

        using var check = Check(text.ToString(), "--board", board);

        Assert.Equal(1, check.Run.Status);
        Assert.NotEmpty(check.Rules());
    }

    private static void AssertTwoRedPixels(SimOutput check)
    {
        var screen = check.ReadScreen();
        Assert.Equal((320, 240), (screen.Width, screen.Height));
        Assert.Equal((0xFF0000, 0xFF0000), (screen[3, 5], screen[4, 5]));
        Assert.NotEqual(0xFF0000, screen[5, 5]);
    }

    /// <summary>Mode 0 at 10 MHz.</summary>
    private static string Spi(int[] words, bool dataWithClock = false, string header = "")
    {
        var bits = words.SelectMany(word => Enumerable.Range(0, 8).Select(bit => $"{(word >> (7 - bit)) & 1}m {1 - (word >> 8)}d"));
        return $"{header} $timescale 1 ns $end $var wire 1 k SCLK $end $var wire 1 m MOSI $end $var wire 1 d DC $end $var wire 1 c CS $end $enddefinitions $end\n"
            + "#0 0k 0m 0d 1c\n#50 0c\n"
            + string.Concat(bits.Select((data, i) => $"#{100 * (i + 1)} 0k {(dataWithClock ? "" : data)}\n#{(100 * (i + 1)) + 50} 1k {(dataWithClock ? data : "")}\n"));
    }

    private SimOutput Check(string capture, params string[] options)
    {
        File.WriteAllText(_scratch["capture.vcd"], capture);
        return new SimOutput(["check", _scratch["capture.vcd"], .. options]);
    }
}
