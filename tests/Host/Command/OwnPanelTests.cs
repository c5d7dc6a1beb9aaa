using SkiaSharp;

namespace NanoPanel.HostTests.Command;

public sealed class OwnPanelTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly NanoProgram _program = new(
        """
        using NanoPanel.Esp32; using NanoPanel.Esp32.Wiring; using NanoPanel.St7789;
        var glass = new St7789Model(76, 284) { ColumnOffset = 82, RowOffset = 18, IsBgr = true };
        new St7789Board(glass, Boards.St7789Spi.Bus) { ResetPin = 33, Backlight = new PwmBacklight(32) { IsActiveLow = true } }.Open().Fill(0, 0, 76, 284, 0xF800);
        """,
        isProgram: true);

    [Fact]
    public void A_program_runs_on_its_own_glass_and_backlight()
    {
        Sim("--glass", "76x284+82+18,BGR", "--backlight-active-low").AssertFine();

        using var screen = SKBitmap.Decode(Path.Combine(_folder["out"], "screen.png"));
        Assert.Equal((76, 284), (screen.Width, screen.Height));
        Assert.Equal([SKColors.Red], screen.Pixels.Distinct());
    }

    [Theory]
    [InlineData("320x240", "rotation 0")]
    [InlineData("0x240", "does not fit")]
    [InlineData("135x240+52", "of the form")]
    [InlineData("135x240,shiny", "of the form")]
    public void A_glass_that_cannot_be_is_refused(string glass, string cause) => Sim("--glass", glass).AssertRefused("--glass", cause);

    public void Dispose()
    {
        _program.Dispose();
        _folder.Dispose();
    }

    private CliRun Sim(params string[] options) => CliRun.Of(["sim", "--board", "st7789-spi", "--app", _program.Path, "--out", _folder["out"], .. options]);
}
