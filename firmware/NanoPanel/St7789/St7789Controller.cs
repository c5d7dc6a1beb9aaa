using System;

namespace NanoPanel.St7789
{
    /// <summary>
    /// The controller's own commands. A setting may be made at any time: it is kept, and written again after each power-up or
    /// recovery. Sleep, reset, display on and off, rotation and scrolling are on <see cref="St7789Panel"/>. These are the
    /// ST7789's commands, and a related controller ignores those that it lacks.
    /// </summary>
    public sealed class St7789Controller
    {
        private const int LargestReadBytes = 4096;

        private readonly ControllerLink _link;
        private readonly bool _glassIsInverted;
        private PixelFormat _pixelFormat = PixelFormat.Rgb565;
        private bool _isIdle;
        private bool _hasEightColors;

        internal St7789Controller(ControllerLink link, bool glassIsInverted)
        {
            _link = link;
            _glassIsInverted = glassIsInverted;
            SetInverted(false);
            SetIdle(false);
            SetGamma(GammaCurve.Gamma22);
            SetTearingSignal(TearingSignal.Off);
        }

        /// <summary>Whether the wiring allows reads.</summary>
        public bool CanRead => _link.Bus.CanRead;

        /// <summary>The format of <see cref="WriteMemory"/> and <see cref="ContinueWrite"/>. All other drawing is RGB565.</summary>
        /// <exception cref="ArgumentOutOfRangeException">The format is unknown.</exception>
        public PixelFormat PixelFormat
        {
            get => _pixelFormat;
            set
            {
                Known(value is PixelFormat.Rgb444 or PixelFormat.Rgb565 or PixelFormat.Rgb666, (int)value, nameof(PixelFormat));
                _pixelFormat = value;
                _link.Prepare(value);
            }
        }

        /// <summary>Inverts the colours, or shows them normally (INVON, INVOFF). The model's <see cref="St7789Model.IsInverted"/> is allowed for.</summary>
        public void SetInverted(bool inverted) =>
            _link.Set(Mode.Inversion, inverted != _glassIsInverted ? Command.InversionOn : Command.InversionOff);

        /// <summary>Shows only eight colours, to save power (IDMON, IDMOFF). A display's eight-colour depth keeps this mode on.</summary>
        public void SetIdle(bool idle)
        {
            lock (_link.Gate)
            {
                _link.Set(Mode.Idle, idle || _hasEightColors ? Command.IdleOn : Command.IdleOff);
                _isIdle = idle;
            }
        }

        /// <summary>Chooses a gamma curve (GAMSET).</summary>
        /// <exception cref="ArgumentOutOfRangeException">The curve is unknown.</exception>
        public void SetGamma(GammaCurve curve)
        {
            Known(curve is GammaCurve.Gamma22 or GammaCurve.Gamma18 or GammaCurve.Gamma25 or GammaCurve.Gamma10, (int)curve, nameof(curve));
            _link.Set(Mode.Gamma, Command.GammaCurve, (int)curve);
        }

        /// <summary>Chooses what the TE pin signals (TEON, TEOFF).</summary>
        /// <exception cref="ArgumentOutOfRangeException">The signal is unknown.</exception>
        public void SetTearingSignal(TearingSignal signal)
        {
            if (Require.InRange((int)signal, 0, (int)TearingSignal.FramesAndLines, nameof(signal)) == (int)TearingSignal.Off)
            {
                _link.Set(Mode.Tearing, Command.TearingOff);
            }
            else
            {
                _link.Set(Mode.Tearing, Command.TearingOn, signal == TearingSignal.Frames ? 0 : 1);
            }
        }

        /// <summary>Moves the TE pulse to a scan line, counted from vertical sync, and turns it on (TESCAN).</summary>
        /// <exception cref="ArgumentOutOfRangeException">The line is not in the frame, which on an ST7789 has lines 0 to 343.</exception>
        public void SetTearingLine(int line)
        {
            int linesWithPorches = 12 + _link.Chip.MemoryHeight + 12;
            lock (_link.Gate)
            {
                _link.SetWords(Mode.TearingLine, Command.TearingLine, Require.InRange(line, 0, linesWithPorches - 1, nameof(line)));
                SetTearingSignal(TearingSignal.Frames);
            }
        }

