namespace NanoPanel.Simulator.Runtime;

// What Wi-Fi's interrupts or a write to flash do to the interpreter: it stops wherever it is, while the peripherals carry on.
public sealed partial class Machine
{
    /// <summary>Stalls the processor once, at a time on the circuit's clock.</summary>
    public void StallAt(long time, long nanoseconds) => Circuit.Clock.At(time, () => Scheduler.Interrupt(nanoseconds));

    /// <summary>Stalls the processor again and again from now on. The seed decides the gaps and the lengths.</summary>
    /// <param name="gap">The least and the most nanoseconds from the end of one stall to the start of the next.</param>
    /// <param name="length">The least and the most nanoseconds that a stall lasts.</param>
    public void StallAtRandom((long Least, long Most) gap, (long Least, long Most) length)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(gap.Least);
        var random = new Random(Options.Seed);
        PlanAfter(Now);

        void PlanAfter(long time) => Circuit.Clock.At(time + random.NextInt64(gap.Least, gap.Most + 1), () =>
        {
            long nanoseconds = random.NextInt64(length.Least, length.Most + 1);
            Scheduler.Interrupt(nanoseconds);
            PlanAfter(Circuit.Clock.Now + nanoseconds);
        });
    }
}
