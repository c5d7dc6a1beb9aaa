using NanoPanel.Cli.Reports;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Runtime;
using NanoPanel.Simulator.Video;

namespace NanoPanel.Cli.Simulation;

/// <summary>A run of <c>sim</c> whose arguments have all been checked.</summary>
internal sealed record SimPlan(Wiring Wiring, RigOptions Options)
{
    /// <summary>The mode in which the firmware chooses NTSC or PAL by the rate.</summary>
    public const string AutomaticMode = "auto";

    private const double BetweenPalAndNtscHertz = 55;

    /// <summary>The user's program; null runs App.</summary>
    public FirmwareImage? Program { get; init; }

    /// <summary>What in the user's program would go wrong on a board.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The stored picture for App to show in place of the test card.</summary>
    public byte[]? Picture { get; init; }

    public int? RotationDegrees { get; init; }

    public string? Mode { get; init; }

    /// <summary>Null ends the run once all has settled.</summary>
    public long? Duration { get; init; }

    public IReadOnlyList<Cue<string>> Lines { get; init; } = [];

    public IReadOnlyList<Cue<RigEvent>> Events { get; init; } = [];

    public IReadOnlyList<Cue<Stimulus>> Stimuli { get; init; } = [];

    /// <summary>The times at which to keep the screen, earliest first.</summary>
    public IReadOnlyList<long> Snapshots { get; init; } = [];

    public ExpectedScreen? Expected { get; init; }

    public bool WritesTrace { get; init; }

    /// <summary>How the board was chosen, where the user left that open.</summary>
    public string? BoardChoice { get; init; }

    /// <summary>What the source sends when the firmware is in a mode.</summary>
    /// <exception cref="FormatException">The panel has no such mode.</exception>
    public static VideoFormat FormatFor(Wiring wiring, string? mode, double? hertz) =>
        wiring.Format(mode != AutomaticMode ? mode : hertz < BetweenPalAndNtscHertz ? "rgb-dummy-pal" : "rgb-dummy-ntsc");
}
