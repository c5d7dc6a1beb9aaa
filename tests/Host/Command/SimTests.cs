using System.Xml.Linq;

namespace NanoPanel.HostTests.Command;

public class SimTests
{
    private const string Ttgo = "ttgo-t-display";
    private const string Toppoly = "td028theb1";

    [Fact]
    public void The_default_run_lights_the_Topway_and_writes_three_files()
    {
        using var sim = Sim().AssertFine();

        Assert.Equal(["report.json", "screen.png", "timeline.svg"], Directory.GetFiles(sim.Folder).Select(Path.GetFileName).Order());
        Assert.Equal("topway-8080", sim.Report.GetProperty("board").GetString());
        Assert.Equal(26, sim.Report.GetProperty("pins").GetProperty("WR").GetInt32());
        Assert.Empty(sim.Rules());
        Assert.Empty(sim.Console);
        Assert.Empty(sim.Report.GetProperty("notes").EnumerateArray());
        Assert.Equal("svg", XDocument.Load(sim["timeline.svg"]).Root.Name.LocalName);
        var screen = sim.ReadScreen();
        Assert.Equal((240, 320), (screen.Width, screen.Height));
        Assert.Contains(0xFFFFFF, screen.Pixels);

        // App draws the card in 256 colours here, so the bars of red, green and blue are only near the primaries.
        Assert.Superset(new HashSet<int> { 0x800000, 0x008000, 0x000080 }, screen.Pixels.Select(pixel => pixel & 0x808080).ToHashSet());
    }

    [Fact]
    public void A_run_is_the_same_each_time()
    {
        using var first = Sim("--board", Toppoly, "--trace", "--send", "100:brightness 40 200");
        using var second = Sim("--board", Toppoly, "--trace", "--send", "100:brightness 40 200");

        Assert.All(["report.json", "trace.vcd", "screen.png"], name => Assert.Equal(File.ReadAllBytes(first[name]), File.ReadAllBytes(second[name])));
    }

    [Fact]
    public void For_ends_the_run_at_that_time_even_while_the_panel_is_dark()
    {
        using var sim = Sim("--board", Ttgo, "--for", "12.5", "--send", "500:off").AssertFine();

        Assert.Equal(12.5, sim.EndMilliseconds);
        Assert.Equal([0], sim.ReadScreen().Pixels.Distinct());
        Assert.Contains("ended before 1 of", sim.Run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Lines_are_answered_in_time_order_with_one_entry_each_however_early_they_are_sent()
    {
        using var sim = Sim("--board", Ttgo, "--send", "1500:off", "--send", "0:help", "--send", "0:\"fly\":</away>", "--send", "0:").AssertFine();

        Assert.Equal(["ok", "er", "ok"], sim.Console.Select(answer => answer[..2]));
        Assert.Contains("\n  ", sim.Console[0], StringComparison.Ordinal);
        Assert.Equal([0], sim.ReadScreen().Pixels.Distinct());
    }

    [Fact]
    public void The_run_outlasts_a_fade_and_the_screen_is_not_dimmed()
    {
        using var sim = Sim("--board", Ttgo, "--send", "1000:brightness 90 4000").AssertFine();

        Assert.InRange(sim.EndMilliseconds, 5_000, 6_000);
        Assert.Contains(0xFFFFFF, sim.ReadScreen().Pixels);
    }

    [Fact]
    public void The_screen_follows_an_accepted_rotate_until_a_reboot()
    {
        using var turned = Sim("--board", Ttgo, "--rotation", "270").AssertFine();
        using var typed = Sim("--board", Ttgo, "--send", "1000:ROTATE  270", "--send", "1500:rotate 45").AssertFine();
        using var rebooted = Sim("--board", Ttgo, "--rotation", "270", "--send", "1000:rotate 180", "--event", "2000:reboot").AssertFine();

        Assert.Equal(240, turned.ReadScreen().Width);
        Assert.Equal(turned.ReadScreen().Pixels, typed.ReadScreen().Pixels);
        Assert.Equal(turned.ReadScreen().Pixels, rebooted.ReadScreen().Pixels);
    }

    [Theory]
    [InlineData(Ttgo, "1000:panel-reset")]
    [InlineData("st7789-spi", "1000:panel-reset")]
    [InlineData("m5stickc-plus2", "1000:soft-reboot")]
    [InlineData(Toppoly, "1000:panel-reset")]
    [InlineData(Toppoly, "1000:video-stop 2000:video-start")]
    [InlineData("vm28b2", "5000:video-stop 6000:video-start")]
    [InlineData("vm28b2", "5000:reboot")]
    [InlineData("vm28b2", "5000:supply-dip")]
    public void The_run_ends_once_the_picture_is_back_after_an_event(string board, string events)
    {
        using var calm = Sim("--board", board).AssertFine();
        using var upset = Sim(["--board", board, .. events.Split(' ').SelectMany(cue => new[] { "--event", cue })]).AssertFine();

        Assert.Contains(calm.ReadScreen().Pixels, pixel => pixel != 0);
        Assert.Equal(calm.ReadScreen().Pixels, upset.ReadScreen().Pixels);
        Assert.Empty(upset.Rules("unavoidable"));
        Assert.Empty(upset.Report.GetProperty("notes").EnumerateArray());
    }

    [Fact]
    public void What_a_reset_breaks_is_listed_apart_from_the_violations()
    {
        using var sim = Sim("--board", Toppoly, "--event", "1000:reboot").AssertFine();

        Assert.Empty(sim.Rules());
        Assert.Equal(["toppoly-discharge"], sim.Rules("unavoidable"));
        Assert.Contains("Unavoidable", sim.Run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true, "--mode", "yuv-pal")]
    [InlineData(true, "--mode", "auto")]
    [InlineData(true, "--mode", "auto", "--video-hz", "50")]
    [InlineData(true, "--vsync-ns", "64000")]
    [InlineData(true, "--send", "1000:set mode yuv-pal")]
    [InlineData(false, "--send", "1000:set mode yuv-pal", "--video-hz", "60")]
    [InlineData(false, "--video-hz", "50")]
    [InlineData(false, "--event", "1000:video-stop")]
    public void A_Toppoly_is_lit_only_while_the_source_fits_its_mode(bool lit, params string[] options)
    {
        using var sim = Sim(["--board", Toppoly, .. options]).AssertFine();

        Assert.Equal(lit, sim.ReadScreen().Pixels.Any(pixel => pixel != 0));
    }

    private static SimOutput Sim(params string[] options) => new(["sim", .. options]);
}
