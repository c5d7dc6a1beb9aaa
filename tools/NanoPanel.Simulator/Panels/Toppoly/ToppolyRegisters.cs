using NanoPanel.Simulator.Video;

namespace NanoPanel.Simulator.Panels.Toppoly;

/// <summary>One copy of the register list of TD028THEB1 section 7.</summary>
public sealed class ToppolyRegisters
{
    internal const int Id = 0x01;
    internal const int Power = 0x04;

    private const int Input = 0x02;
    private const int Interlace = 0x03;
    private const int Direction = 0x05;
    private const int HorizontalStart = 0x06;
    private const int VerticalStart = 0x07;
    private const int Contrast = 0x09;
    private const int RedContrast = 0x0A;
    private const int BlueContrast = 0x0B;
    private const int Brightness = 0x0C;
    private const int Precharge = 0x12;

    private static readonly Dictionary<int, (byte Default, byte DefinedBits)> Writable = new()
    {
        [Input] = (0x09, 0x7F),
        [Interlace] = (0x00, 0xCF),
        [Power] = (0x0F, 0x3F),
        [Direction] = (0x2B, 0x7F),
        [HorizontalStart] = (0x18, 0x3F),
        [VerticalStart] = (0x68, 0xFF),
        [0x08] = (0x00, 0x3F),
        [Contrast] = (0x20, 0x3F),
        [RedContrast] = (0x20, 0x3F),
        [BlueContrast] = (0x20, 0x3F),
        [Brightness] = (0x10, 0x3F),
        [0x0D] = (0x00, 0x0F),
        [0x10] = (0x35, 0x3F),
        [0x11] = (0x38, 0x3F),
        [Precharge] = (0x1D, 0x3F),
        [0x14] = (0x98, 0xFF),
        [0x15] = (0x9A, 0xFF),
        [0x16] = (0xA9, 0xFF),
        [0x17] = (0x99, 0xFF),
        [0x18] = (0x08, 0x0F),
    };

    private readonly byte[] _values = new byte[64];

    internal ToppolyRegisters() => Reset();

    internal bool IsNormal => (this[Power] & 0x01) != 0;

    internal bool DrivesBoost => (this[Power] & 0x04) != 0;

    internal bool IsPal => (this[Input] & 0x04) != 0;

    internal bool IsMirrored => (this[Direction] & 0x01) == 0;

    internal bool IsUpsideDown => (this[Direction] & 0x02) == 0;

    /// <summary>The bits that a change of video mode moves.</summary>
    internal int ModeBits => ((this[Input] & 0x0F) << 1) | (this[Interlace] & 0x01);

    /// <summary>The value at an address; 0 where there is no writable register.</summary>
    public byte this[int address]
    {
        get => _values[address];
        internal set => _values[address] = value;
    }

    /// <summary>What the registers must hold for a format, as the bits of R02 and R03 that matter and their values.</summary>
    public static IEnumerable<(int Address, int Mask, int Value)> NeededFor(VideoFormat format) =>
    [
        (Input, format.Encoding == VideoEncoding.Through ? 0x77 : 0x7F, InputFor(format)),
        (Interlace, format.Encoding == VideoEncoding.Yuv ? 0x0D : 0x01, InterlaceFor(format)),
    ];

    internal static bool Exists(int address) => address == Id || Writable.ContainsKey(address);

    /// <summary>The limit that a write breaks, or null if it is a value that the datasheet defines.</summary>
    internal static string? LimitBrokenBy(int address, int value) => address switch
    {
        _ when !Writable.ContainsKey(address) => "a writable register: R02 to R0D, R10 to R12, R14 to R18",
        _ when (value & ~Writable[address].DefinedBits) != 0 => $"only the bits of {Writable[address].DefinedBits:X2}",
        Input when (value & 0x03) == 3 => "an input format of 0 to 2",
        HorizontalStart when value > 0x2D => "00 to 2D",
        VerticalStart when ((value >> 4) & 7) is not (0 or 2 or 6 or 7) => "a resolution of 0, 2, 6 or 7",
        Precharge when value > 0x2F => "00 to 2F",
        _ => null,
    };

    internal void Reset()
    {
        foreach (var (address, register) in Writable)
        {
            _values[address] = register.Default;
        }
    }

    internal void CopyFrom(ToppolyRegisters other) => other._values.CopyTo(_values, 0);

    /// <summary>A format with the clock edge and the sync polarities that the registers choose.</summary>
    internal VideoFormat WithPolarities(VideoFormat format) =>
        format with { LatchesOnFallingEdge = (this[Input] & 0x10) != 0, HsyncIsPositive = (this[Input] & 0x20) != 0, VsyncIsPositive = (this[Input] & 0x40) != 0 };

    /// <summary>How the registers disagree with a format, or null.</summary>
    internal (string Measured, string Limit)? Disagreement(VideoFormat format)
    {
        foreach (var (address, mask, value) in NeededFor(format))
        {
            if ((this[address] & mask) != value)
            {
                return ($"lit with R{address:X2} = {this[address]:X2}", $"{value:X2} in the bits {mask:X2}, for {format.Name}");
            }
        }

        return null;
    }

    /// <summary>Level times gain, plus an offset. The datasheet gives the offset no scale; one grey level a step is assumed.</summary>
    internal int Shade(int channel, int level)
    {
        int subContrast = channel switch { 0 => this[RedContrast], 2 => this[BlueContrast], _ => 0x20 };
        return Math.Clamp((level * this[Contrast] * subContrast / (0x20 * 0x20)) + this[Brightness] - 0x10, 0, 255);
    }

    private static int InputFor(VideoFormat format) =>
        format.Encoding switch { VideoEncoding.RgbDummy => 0, VideoEncoding.Yuv => 1, _ => 2 }
        | (format.IsPal ? 0x04 : 0)
        | (format.Horizontal.Active == 1440 ? 0x08 : 0)
        | (format.LatchesOnFallingEdge ? 0x10 : 0)
        | (format.HsyncIsPositive ? 0x20 : 0)
        | (format.VsyncIsPositive ? 0x40 : 0);

    private static int InterlaceFor(VideoFormat format) =>
        (format.IsInterlaced ? 0 : 0x01) | (format.Encoding == VideoEncoding.Yuv ? (int)format.YuvOrder << 2 : 0);
}
