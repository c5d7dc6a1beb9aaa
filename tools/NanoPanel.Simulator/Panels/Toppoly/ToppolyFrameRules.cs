using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.Toppoly;

/// <summary>
/// Which 3-wire frames a Toppoly takes, and whether the host is to blame for one that it discards. A thread switch can
/// stretch a bit-banged clock and no host can prevent that, so a bad duty is a fault only if the frame is not sent again.
/// </summary>
internal sealed class ToppolyFrameRules(Circuit circuit, ToppolyPowerRules power, ToppolyVideo video)
{
    private const long TimeToRepeat = 250 * Time.Millisecond;

    private readonly Dictionary<(int Address, bool IsRead), Violation> _owed = [];

    public bool Accept(ThreeWireFrame frame)
    {
        if (power.Stage == ToppolyStage.Reset)
        {
            return Refuse("toppoly-reset-missing", "a frame before the end of a GREST pulse", "a GREST pulse after VCC, then commands");
        }

        if (!video.HasClock)
        {
            return !video.StoppedJustNow && Refuse("toppoly-no-dclk", "a frame with DCLK stopped", "frames only while DCLK runs");
        }

        if (frame.Clocks != ThreeWirePort.FrameClocks)
        {
            return Refuse("toppoly-frame-length", $"{frame.Clocks} clocks", $"{ThreeWirePort.FrameClocks} clocks");
        }

        if (frame.TimingFault is { Rule: ThreeWirePort.DutyRule } duty)
        {
            Owe((frame.Address, frame.IsRead), duty);
            return false;
        }

        if (frame.TimingFault is { } fault)
        {
            return Refuse(fault.Rule, fault.Measured, fault.Limit);
        }

        _owed.Remove((frame.Address, frame.IsRead));
        if (frame.IsRead)
        {
            return ToppolyRegisters.Exists(frame.Address) || Refuse("toppoly-reserved", $"a read of R{frame.Address:X2}", "a listed register");
        }

        return ToppolyRegisters.LimitBrokenBy(frame.Address, frame.Value) is not { } limit
            || Refuse("toppoly-reserved", $"R{frame.Address:X2} = {frame.Value:X2}", limit);
    }

    /// <summary>Without video, or after a reset, no frame can be sent again.</summary>
    public void ForgiveOwed() => _owed.Clear();

    public void ReportOwed() => Array.ForEach([.. _owed.Keys], ReportOwed);

    private void Owe((int Address, bool IsRead) key, Violation fault)
    {
        if (_owed.TryAdd(key, fault))
        {
            circuit.Clock.After(TimeToRepeat, () =>
            {
                if (ReferenceEquals(_owed.GetValueOrDefault(key), fault))
                {
                    ReportOwed(key);
                }
            });
        }
    }

    private void ReportOwed((int Address, bool IsRead) key)
    {
        var fault = _owed[key];
        _owed.Remove(key);
        Refuse(fault.Rule, $"{fault.Measured} in a frame for R{key.Address:X2}, which was not sent again", fault.Limit);
    }

    private bool Refuse(string rule, string measured, string limit)
    {
        circuit.Findings.Report(rule, measured, limit);
        return false;
    }
}
