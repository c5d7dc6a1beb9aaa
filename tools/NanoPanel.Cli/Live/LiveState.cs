using NanoPanel.Cli.Simulation;

namespace NanoPanel.Cli.Live;

/// <summary>All that the page shows at one moment, but for the screen's pixels. It is sent as JSON, and never changes once it is made.</summary>
internal sealed record LiveState
{
    /// <summary>Differs after each restart.</summary>
    public required string Run { get; init; }

    public required string Board { get; init; }

    public required string Description { get; init; }

    public required double TimeMs { get; init; }

    public required bool IsPaused { get; init; }

    /// <summary>Virtual seconds a second while the simulation cannot keep up; otherwise null.</summary>
    public required double? Speed { get; init; }

    /// <summary>Rises whenever the screen's pixels change.</summary>
    public required long ScreenVersion { get; init; }

    public required double Backlight { get; init; }

    /// <summary>The panel's power state, as its pins show it.</summary>
    public required string Power { get; init; }

    public required string? DriverState { get; init; }

    public required string? DriverFault { get; init; }

    /// <summary>Whether the ESP32 is in deep sleep.</summary>
    public required bool IsAsleep { get; init; }

    public required LiveHeap Heap { get; init; }

    public required string? Crash { get; init; }

    public required IReadOnlyList<LiveViolation> Violations { get; init; }

    /// <summary>Where the program's pins are not the board's.</summary>
    public required IReadOnlyList<string> Mismatches { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    public required IReadOnlyList<string> Events { get; init; }

    public required IReadOnlyList<LiveInput> Inputs { get; init; }

    public required IReadOnlyList<LiveAnalog> Analogs { get; init; }

    public required bool ConsoleIsOpen { get; init; }

    public required IReadOnlyList<LiveLine> Lines { get; init; }

    /// <summary>What the firmware has written since its last line feed.</summary>
    public required string UnfinishedLine { get; init; }
}

internal sealed record LiveHeap(long UsedBytes, long PeakBytes, long CapacityBytes);

/// <summary>The first time that a rule was broken, and how often it has been.</summary>
internal sealed record LiveViolation(string Rule, double AtMs, string Measured, string Limit, long Times, bool IsUnavoidable);

internal sealed record LiveInput(int Gpio, bool IsHigh, bool IsPressed);

internal sealed record LiveAnalog(int Gpio, int Value);

internal sealed record LiveLine(long Id, double AtMs, Voice Voice, string Text);

/// <summary>Something that the page asks for. <see cref="Action"/> says which of the other values count.</summary>
internal sealed record LiveRequest(string? Action, string? Text = null, int Gpio = -1, int Value = 0);
