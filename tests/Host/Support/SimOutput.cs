using System.Text.Json;
using NanoPanel.Simulator.Panels;
using SkiaSharp;

namespace NanoPanel.HostTests.Support;

/// <summary>One run of <c>sim</c> or <c>check</c>, and the folder that it wrote.</summary>
internal sealed class SimOutput : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public SimOutput(params string[] args) => Run = CliRun.Of([.. args, "--out", Folder]);

    public CliRun Run { get; }

    public string Folder => _scratch["out"];

    public JsonElement Report => JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(this["report.json"]));

    public string[] Console => Report.GetProperty("console").Deserialize<string[]>();

    public double EndMilliseconds => Report.GetProperty("endMs").GetDouble();

    public string this[string name] => Path.Combine(Folder, name);

    public SimOutput AssertFine()
    {
        Run.AssertFine();
        return this;
    }

    /// <summary>Asserts that the last screen is a picture in the checkout. With NANOPANEL_UPDATE_IMAGES=1 it rewrites that picture first.</summary>
    public void AssertShows(string picture)
    {
        if (Environment.GetEnvironmentVariable("NANOPANEL_UPDATE_IMAGES") == "1")
        {
            File.Copy(this["screen.png"], Checkout.PathOf(picture), overwrite: true);
        }

        using SKBitmap stored = SKBitmap.Decode(Checkout.PathOf(picture)), shown = SKBitmap.Decode(this["screen.png"]);
        Assert.True(stored.Width == shown.Width && stored.Pixels.SequenceEqual(shown.Pixels), $"The screen differs from {picture}. If it should, run this test with NANOPANEL_UPDATE_IMAGES=1.");
    }

    public string[] Rules(string list = "violations") => [.. Report.GetProperty(list).EnumerateArray().Select(entry => entry.GetProperty("rule").GetString()).Distinct()];

    public Screen ReadScreen()
    {
        using var bitmap = SKBitmap.Decode(this["screen.png"]);
        var screen = new Screen(bitmap.Width, bitmap.Height);
        Array.ConvertAll(bitmap.Pixels, color => (int)((uint)color & 0xFFFFFF)).CopyTo(screen.Pixels, 0);
        return screen;
    }

    public void Dispose() => _scratch.Dispose();
}
