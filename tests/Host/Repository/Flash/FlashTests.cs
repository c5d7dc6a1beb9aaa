using NanoPanel.StandIns;

namespace NanoPanel.HostTests.Repository;

public class FlashTests
{
    private const string S3 = "ESP32-S3 (ESP32-S3 (QFN56) (revision v0.2))";

    [Fact]
    public void It_finds_the_port_and_deploys_without_touching_firmware_that_is_slow_to_answer()
    {
        var desk = new Desk { Ports = ["/dev/ttyS0", "/dev/ttyUSB0"], SilentTries = 1 };

        FlashRun.Of(desk, "-Board TTGO-T-Display").AssertDeployed("ttgo-t-display").AssertNeverRan("--update");
    }

    [Fact]
    public void By_default_it_builds_the_board_of_Board_props_with_the_msbuild_of_Visual_Studio()
    {
        string board = FlashScriptTests.DefaultBoard;
        bool s3 = NanoPanel.Simulator.Rigs.Wirings.Get(board).IsS3;

        FlashRun.WithoutMsbuildOnThePath(s3 ? new Desk { Chip = S3, Firmware = null } : new Desk()).AssertDeployed(board);
    }

    [Theory]
    [InlineData("cardputer", S3, 40, "ESP32_S3_QUAD")]
    [InlineData("m5stickc-plus2", "ESP32 (ESP32-PICO-V3-02 (revision v3.1))", 40, "ESP32_PSRAM_REV3")]
    [InlineData("st7789-spi", "ESP32 (ESP32-D0WDQ6 (revision v1.0))", 26, "ESP32_PSRAM_XTAL26_REV0")]
    public void A_blank_board_gets_the_image_for_its_chip_and_is_not_erased(string board, string chip, int crystalMegahertz, string target)
    {
        var run = FlashRun.Of(new Desk { Firmware = null, Chip = chip, CrystalMegahertz = crystalMegahertz }, "-Board " + board).AssertDeployed(board);

        Assert.Equal(target, run.Desk.Firmware);
        Assert.False(run.Desk.Erased);
    }

    [Fact]
    public void The_install_options_reach_nanoff()
    {
        var run = FlashRun.Of(new Desk { Ports = ["COM3", "COM7"] }, "-Board vm28b2 -Port COM7 -Erase -Target ESP32_PSRAM_REV3 -FirmwareVersion 1.17.0.5 -Baud 115200");

        run.AssertDeployed("vm28b2");
        Assert.True(run.Desk.Erased);
        Assert.Equal("ESP32_PSRAM_REV3", run.Desk.Firmware);
        Assert.Matches("COM7 .*--fwversion 1.17.0.5 --baud 115200", Assert.Single(run.Desk.Commands, command => command.Contains("--update", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_native_checksum_mismatch_is_named_and_the_advice_mends_it()
    {
        var refused = FlashRun.Of(new Desk { FirmwareSpiChecksum = 0xDEADBEEF }, "-Board topway-8080");

        refused.AssertStopped("Native checksum mismatch", "System.Device.Spi: App needs 0x3F6E2A7E, the firmware has 0xDEADBEEF", "-InstallFirmware");
        Assert.DoesNotContain("mscorlib", refused.Script.Error, StringComparison.Ordinal);
        FlashRun.Of(refused.Desk, "-Board topway-8080 -InstallFirmware").AssertDeployed("topway-8080");
    }

    [Fact]
    public void Nanoff_runs_where_only_a_later_runtime_is_installed_and_the_callers_setting_is_kept()
    {
        FlashRun.Of(new Desk { Runtime = 10 }, "-Board topway-8080").AssertDeployed("topway-8080");

        Assert.Equal(Environment.GetEnvironmentVariable("DOTNET_ROLL_FORWARD") ?? "", PowerShell.Run("\"$env:DOTNET_ROLL_FORWARD\"").Output.Trim());
    }

    [Fact]
    public void A_library_that_an_earlier_build_left_in_the_folder_is_no_mismatch() =>
        FlashRun.Of(new Desk { HasStaleLibrary = true }, "-Board topway-8080").AssertDeployed("topway-8080");

    [Fact]
    public void A_board_with_a_26_MHz_crystal_is_not_told_to_replace_its_only_image()
    {
        var run = FlashRun.Of(new Desk { Firmware = "ESP32_PSRAM_XTAL26_REV0", CrystalMegahertz = 26 }, "-Board st7789-spi").AssertDeployed("st7789-spi");

        Assert.DoesNotContain("-InstallFirmware", run.Script.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void WhatIf_prints_the_commands_and_needs_no_tool()
    {
        var run = FlashRun.Of(new Desk(), "-Board t-display-s3 -WhatIf", tools: []);

        Assert.Matches(
            @"(?s)> nuget restore '[^\n]*Ann''s \[work\].*> msbuild .*NanoPanelBoard=t-display-s3.*--update .*--target ESP32_S3_OCTAL.*> nanoff --nanodevice --deploy",
            run.Script.AssertFine().Output);
        Assert.DoesNotContain("--masserase", run.Script.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void WhatIf_runs_no_tool_that_is_there() => Assert.Empty(FlashRun.Of(new Desk(), "-Erase -WhatIf").AssertDeployed(null).Desk.Commands);
}
