using NanoPanel.Cli.Bench;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Support;

/// <summary>A display that draws into memory on a simulated module, beside a reference picture of the same size.</summary>
internal sealed class CanvasRig
{
    private CanvasRig(Machine machine, MemoryScreen screen)
    {
        Machine = machine;
        Screen = screen;
        Reference = new ReferenceCanvas(Display.Width, Display.Height);
        Display.RedrawNeeded += (_, _) => RedrawRequests++;
    }

    public Machine Machine { get; }

    public MemoryScreen Screen { get; }

    public Display Display => Screen.Display;

    public Canvas Canvas => Display.Canvas;

    public ReferenceCanvas Reference { get; }

    public int RedrawRequests { get; private set; }

    /// <summary>Runs a test on a 240x320 screen with the default budget.</summary>
    public static void Run(bool hasPsram, Action<CanvasRig> test, bool isBitBanged = false) => Run(hasPsram, 240, 320, 0, isBitBanged, test);

    /// <summary>Runs a test on a screen that is quick to check, with a budget so small that it takes several bands and overflows.</summary>
    public static void RunSmall(bool hasPsram, Action<CanvasRig> test, bool isBitBanged = false) =>
        Run(hasPsram, 61, 83, hasPsram ? 36_000 : 9_000, isBitBanged, test);

    /// <summary>As <see cref="RunSmall"/> without PSRAM, but with room for a run map, which random drawing soon overflows. A bit-banged bus takes 5 KB of the budget.</summary>
    public static void RunWithRunMap(Action<CanvasRig> test, bool isBitBanged) => Run(false, 61, 83, isBitBanged ? 21_000 : 16_000, isBitBanged, test);

    public RandomCalls Calls(int seed) => new(seed, Canvas, Reference);

    public void FlushAndCheck(string context = "")
    {
        Display.Flush();
        Check(context);
    }

    public void Check(string context = "")
    {
        if (!Screen.Pixels.AsSpan().SequenceEqual(Reference.Pixels))
        {
            Assert.Fail($"{context}: {Reference.FindDifference((x, y) => Screen.Pixels[y * Reference.Width + x])}");
        }
    }

    /// <summary>Does what a power cycle does: the panel's memory is lost, and the display is asked to repaint it.</summary>
    public void LoseMemory()
    {
        Array.Fill(Screen.Pixels, (ushort)0xBAD);
        Display.Repaint(memoryIsLost: true);
    }

    private static void Run(bool hasPsram, int width, int height, int budgetBytes, bool isBitBanged, Action<CanvasRig> test)
    {
        using var machine = new Machine(options: new MachineOptions { HasPsram = hasPsram });
        machine.Run(
            () =>
            {
                var rig = new CanvasRig(machine, new MemoryScreen(new ushort[width * height], width, budgetBytes, isBitBanged, hasPsram));
                Assert.Equal(hasPsram, rig.Display.HasFrame);
                test(rig);
            },
            long.MaxValue / 2);
    }
}
