using NanoPanel.Cli;
using NanoPanel.Esp32;
using NanoPanel.Simulator.Panels;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Vcd;
using NanoPanel.St7789;

namespace NanoPanel.HostTests.Command;

public class TraceTests
{
    private const string DataLines = "D0 D1 D2 D3 D4 D5 D6 D7";

    [Theory]
    [InlineData("topway-8080", DataLines + " WR RD CS DC RES FMARK BLEN")]
    [InlineData("topway-bridge", DataLines + " WR RD CS DC RES FMARK BLEN")]
    [InlineData("t-display-s3", DataLines + " WR RD CS DC RES PWR BL")]
    [InlineData("st7789-spi", "SCK MOSI MISO CS DC RES TE BL")]
    [InlineData("st7789-240x240", "SCK MOSI DC RES BL")]
    [InlineData("m5stickc-plus2", "SCK MOSI CS DC RES PWR BL")]
    [InlineData("tj015nc02aa", "VCC GREST SHDB SCEN SCL SDA VSYNC VIDEO BL")]
    [InlineData("vm28b2", "VDD VDDB LVDS ONOFF DIM")]
    public void A_trace_has_the_panels_pins_and_check_makes_the_same_screen_of_it(string board, string signals)
    {
        using var sim = new SimOutput("sim", "--board", board, "--trace").AssertFine();
        using var check = new SimOutput("check", sim["trace.vcd"], "--board", board).AssertFine();

        var header = File.ReadLines(sim["trace.vcd"]).TakeWhile(line => line != "#0");
        Assert.Equal(signals.Split(' '), header.Where(line => line.StartsWith("$var wire 1 ", StringComparison.Ordinal)).Select(line => line.Split(' ')[4]));
        Assert.Contains(sim.ReadScreen().Pixels, pixel => pixel != 0);
        Assert.Equal(sim.ReadScreen().Pixels, check.ReadScreen().Pixels);
    }

    [Theory]
    [InlineData("tj015nc02aa", "BL=none")]
    [InlineData("vm28b2", "VDDB=none,ONOFF=none,DIM=none")]
    public void A_video_panel_whose_backlight_was_not_captured_counts_as_lit(string board, string map)
    {
        using var sim = new SimOutput("sim", "--board", board, "--trace").AssertFine();
        using var check = new SimOutput("check", sim["trace.vcd"], "--board", board, "--map", map).AssertFine();

        Assert.Equal(sim.ReadScreen().Pixels, check.ReadScreen().Pixels);
    }

    [SigrokTheory]
    [InlineData("t-display-s3", 170, 320)]
    public void Sigrok_reads_the_commands_and_the_picture_from_an_8080_trace(string board, int width, int height)
    {
        // The first row and the first column are alike, so that it does not matter which the driver sends first.
        var picture = new Screen(width, height);
        foreach (var (index, color) in new[] { 0xFF0000, 0x00FF00, 0x0000FF, 0x1044A0 }.Index())
        {
            picture[index, 0] = picture[0, index] = color;
        }

        using var scratch = new ScratchFolder();
        Png.Write(picture, scratch["picture.png"]);
        using var sim = new SimOutput("sim", "--board", board, "--image", scratch["picture.png"], "--trace").AssertFine();

        string bytes = BitConverter.ToString(Sigrok.Decode(sim["trace.vcd"], "parallel:clk=WR:d0=D0:d1=D1:d2=D2:d3=D3:d4=D4:d5=D5:d6=D6:d7=D7", "parallel=items"));

        // COLMOD for 16 bits; then RAMWR and the four colours in RGB565.
        Assert.Matches("-3A-[05]5-", bytes);
        Assert.Contains("-2C-F8-00-07-E0-00-1F-12-34-00-00-", bytes, StringComparison.Ordinal);
    }

    [SigrokTheory]
    [InlineData("cyd-st7789", "cs=CS")]
    [InlineData("st7789-240x240", "cs=RES:cs_polarity=active-high:cpol=1:cpha=1")]
    public void Sigrok_reads_a_window_and_its_pixels_from_an_SPI_trace(string name, string framing)
    {
        // A small glass, as sigrok takes seconds to decode the clearing of a whole screen.
        using var scratch = new ScratchFolder();
        OnRig.Run(name, rig =>
        {
            using var trace = new VcdWriter(rig.Circuit, rig.Wiring.Signals, File.Create(scratch["trace.vcd"]));
            var preset = (St7789Board)Boards.Find(name);
            var display = new St7789Board(new St7789Model(16, 16), preset.Bus) { ResetPin = preset.ResetPin, Backlight = preset.Backlight }.Open();
            display.Write(3, 5, 2, 1, [0xF8, 0x00, 0x12, 0x34], 0);
        }, new RigOptions { Glass = new(16, 16) });

        string bytes = BitConverter.ToString(Sigrok.Decode(scratch["trace.vcd"], $"spi:clk=SCK:mosi=MOSI:{framing}", "spi=mosi-data"));

        Assert.EndsWith("-2A-00-03-00-04-2B-00-05-00-05-2C-F8-00-12-34", bytes, StringComparison.Ordinal);
    }
}
