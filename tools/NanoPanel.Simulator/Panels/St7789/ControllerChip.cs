using NanoPanel.Simulator.Signals;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>How a controller differs from its relatives. Whatever is not listed here is as on the ST7789. Times are in nanoseconds.</summary>
/// <param name="Name">The part number.</param>
/// <param name="Columns">The width of its RAM.</param>
/// <param name="Rows">The height of its RAM.</param>
public sealed record ControllerChip(string Name, int Columns, int Rows)
{
    /// <summary>Its SPI write cycle is the ST7789VW's.</summary>
    public static ControllerChip St7789 { get; } = new("ST7789", 240, 320) { HasSt7789Settings = true, SpiWriteCycle = 16, Id = 0x858552 };

    /// <summary>Its rated write cycle is 100 ns. The model allows the 40 MHz at which the common drivers run it.</summary>
    public static ControllerChip Ili9341 { get; } = new("ILI9341", 240, 320) { SpiWriteCycle = 25, PixelFormats = [5, 6] };

    /// <summary>Strapped for 128x160. The same chip has 132x162 on other modules, and ignores pixels beyond its RAM.</summary>
    public static ControllerChip St7735 { get; } = new("ST7735", 128, 160)
    {
        SpiWriteCycle = 66,
        Id = 0x7C89F0,
        Settle = 120 * Time.Millisecond,
        PixelFormats = [3, 5, 6],
        Spare = (4, 2),
        LastStandardCommand = Opcode.PixelFormat,
    };

    /// <summary>Whether commands from B0h up mean what they do on an ST7789. On the others they only tune voltages, and are ignored.</summary>
    public bool HasSt7789Settings { get; init; }

    public long SpiWriteCycle { get; init; }

    /// <summary>How long it takes no command after SLPIN, SLPOUT and SWRESET.</summary>
    public long Settle { get; init; } = 5 * Time.Millisecond;

    /// <summary>The three bytes of RDDID. They are zero unless the chip's maker sets them.</summary>
    public int Id { get; init; }

    /// <summary>The values that COLMOD's low three bits may have.</summary>
    public IReadOnlyList<int> PixelFormats { get; init; } = [3, 5, 6, 7];

    /// <summary>How far a window may reach beyond the RAM without being reported.</summary>
    public (int Columns, int Rows) Spare { get; init; }

    /// <summary>It lacks the commands between this one and B0h.</summary>
    public Opcode LastStandardCommand { get; init; } = Opcode.ReadMinimumBrightness;

    /// <summary>This chip with a RAM of another size, which stands for any other relative.</summary>
    public ControllerChip WithRam(int columns, int rows) =>
        (columns, rows) == (Columns, Rows) ? this : this with { Columns = columns, Rows = rows, HasSt7789Settings = false, Spare = default };

    internal bool Knows(Opcode command) =>
        command <= LastStandardCommand || command is >= Opcode.ReadId1 and <= Opcode.ReadId3 || HasSt7789Settings;
}
