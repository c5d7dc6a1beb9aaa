using System.Text;
using NanoPanel.Cli.Simulation;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Firmware;

public sealed class ConsoleTests : IDisposable
{
    private Rig _rig;
    private AppRun _app;

    [Theory]
    [InlineData("brightness 50\r")]
    [InlineData("brightness 50\n")]
    [InlineData("\r\n\r\n  BRIGHTNESS \t 50%  \r\n")]
    [InlineData("\uFEFFbrightness\u00A0+50.0 0ms\r\n")]
    [InlineData("brightness 50 %\r")]
    [InlineData("brightness 50 % 0 MS\r")]
    [InlineData("brightness 57\b0\r")]
    [InlineData("brightness 57\u007F0\r")]
    [InlineData("off\u0003brightness 50\r")]
    [InlineData("\u001B[Abright\u001B[1;5Dness 50\r")]
    public void A_line_is_taken_as_people_and_terminals_type_it(string typed)
    {
        Boot("ttgo-t-display");

        Assert.Equal(["ok"], Type(Encoding.UTF8.GetBytes(typed)));
        Assert.Equal(0.1842, _rig.Brightness, 0.001);
    }

    [Theory]
    [InlineData("brightness 101", "from 0 to 100")]
    [InlineData("brightness 5,5", "not a number")]
    [InlineData("brightness 50 -1", "from 0 to")]
    [InlineData("brightness 99999999999999999999", "not a number")]
    [InlineData("brightness", "missing")]
    [InlineData("brightness %", "not a number")]
    [InlineData("brightness 50 ms", "not a number")]
    [InlineData("brightness 50 % %", "not a number")]
    [InlineData("off now", "more than this command takes")]
    [InlineData("rotate 45", "0, 90, 180 or 270")]
    [InlineData("pattern plaid", "choose from")]
    [InlineData("set idle maybe", "on or off")]
    [InlineData("set nothing 1", "no setting")]
    [InlineData("reg 10 00", "the driver's to send")]
    [InlineData("reg 26 03", "does not define")]
    [InlineData("reg 100", "hexadecimal")]
    [InlineData("reg 0a", "no reads")]
    [InlineData("of\0f", "not text")]
    [InlineData("frobnicate", "try help")]
    public void A_bad_line_names_its_cause_and_changes_nothing(string line, string cause)
    {
        Boot("ttgo-t-display");
        long bytes = _rig.St7789.BytesReceived;
        string answer = _app.Ask(line);

        Assert.StartsWith("error ", answer);
        Assert.Contains(cause, answer);
        Assert.DoesNotContain("Parameter", answer);
        Assert.Equal((bytes, 1.0), (_rig.St7789.BytesReceived, _rig.Brightness));
    }

    [Fact]
    public void An_overlong_line_and_noise_are_refused_and_the_next_line_is_obeyed()
    {
        Boot("ttgo-t-display");

        Assert.Contains("longer than 200", Assert.Single(Type(Encoding.ASCII.GetBytes("off" + new string(' ', 300) + "\r"))));
        Assert.Contains("not text", Assert.Single(Type([0xFF, 0xC3, .. "off\r"u8])));
        Assert.Contains("state=On", _app.Ask("status"));
    }

    [Theory]
    [InlineData("ttgo-t-display")]
    [InlineData("td028theb1")]
    [InlineData("vm28b2")]
    public void Seeded_garbage_gets_only_answers_and_breaks_no_rule(string board)
    {
        string[] words = ["on", "off", "sleep", "wake", "set", "reg", "brightness", "rotate", "text", "dump", "contrast", "gamma3", "04", "0x0F", "12", "-1", ".", "1e9", "=", "é😀"];
        var random = new Random(7);
        Boot(board);
        for (int i = 0; i < 150; i++)
        {
            byte[] line = Encoding.UTF8.GetBytes(string.Join(' ', random.GetItems(words, random.Next(1, 4))));
            if (random.Next(3) == 0)
            {
                line[random.Next(line.Length)] = (byte)random.Next(256);
            }

            Assert.All(Type([.. line, 13]), answer => Assert.Matches("^(ok|error .|  .)", answer));
        }

        _app.Ask("on");
        _rig.Machine.RunFor(5 * Time.Second);
        Assert.Contains("state=On", _app.Ask("status"));
    }

    [Fact]
    public void Patterns_text_and_rotation_reach_the_screen()
    {
        Boot("ttgo-t-display");
        Assert.Equal("ok", _app.Ask("pattern GREEN"));
        Assert.Equal("ok", _app.Ask("rotate 90"));
        Assert.Equal([0x00FF00], _rig.Look(90).Pixels.Distinct());
        Assert.Contains("size=240x135", _app.Ask("status"));

        Assert.Equal("ok", _app.Ask("text 23°C"));
        var inked = _rig.Look(90).Pixels.Index().Where(pixel => pixel.Item != 0).Select(pixel => pixel.Index).ToList();
        Assert.NotEmpty(inked);
        Assert.All(inked, at => Assert.True(at % 240 < 60 && at / 240 < 20));
    }

