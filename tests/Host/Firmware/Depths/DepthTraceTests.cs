using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Vcd;

namespace NanoPanel.HostTests.Firmware;

public class DepthTraceTests
{
    // Red, green, blue, then 1234h, whose channels are 2/31, 17/63 and 20/31. At 256 colours they are the nearest by CIEDE2000.
    // At 8 colours the whole line is sent, in 18 bits a pixel.
    [SigrokTheory]
    [InlineData("topway-8080", ColorDepth.Full, "-2A-00-00-00-03-2B-00-05-00-05-2C-F8-00-07-E0-00-1F-12-34-00$")]
    [InlineData("topway-8080", ColorDepth.Colors256, "-2A-00-00-00-03-2B-00-05-00-05-2C-E0-E0-67-67-39-39-12-12-00$")]
    [InlineData("topway-8080", ColorDepth.Colors8, "-36-00-2A-00-00-00-EF-2B-00-05-00-05-2C-80-00-00-00-80-00-00-00-80-00-00-80(-00){708}-36-00-00$")]
    [InlineData("t-display-s3", ColorDepth.Colors8, "-36-00-2A-00-1D-00-CC-2B-00-05-00-05-2C(-00){18}-80-00-00-00-80-00-00-00-80-00-00-80(-00){498}-36-00-00$")]
    public void Sigrok_reads_the_bytes_that_were_meant(string board, ColorDepth depth, string expected)
    {
        using var scratch = new ScratchFolder();
        OnRig.Run(board, rig =>
        {
            using var display = ((St7789Board)Boards.Find(board)).Open();
            display.ColorDepth = depth;

            // sigrok's decoder knows no chip select, so it is given the strobes that come while CS is low, as the panel is.
            var (write, select) = (rig.Circuit["WR"], rig.Circuit["CS"]);
            var strobe = rig.Circuit["STROBE"].AddDriver("OR gate");
            strobe.Set(true);
            write.Listen(() => strobe.Set(!write.IsLow || !select.IsLow));
            select.Listen(() => strobe.Set(!write.IsLow || !select.IsLow));
            using var trace = new VcdWriter(rig.Circuit, [.. rig.Wiring.Signals, "STROBE"], File.Create(scratch["trace.vcd"]));
            display.Write(0, 5, 4, 1, [0xF8, 0x00, 0x07, 0xE0, 0x00, 0x1F, 0x12, 0x34]);

            // The decoder prints a byte only once the next one comes.
            display.Controller.EndTransfer();
            display.Controller.EndTransfer();
        });

        byte[] bytes = Sigrok.Decode(scratch["trace.vcd"], "parallel:clk=STROBE:d0=D0:d1=D1:d2=D2:d3=D3:d4=D4:d5=D5:d6=D6:d7=D7", "parallel=items");

        Assert.Matches(expected, "-" + BitConverter.ToString(bytes));
    }
}
