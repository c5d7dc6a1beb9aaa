namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>The chip's modes. A new one holds what a hardware reset leaves.</summary>
public sealed class Registers(ControllerChip chip)
{
    /// <summary>LCMCTRL's default. Modules are built for it, so only a bit that differs from it turns anything over.</summary>
    private const int UsualLcmControl = 0x2C;

    public ControllerChip Chip { get; } = chip;

    public bool Awake { get; internal set; }

    public bool DisplayOn { get; internal set; }

    public bool InversionOn { get; internal set; }

    public bool Idle { get; internal set; }

    public bool IsPartial { get; internal set; }

    public bool Scrolling { get; internal set; }

    public bool TearingOn { get; internal set; }

    public bool TearingEachLine { get; internal set; }

    public int TearingLine { get; internal set; }

    public int Madctl { get; internal set; }

    public int PixelFormat { get; internal set; } = 0x06;

    /// <summary>0 to 3, for GC0 to GC3.</summary>
    public int GammaCurve { get; internal set; }

    public (int Start, int End) Columns { get; internal set; } = (0, chip.Columns - 1);

    public (int Start, int End) Rows { get; internal set; } = (0, chip.Rows - 1);

    public (int Start, int End) PartialArea { get; internal set; } = (0, chip.Rows - 1);

    public (int Top, int Height) ScrollArea { get; internal set; } = (0, chip.Rows);

    public int ScrollStart { get; internal set; }

    public int Brightness { get; internal set; }

    public int DisplayControl { get; internal set; }

    public int AdaptiveBrightness { get; internal set; }

    public int MinimumBrightness { get; internal set; }

    public bool LowByteFirst { get; internal set; }

    public int LcmControl { get; internal set; } = UsualLcmControl;

    public int BackPorchLines { get; internal set; } = 0x0C;

    public int FrontPorchLines { get; internal set; } = 0x0C;

    /// <summary>FRCTRL2's RTNA.</summary>
    public int FrameRateCode { get; internal set; } = 0x0F;

    internal bool MirrorsRows => Xor(0x80, lcmBit: 0x40);

    internal bool MirrorsColumns => Xor(0x40, lcmBit: 0x08);

    internal bool ExchangesAxes => Xor(0x20, lcmBit: 0x02);

    internal bool SwapsRedAndBlue => Xor(0x08, lcmBit: 0x20);

    internal bool ScansUpwards => (Madctl & 0x10) != 0;

    internal bool Inverts => InversionOn != Turned(0x10);

    internal bool ReversesGates => Turned(0x01);

    internal int LastColumn => (ExchangesAxes ? Chip.Rows : Chip.Columns) - 1;

    internal int LastRow => (ExchangesAxes ? Chip.Columns : Chip.Rows) - 1;

    /// <summary>SWRESET keeps MADCTL and COLMOD, and opens the window to suit MV (ST7789V pages 168 and 198).</summary>
    internal Registers AfterSoftwareReset()
    {
        var next = new Registers(Chip) { Madctl = Madctl, PixelFormat = PixelFormat };
        (next.Columns, next.Rows) = ((0, next.LastColumn), (0, next.LastRow));
        return next;
    }

    /// <summary>What a read command answers after its dummy, or null for any other command.</summary>
    internal byte[]? Answer(Opcode command, int scanLine) => command switch
    {
        Opcode.ReadId => [(byte)(Chip.Id >> 16), (byte)(Chip.Id >> 8), (byte)Chip.Id],
        Opcode.ReadId1 => [(byte)(Chip.Id >> 16)],
        Opcode.ReadId2 => [(byte)(Chip.Id >> 8)],
        Opcode.ReadId3 => [(byte)Chip.Id],
        Opcode.ReadStatus =>
        [
            (byte)(Bit(Awake, 7) | (Madctl >> 1)),
            (byte)(((PixelFormat & 7) << 4) | PowerBits),
            (byte)(Bit(Scrolling, 7) | Bit(InversionOn, 5) | Bit(DisplayOn, 2) | Bit(TearingOn, 1)),
            (byte)((GammaCurve << 6) | Bit(TearingEachLine, 5)),
        ],
        Opcode.ReadPowerMode => [(byte)(Bit(Awake, 7) | (PowerBits << 3) | Bit(DisplayOn, 2))],
        Opcode.ReadMadctl => [(byte)Madctl],
        Opcode.ReadPixelFormat => [(byte)PixelFormat],
        Opcode.ReadImageMode => [(byte)(Bit(Scrolling, 7) | Bit(InversionOn, 5) | GammaCurve)],
        Opcode.ReadSignalMode => [(byte)(Bit(TearingOn, 7) | Bit(TearingEachLine, 6))],
        Opcode.ReadSelfDiagnosis => [(byte)(Awake ? 0xC0 : 0)],
        Opcode.ReadScanLine => [(byte)(scanLine >> 8), (byte)scanLine],
        Opcode.ReadBrightness => [(byte)Brightness],
        Opcode.ReadDisplayControl => [(byte)DisplayControl],
        Opcode.ReadAdaptiveBrightness => [(byte)(AdaptiveBrightness & 3)],
        Opcode.ReadMinimumBrightness => [(byte)MinimumBrightness],
        _ => null,
    };

    private int PowerBits => Bit(Idle, 3) | Bit(IsPartial, 2) | Bit(Awake, 1) | Bit(!IsPartial, 0);

    private static int Bit(bool set, int position) => set ? 1 << position : 0;

    private bool Turned(int lcmBit) => ((LcmControl ^ UsualLcmControl) & lcmBit) != 0;

    private bool Xor(int madctlBit, int lcmBit) => ((Madctl & madctlBit) != 0) != Turned(lcmBit);
}
