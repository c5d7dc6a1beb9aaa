namespace NanoPanel.Cli.Bench;

/// <summary>The values of the firmware's ColorDepth.</summary>
internal enum BenchDepth
{
    Full,
    Colors256,
    Colors8,
}

/// <summary>A scene of tests/Benchmark, the module that it runs on, and what it is held to.</summary>
internal sealed record BenchScene(string Name, bool HasPsram = false, string Board = "st7789-spi")
{
    /// <summary>No frame of a running screen may take longer than this many times its target.</summary>
    public const int WorstFrameFactor = 4;

    private const int HeldByProgram = 40 * 1024;

    /// <summary>The C++ figures are the fastest of four libraries on an ESP32 at 40 MHz, from Arduino_GFX's README of June 2021.</summary>
    private static readonly (string Name, double BestCppMs, bool BeatsCpp)[] PdqParts =
    [
        ("fill", 154.3, false),
        ("lines", 265.0, false),
        ("hv-lines", 13.7, false),
        ("filled-rects", 320.8, true),
        ("rects", 8.5, false),
        ("filled-triangles", 105.7, false),
        ("triangles", 15.9, false),
        ("filled-circles", 42.8, false),
        ("circles", 25.3, false),
        ("filled-round-rects", 318.9, true),
        ("round-rects", 13.1, false),
    ];

    public static IReadOnlyList<BenchScene> All { get; } =
    [
        new("fill") { TargetMs = 34.1 },
        new("blit", HasPsram: true) { TargetMs = 39.5 },
        new("text") { TargetMs = 81 },
        new("readout") { TargetMs = 3, MostWireBytes = 2600 },
        new("dashboard") { TargetMs = 140, MostHeapBytes = 48_000 },
        new("dashboard-update") { TargetMs = 30, MostHeapBytes = 48_000 },
        new("text-transparent", HasPsram: true) { TargetMs = 280 },
        new("text-smooth", HasPsram: true) { TargetMs = 750 },
        new("sprites", HasPsram: true) { TargetMs = 150 },
        new("sprites-alpha", HasPsram: true) { TargetMs = 450 },
        new("bridge-fill", Board: "topway-bridge") { TargetMs = 68.3 },
        new("8080-blit", Board: "topway-8080") { TargetMs = 200 },
        new("8080-clear", Board: "topway-8080") { TargetMs = 100 },
        .. AtDepths("fill", 70, 32),
        .. AtDepths("dashboard", 1500, 500),
        .. AtDepths("dashboard-update", 500, 220),
        .. AtDepths("readout", 80, 50),
        .. AtDepths("text", 6000, 1400),
        .. AtDepths("ball", 250, 80),
        .. AtDepths("button", 650, 200),
        .. Running("button", 24, 35),
        .. Running("ball", 7.5, 20),
        .. Running("needle", 13, 45),
        .. Running("ring", 90, 150),
        .. Running("line-chart", 50, 60),
        .. Running("area-chart", 130, 150),
        .. Running("thumbnail", 15, 30),
        .. Running("log", 90, 130),
        .. Running("clock", 26, 30),
        new("log-40k-held") { Draws = "log", HeldBytes = HeldByProgram, TargetMs = 450 },
        new("clock-40k-held") { Draws = "clock", HeldBytes = HeldByProgram, TargetMs = 120 },
        .. Pdq(new("pdq", HasPsram: true) { TargetMs = 3300 }),
        .. Pdq(new("pdq-no-psram") { TargetMs = 6500 }),
    ];

    /// <summary>The scenes that are only the sum of others.</summary>
    public static IEnumerable<BenchScene> Sums => All.Select(scene => scene.PartOf).OfType<BenchScene>().Distinct();

    /// <summary>The name of the drawing in tests/Benchmark, which several scenes may share.</summary>
    public string Draws { get; init; } = Name;

    /// <summary>How much heap the program takes for itself once the display is open.</summary>
    public int HeldBytes { get; init; }

    public BenchDepth Depth { get; init; }

    public BenchScene? PartOf { get; init; }

    public double? TargetMs { get; init; }

    public double? BestCppMs { get; init; }

    public long? MostWireBytes { get; init; }

    public long? MostHeapBytes { get; init; }

    /// <summary>The scene of that name, or the parts of that sum. Failing those, all whose names start so.</summary>
    /// <exception cref="BadInputException">There is none.</exception>
    public static List<BenchScene> Named(string name)
    {
        List<BenchScene> exact = [.. All.Where(scene => scene.Name == name || scene.PartOf?.Name == name)];
        List<BenchScene> found = exact.Count > 0 ? exact : [.. All.Where(scene => scene.Name.StartsWith(name.TrimEnd('*'), StringComparison.Ordinal))];
        return found.Count > 0 && name.Length > 0
            ? found
            : throw new BadInputException($"There is no scene '{name}'. The scenes are {string.Join(", ", All.Concat(Sums).Select(scene => scene.Name))}.");
    }

    private static BenchScene[] Running(string name, double targetMs, double targetMsWithoutPsram) =>
        [new(name, HasPsram: true) { TargetMs = targetMs }, new($"{name}-no-psram") { Draws = name, TargetMs = targetMsWithoutPsram }];

    private static BenchScene[] AtDepths(string name, double targetMsAt256, double targetMsAt8)
    {
        var scene = new BenchScene(name, Board: "topway-8080");
        return
        [
            scene with { Name = $"8080-{name}-256", Depth = BenchDepth.Colors256, TargetMs = targetMsAt256 },
            scene with { Name = $"8080-{name}-8", Depth = BenchDepth.Colors8, TargetMs = targetMsAt8 },
        ];
    }

    private static IEnumerable<BenchScene> Pdq(BenchScene sum) => PdqParts.Select(part => new BenchScene($"{sum.Name}-{part.Name}", sum.HasPsram)
    {
        Draws = $"pdq-{part.Name}",
        PartOf = sum with { BestCppMs = PdqParts.Sum(each => each.BestCppMs) },
        BestCppMs = part.BestCppMs,
        TargetMs = part.BeatsCpp && sum.HasPsram ? part.BestCppMs : null,
    });
}
