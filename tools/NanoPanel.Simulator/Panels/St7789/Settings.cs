using System.Numerics;

namespace NanoPanel.Simulator.Panels.St7789;

/// <summary>What each mode command does to the registers, and which parameters it refuses.</summary>
internal static class Settings
{
    public const int MostParameters = 6;

    /// <summary>How many parameters a command needs before it acts. It ignores any more.</summary>
    public static int ParameterCount(Opcode command) => command switch
    {
        Opcode.ScrollArea => MostParameters,
        Opcode.Columns or Opcode.Rows or Opcode.PartialArea => 4,
        Opcode.ScrollStart or Opcode.TearingLine or Opcode.RamControl or Opcode.Porches => 2,
        Opcode.Gamma or Opcode.TearingOn or Opcode.Madctl or Opcode.PixelFormat or Opcode.Brightness or Opcode.DisplayControl
            or Opcode.AdaptiveBrightness or Opcode.MinimumBrightness or Opcode.LcmControl or Opcode.Vrh or Opcode.FrameRate => 1,
        _ => 0,
    };

    /// <summary>The limit that these parameters break, or null. A window is judged when it is used, since its limits follow MV.</summary>
    public static string? BrokenLimit(Registers registers, Opcode command, ReadOnlySpan<byte> values) => command switch
    {
        Opcode.Gamma when values[0] is not (1 or 2 or 4 or 8) => "01, 02, 04 or 08",
        Opcode.PixelFormat when !registers.Chip.PixelFormats.Contains(values[0] & 7) => $"low bits of {string.Join(" or ", registers.Chip.PixelFormats)}",
        Opcode.PartialArea when Math.Max(Word(values, 0), Word(values, 1)) >= registers.Chip.Rows => $"rows 0 to {registers.Chip.Rows - 1}",
        Opcode.ScrollArea when Word(values, 0) + Word(values, 1) + Word(values, 2) != registers.Chip.Rows => $"heights that total {registers.Chip.Rows}",
        Opcode.ScrollStart when (uint)(Word(values, 0) - registers.ScrollArea.Top) >= registers.ScrollArea.Height => "a row of the scrolling area",
        Opcode.TearingLine when Word(values, 0) >= GateScan.LinesPerFrame(registers) => $"lines 0 to {GateScan.LinesPerFrame(registers) - 1}",
        Opcode.Porches when (values[0] & 0x7F) == 0 || (values[1] & 0x7F) == 0 => "porches of 1 line or more",
        Opcode.Vrh when (values[0] & 0x3F) > 0x27 => "00 to 27; the rest are reserved",
        _ => null,
    };

    /// <summary>Commands that only tune the glass's voltages, and unknown ones, change nothing here.</summary>
    public static void Apply(Registers registers, Opcode command, ReadOnlySpan<byte> values)
    {
        switch (command)
        {
            case Opcode.SleepIn or Opcode.SleepOut:
                registers.Awake = command == Opcode.SleepOut;
                break;
            case Opcode.PartialOn or Opcode.NormalOn:
                // The ST7789V's sheet names no way out of scrolling; on its relatives, either of these is one.
                (registers.IsPartial, registers.Scrolling) = (command == Opcode.PartialOn, false);
                break;
            case Opcode.InversionOff or Opcode.InversionOn:
                registers.InversionOn = command == Opcode.InversionOn;
                break;
            case Opcode.DisplayOff or Opcode.DisplayOn:
                registers.DisplayOn = command == Opcode.DisplayOn;
                break;
            case Opcode.IdleOff or Opcode.IdleOn:
                registers.Idle = command == Opcode.IdleOn;
                break;
            case Opcode.Gamma:
                registers.GammaCurve = BitOperations.Log2(values[0]);
                break;
            case Opcode.Columns:
                registers.Columns = (Word(values, 0), Word(values, 1));
                break;
            case Opcode.Rows:
                registers.Rows = (Word(values, 0), Word(values, 1));
                break;
            case Opcode.PartialArea:
                registers.PartialArea = (Word(values, 0), Word(values, 1));
                break;
            case Opcode.ScrollArea:
                registers.ScrollArea = (Word(values, 0), Word(values, 1));
                break;
            case Opcode.ScrollStart:
                (registers.ScrollStart, registers.Scrolling) = (Word(values, 0), true);
                break;
            case Opcode.TearingOff:
                registers.TearingOn = false;
                break;
            case Opcode.TearingOn:
                (registers.TearingOn, registers.TearingEachLine) = (true, (values[0] & 1) != 0);
                break;
            case Opcode.TearingLine:
                // ST7789V page 229: this command also turns the output on, for vertical blanking only.
                (registers.TearingLine, registers.TearingOn, registers.TearingEachLine) = (Word(values, 0), true, false);
                break;
            case Opcode.Madctl:
                registers.Madctl = values[0] & 0xFC;
                break;
            case Opcode.PixelFormat:
                registers.PixelFormat = values[0] & 0x77;
                break;
            case Opcode.Brightness:
                registers.Brightness = values[0];
                break;
            case Opcode.DisplayControl:
                registers.DisplayControl = values[0] & 0x2C;
                break;
            case Opcode.AdaptiveBrightness:
                registers.AdaptiveBrightness = values[0] & 0xB3;
                break;
            case Opcode.MinimumBrightness:
                registers.MinimumBrightness = values[0];
                break;
            case Opcode.RamControl:
                registers.LowByteFirst = (values[1] & 0x08) != 0;
                break;
            case Opcode.Porches:
                (registers.BackPorchLines, registers.FrontPorchLines) = (values[0] & 0x7F, values[1] & 0x7F);
                break;
            case Opcode.LcmControl:
                registers.LcmControl = values[0];
                break;
            case Opcode.FrameRate:
                registers.FrameRateCode = values[0] & 0x1F;
                break;
        }
    }

    private static int Word(ReadOnlySpan<byte> values, int index) => (values[2 * index] << 8) | values[(2 * index) + 1];
}
