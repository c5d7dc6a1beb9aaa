using NanoPanel.Simulator.Panels.Toppoly;
using NanoPanel.Simulator.Video;

namespace NanoPanel.HostTests.Support;

/// <summary>A Toppoly model, its source, and a host that follows the datasheet unless a test bends a step.</summary>
internal sealed class ToppolyHarness : PinHarness
{
    public const string Buffer = VideoSource.EnableWire;

    private long _frames;

    public ToppolyHarness(string panel = "td028theb1", string mode = "rgb-dummy-qvga", bool usesBoost = false, bool hasHostSyncs = false)
        : base("VCC", "GREST", "SHDB", "SCEN", "SCL", "SDA", "BL", Buffer)
    {
        Glass = ToppolyGlass.Find(panel);
        Source = new VideoSource(Circuit, Glass.FindFormat(mode));
        Model = new SimulatedToppoly(Circuit, Glass, Source, usesBoost, hasHostSyncs);
        var sense = Circuit[VideoSource.SenseWire];
        sense.Listen(() => _frames += sense.IsLow ? 1 : 0);
    }

    public ToppolyGlass Glass { get; }

    public VideoSource Source { get; }

    public SimulatedToppoly Model { get; }

    /// <summary>Returns 1 us after the last of the VSYNCs fell.</summary>
    public void WaitFrames(int count)
    {
        for (long end = _frames + count; _frames < end;)
        {
            Circuit.Clock.AdvanceTo(Circuit.Clock.NextDueAt);
        }

        Wait(Us);
    }

    /// <summary>Sends one frame, and gives the bits on SDA just before each rise of SCL.</summary>
    public int Frame(int word, int clocks = 16, long low = 200, long high = 200, long gap = Us, int stretchedClock = -1)
    {
        int read = 0;
        Low("SCEN");
        for (int clock = 0; clock < clocks; clock++)
        {
            Pin("SDA").Set(((word << clock) & 0x8000) != 0);
            Wait(low);
            read = (read << 1) | (Circuit["SDA"].IsHigh ? 1 : 0);
            High("SCL");
            Wait(clock == stretchedClock ? 3 * Ms : high);
            Low("SCL");
        }

        High("SCEN");
        Wait(gap);
        return read;
    }

    public void Write(int address, int value) => Frame((address * 1024) + value);

    public int Read(int address) => Frame((address * 1024) + 512) & 0xFF;

    public ToppolyHarness Reset()
    {
        High("VCC");
        Wait(2 * Ms);
        High("SCEN", "SHDB", Buffer);
        Wait(161 * Us);
        High("GREST");
        Wait(Us);
        return this;
    }

    public ToppolyHarness Command(int r02 = 0x00, int r03 = 0x01)
    {
        Write(0x02, r02);
        Write(0x03, r03);
        Write(0x04, 0x0F);
        return this;
    }

    public ToppolyHarness Light(int r02 = 0x00, int r03 = 0x01)
    {
        Reset().Command(r02, r03).WaitFrames(11);
        High("BL");
        Wait(Ms);
        return this;
    }

    public void Standby()
    {
        Low("BL");
        Write(0x04, 0x0E);
    }

    public void CutPower()
    {
        Low(Buffer, "GREST", "SHDB", "SCEN", "SDA");
        Wait(Us);
        Low("VCC");
        Wait(Us);
    }

    protected override void Finish() => Model.Finish();
}
