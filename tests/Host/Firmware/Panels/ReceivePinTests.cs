using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Firmware;

public class ReceivePinTests
{
    [Theory]
    [InlineData("ttgo-t-display", 27)]
    [InlineData("cardputer", 1)]
    public void App_pulls_the_consoles_RX_up(string board, int gpio)
    {
        using var rig = Rig.For(board);

        rig.BootApp();

        Assert.True(rig.ConsoleIsOpen);
        Assert.Equal(Level.High, rig.Chip.WireOf(gpio).Level);
    }
}
