using NanoPanel.Simulator.Panels.Lvds;
using NanoPanel.Simulator.Video;

namespace NanoPanel.HostTests.Support;

/// <summary>A VM28B2 model, its source, and a host that waits exactly the datasheet's minima unless a test shortens one.</summary>
internal sealed class Vm28b2Harness : PinHarness
{
    public const string Buffer = VideoSource.EnableWire;

    public Vm28b2Harness(long vddRise = 5 * Ms, long vddbRise = 30 * Ms)
        : base("VDD", "VDDB", "ONOFF", "DIM", "SEL", Buffer)
    {
        Pin("SEL").Release();
        Source = new VideoSource(Circuit, Vm28b2Timing.Typical);
        Model = new SimulatedVm28b2(Circuit, Source, vddRise, vddbRise);
    }

    public VideoSource Source { get; }

    public SimulatedVm28b2 Model { get; }

    /// <summary>Lights the panel with DIM at 100%. The wait of this name is a nanosecond short.</summary>
    public Vm28b2Harness Light(string shortened = "")
    {
        void Hold(string name, long milliseconds) => Wait((milliseconds * Ms) - (name == shortened ? 1 : 0));
        Hold("t7", 1000);
        High("VDD");
        Hold("t2", 5 + 40);
        High(Buffer, "VDDB");
        Hold("T2", 30 + 250);
        High("DIM");
        Hold("T3", 2200);
        High("ONOFF");
        Wait(Ms);
        return this;
    }

    /// <summary>Lowers the lines one by one.</summary>
    public void Drop(params string[] wires)
    {
        foreach (string wire in wires)
        {
            Low(wire);
            Wait(10 * Ms);
        }
    }

    protected override void Finish() => Model.Finish();
}
