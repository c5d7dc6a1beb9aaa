using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;

namespace NanoPanel.HostTests.Command.Live;

public class LiveServerTests
{
    [Fact]
    public async Task Only_its_own_page_on_loopback_is_answered()
    {
        using var sim = new LiveSim("--board", "ttgo-t-display");
        int port = sim.Address.Port;
        (string Header, string Value)[] foreign =
        [
            ("Host", $"panel.example:{port}"), ("Host", $"127.0.0.1.example:{port}"), ("Host", "localhost.example"),
            ("Origin", "http://panel.example"), ("Origin", "null"), ("Origin", $"http://127.0.0.1:{port + 1}"), ("Origin", $"https://127.0.0.1:{port}"),
        ];

        foreach (var (header, value) in foreign)
        {
            Assert.Equal([HttpStatusCode.Forbidden, HttpStatusCode.Forbidden], await StatusesAsync(header, value));
        }

        Assert.False((await sim.StateAsync()).GetProperty("isPaused").GetBoolean());
        Assert.Equal([HttpStatusCode.OK, HttpStatusCode.NoContent], await StatusesAsync("Host", $"localhost:{port}"));
        Assert.Equal([HttpStatusCode.OK, HttpStatusCode.NoContent], await StatusesAsync("Origin", $"http://127.0.0.1:{port}"));
        Assert.True((await sim.StateAsync()).GetProperty("isPaused").GetBoolean());
        Assert.Equal([IPAddress.Loopback], IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(end => end.Port == port).Select(end => end.Address));

        async Task<List<HttpStatusCode>> StatusesAsync(string header, string value)
        {
            List<HttpStatusCode> statuses = [];
            foreach (var request in new HttpRequestMessage[] { new(HttpMethod.Get, "state"), new(HttpMethod.Post, "do") { Content = JsonContent.Create(new { action = "pause" }) } })
            {
                request.Headers.TryAddWithoutValidation(header, value);
                statuses.Add((await sim.Client.SendAsync(request)).StatusCode);
            }

            return statuses;
        }
    }

    [SkippableFact]
    public async Task Bad_requests_are_refused_and_an_interrupt_writes_the_usual_files()
    {
        using var sim = new LiveSim("--board", "ttgo-t-display");
        (string Body, string Cause)[] requests =
        [
            ("{", "JSON"), ("null", "JSON"), ("{}", "not something"), ("""{"action":"press","gpio":18}""", "SCK"), ("""{"action":"press","gpio":99}""", "no GPIO 99"),
            ("""{"action":"event","text":"video-stop"}""", "video source"), ("""{"action":"send","text":"a\nb"}""", "one line"),
        ];
        foreach (var (body, cause) in requests)
        {
            var response = await sim.Client.PostAsync("do", new StringContent(body, Encoding.UTF8, "application/json"));
            Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
            Assert.Contains(cause, await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
        }

        await sim.WaitForAsync(state => state.GetProperty("backlight").GetDouble() > 0);
        sim.Process.Interrupt();

        Assert.Contains("No violation.", sim.Process.WaitForExit().AssertFine().Output, StringComparison.Ordinal);
        Assert.Equal(["report.json", "screen.png", "timeline.svg"], Directory.GetFiles(sim.Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task A_click_that_takes_no_time_is_still_seen_and_only_the_latest_lines_are_kept()
    {
        using var sim = LiveSim.OfProgram(
            """
            var button = new GpioController().OpenPin(13, PinMode.InputPullUp);
            while (button.Read() == PinValue.High) { Thread.Sleep(50); }
            for (int i = 1; i <= 700; i++) { Console.WriteLine("line " + i); }
            """,
            "--board",
            "ttgo-t-display");
        await sim.WaitForAsync(state => state.GetProperty("inputs").GetArrayLength() == 1);
        foreach (string action in new[] { "pause", "press", "release", "resume" })
        {
            (await sim.Client.PostAsJsonAsync("do", new { action, gpio = 13 })).EnsureSuccessStatusCode();
        }

        var last = await sim.WaitForAsync(state => state.GetProperty("lines").ToString().Contains("line 700", StringComparison.Ordinal));
        Assert.Equal(500, last.GetProperty("lines").GetArrayLength());
    }

    [Fact]
    public void A_port_in_use_gets_one_line_and_nothing_is_written()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        string port = $"{((IPEndPoint)taken.LocalEndpoint).Port}";
        using var sim = new SimOutput("sim", "--live", "--port", port);

        sim.Run.AssertRefused($"Port {port} is in use", "--port");
        Assert.False(Directory.Exists(sim.Folder));
    }
}