        /// <summary>Sets the controller's own brightness output, which few modules connect (WRDISBV).</summary>
        public void SetBrightness(byte brightness) => _link.Set(Mode.Brightness, Command.Brightness, brightness);

        /// <summary>Turns the parts of the controller's brightness output on and off (WRCTRLD).</summary>
        /// <exception cref="ArgumentOutOfRangeException">A flag is unknown.</exception>
        public void SetBrightnessControl(BrightnessControl control)
        {
            const BrightnessControl all = BrightnessControl.Backlight | BrightnessControl.Dimming | BrightnessControl.Brightness;
            Known((control & ~all) == 0, (int)control, nameof(control));
            _link.Set(Mode.BrightnessControl, Command.BrightnessControl, (int)control);
        }

        /// <summary>Sets adaptive brightness and colour enhancement (WRCACE).</summary>
        /// <exception cref="ArgumentOutOfRangeException">A value is unknown.</exception>
        public void SetAdaptiveBrightness(AdaptiveBrightness content, ColorEnhancement enhancement)
        {
            Require.InRange((int)content, 0, (int)AdaptiveBrightness.MovingPicture, nameof(content));
            Known(enhancement is ColorEnhancement.Off or ColorEnhancement.Low or ColorEnhancement.Medium or ColorEnhancement.High, (int)enhancement, nameof(enhancement));
            _link.Set(Mode.AdaptiveBrightness, Command.AdaptiveBrightness, (int)content | (int)enhancement);
        }

        /// <summary>Sets the lowest brightness that adaptive brightness may choose (WRCABCMB).</summary>
        public void SetMinimumBrightness(byte brightness) => _link.Set(Mode.MinimumBrightness, Command.MinimumBrightness, brightness);

        /// <summary>Sets the address window for the memory commands (CASET, RASET). Any other drawing changes it.</summary>
        /// <exception cref="ArgumentOutOfRangeException">The rectangle is not on the screen.</exception>
        /// <exception cref="InvalidOperationException">The panel is off.</exception>
        public void SetWindow(int x, int y, int width, int height)
        {
            Orientation screen = _link.Orientation;
            Require.InRange(width, 1, screen.Width - Require.InRange(x, 0, screen.Width - 1, nameof(x)), nameof(width));
            Require.InRange(height, 1, screen.Height - Require.InRange(y, 0, screen.Height - 1, nameof(y)), nameof(height));
            Talk(() => _link.Writer.SetWindow(x, y, width, height));
        }

        /// <summary>Writes pixels in <see cref="PixelFormat"/> from the window's start (RAMWR).</summary>
        /// <exception cref="ArgumentException">The array is too short.</exception>
        /// <exception cref="InvalidOperationException">The panel is off.</exception>
        public void WriteMemory(byte[] data, int offset, int count) => Write(Command.WriteMemory, data, offset, count);

        /// <summary>Writes more pixels, from where the last write ended (RAMWRC).</summary>
        /// <exception cref="ArgumentException">The array is too short.</exception>
        /// <exception cref="InvalidOperationException">The panel is off.</exception>
        public void ContinueWrite(byte[] data, int offset, int count) => Write(Command.ContinueWrite, data, offset, count);

        /// <summary>Ends a memory write or read (NOP).</summary>
        /// <exception cref="InvalidOperationException">The panel is off.</exception>
        public void EndTransfer() => Talk(() => _link.Bus.Command(Command.NoOperation));

        /// <summary>Reads pixels from the window's start: red, green and blue, in the top six bits of a byte each (RAMRD).</summary>
        /// <exception cref="ArgumentOutOfRangeException">The count is not from 1 to 1,365.</exception>
        /// <exception cref="InvalidOperationException">The panel is off, or the wiring allows no reads.</exception>
        public byte[] ReadMemory(int pixelCount) => ReadPixels(Command.ReadMemory, pixelCount);

