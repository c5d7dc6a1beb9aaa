using NanoPanel.Esp32;
using NanoPanel.Esp32.Wiring;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Rigs;
using NanoPanel.St7789;

namespace NanoPanel.HostTests.Firmware;

/// <summary>Faults that were reported against other drivers, on glass that no preset board has.</summary>
public class FieldCaseTests
{
    [Fact]
    public void With_bgr_set_red_stays_red_through_four_turns() => OnEachTurn(
        new St7789Model(240, 320) { IsBgr = true },
        new Glass { Bgr = true },
        (rig, display) =>
        {
            display.Mark(Color.Red);
            Assert.Equal(0xFF0000, rig.Look((int)display.Rotation)[0, 0]);
        });

    [Fact]
    public void A_border_touches_all_four_edges_of_240x280_glass() => OnEachTurn(
        St7789Model.Ips240x280,
        new Glass(240, 280, 0, 20) { Inverted = true },
        (rig, display) =>
        {
            display.Canvas.DrawRectangle(0, 0, display.Width, display.Height, Color.White);
            display.Flush();
            var screen = rig.Look((int)display.Rotation);
            var expected =
                from y in Enumerable.Range(0, screen.Height)
                from x in Enumerable.Range(0, screen.Width)
                select x == 0 || y == 0 || x == screen.Width - 1 || y == screen.Height - 1 ? 0xFFFFFF : 0;
            Assert.True(expected.SequenceEqual(screen.Pixels));
        });

    private static void OnEachTurn(St7789Model model, Glass glass, Action<Rig, Display> check) => OnRig.Run(
        "st7789-spi",
        rig =>
        {
            using var display = new St7789Board(model, Boards.St7789Spi.Bus) { ResetPin = 33, Backlight = new PwmBacklight(32) }.Open();
            foreach (int degrees in new[] { 90, 180, 270, 0 })
            {
                display.Rotation = (Rotation)degrees;
                check(rig, display);
            }
        },
        new RigOptions { Glass = glass });
}
