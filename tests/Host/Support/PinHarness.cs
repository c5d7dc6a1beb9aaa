using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Support;

/// <summary>A host written by hand, for the models of the video panels: outputs that start low, and waits.</summary>
internal abstract class PinHarness
{
    public const long Us = Time.Microsecond;
    public const long Ms = Time.Millisecond;

    private readonly Dictionary<string, Driver> _pins = [];

    protected PinHarness(params string[] outputs)
    {
        foreach (string name in outputs)
        {
            _pins[name] = Circuit[name].AddDriver("host", name == "SDA" ? Strength.Series : Strength.Output);
        }

        Low(outputs);
    }

    public Circuit Circuit { get; } = new();

    public long Now => Circuit.Clock.Now;

    public Driver Pin(string name) => _pins[name];

    public void High(params string[] names) => Array.ForEach(names, name => _pins[name].Set(true));

    public void Low(params string[] names) => Array.ForEach(names, name => _pins[name].Set(false));

    public void Wait(long nanoseconds) => Circuit.Clock.Advance(nanoseconds);

    /// <summary>Sends whole periods, and leaves the line low.</summary>
    public void Pwm(string name, double hertz, double duty, long nanoseconds)
    {
        long period = (long)Math.Round(Time.Second / hertz);
        long high = (long)Math.Round(period * duty);
        for (long end = Now + nanoseconds; Now < end;)
        {
            High(name);
            Wait(high);
            Low(name);
            Wait(period - high);
        }
    }

    /// <summary>Ends the run, and asserts that exactly these rules were broken.</summary>
    public void AssertBroke(params string[] rules)
    {
        Finish();
        Assert.Equal(rules.Order(), Circuit.Findings.ViolationCounts.Keys.Order());
    }

    public Interval Interval(string rule) => Circuit.Findings.Intervals.Last(interval => interval.Rule == rule);

    protected abstract void Finish();
}
