using PuppeteerSharp;

namespace NanoPanel.HostTests.Support;

/// <summary>One headless Chromium for a class of tests. The CHROMIUM variable may give its path; otherwise it is looked for on the PATH.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private IBrowser _browser;

    private static string Executable => Environment.GetEnvironmentVariable("CHROMIUM") is { Length: > 0 } chosen
        ? chosen
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);

    /// <summary>A new tab. Without Chromium, it skips the test.</summary>
    public async Task<IPage> NewPageAsync()
    {
        Skip.If(_browser is null, "Chromium is not installed, so the live page was not tested.");
        var page = await _browser.NewPageAsync();
        page.DefaultTimeout = page.DefaultNavigationTimeout = (int)CliProcess.Patience.TotalMilliseconds;
        await page.SetViewportAsync(new ViewPortOptions { Width = 1280, Height = 800 });
        return page;
    }

    public async Task InitializeAsync()
    {
        if (File.Exists(Executable))
        {
            // Chromium refuses to start as root with its sandbox on.
            string[] asRoot = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
            _browser = await Puppeteer.LaunchAsync(new LaunchOptions
            {
                ExecutablePath = Executable,
                Headless = true,
                Timeout = (int)CliProcess.Patience.TotalMilliseconds,
                Args = ["--disable-gpu", "--disable-quic", "--no-proxy-server", "--disable-background-networking", "--disable-component-update", .. asRoot],
            });
        }
    }

    public async Task DisposeAsync()
    {
        if (_browser is not null)
        {
            await _browser.DisposeAsync();
        }
    }
}
