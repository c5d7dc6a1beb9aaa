using System.Text;
using NanoPanel.Simulator.Signals;
using NanoPanel.Simulator.Vcd;

namespace NanoPanel.HostTests.Simulator;

public class VcdWriterTests
{
    [Fact]
    public void A_trace_has_the_first_levels_every_edge_and_a_closing_time()
    {
        var circuit = new Circuit();
        using var file = new MemoryStream();
        using (new VcdWriter(circuit, ["WR", "BL"], file))
        {
            circuit["BL"].Pull(Level.Low);
            var write = circuit["WR"].AddDriver("host");
            circuit.Clock.Advance(5);
            write.Set(true);
            circuit["BL"].AddDriver("host").Set(true);
            circuit.Clock.Advance(5_000_000_000);
            write.Release();
        }

        Assert.Equal(
            """
            $version NanoPanel simulator $end
            $timescale 1 ns $end
            $scope module panel $end
            $var wire 1 A WR $end
            $var wire 1 B BL $end
            $upscope $end
            $enddefinitions $end
            #0
            $dumpvars
            zA
            0B
            $end
            #5
            1A
            1B
            #5000000005
            zA
            #5000000006

            """,
            Encoding.ASCII.GetString(file.ToArray()));
    }
}
