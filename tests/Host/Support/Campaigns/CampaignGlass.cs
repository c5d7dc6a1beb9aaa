using NanoPanel.Simulator.Panels.St7789;
using NanoPanel.Simulator.Panels.Toppoly;
using NanoPanel.Simulator.Rigs;

namespace NanoPanel.HostTests.Support;

/// <summary>Compares a panel's model with the state and the picture that were asked for.</summary>
internal sealed class CampaignGlass(Rig rig, CampaignPicture picture, int[] expected)
{
    private long _lookedAt = -1;
    private bool _isRight;

    /// <summary>What differs, or null.</summary>
    public string Wrong(string state)
    {
        bool fits = rig.Model switch
        {
            SimulatedSt7789 panel => panel.Registers.Awake == (state == "On"),
            SimulatedToppoly panel => panel.Stage == state switch { "On" => ToppolyStage.Ready, "Asleep" => ToppolyStage.Standby, _ => ToppolyStage.Off },
            _ => rig.Circuit["VDD"].IsHigh == (state != "Off"),
        };
        return !fits ? $"The panel's own state is not {state}."
            : rig.Model.IsLit != (state == "On") ? $"The backlight is wrong for {state}."
            : state == "On" && !ShowsPicture() ? $"The picture is not {picture.Scene} at {picture.Degrees}°, after '{picture.Depth}', flipped {picture.IsFlipped}."
            : null;
    }

    // Looking costs more than a second of running, so it is done only after a change.
    private bool ShowsPicture()
    {
        long changes = rig.Model switch
        {
            SimulatedSt7789 panel => panel.Changes,
            SimulatedToppoly panel => Enumerable.Range(2, 11).Aggregate(panel.ReadyAt, (sum, address) => (sum * 31) + panel.Latched[address]),
            _ => rig.Vm28b2.LitAt,
        };
        if (changes != _lookedAt)
        {
            _lookedAt = changes;
            _isRight = rig.Model.Look().Pixels.AsSpan().SequenceEqual(expected);
        }

        return _isRight;
    }
}
