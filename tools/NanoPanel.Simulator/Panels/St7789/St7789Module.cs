using NanoPanel.Simulator.Panels.Backlights;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>The glass on a controller: its size, and the column and row address of its top left pixel when it is upright.</summary>
public sealed record Glass(int Width = 240, int Height = 320, int Column = 0, int Row = 0)
{
    public ControllerChip Chip { get; init; } = ControllerChip.St7789;

    /// <summary>Whether its left edge is on the RAM's last columns, so that an upright picture needs MADCTL's MX bit.</summary>
    public bool MirrorX { get; init; }

    /// <summary>Whether its top edge is on the RAM's last rows, so that an upright picture needs MADCTL's MY bit.</summary>
    public bool MirrorY { get; init; }

    /// <summary>Whether it shows a negative until INVON, as IPS glass does.</summary>
    public bool Inverted { get; init; }

    /// <summary>Whether red and blue change places until MADCTL's BGR bit is set.</summary>
    public bool Bgr { get; init; }

    public bool FitsRam => Math.Min(Width, Height) > 0 && Math.Min(Column, Row) >= 0 && Column + Width <= Chip.Columns && Row + Height <= Chip.Rows;

    /// <summary>The lowest RAM column behind the glass.</summary>
    public int FirstRamColumn => MirrorX ? Chip.Columns - Width - Column : Column;

    /// <summary>The lowest RAM row behind the glass.</summary>
    public int FirstRamRow => MirrorY ? Chip.Rows - Height - Row : Row;
}

/// <summary>A module's bus, and the datasheet whose times it keeps.</summary>
public enum St7789Bus
{
    /// <summary>SCK, MOSI and DC, with the ST7789VW's times and the chip's own write cycle.</summary>
    Spi,

    /// <summary>D0 to D7, WR and DC, with the ST7789V's times.</summary>
    Sitronix8080,

    /// <summary>D0 to D7, WR and DC, with the LMT028DHHFWL's slower times and its longer reset.</summary>
    Topway8080,
}

/// <summary>What becomes of the chip's CS pin.</summary>
public enum ChipSelect
{
    Wired,

    /// <summary>Nothing but a reset aligns the bits of an SPI module like this.</summary>
    TiedLow,

    /// <summary>It is wired, but a capture lacks the channel: the chip counts as selected.</summary>
    NotCaptured,
}

/// <summary>How a module is built and wired. Wires other than the tearing line have fixed names.</summary>
public sealed record St7789Module
{
    public St7789Bus Bus { get; init; }

    public Glass Glass { get; init; } = new();

    public ChipSelect ChipSelect { get; init; }

    /// <summary>Whether RES is wired. Without it the chip resets once, when its supply comes.</summary>
    public bool HasReset { get; init; } = true;

    /// <summary>Whether RD (8080) or MISO (SPI) is wired.</summary>
    public bool HasReads { get; init; }

    /// <summary>Whether the chip drives its answers onto the bus. In a capture they are there already.</summary>
    public bool Answers { get; init; } = true;

    /// <summary>Whether PWR switches the chip's supply.</summary>
    public bool HasSupply { get; init; }

    /// <summary>The wire that the chip's TE pin drives, if any.</summary>
    public string? TearingWire { get; init; }

    /// <summary>Null where the backlight cannot be seen: the panel counts as lit, and no backlight rule is checked.</summary>
    public BacklightModel? Backlight { get; init; }

    /// <summary>The clocks between RAMRD and its first bit on SPI. Modules differ: 8 or 16.</summary>
    public int MemoryReadDummyBits { get; init; } = 8;

    /// <summary>
    /// For a capture that may start at any moment. Until it sees otherwise, the model takes the chip to be showing a
    /// 16-bit picture, and asks for no wait that began before the capture.
    /// </summary>
    public bool PoweredLongAgo { get; init; }

    /// <summary>Decides what the RAM holds at power-on.</summary>
    public int Seed { get; init; } = 1;
}
