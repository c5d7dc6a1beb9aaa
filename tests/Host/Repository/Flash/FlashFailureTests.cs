using NanoPanel.StandIns;

namespace NanoPanel.HostTests.Repository;

public class FlashFailureTests
{
    [Fact]
    public void Every_missing_tool_is_named_at_once() =>
        FlashRun.Of(new Desk(), "", tools: []).AssertStopped("dotnet tool install --global nanoff --version 2.5.162", "nuget is missing", "msbuild is missing");

    [Fact]
    public void Another_nanoff_and_a_missing_project_system_stop_it_before_the_build() =>
        FlashRun.Of(new Desk { NanoffVersion = "3.0.0-preview.1", HasProjectSystem = false }, "")
            .AssertStopped("dotnet tool uninstall --global nanoff", ".NET nanoFramework Extension").AssertNeverRan("restore");

    [Theory]
    [InlineData("-Board 'ttgo;Optimize=false'", "ttgo-t-display")]
    [InlineData("-Board cardputer -Target ESP32_REV0", "another chip")]
    [InlineData("-Port '--masserase'", "Port")]
    public void A_bad_argument_is_refused_before_any_tool_runs(string arguments, string words) =>
        Assert.Empty(FlashRun.Of(new Desk(), arguments).AssertStopped(words).Desk.Commands);

    [Theory]
    [InlineData(new string[0], "No serial port")]
    [InlineData(new[] { "COM3", "COM7" }, "COM3, COM7")]
    public void It_does_not_guess_a_port(string[] ports, string words) => FlashRun.Of(new Desk { Ports = ports }, "").AssertStopped(words).AssertNeverRan("--serialport");

    [Theory]
    [InlineData(null)]
    [InlineData("ESP32_REV0")]
    public void A_board_with_another_chip_is_left_alone(string firmware) =>
        FlashRun.Of(new Desk { Firmware = firmware }, "-Board cardputer").AssertStopped("cardputer has an ESP32-S3, but the chip on COM5 is an ESP32.").AssertNeverRan("--update");

    [Fact]
    public void Firmware_that_lacks_a_native_library_is_a_mismatch() =>
        FlashRun.Of(new Desk { FirmwareSpiChecksum = null }, "-Board topway-8080").AssertStopped("System.Device.Spi: App needs 0x3F6E2A7E, the firmware has none");

    [Theory]
    [InlineData("-property:Configuration=Release", 1, "The build failed")]
    [InlineData("--nanodevice", 6002, "Another program has the port")]
    [InlineData("--deploy", 2002, "did not take the program")]
    public void A_tool_that_fails_is_explained_and_the_firmware_stays(string failsAt, int code, string words)
    {
        var run = FlashRun.Of(new Desk { FailsAt = failsAt, FailureCode = code }, "-Board topway-8080");

        run.AssertStopped(words).AssertNeverRan("--update");
        Assert.Contains($"Error E{code}", run.Script.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_nanoff_that_finds_no_runtime_is_not_taken_for_another_version() =>
        Assert.DoesNotContain("uninstall", FlashRun.Of(new Desk { Runtime = 6 }, "").AssertStopped("no .NET runtime from version 8 on").Script.Error, StringComparison.Ordinal);

    [Fact]
    public void When_the_newest_firmware_does_not_fit_the_advice_is_an_older_one_and_that_works()
    {
        var refused = FlashRun.Of(new Desk { Firmware = null, NewestSpiChecksum = 0xDEADBEEF }, "-Board topway-8080").AssertStopped("This is the newest firmware", "-FirmwareVersion");

        Assert.DoesNotContain("-InstallFirmware", refused.Script.Error, StringComparison.Ordinal);
        FlashRun.Of(refused.Desk, "-Board topway-8080 -FirmwareVersion 1.17.0.5").AssertDeployed("topway-8080");
    }

    [Theory]
    [InlineData("--update", 4003, "", "-Baud", true)]
    [InlineData("--update", 4003, "-Baud 115200", "-Baud", false)]
    [InlineData("--platform", 4000, "", "-Baud", false)]
    [InlineData("--deploy", 2002, "", "-InstallFirmware", false)]
    public void An_option_is_advised_only_where_it_changes_the_step_that_failed(string failsAt, int code, string given, string option, bool isAdvised)
    {
        var run = FlashRun.Of(new Desk { Firmware = null, FailsAt = failsAt, FailureCode = code }, "-Board topway-8080 " + given).AssertStopped("nanoff failed");

        Assert.Equal(isAdvised, run.Script.Error.Contains(option, StringComparison.Ordinal));
    }

    [Fact]
    public void Firmware_that_never_starts_is_installed_once_and_reported()
    {
        var run = FlashRun.Of(new Desk { SilentTries = int.MaxValue }, "-Board topway-8080").AssertStopped("was installed, but does not answer");

        Assert.Single(run.Desk.Commands, command => command.Contains("--update", StringComparison.Ordinal));
    }
}
