namespace NanoPanel.HostTests.Command;

public class ArgumentTests
{
    [Fact]
    public void Boards_lists_each_name_at_the_start_of_a_line()
    {
        string[] lines = CliRun.Of("boards").AssertFine().Output.TrimEnd().Split('\n');

        Assert.Equal(NanoPanel.Simulator.Rigs.Wirings.All.Select(wiring => wiring.Name), lines.Select(line => line.Split(' ')[0]));
        Assert.Contains("135x240", lines[5], StringComparison.Ordinal);
    }

    [Fact]
    public void Help_is_not_an_error_and_an_unknown_command_is()
    {
        Assert.Contains("--vsync-ns", CliRun.Of("sim", "--help").AssertFine().Output, StringComparison.Ordinal);
        Assert.Contains("nanopanel [command]", CliRun.Of("--help").AssertFine().Output, StringComparison.Ordinal);
        CliRun.Of("simulate").AssertRefused("'simulate'");
    }

    [Theory]
    [InlineData("--board ttgo", "ttgo-t-display")]
    [InlineData("--colour red", "'--colour'")]
    [InlineData("--for -5", "--for: '-5'")]
    [InlineData("--for NaN", "--for: 'NaN'")]
    [InlineData("--for 1,5", "--for: '1,5'")]
    [InlineData("--for 1e30", "to 172800000")]
    [InlineData("--rotation 45", "0, 90, 180 or 270")]
    [InlineData("--send status", "2000:status")]
    [InlineData("--send=-1:status", "--send: '-1'")]
    [InlineData("--event 5:quake", "soft-reboot")]
    [InlineData("--event 5:video-stop", "video source")]
    [InlineData("--event 5:supply-dip --board td028theb1", "vm28b2")]
    [InlineData("--mode yuv-pal", "Toppoly")]
    [InlineData("--mode secam --board td028theb1", "rgb-dummy-qvga")]
    [InlineData("--video-hz 50", "video source")]
    [InlineData("--video-hz 0 --board vm28b2", "--video-hz: '0'")]
    [InlineData("--vsync-ns 20000000 --board vm28b2", "--vsync-ns: '20000000'")]
    [InlineData("--rotation 90 --board vm28b2", "ST7789")]
    [InlineData("--image a.png --board vm28b2", "ST7789")]
    [InlineData("--image missing.png", "missing.png")]
    [InlineData("--image a.png --app a.dll", "--app")]
    [InlineData("--app missing.dll", "missing.dll")]
    [InlineData("--input 5:2", "as in 2000:0=1")]
    [InlineData("--input 5:2=high", "give 0 or 1")]
    [InlineData("--input 5:24=0", "--input: The ESP32 has no GPIO 24")]
    [InlineData("--input 5:26=0", "the panel's WR")]
    [InlineData("--adc 5:34=1.5", "not a whole number")]
    [InlineData("--adc 5:34=4096", "0 to 4095")]
    [InlineData("--adc 5:5=0", "--adc: GPIO 5 has no ADC channel")]
    [InlineData("--i2c 0:0x76:0xD0=6", "two digits for each byte")]
    [InlineData("--i2c 0:0xEC:0xD0=60", "--i2c: An I2C address")]
    [InlineData("--stall 5:0", "--stall: '0'")]
    [InlineData("--snapshot soon", "--snapshot: 'soon'")]
    [InlineData("--snapshot 501 --for 500", "after the run's end")]
    [InlineData("--expect missing.png", "no file 'missing.png'")]
    [InlineData("--port 8000", "needs --live")]
    [InlineData("--live --port 65536", "0 to 65535")]
    [InlineData("--pins DC=2", "needs --app")]
    [InlineData("--app a.dll --pins DC=5", "both CS and DC")]
    [InlineData("--app a.dll --pins DC=none", "cannot work without DC")]
    [InlineData("--app a.dll --pins DC=24", "no GPIO")]
    [InlineData("--app a.dll --pins SDA=2", "no signal 'SDA'")]
    [InlineData("--app a.dll --pins DC=2,dc=15", "twice")]
    [InlineData("--app a.dll --pins BL=2", "BL and BLEN")]
    public void A_bad_argument_is_refused_before_anything_is_written(string arguments, string words)
    {
        using var sim = new SimOutput(["sim", "--trace", .. arguments.Split(' ')]);

        sim.Run.AssertRefused(words);
        Assert.False(Directory.Exists(sim.Folder));
    }

    [Theory]
    [InlineData("notes.txt")]
    [InlineData("notes.txt/out")]
    public void A_file_in_the_way_of_the_folder_is_refused_and_kept(string folder)
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch["notes.txt"], "mine");

        CliRun.Of("sim", "--out", scratch[folder]).AssertRefused("notes.txt' is a file");
        Assert.Equal("mine", File.ReadAllText(scratch["notes.txt"]));
    }
}
