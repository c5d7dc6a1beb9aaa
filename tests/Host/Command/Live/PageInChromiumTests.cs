using System.Collections.Concurrent;
using PuppeteerSharp;

namespace NanoPanel.HostTests.Command.Live;

public class PageInChromiumTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Press = "#inputs button";

    // At its usual verbosity, dotnet test prints a skipped test's name and not the reason.
    [SkippableFact(DisplayName = "The live page in Chromium (its tests are skipped if Chromium is not installed)")]
    public async Task The_page_names_its_board_and_Tab_reaches_every_control()
    {
        await using var page = await chromium.NewPageAsync();
        using var sim = new LiveSim("--board", "ttgo-t-display");
        await page.GoToAsync(sim.Address.ToString());
        await WaitForTextAsync(page, "h1", "ttgo-t-display");

        List<string> reached = [];
        while (reached is not [.., "Send"] && reached.Count < 20)
        {
            await page.Keyboard.PressAsync("Tab");
            reached.Add(await page.EvaluateExpressionAsync<string>("document.activeElement.id || document.activeElement.textContent"));
        }

        // An input's button and hold box appear whenever App gets as far as opening that pin. The next test covers them.
        reached.RemoveAll(name => name.Length == 0 || name.StartsWith("GPIO ", StringComparison.Ordinal));
        Assert.Equal(["pause", "restart", "findings", "Panel reset", "Reboot", "Soft reboot", "log", "line", "Send"], reached);
    }

    [SkippableFact]
    public async Task A_button_changes_the_screen_by_mouse_by_keyboard_and_by_its_hold_box()
    {
        await using var page = await chromium.NewPageAsync();
        using var sim = LiveSim.OfProgram(UserProgram.Button);
        await page.GoToAsync(sim.Address.ToString());
        await WaitForColorAsync(page, "0,0,255");
        await WaitForTextAsync(page, Press, "GPIO 13High");

        await page.HoverAsync(Press);
        await page.Mouse.DownAsync();
        await WaitForColorAsync(page, "255,0,0");
        await page.Mouse.UpAsync();
        await WaitForColorAsync(page, "0,0,255");

        await page.FocusAsync(Press);
        await page.Keyboard.DownAsync("Space");
        await WaitForColorAsync(page, "255,0,0");
        await page.Keyboard.UpAsync("Space");
        await WaitForColorAsync(page, "0,0,255");

        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Space");
        await WaitForColorAsync(page, "255,0,0");
        await WaitForTextAsync(page, Press, "GPIO 13Low");
    }

    [SkippableFact]
    public async Task The_console_dims_the_enlarged_screen_and_pause_and_restart_work_with_nothing_loaded_from_elsewhere()
    {
        await using var page = await chromium.NewPageAsync();
        using var sim = new LiveSim("--board", "ttgo-t-display");
        var (requests, errors) = (new ConcurrentBag<string>(), new ConcurrentBag<string>());
        page.Request += (_, sent) => requests.Add(sent.Request.Url);
        page.PageError += (_, error) => errors.Add(error.Message);
        await page.GoToAsync(sim.Address.ToString());
        await WaitForTextAsync(page, "#backlight", "100%");
        await WaitForTextAsync(page, "#power", "On");
        await WaitForTextAsync(page, "#peak", " KB of ");
        Assert.Equal(270, await page.EvaluateExpressionAsync<double>("document.querySelector('#screen').clientWidth"));

        await page.TypeAsync("#line", "brightness 30\n");
        await WaitForTextAsync(page, "#log .answer", "ok");
        await page.WaitForExpressionAsync("/brightness\\(0\\.[1-7]/.test(getComputedStyle(document.querySelector('#screen')).filter)");

        await page.ClickAsync("#pause");
        await WaitForTextAsync(page, "#status", "Paused");
        double pausedAt = (await sim.StateAsync()).GetProperty("timeMs").GetDouble();
        await Task.Delay(200);
        Assert.Equal(pausedAt, (await sim.StateAsync()).GetProperty("timeMs").GetDouble());

        await page.ClickAsync("#restart");
        await WaitForTextAsync(page, "#backlight", "100%");
        await page.WaitForExpressionAsync("!document.querySelector('#log .answer')");
        Assert.Empty(errors);
        Assert.All(requests, url => Assert.StartsWith(sim.Address.ToString(), url, StringComparison.Ordinal));
    }

    [SkippableFact]
    public async Task A_slider_sets_an_analog_input_and_a_line_is_shown_before_it_ends()
    {
        await using var page = await chromium.NewPageAsync();
        using var sim = LiveSim.OfProgram(
            """
            var knob = new System.Device.Adc.AdcController().OpenChannel(6);
            while (knob.ReadValue() < 4095) { Thread.Sleep(20); }
            Console.Write("at the top");
            Thread.Sleep(Timeout.Infinite);
            """,
            "--board", "ttgo-t-display", "--adc", "0:34=1000");
        await page.GoToAsync(sim.Address.ToString());
        await WaitForTextAsync(page, "#analogs", "ADC on GPIO 341000");

        await page.FocusAsync("#analogs input");
        await page.Keyboard.PressAsync("End");
        await WaitForTextAsync(page, "#log", "at the top");
    }

    [SkippableTheory]
    [InlineData("td028theb1")]
    [InlineData("vm28b2")]
    public async Task A_video_panel_goes_dark_when_its_video_is_stopped(string board)
    {
        await using var page = await chromium.NewPageAsync();
        using var sim = new LiveSim("--board", board);
        await page.GoToAsync(sim.Address.ToString());
        await WaitForTextAsync(page, "#power", "On");
        await page.WaitForExpressionAsync($"{Pixel} != '0,0,0'");
        Assert.False(await page.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth > innerWidth"));

        await page.ClickAsync("::-p-text(Stop video)");
        await WaitForColorAsync(page, "0,0,0");
        await WaitForTextAsync(page, "#driver", "WaitingForVideo");
    }

    [SkippableFact]
    public async Task A_violation_a_crash_and_the_log_are_shown_as_text()
    {
        const string Markup = "<img src=x onerror=alert(1)></div><b>&amp;";
        await using var page = await chromium.NewPageAsync();
        using var sim = LiveSim.OfProgram(
            $"""new GpioController().OpenPin(32, PinMode.Output).Write(PinValue.High); Thread.Sleep(50); Console.WriteLine("{Markup}"); throw new Exception("{Markup}");""", "--board", "vm28b2");
        await page.GoToAsync(sim.Address.ToString());

        await WaitForTextAsync(page, "#status", "Crashed");
        await WaitForTextAsync(page, "#violations", "vm28b2-t3");
        await WaitForTextAsync(page, "#crash", Markup);
        await WaitForTextAsync(page, "#log", Markup);
        Assert.Empty(await page.QuerySelectorAllAsync("main img, main b"));
    }

    [SkippableFact]
    public async Task The_page_says_when_the_simulation_cannot_keep_up_and_when_it_has_stopped()
    {
        // The PC collects its whole heap each time, which takes far longer than the modelled call.
        await using var page = await chromium.NewPageAsync();
        using var sim = LiveSim.OfProgram("for (;;) { nanoFramework.Runtime.Native.GC.Run(false); }", "--board", "ttgo-t-display");
        await page.GoToAsync(sim.Address.ToString());
        await WaitForTextAsync(page, "#banner", "cannot keep up");

        sim.Process.Interrupt();
        await WaitForTextAsync(page, "#banner", "has stopped");
    }

    private static string Pixel => "document.querySelector('#screen').getContext('2d').getImageData(20, 20, 1, 1).data.slice(0, 3).join()";

    private static Task<IJSHandle> WaitForColorAsync(IPage page, string rgb) => page.WaitForExpressionAsync($"{Pixel} == '{rgb}'");

    private static Task<IJSHandle> WaitForTextAsync(IPage page, string selector, string text) =>
        page.WaitForFunctionAsync("(selector, text) => document.querySelector(selector)?.textContent.includes(text)", selector, text);
}
