using System.Numerics;
using NanoPanel.Simulator.Panels.Lvds;
using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Panels.Toppoly;
using NanoPanel.Simulator.Signals;
using NanoPanel.Simulator.Vcd;

namespace NanoPanel.Simulator.Rigs;

/// <summary>Plays a logic analyser's recording into a board's panel model.</summary>
public sealed class Capture
{
    private readonly IEnumerator<Moment> _rest;
    private readonly List<Moment> _start = [];
    private readonly Driver[] _drivers;
    private readonly (int ToHigh, int ToLow)[] _turns;
    private Moment _now;

    /// <summary>Matches the channels to the board's signals, and builds the panel on the file's first levels.</summary>
    /// <param name="file">The recording, of which only the header has been read.</param>
    /// <param name="board">What was recorded.</param>
    /// <param name="map">The channels that are not named after their signals, as in <c>SCK=SCLK,CS=none</c>.</param>
    /// <param name="sampleHertz">The analyser's rate; null takes it from the file.</param>
    /// <exception cref="FormatException">The map cannot be read.</exception>
    /// <exception cref="InvalidDataException">The file is damaged, or lacks a signal.</exception>
    public Capture(VcdReader file, Wiring board, string map = "", double? sampleHertz = null)
    {
        var channels = ChannelMap.Match(file.Header, board, map);
        Signals = [.. channels.Keys];
        Missing = [.. board.Signals.Except(Signals)];
        _rest = file.Read([.. channels.Values]).GetEnumerator();
        while (_start.Count < SampleRate.MomentsNeeded && _rest.MoveNext())
        {
            _start.Add(_rest.Current);
        }

        var circuit = new Circuit();
        if (!file.Header.IsSimulated || sampleHertz is not null)
        {
            SampleHertz = sampleHertz ?? file.Header.SampleHertz ?? SampleRate.Guess(_start, file.Header.FemtosecondsPerTick);

            // A time between two samples is wrong by less than a period, which in whole nanoseconds is one less.
            double period = Math.Round(Time.Second / SampleHertz.Value, 6);
            circuit.Findings.Slack = (long)Math.Ceiling(period) - (double.IsInteger(period) || period < 1 ? 1 : 0);
        }

        // The recording holds the panel's answers too, so it yields to the model's.
        _drivers = [.. Signals.Select(signal => circuit[signal].AddDriver("capture", Strength.Series))];
        _turns = [.. Signals.Select(Turns)];
        Apply(circuit.Clock, _start[0]);
        Bench = Build(circuit, board, startsAtPowerOn: file.Header.IsSimulated);
    }

    public WiredPanel Bench { get; }

    /// <summary>The signals that have a channel.</summary>
    public IReadOnlyList<string> Signals { get; }

    /// <summary>The board's signals that have none.</summary>
    public IReadOnlyList<string> Missing { get; }

    /// <summary>The rate that is allowed for; null for the simulator's own trace, which is exact.</summary>
    public double? SampleHertz { get; }

    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public void Play()
    {
        var clock = Bench.Circuit.Clock;
        _start.ForEach(moment => Apply(clock, moment));
        while (_rest.MoveNext())
        {
            Apply(clock, _rest.Current);
        }

        Bench.Model.Finish();
    }

    /// <summary>
    /// When a signal's edges take effect among those of one timestamp. Their true order is unknown, so it is the one that a
    /// correct host would use: supplies outermost, then chip select, and data before the clock.
    /// </summary>
    private static (int ToHigh, int ToLow) Turns(string signal) => signal switch
    {
        "BL" or "BLEN" or "ONOFF" => (7, 0),
        "PWR" or "VCC" or "VDD" or "VDDB" => (1, 6),
        "CS" or "SCEN" => (5, 2),
        "SCK" or "SCL" or "WR" or "RD" => (4, 4),
        "VIDEO" => (4, 2),
        _ => (3, 3),
    };

    private WiredPanel Build(Circuit circuit, Wiring board, bool startsAtPowerOn)
    {
        foreach (string signal in Missing.Intersect(["SHDB", "VIDEO"]))
        {
            circuit[signal].TieTo(circuit["VCC"]);
        }

        var bench = new WiredPanel(circuit, board.WithOnly(Signals), source: null, module => module with
        {
            PoweredLongAgo = !startsAtPowerOn,
            Answers = false,
            TearingWire = null,
            ChipSelect = Missing.Contains("CS") ? ChipSelect.NotCaptured : module.ChipSelect,
        });
        (bench.Model as SimulatedToppoly)?.CountsAsLit = Missing.Contains("BL");
        (bench.Model as SimulatedVm28b2)?.CountsAsLit = Missing.Contains("ONOFF");
        return bench;
    }

    private void Apply(Clock clock, Moment moment)
    {
        clock.AdvanceTo((moment.Picoseconds + 500) / 1_000);
        Span<int> edges = stackalloc int[_drivers.Length];
        int count = 0;
        for (uint changed = moment.ChangedSince(_now); changed != 0; changed &= changed - 1)
        {
            int channel = BitOperations.TrailingZeroCount(changed);
            edges[count++] = ((moment[channel] == Level.High ? _turns[channel].ToHigh : _turns[channel].ToLow) << 8) | channel;
        }

        edges[..count].Sort();
        foreach (byte channel in edges[..count])
        {
            _drivers[channel].Set(moment[channel]);
        }

        _now = moment;
    }
}
