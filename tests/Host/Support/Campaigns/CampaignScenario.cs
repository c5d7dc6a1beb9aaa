using System.Text;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Support;

/// <summary>One seeded run on a rig. It writes down what it does, so that a failure can show its script.</summary>
internal abstract class CampaignScenario(int seed) : IDisposable
{
    protected const long Ms = Time.Millisecond;

    private const long PollEvery = 5 * Ms;

    private readonly StringBuilder _script = new();

    public Rig Rig { get; private set; }

    public string Script => _script.ToString();

    /// <summary>Something allowed but worth counting, or null.</summary>
    public string Oddity { get; protected set; }

    // Neighbouring seeds give System.Random related first numbers, so they are spread out.
    protected Random Random { get; } = new((int)((ulong)seed * 0x9E3779B97F4A7C15 >> 33));

    public void Run()
    {
        Play();
        Rig.AssertNoViolation();
    }

    public void Dispose() => Rig?.Dispose();

    protected abstract void Play();

    /// <summary>Builds the board, with VSYNC narrow or wide, and with events that may be late or dropped.</summary>
    protected void Build(string board, RigOptions options)
    {
        var machine = new MachineOptions { EventDelayNanoseconds = Pick(0, 5, 20) * Ms, EventDropChance = Pick(0, 0, 0.3, 1) };
        long vsync = Pick(40, 64_000);
        Rig = Rig.For(board, options with { Seed = seed, Machine = machine, VsyncNanoseconds = vsync });
        long jitter = Pick(0, 0, 200) * Time.Microsecond;
        if (Rig.Wiring.Formats.Count > 0)
        {
            Rig.Source.JitterNanoseconds = jitter;
        }

        if (OneIn(4))
        {
            Note("the processor stalls for up to 1 ms at a time");
            Rig.Machine.StallAtRandom(gap: (20 * Ms, 200 * Ms), length: (10 * Time.Microsecond, Ms));
        }

        Note($"{board}, VSYNC {vsync} ns with {jitter} ns of jitter, events up to {machine.EventDelayNanoseconds / Ms} ms late, {machine.EventDropChance:P0} dropped");
    }

    protected void Note(string text) => _script.Append($"{Rig.Machine.Now / (double)Ms,10:F3} ms  ").AppendLine(text);

    protected T Pick<T>(params IReadOnlyList<T> choices) => choices[Random.Next(choices.Count)];

    protected bool OneIn(int times) => Random.Next(times) == 0;

    /// <summary>A time up to a limit. Half are spread over the orders of magnitude, so that races are met as often as rests.</summary>
    protected long Pause(long longest) => (long)(longest * (OneIn(2) ? Random.NextDouble() : Math.Pow(1e-4, Random.NextDouble())));

    protected void RunFor(long nanoseconds)
    {
        Rig.Machine.RunFor(nanoseconds);
        Assert.True(Rig.Machine.Crash is null, $"The firmware crashed: {Rig.Machine.Crash?.Exception}");
    }

    /// <summary>Runs until a condition holds, and gives false if the time runs out first.</summary>
    protected bool RunUntil(Func<bool> condition, long limit)
    {
        // Tried by the clock, since returning from the machine costs two thread switches on the PC.
        bool holds = condition();
        bool polls = true;
        if (!holds)
        {
            Rig.Circuit.Clock.After(PollEvery, Poll);
            RunFor(limit);
        }

        polls = false;
        return holds;

        void Poll()
        {
            if (polls && (holds = condition()))
            {
                Rig.Machine.Pause();
            }
            else if (polls)
            {
                Rig.Circuit.Clock.After(PollEvery, Poll);
            }
        }
    }

    /// <summary>Runs until nothing has been wrong for a quarter of a second.</summary>
    /// <param name="wrong">Says what is not yet as it was asked for, or gives null.</param>
    /// <param name="limit">How long that may take.</param>
    protected void Settle(Func<string> wrong, long limit)
    {
        long wrongAt = Rig.Machine.Now;
        bool settled = RunUntil(() => Rig.Machine.Now - (wrongAt = wrong() is null ? wrongAt : Rig.Machine.Now) >= 250 * Ms, limit);
        Assert.True(settled, $"It did not settle: {wrong()}");
    }

    /// <summary>Stops the video or puts it off its rate, or mends it if it is failing.</summary>
    protected void DisturbVideo()
    {
        var source = Rig.Source;
        if (!source.IsRunning || source.Hertz != source.Format.FieldHertz)
        {
            MendVideo();
        }
        else if (OneIn(4))
        {
            source.Hertz *= Rig.Wiring.Toppoly is null ? Pick(0.5, 0.75, 1.1, 2) : Pick(0.5, 0.8, 0.93, 1.07, 1.3, 2);
            Note($"video at {source.Hertz:F1} Hz");
        }
        else
        {
            Note("video stops");
            source.Stop();
        }
    }

    protected void MendVideo()
    {
        Note("video is good");
        Rig.Source.Hertz = Rig.Source.Format.FieldHertz;
        Rig.Source.Start();
    }
}
