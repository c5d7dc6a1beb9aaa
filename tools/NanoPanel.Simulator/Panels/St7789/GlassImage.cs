namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>How the RAM appears on the glass: scrolling, the partial area, idle colours, inversion and colour order.</summary>
internal sealed class GlassImage(Glass glass, FrameMemory ram)
{
    private const int NoRow = -1;
    private const int White = 0xFFFFFF;

    public Glass Glass => glass;

    /// <summary>Undriven glass: the inverted (IPS) kind is black, the other white.</summary>
    public int Blank => glass.Inverted ? 0 : White;

    /// <summary>The row of the glass that the scan drives as its nth; it may lie beyond the glass.</summary>
    public int GlassRowOf(Registers registers, int scanned) => Flip(scanned, ScansFromTheBottom(registers)) - glass.Row;

    /// <summary>The RAM row that a row of the glass shows, or -1 outside the partial area.</summary>
    public int RamRowOf(Registers registers, int glassRow)
    {
        // Partial and scrolling rows count in scan order, so ML exchanges top and bottom (ST7789V pages 206 and 218).
        int line = Flip(glass.Row + glassRow, ScansFromTheBottom(registers));
        var (first, last) = registers.PartialArea;
        if (registers.IsPartial && !(first <= last ? line >= first && line <= last : line >= first || line <= last))
        {
            return NoRow;
        }

        var (top, height) = registers.ScrollArea;
        if (registers.Scrolling && line >= top && line < top + height)
        {
            line = top + ((line - top + registers.ScrollStart - top + (height * ram.Rows)) % height);
        }

        return Flip(line, registers.ScansUpwards);
    }

    public void DrawRow(Registers registers, int glassRow, Screen screen)
    {
        var pixels = screen.Pixels.AsSpan(glassRow * glass.Width, glass.Width);
        int ramRow = RamRowOf(registers, glassRow);
        if (ramRow == NoRow)
        {
            pixels.Fill(Blank);
            return;
        }

        int negative = registers.Inverts != glass.Inverted ? White : 0;
        bool swapped = registers.SwapsRedAndBlue != glass.Bgr;
        var (first, step) = glass.MirrorX ? (glass.FirstRamColumn + glass.Width - 1, -1) : (glass.FirstRamColumn, 1);
        for (int x = 0; x < pixels.Length; x++)
        {
            int colour = ram[first + (step * x), ramRow] ^ negative;
            colour = registers.Idle ? ((colour >> 7) & 0x010101) * 0xFF : colour;
            pixels[x] = swapped ? ((colour & 0xFF) << 16) | (colour & 0xFF00) | (colour >> 16) : colour;
        }
    }

    /// <summary>The first row of the glass that shows RAM which the host never wrote, if any does.</summary>
    public int? FirstUnwrittenRow(Registers registers)
    {
        for (int y = 0; y < glass.Height; y++)
        {
            int ramRow = RamRowOf(registers, y);
            if (ramRow != NoRow && !ram.IsWritten(ramRow, glass))
            {
                return y;
            }
        }

        return null;
    }

    /// <summary>Turns the module so that a picture drawn at this rotation is upright.</summary>
    public static Screen Turn(Screen portrait, int degrees)
    {
        if (degrees is not (0 or 90 or 180 or 270))
        {
            throw new ArgumentOutOfRangeException(nameof(degrees), degrees, "A rotation is 0, 90, 180 or 270 degrees.");
        }

        var (right, bottom) = (portrait.Width - 1, portrait.Height - 1);
        var turned = degrees % 180 == 0 ? new Screen(portrait.Width, portrait.Height) : new Screen(portrait.Height, portrait.Width);
        for (int y = 0; y < turned.Height; y++)
        {
            for (int x = 0; x < turned.Width; x++)
            {
                turned[x, y] = degrees switch
                {
                    0 => portrait[x, y],
                    90 => portrait[right - y, x],
                    180 => portrait[right - x, bottom - y],
                    _ => portrait[y, bottom - x],
                };
            }
        }

        return turned;
    }

    private bool ScansFromTheBottom(Registers registers) => registers.ScansUpwards ^ registers.ReversesGates ^ glass.MirrorY;

    private int Flip(int row, bool flipped) => flipped ? ram.Rows - 1 - row : row;
}
