namespace NanoPanel.Simulator.Esp32.Pins;

/// <summary>A peripheral's output, which the GPIO matrix carries to any number of pins.</summary>
internal sealed class OutputSignal
{
    private Pad[] _pads = [];

    public bool IsHigh { get; private set; }

    /// <summary>The rate of a square wave that is given without its edges, or 0.</summary>
    public int Hertz { get; private set; }

    public ReadOnlySpan<Pad> Pads => _pads;

    public void Set(bool high, int hertz = 0)
    {
        if (high == IsHigh && hertz == Hertz)
        {
            return;
        }

        (IsHigh, Hertz) = (high, hertz);
        foreach (var pad in _pads)
        {
            pad.Update();
        }
    }

    public void Add(Pad pad) => _pads = [.. _pads, pad];

    public void Remove(Pad pad) => _pads = Array.FindAll(_pads, other => other != pad);
}
