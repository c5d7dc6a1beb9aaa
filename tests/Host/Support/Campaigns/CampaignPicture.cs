using System.Collections.Concurrent;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.HostTests.Support;

/// <summary>What App has been asked to show on a board.</summary>
internal sealed record CampaignPicture(Wiring Wiring)
{
    private const string Card = "pattern card";
    private const string AutomaticDepth = "set color-depth auto";

    private static readonly ConcurrentDictionary<CampaignPicture, int[]> Undisturbed = new();

    public int Degrees { get; init; }

    /// <summary>The console line that draws it.</summary>
    public string Scene { get; init; } = Card;

    /// <summary>The console line that chooses its colour depth.</summary>
    public string Depth { get; init; } = AutomaticDepth;

    public bool IsFlipped { get; init; }

    /// <summary>What the glass shows when the same is asked of a board that nothing befalls. Other tests hold that this is right.</summary>
    public int[] Pixels => Undisturbed.GetOrAdd(this, picture => picture.Photograph());

    private int[] Photograph()
    {
        using var rig = Rig.For(Wiring);
        var app = rig.BootApp(Degrees);
        if (IsFlipped || Scene != Card)
        {
            Assert.StartsWith("ok", app.Ask(IsFlipped ? "set flip-horizontal on" : Scene));
        }

        if (Depth != AutomaticDepth)
        {
            Assert.StartsWith("ok", app.Ask(Depth));
        }

        rig.Machine.RunFor(100 * Time.Millisecond);
        int[] pixels = rig.Model.Look().Pixels;
        Assert.Contains(pixels, pixel => pixel != 0);
        return pixels;
    }
}
