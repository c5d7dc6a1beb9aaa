using NanoPanel.Simulator.Esp32;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Support;

/// <summary>A bare chip, on which a test calls nanoFramework's libraries as firmware does. A test's own calls cost no steps.</summary>
internal sealed class ChipHarness : IDisposable
{
    public ChipHarness(ChipKind kind = ChipKind.Esp32, bool hasPsram = false)
    {
        Machine = new Machine(new Circuit(), new MachineOptions { HasPsram = hasPsram });
        Chip = new Chip(Machine, kind);
    }

    public Machine Machine { get; }

    public Chip Chip { get; }

    public Clock Clock => Machine.Circuit.Clock;

    public string[] Rules => [.. Machine.Circuit.Findings.ViolationCounts.Keys.Order()];

    public Wire this[int gpio] => Chip.WireOf(gpio);

    public void Run(Action firmware) => Machine.Run(firmware);

    public void WaitMicroseconds(long microseconds) => Machine.Delay(microseconds * Time.Microsecond);

    public long NanosecondsFor(Action action)
    {
        long start = Machine.Now;
        action();
        return Machine.Now - start;
    }

    public Scope Watch(int gpio) => new(this[gpio]);

    /// <summary>An outside part that drives a pin.</summary>
    public Driver Source(int gpio, bool high)
    {
        var driver = this[gpio].AddDriver("source");
        driver.Set(high);
        return driver;
    }

    /// <summary>Inverts a source for a while, starting a millisecond from now, and waits until any event has been handled.</summary>
    public void Pulse(Driver source, long nanoseconds)
    {
        bool restsHigh = source.Level == Level.High;
        long at = Machine.Now + Time.Millisecond;
        Clock.At(at, () => source.Set(!restsHigh));
        Clock.At(at + nanoseconds, () => source.Set(restsHigh));
        Machine.Delay(nanoseconds + (100 * Time.Millisecond));
    }

    public void Dispose() => Machine.Dispose();
}

/// <summary>Records a wire's changes.</summary>
internal sealed class Scope
{
    public Scope(Wire wire) => wire.Listen(() => Edges.Add((wire.ChangedAt, wire.Level)));

    public List<(long At, Level Level)> Edges { get; } = [];

    /// <summary>The levels in order: 0, 1 or z.</summary>
    public string Levels => string.Concat(Edges.Select(edge => "01z"[(int)edge.Level]));

    /// <summary>How long each level lasted, but for the last.</summary>
    public long[] Widths => [.. Edges.Zip(Edges.Skip(1), (from, to) => to.At - from.At)];

    /// <summary>The last whole High and the last whole Low, in nanoseconds.</summary>
    public (long High, long Low) LastCycle => Edges[^1].Level == Level.High ? (Widths[^2], Widths[^1]) : (Widths[^1], Widths[^2]);

    public Scope Cleared()
    {
        Edges.Clear();
        return this;
    }
}
