using NanoPanel.Simulator.Signals;

namespace NanoPanel.Cli.Reports;

/// <summary>The screen at a time that <c>--snapshot</c> named.</summary>
internal sealed record Snapshot(long At, byte[] Png)
{
    public string FileName => $"screen-{At / (decimal)Time.Millisecond:0.######}.png";
}
