using NanoPanel.Graphics;
using NanoPanel.St7789;

namespace NanoPanel.HostTests.Firmware;

/// <summary>Fill, Write, reads and the controller's commands at the reduced colour depths.</summary>
public class DirectWriteTests
{
    [Theory]
    [MemberData(nameof(DepthRig.Reduced), MemberType = typeof(DepthRig))]
    public void Fill_and_Write_show_the_depths_colours_in_every_orientation(string board, ColorDepth depth) => DepthRig.Run(board, depth, screen =>
    {
        var random = new Random(3);
        for (int orientation = 0; orientation < 8; orientation++)
        {
            screen.Turn(90 * (orientation % 4), orientation >= 4);
            for (int i = 0; i < 12; i++)
            {
                var (width, height) = (1 + random.Next(1 << random.Next(1, 9)), 1 + random.Next(24));
                var (x, y) = (random.Next(-8, screen.Display.Width), random.Next(-8, screen.Display.Height));
                if (i % 3 == 0)
                {
                    screen.Fill(x, y, width, height, random.Next(1 << 16));
                }
                else
                {
                    screen.Write(x, y, width, height, DepthRig.Runs(random, width * height));
                }
            }

            screen.AssertPicture();
        }
    });

    [Theory]
    [MemberData(nameof(DepthRig.Reduced), MemberType = typeof(DepthRig))]
    public void A_read_gives_the_colour_that_is_shown(string board, ColorDepth depth) => DepthRig.Run(board, depth, screen =>
    {
        var controller = screen.Display.Controller;
        screen.Fill(10, 10, 20, 20, 0xE0E0);
        controller.SetWindow(15, 15, 1, 1);

        Assert.Equal(depth == ColorDepth.Colors8 ? [0xF8, 0, 0] : [0xE0, 0x18, 0], controller.ReadMemory(1).Select(channel => channel & 0xF8));
        Assert.Equal(0x858552, controller.ReadId());
    });

    [Fact]
    public void Eight_colours_keep_idle_mode_on() => DepthRig.Run("topway-8080", ColorDepth.Colors8, screen =>
    {
        screen.Display.Controller.SetIdle(false);
        screen.Fill(0, 0, 50, 50, 0xF800);

        screen.AssertPicture();
        Assert.Equal(0x40, screen.Display.Controller.Read(StatusRegister.PowerMode) & 0x40);
    });
}
