using NanoPanel.Cli.Simulation;
using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Live;

/// <summary>The page's push buttons. Pressing one takes its pin to the other level, and releasing it restores what was there.</summary>
internal sealed class Buttons(SimRun run)
{
    // A click can be far shorter than any finger's press, and would be lost to debouncing or polling.
    private const long ShortestPhase = 120 * Time.Millisecond;

    private const long LongestBacklog = 2 * Time.Second;

    private readonly Dictionary<int, Button> _buttons = [];

    public IReadOnlyList<LiveInput> Inputs =>
        [.. run.Rig.Switches.Opened.Select(gpio => new LiveInput(gpio, run.Rig.Switches.IsHigh(gpio), _buttons.GetValueOrDefault(gpio)?.IsPressed == true))];

    /// <exception cref="FormatException">The pin cannot have a button.</exception>
    public void Set(int gpio, bool isPressed)
    {
        run.Rig.Switches.Fit(gpio);
        var button = _buttons.GetValueOrDefault(gpio) ?? (_buttons[gpio] = new Button());
        if (button.IsPressed == isPressed || (isPressed && button.FreeAt > run.Now + LongestBacklog))
        {
            return;
        }

        long at = Math.Max(run.Now, button.FreeAt);
        (button.IsPressed, button.FreeAt) = (isPressed, at + ShortestPhase);
        run.Rig.Circuit.Clock.At(at, () => Move(gpio, button, isPressed));
    }

    private void Move(int gpio, Button button, bool isPressed)
    {
        var switches = run.Rig.Switches;
        var level = !isPressed ? button.Before : switches.IsHigh(gpio) ? Level.Low : Level.High;
        button.Before = switches.HeldAt(gpio);
        switches.Set(gpio, level);
        run.Transcript.Add(Voice.Event, new InputLevel(gpio, switches.IsHigh(gpio)).ToString());
    }

    private sealed class Button
    {
        public bool IsPressed { get; set; }

        /// <summary>The earliest time for its next move.</summary>
        public long FreeAt { get; set; }

        /// <summary>The level at which a script held the pin before the press.</summary>
        public Level Before { get; set; }
    }
}
