using NanoPanel.Cli.Simulation;
using NanoPanel.Simulator.Rigs;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Live;

/// <summary>The page's push buttons. Pressing one takes its pin to the other level, and releasing it restores what was there.</summary>
internal sealed class Buttons(SimRun run)
{
    // A click can be far shorter than any finger's press, and would be lost to debouncing or polling.
    private const long ShortestPhase = 120 * Time.Millisecond;

    private const long LongestBacklog = 2 * Time.Second;

    private readonly Dictionary<int, Button> _buttons = [];

    private Switches Switches => run.Rig.Switches;

    /// <summary>A button for each input that the program has open.</summary>
    public IReadOnlyList<LiveInput> Look() =>
        [.. Switches.Opened.Select(gpio => new LiveInput(gpio, Switches.LevelOf(gpio) == Level.High, On(gpio).IsPressed))];

    /// <exception cref="FormatException">The pin cannot have a button.</exception>
    public void Set(int gpio, bool isPressed)
    {
        Switches.Fit(gpio);
        var button = On(gpio);
        if (button.IsPressed == isPressed || (isPressed && button.FreeAt > run.Now + LongestBacklog))
        {
            return;
        }

        long at = Math.Max(run.Now, button.FreeAt);
        (button.IsPressed, button.FreeAt) = (isPressed, at + ShortestPhase);
        run.Rig.Circuit.Clock.At(at, () => Move(gpio));
    }

    /// <summary>A pin's button. It remembers the level at which the pin rests, because the chip's own pulls are off in deep sleep.</summary>
    private Button On(int gpio)
    {
        var button = _buttons.GetValueOrDefault(gpio) ?? (_buttons[gpio] = new Button());
        if (button.Restores is null && Switches.LevelOf(gpio) is var level and not Level.Floating)
        {
            button.RestsHigh = level == Level.High;
        }

        return button;
    }

    private void Move(int gpio)
    {
        var button = On(gpio);
        (var level, button.Restores) = button.Restores is { } earlier ? (earlier, (Level?)null) : (button.RestsHigh ? Level.Low : Level.High, Switches.HeldAt(gpio));
        Switches.Set(gpio, level);
        run.Transcript.Add(Voice.Event, $"GPIO {gpio} {(button.Restores is null ? "released" : "pressed")}");
    }

    private sealed class Button
    {
        /// <summary>As the page has it. The pin may follow a little later.</summary>
        public bool IsPressed { get; set; }

        public bool RestsHigh { get; set; }

        /// <summary>The earliest time for its next move.</summary>
        public long FreeAt { get; set; }

        /// <summary>While the pin is pressed, how its switch stood before; otherwise null.</summary>
        public Level? Restores { get; set; }
    }
}
