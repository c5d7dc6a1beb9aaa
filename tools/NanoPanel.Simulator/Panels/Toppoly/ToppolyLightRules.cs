using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.Toppoly;

/// <summary>When a Toppoly's backlight may be on. One stretch of light is blamed once for each rule that it breaks.</summary>
internal sealed class ToppolyLightRules(Circuit circuit, ToppolyPowerRules power, ToppolyVideo video)
{
    private readonly HashSet<string> _blamed = [];
    private long _litAfterReadyAt = Time.Never;

    public long LitAt { get; private set; } = Time.Never;

    /// <summary>The backlight gives light at this moment.</summary>
    /// <param name="disagreement">How the registers disagree with the source, if they do and the host should know.</param>
    public void JudgeShining((string Measured, string Limit)? disagreement)
    {
        if (power.Stage != ToppolyStage.Ready)
        {
            BlameStage();
            return;
        }

        if (_litAfterReadyAt != power.ReadyAt)
        {
            _litAfterReadyAt = power.ReadyAt;
            LitAt = circuit.Clock.Now;
            _blamed.Clear();
            MeasureWait(holds: true);
        }

        if (video.Watch.IsFailing)
        {
            video.Watch.CheckShining();
        }
        else if (!video.HasClock)
        {
            Blame("toppoly-backlight-video", "lit with no video at the panel", "the backlight off before the video");
        }
        else if (disagreement is var (measured, limit))
        {
            Blame("toppoly-format", measured, limit);
        }
    }

    public void NoteDark(long since)
    {
        _blamed.Clear();
        video.Watch.NoteDark(since);
    }

    private void BlameStage()
    {
        if (power.Stage >= ToppolyStage.Starting)
        {
            if (_blamed.Add(nameof(MeasureWait)))
            {
                MeasureWait(holds: false);
            }
        }
        else
        {
            string when = power.Stage switch { ToppolyStage.Off => "with VCC off", ToppolyStage.Reset => "in reset", _ => "in standby" };
            Blame("toppoly-backlight-standby", $"lit {when}", "the backlight on only after a normal-mode command, and off before standby");
        }
    }

    private void MeasureWait(bool holds) => circuit.Findings.Measure(
        "toppoly-backlight-wait", power.CountingSince, $"{power.Frames} frames", $">= {ToppolyPowerRules.ReadyFrames} frames", holds);

    private void Blame(string rule, string measured, string limit)
    {
        if (_blamed.Add(rule))
        {
            circuit.Findings.Report(rule, measured, limit);
        }
    }
}
