using System.Globalization;
using System.Text.RegularExpressions;
using NanoPanel.Cli;
using SkiaSharp;

namespace NanoPanel.HostTests.Repository;

/// <summary>
/// Runs the dashboard of docs/direct-8080.md at each depth. To write its pictures again:
/// <c>dotnet test tests/Host --filter DirectPage -e WRITE_DOC_IMAGES=1</c>.
/// </summary>
public partial class DirectPageTests
{
    private const string Now = "(long)nanoFramework.Hardware.Esp32.HighResTimer.GetCurrent()";

    [Theory]
    [InlineData("Full", 0)]
    [InlineData("Colors256", 1)]
    [InlineData("Colors8", 2)]
    public void The_dashboard_has_the_picture_and_the_modelled_times_on_the_page(string depth, int column)
    {
        string page = File.ReadAllText(Checkout.PathOf("docs/direct-8080.md"));
        string dashboard = FirstExample().Match(page).Groups[1].Value.Replace("Colors256", depth, StringComparison.Ordinal)
            .Replace("display.Flush();", $"start = {Now}; display.Flush(); System.Console.WriteLine(\"flush \" + ({Now} - start));", StringComparison.Ordinal);
        using var sim = UserProgram.Sim($"long start; var display = Boards.Topway8080.Open(); {dashboard}", "--board", "topway-8080").AssertFine();
        string picture = Checkout.PathOf($"docs/images/depth-{depth.ToLowerInvariant()}.png");
        if (Environment.GetEnvironmentVariable("WRITE_DOC_IMAGES") == "1")
        {
            Png.Write(sim.ReadScreen(), picture);
        }

        using var shown = SKBitmap.Decode(picture);
        Assert.Equal(sim.ReadScreen().Pixels, shown.Pixels.Select(pixel => (int)((uint)pixel & 0xFFFFFF)));

        double[] measured = [.. sim.Report.GetProperty("log").EnumerateArray().Select(entry => Flush().Match(entry.ToString())).Where(flush => flush.Success)
            .Select(flush => Number(flush.Groups[1].Value) / 1000)];
        double[] stated = [.. TimeRow().Matches(page).Select(row => Number(row.Groups[1].Captures[column].Value))];
        Assert.Equal(2, measured.Length);
        Assert.True(measured.Zip(stated).Count(pair => Math.Abs(pair.First / pair.Second - 1) < 0.1) == 2, $"At {depth} the flushes take {string.Join(" and ", measured)} ms.");
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex FirstExample();

    [GeneratedRegex(@"flush, ms \|(?: ([\d,]+) \|)+")]
    private static partial Regex TimeRow();

    [GeneratedRegex(@"flush (\d+)")]
    private static partial Regex Flush();
}
