using NanoPanel.Cli.Simulation;
using NanoPanel.Simulator.Rigs;

namespace NanoPanel.HostTests.Firmware;

/// <summary>App on the two boards with a direct 8080 bus. The times are modelled.</summary>
public class AppDepthTests
{
    private static readonly int[] EightColors = [0x000000, 0x0000FF, 0x00FF00, 0x00FFFF, 0xFF0000, 0xFF00FF, 0xFFFF00, 0xFFFFFF];

    [Theory]
    [InlineData("topway-8080")]
    [InlineData("t-display-s3")]
    public void The_test_card_and_every_pattern_come_quickly_and_solid_colours_are_exact(string board)
    {
        using var rig = Rig.For(board);
        var app = rig.BootApp();
        Assert.InRange(rig.Machine.Now, 0, 1600 * OnRig.Ms);

        (string Name, int? Color)[] patterns = [("red", 0xFF0000), ("grid", null), ("green", 0x00FF00), ("blue", 0x0000FF), ("white", 0xFFFFFF), ("black", 0), ("card", null)];
        foreach (var (name, color) in patterns)
        {
            long start = rig.Machine.Now;
            Assert.Equal("ok", app.Ask("pattern " + name));
            Assert.InRange(rig.Machine.Now - start, 0, 1500 * OnRig.Ms);

            int[] shown = [.. rig.Look().Pixels.Distinct()];
            Assert.True(color is null ? shown.Length > 1 : shown.SequenceEqual([color.Value]), $"pattern {name} shows {shown.Length} colours.");
        }

        Assert.DoesNotContain(app.Log, line => line.StartsWith("warning", StringComparison.Ordinal));
        rig.AssertNoViolation();
    }

    [Fact]
    public void The_console_chooses_the_depth_and_dump_prints_it()
    {
        using var rig = Rig.For("t-display-s3");
        var app = rig.BootApp();
        Assert.Equal("ok color-depth auto", app.Ask("set color-depth"));
        Assert.Contains("choose from: auto full colors256 colors8", app.Ask("set color-depth 16"));

        Assert.Equal("ok color-depth colors8", app.Ask("set color-depth 8"));
        Assert.Equal(EightColors, rig.Look().Pixels.Distinct().Order());
        app.Ask("dump");
        rig.Machine.RunFor(50 * OnRig.Ms);
        Assert.Contains("  panel.ColorDepth = ColorDepth.Colors8;", rig.Terminal.Lines);

        Assert.Equal("ok color-depth full", app.Ask("set color-depth FULL"));
        Assert.ProperSuperset(EightColors.ToHashSet(), rig.Look().Pixels.ToHashSet());
        rig.AssertNoViolation();
    }

    [Fact]
    public void A_drawing_sent_during_start_up_is_painted_once()
    {
        const int packedScreenBytes = 3 * 240 * 320;
        using var rig = Rig.For("topway-8080");
        var app = new AppRun(rig, BuiltFirmware.App);
        app.RunUntil(() => rig.ConsoleIsOpen);
        Assert.Equal("ok", app.Ask("pattern blue"));
        rig.Machine.RunFor(900 * OnRig.Ms);

        // The driver clears the screen once, before it lights it.
        Assert.InRange(rig.St7789.BytesReceived, packedScreenBytes, (2 * packedScreenBytes) + 500);
        Assert.Equal([0x0000FF], rig.Look().Pixels.Distinct());
    }
}
