using System.Diagnostics;
using System.Globalization;
using NanoPanel.Esp32;
using NanoPanel.Graphics;
using NanoPanel.Simulator.Rigs;

namespace NanoPanel.HostTests.Support;

/// <summary>What the tests of faults do to a panel of any family, and what they look for.</summary>
internal static class Stage
{
    public const int MarkSize = 4;

    /// <summary>Whether the platform's OpenPin has reserved a pin on this thread and has yet to record it.</summary>
    public static bool IsInsideOpenPin => new StackTrace().GetFrames().Any(frame => frame.GetMethod() is { Name: "Keep", DeclaringType.Name: "GpioController" });

    /// <summary>How long a run is, from an environment variable.</summary>
    public static int Setting(string variable, int usual) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text ? int.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture) : usual;

    public static Panel Light(this Rig rig)
    {
        var panel = Boards.Find(rig.Wiring.Name).Connect();
        panel.RecoversFromNoise = true;
        panel.TurnOn();
        return panel.Reach(PanelState.On);
    }

    /// <summary>Draws a small square near the origin, where the panel has pixels to draw.</summary>
    public static void Mark(this Panel panel, Color color, int x = 0)
    {
        if (panel is Display display)
        {
            display.Canvas.FillRectangle(x, 0, MarkSize, MarkSize, color);
            display.Flush();
        }
    }

    /// <summary>Whether an ST7789 shows a black screen with a row of marks of these colours, and nothing else.</summary>
    public static bool ShowsMarks(this Rig rig, params int[] colors)
    {
        var screen = rig.Look(0);
        int[] expected = new int[screen.Pixels.Length];
        for (int i = 0; i < colors.Length * MarkSize; i++)
        {
            expected.AsSpan((i % MarkSize * screen.Width) + (i / MarkSize * MarkSize), MarkSize).Fill(colors[i / MarkSize]);
        }

        return rig.Model.IsLit && rig.St7789.ShowsPicture && expected.AsSpan().SequenceEqual(screen.Pixels);
    }

    /// <summary>Dark, and without power or else asleep.</summary>
    public static void AssertSafe(this Rig rig)
    {
        Assert.False(rig.Model.IsLit, "It is lit.");
        Assert.False(rig.Wiring.Glass is not null && rig.St7789.Registers.Awake, "The controller is awake.");
        foreach (string supply in new[] { "VCC", "VDD", "VDDB", "PWR" }.Where(rig.Wiring.Has))
        {
            Assert.False(rig.Circuit[supply].IsHigh && !rig.Wiring.PowerHoldsBoard, $"{supply} is on.");
        }
    }

    /// <summary>Runs an action on a thread of the firmware, and gives a way to wait for it.</summary>
    public static Action Fork(this Rig rig, Action body)
    {
        bool hasEnded = false;
        rig.Machine.Start(() =>
        {
            body();
            hasEnded = true;
        });
        return () => Assert.True(rig.Machine.WaitUntil(() => hasEnded, 20_000), "A thread is stuck.");
    }
}
