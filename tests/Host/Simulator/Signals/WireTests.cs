using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Simulator;

public class WireTests
{
    private readonly Circuit _circuit = new();

    [Fact]
    public void The_strongest_driver_sets_the_level()
    {
        var wire = _circuit["SDA"].Pull(Level.Low);
        var host = wire.AddDriver("host", Strength.Series);
        var panel = wire.AddDriver("panel");
        var seen = new List<Level>();
        wire.Listen(() => seen.Add(wire.Level));

        host.Set(true);
        panel.Set(false);
        panel.Release();
        host.Release();

        Assert.Equal([Level.High, Level.Low, Level.High, Level.Low], seen);
        Assert.Empty(_circuit.Findings.Violations);
    }

    [Fact]
    public void Two_outputs_against_each_other_are_reported()
    {
        _circuit["D0"].AddDriver("host").Set(true);
        _circuit.Clock.Advance(70);
        _circuit["D0"].AddDriver("panel").Set(false);

        var violation = Assert.Single(_circuit.Findings.Violations);
        Assert.Equal(("bus-contention", 70), (violation.Rule, violation.At));
    }

    [Fact]
    public void Actions_run_in_time_order_then_in_the_order_set()
    {
        var order = new List<string>();
        _circuit.Clock.At(20, () => order.Add("second"));
        _circuit.Clock.At(20, () => order.Add("third"));
        _circuit.Clock.At(10, () => order.Add("first"));
        _circuit.Clock.At(21, () => order.Add("not yet"));

        _circuit.Clock.AdvanceTo(20);

        Assert.Equal(["first", "second", "third"], order);
    }
}
