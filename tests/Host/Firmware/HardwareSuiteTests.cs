using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Firmware;

/// <summary>Runs the device tests' hardware suite on simulated boards.</summary>
public class HardwareSuiteTests
{
    [Theory]
    [InlineData("st7789-spi", true, 2 + 5 + 12)]
    [InlineData("cyd-st7789", false, 2 + 5)]
    [InlineData("ttgo-t-display", false, 5)]
    [InlineData("topway-8080", false, 2 + 2)]
    [InlineData("td028theb1", false, 2)]
    [InlineData("vm28b2", false, 1)]
    public void What_applies_to_a_board_passes(string board, bool hasPsram, int applicable)
    {
        using var rig = Rig.For(board, new RigOptions { HasPsram = hasPsram });
        var results = RunSuite(rig, board);

        Assert.All(results, result => Assert.True(result.Failure is null, $"{result.Name}: {result.Failure}"));
        Assert.Equal(applicable, results.Count(result => result.SkipReason is null));
        rig.AssertNoViolation();
    }

    [Theory]
    [InlineData("st7789-spi", "MISO=none", 2)]
    [InlineData("td028theb1", "SDA_IN=none", 1)]
    public void A_broken_read_wire_fails_the_read_back(string board, string pins, int failures)
    {
        using var rig = Rig.For(board, new RigOptions { Pins = pins });

        Assert.Equal(failures, RunSuite(rig, board).Count(result => result.Failure is not null));
    }

    private static List<DeviceTestResult> RunSuite(Rig rig, string board)
    {
        rig.Machine.Run(() => NanoPanel.DeviceTests.Startup.BoardName = board);
        return
        [
            .. DeviceTestLauncher.FindClasses(FirmwareImage.Linked)
                .Where(type => type.Namespace.EndsWith(".Hardware", StringComparison.Ordinal))
                .SelectMany(type => DeviceTestLauncher.Run(rig.Machine, type)),
        ];
    }
}