        /// <summary>Reads more pixels, from where the last read ended (RAMRDC).</summary>
        /// <exception cref="ArgumentOutOfRangeException">The count is not from 1 to 1,365.</exception>
        /// <exception cref="InvalidOperationException">The panel is off, or the wiring allows no reads.</exception>
        public byte[] ContinueRead(int pixelCount) => ReadPixels(Command.ContinueRead, pixelCount);

        /// <summary>Reads the three ID bytes, 0x858552 on an ST7789V (RDDID).</summary>
        /// <exception cref="InvalidOperationException">The panel is off, or the wiring allows no reads.</exception>
        public int ReadId() => (int)ReadNumber(Command.ReadId, 3);

        /// <summary>Reads the four status bytes, first byte highest (RDDST).</summary>
        /// <exception cref="InvalidOperationException">The panel is off, or the wiring allows no reads.</exception>
        public uint ReadStatus() => ReadNumber(Command.ReadStatus, 4);

        /// <summary>Reads the line being scanned, counted from the start of vertical sync (RDTESCAN).</summary>
        /// <exception cref="InvalidOperationException">The panel is off, or the wiring allows no reads.</exception>
        public int ReadScanLine() => (int)ReadNumber(Command.ReadScanLine, 2) & 0x3FF;

        /// <summary>Reads a one-byte register.</summary>
        /// <exception cref="ArgumentOutOfRangeException">The register is unknown.</exception>
        /// <exception cref="InvalidOperationException">The panel is off, or the wiring allows no reads.</exception>
        public byte Read(StatusRegister register)
        {
            Known(
                register is (>= StatusRegister.PowerMode and <= StatusRegister.SelfDiagnosis) or (>= StatusRegister.Id1 and <= StatusRegister.Id3)
                    or StatusRegister.Brightness or StatusRegister.BrightnessControl or StatusRegister.AdaptiveBrightness or StatusRegister.MinimumBrightness,
                (int)register,
                nameof(register));
            return (byte)ReadNumber((Command)register, 1);
        }

        /// <summary>Says whether only the top bit of each channel in memory has a meaning.</summary>
        internal void UseEightColors(bool hasEightColors)
        {
            _hasEightColors = hasEightColors;
            SetIdle(_isIdle);
        }

        private static void Known(bool known, int value, string name)
        {
            if (!known)
            {
                throw new ArgumentOutOfRangeException(name, name + " is " + value + ", which the ST7789 does not define. Use one of the named values.");
            }
        }

        private void Write(Command command, byte[] data, int offset, int count)
        {
            Require.Bytes(data, offset, count, nameof(data));
            Talk(() =>
            {
                _link.Prepare(_pixelFormat);
                _link.WrittenDirectly?.Invoke(0, 0, _link.Orientation.Width, _link.Orientation.Height);
                _link.Bus.Command(command);
                _link.Bus.Send(data, offset, count);
            });
        }

        private byte[] ReadPixels(Command command, int pixelCount)
        {
            RequireReads();
            byte[] pixels = new byte[3 * Require.InRange(pixelCount, 1, LargestReadBytes / 3, nameof(pixelCount))];
            Talk(() =>
            {
                // ST7789V RAMRD: memory is read in the 18-bit format only.
                _link.Prepare(PixelFormat.Rgb666);
                _link.Bus.Read(command, pixels, _link.MemoryDummyBits);
            });
            for (int i = 0; _hasEightColors && i < pixels.Length; i++)
            {
                pixels[i] = (byte)(0xFC * (pixels[i] >> 7));
            }

            return pixels;
        }

        private uint ReadNumber(Command command, int byteCount)
        {
            RequireReads();
            uint number = 0;
            Talk(() => number = _link.ReadNumber(command, byteCount));
            return number;
        }

        private void RequireReads()
        {
            if (!CanRead)
            {
                throw new InvalidOperationException("This wiring allows no reads. They need RD on an 8080 bus, or MISO on an SPI bus that is not shared.");
            }
        }

        private void Talk(Action traffic)
        {
            if (!_link.Talk(traffic))
            {
                throw new InvalidOperationException("The panel is off. Turn it on and wait for it first.");
            }
        }
    }
}
