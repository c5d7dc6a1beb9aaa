using NanoPanel.Simulator.Rigs;

namespace NanoPanel.HostTests.Support;

/// <summary>The lists of boards that tests run on. They follow the simulator's wirings, so a new board is tested without a change here.</summary>
internal static class BoardNames
{
    public static TheoryData<string> All => Of(Wirings.All);

    /// <summary>The boards that draw: an ST7789 or a related controller.</summary>
    public static TheoryData<string> St7789 => Of(Wirings.All.Where(wiring => wiring.Glass is not null));

    /// <summary>The boards whose controller is directly on SPI.</summary>
    public static TheoryData<string> Spi => Of(Wirings.All.Where(wiring => wiring.Link == Link.Spi));

    public static TheoryData<string> Toppoly => Of(Wirings.All.Where(wiring => wiring.Toppoly is not null));

    /// <summary>One board of each kind of wiring, for tests that are too slow to run on all.</summary>
    public static TheoryData<string> Kinds => Of(Wirings.All.DistinctBy(wiring =>
        (wiring.Link, wiring.Has("CS"), wiring.Has("RES"), wiring.Has("MISO"), wiring.Has("PWR"), wiring.HasHostSyncs)));

    private static TheoryData<string> Of(IEnumerable<Wiring> wirings) => [.. wirings.Select(wiring => wiring.Name)];
}