    [Theory]
    [InlineData("ttgo-t-display", "set rotation 90 °", "ok rotation 90")]
    [InlineData("ttgo-t-display", "rotate 90 °", "ok")]
    [InlineData("ttgo-t-display", "set idle=on", "ok idle on")]
    [InlineData("td028theb1", "set vcomh= 4.1 V", "ok vcomh 4.1")]
    [InlineData("td028theb1", "set drive-strength =150 %", "ok drive-strength 150")]
    public void A_unit_may_stand_apart_and_an_equals_sign_need_not(string board, string line, string answer)
    {
        Boot(board);

        Assert.Equal(answer, _app.Ask(line));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    [InlineData(125)]
    [InlineData(135)]
    [InlineData(200)]
    public void A_drawing_sent_during_start_up_is_painted_once(int atMilliseconds)
    {
        const int screenBytes = 2 * 135 * 240;
        _rig = Rig.For("ttgo-t-display");
        _app = new AppRun(_rig, BuiltFirmware.App);
        _app.RunUntil(() => _rig.ConsoleIsOpen && _rig.Machine.Now >= atMilliseconds * OnRig.Ms);
        Assert.Equal("ok", _app.Ask("pattern green"));
        _rig.Machine.RunFor(2 * Time.Second);

        // The driver clears the screen once, before it lights it.
        Assert.InRange(_rig.St7789.BytesReceived, screenBytes, (2 * screenBytes) + 500);
        Assert.Single(_app.Log, "drawn");
        Assert.Equal([0x00FF00], _rig.Look().Pixels.Distinct());
    }

    [Fact]
    public void Toppoly_settings_reach_the_panel_and_dump_prints_them()
    {
        Boot("td028theb1");
        Assert.Equal("ok contrast 1.25", _app.Ask("set contrast = 1.25"));
        Assert.Equal("ok vcomh 4.1", _app.Ask("set vcomh 4.1V"));
        Assert.Equal("ok 0x0C 0x0A", _app.Ask("reg R0C 0Ah"));
        _rig.Machine.RunFor(100 * OnRig.Ms);

        Assert.Equal("ok 0x10 0x3A", _app.Ask("reg 0x10"));
        Assert.Equal((0x28, 0x0A), (_rig.Toppoly.Latched[0x09], _rig.Toppoly.Latched[0x0C]));
        Assert.Equal(
            [
                "board.Mode = board.Model.GetMode(\"rgb-dummy-qvga\");", "board.Settings.Contrast = 1.25;", "board.Settings.Brightness = -6;",
                "board.Settings.VcomHighVolts = 4.1;", "var panel = board.Open();", "panel.Backlight.Level = 1;",
            ],
            Type("dump\r"u8.ToArray()).Skip(1).Select(line => line.Trim()));
    }

    [Theory]
    [InlineData("reg 04 0A")]
    [InlineData("reg 04 09")]
    [InlineData("reg 04 0F")]
    [InlineData("reg 02 02")]
    [InlineData("reg 12 3F")]
    [InlineData("set pcd 5.26")]
    public void No_line_takes_a_toppoly_outside_its_sequence_or_limits(string line)
    {
        Boot("td028theb1");

        Assert.StartsWith("error", _app.Ask(line));
        _rig.Machine.RunFor(100 * OnRig.Ms);
        Assert.Equal((0x00, 0x0B, 0x1D), (_rig.Toppoly.Written[0x02], _rig.Toppoly.Written[0x04], _rig.Toppoly.Written[0x12]));
    }

    [Fact]
    public void Each_state_is_logged_and_wake_does_not_power_a_panel_that_is_off()
    {
        Boot("st7789-spi");
        _app.Ask("off");
        _app.RunUntil(() => _app.State == "Off");

        Assert.Equal("error the panel is off; use on", _app.Ask("wake"));
        Assert.Equal(["PoweringUp", "Waking", "On", "EnteringSleep", "PoweringDown", "Off"], _app.Log.Where(line => line.StartsWith("state ", StringComparison.Ordinal)).Select(line => line[6..]));
    }

    public void Dispose()
    {
        using (_rig)
        {
            _rig.AssertNoViolation();
        }
    }

    private void Boot(string board)
    {
        _rig = Rig.For(board);
        _app = _rig.BootApp();
        _rig.Machine.RunFor(10 * OnRig.Ms);
    }

    private List<string> Type(byte[] bytes)
    {
        int before = _rig.Terminal.Lines.Count;
        _rig.Terminal.Type(bytes);
        _rig.Machine.RunFor(300 * OnRig.Ms);
        return [.. _rig.Terminal.Lines.Skip(before)];
    }
}
