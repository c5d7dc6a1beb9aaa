using System;
using NanoPanel.Depths;
using NanoPanel.Power;

namespace NanoPanel.St7789
{
    /// <summary>
    /// A panel on an ST7789 or a related controller. Pixels are RGB565, high byte first. Drawing is clipped to the screen,
    /// and is ignored while the panel is off. An exception from the bus reaches the caller and also fails the panel.
    /// </summary>
    public class St7789Panel : Panel
    {
        private readonly St7789Model _model;
        private readonly St7789Power _power;
        private readonly NoiseGuard _guard;
        private bool _blanked;
        private bool _isHalfTurned;
        private int _scrollStart;
        private int _scrollLength;

        internal St7789Panel(St7789Hardware hardware)
            : base(hardware.Clock, hardware.Backlight)
        {
            _model = hardware.Model;
            Tearing = hardware.Tearing;
            Link = new ControllerLink(hardware.Bus, _model, hardware.Clock, Fail);
            Gate = Link.Gate;
            Writer = Link.Writer;
            Controller = new St7789Controller(Link, _model.IsInverted);
            _power = new St7789Power(this, hardware, Link);
            _guard = new NoiseGuard(this, Link, _power, _model);
            ShowWhole();
        }

        /// <summary>Raised when the screen must be repainted, after a power-up or a recovery, and NanoPanel has no copy of the picture. Draw it again.</summary>
        public event EventHandler? RedrawNeeded;

        /// <summary>The controller's own commands, such as gamma, idle mode and reads.</summary>
        public St7789Controller Controller { get; }

        /// <summary>The width in pixels, in the current rotation.</summary>
        public int Width => Link.Orientation.Width;

        /// <summary>The height in pixels, in the current rotation.</summary>
        public int Height => Link.Orientation.Height;

        /// <summary>The rotation of the screen. A change applies to what is drawn next, and ends scrolling and partial mode.</summary>
        /// <exception cref="ArgumentOutOfRangeException">The angle is not 0, 90, 180 or 270.</exception>
        public Rotation Rotation
        {
            get => Link.Orientation.Rotation;
            set => Orient(new Orientation(_model, value, IsMirrored));
        }

        /// <summary>Whether the picture is mirrored from left to right. A change has the same side effects as a change of <see cref="Rotation"/>.</summary>
        public bool IsMirrored
        {
            get => Link.Orientation.IsMirrored;
            set => Orient(new Orientation(_model, Rotation, value));
        }

        /// <summary>Whether the picture is hidden while the controller stays awake (DISPOFF, DISPON). The backlight is off meanwhile. Setting it does not block.</summary>
        public bool IsBlanked
        {
            get => _blanked;
            set
            {
                if (value != _blanked)
                {
                    _blanked = value;
                    Revisit(PowerLevel.Dark);
                }
            }
        }

        /// <summary>Held around all use of <see cref="Writer"/>.</summary>
        internal object Gate { get; }

        internal FrameWriter Writer { get; }

        internal ControllerLink Link { get; }

        /// <summary>What <see cref="Fill"/> and <see cref="Write"/> go through at a reduced colour depth, or null.</summary>
        internal DepthWriter? Depth { get; set; }

        /// <summary>The TE line, or null.</summary>
        internal IInput? Tearing { get; }

        /// <summary>Resets the controller, by its reset line or else by SWRESET, and then restores its settings. This call does not block.</summary>
        public void Reset() => Revisit(PowerLevel.Off);

        /// <summary>Fills a rectangle with one colour. It goes to the panel at once, without the canvas or a flush.</summary>
        public void Fill(int x, int y, int width, int height, ushort rgb565)
        {
            lock (Gate)
            {
                int visibleWidth = Clip(ref x, width, Width);
                int visibleHeight = Clip(ref y, height, Height);
                if (visibleWidth > 0 && visibleHeight > 0 && Writer.Ready())
                {
                    Link.WrittenDirectly?.Invoke(x, y, visibleWidth, visibleHeight);
                    if (Depth is { } depth)
                    {
                        depth.Fill(x, y, visibleWidth, visibleHeight, rgb565);
                        depth.Finish();
                        return;
                    }

                    Writer.Fill(x, y, visibleWidth, visibleHeight, rgb565);
                }
            }
        }

        /// <summary>Sends pixels, row by row, to a rectangle. They go to the panel at once, without the canvas or a flush. A large picture can be sent in strips.</summary>
        /// <exception cref="ArgumentException">The array holds too few pixels for the rectangle.</exception>
        public void Write(int x, int y, int width, int height, byte[] pixels, int offset = 0)
        {
            if (width <= 0 || height <= 0)
            {
                return;
            }

            Require.Bytes(pixels, offset, 2L * width * height, nameof(pixels));
            lock (Gate)
            {
                int left = x;
                int top = y;
                ControllerLink link = Link;
                FrameWriter writer = Writer;
                Orientation screen = link.Orientation;
                int visibleWidth = x >= 0 && width <= screen.Width - x ? width : Clip(ref left, width, screen.Width);
                int visibleHeight = y >= 0 && height <= screen.Height - y ? height : Clip(ref top, height, screen.Height);
                if (visibleWidth <= 0 || visibleHeight <= 0 || !writer.Ready())
                {
                    return;
                }

                offset += 2 * (((top - y) * width) + left - x);
                link.WrittenDirectly?.Invoke(left, top, visibleWidth, visibleHeight);
                if (Depth is { } depth)
                {
                    depth.Write(left, top, visibleWidth, visibleHeight, pixels, offset, 2 * width);
                    return;
                }

                writer.Begin(left, top, visibleWidth, visibleHeight);
                if (visibleWidth == width)
                {
                    writer.Send(pixels, offset, 2 * width * visibleHeight);
                    return;
                }

                for (int row = 0; row < visibleHeight; row++, offset += 2 * width)
                {
                    writer.Send(pixels, offset, 2 * visibleWidth);
                }
            }
        }

        /// <summary>
        /// Fixes some lines at each end of the screen and lets the rest scroll (VSCRDEF). The controller scrolls along its
        /// long axis only: lines are rows at 0 and 180 degrees, and columns at 90 and 270.
        /// </summary>
        /// <exception cref="ArgumentOutOfRangeException">No line is left to scroll.</exception>
        public void SetScrollArea(int fixedAtStart, int fixedAtEnd)
        {
            lock (Gate)
            {
                Orientation screen = Link.Orientation;
                Require.InRange(fixedAtStart, 0, screen.Lines - 1, nameof(fixedAtStart));
                Require.InRange(fixedAtEnd, 0, screen.Lines - 1 - fixedAtStart, nameof(fixedAtEnd));
                _scrollLength = screen.Lines - fixedAtStart - fixedAtEnd;
                _scrollStart = screen.MemoryLine(fixedAtStart, _scrollLength);
                Link.SetWords(Mode.ScrollArea, Command.ScrollArea, _scrollStart, _scrollLength, Link.Chip.MemoryHeight - _scrollStart - _scrollLength);
                ScrollTo(0);
            }
        }

        /// <summary>
        /// Sets the scroll offset: the scroll area is shown moved up, or left, by this many lines, and wraps round (VSCRSADD).
        /// Drawing coordinates do not move with it. This ends partial mode.
        /// </summary>
        public void ScrollTo(int lines)
        {
            lock (Gate)
            {
                if (_scrollLength == 0)
                {
                    SetScrollArea(0, 0);
                }

                if (Link.Modes[Mode.Layout]![0] == (byte)Command.PartialMode)
                {
                    Link.Set(Mode.Layout, Command.NormalMode);
                }

                lines %= _scrollLength;
                lines = (_scrollLength + (Link.Orientation.RunsAgainstScan ? -lines : lines)) % _scrollLength;
                Link.SetWords(Mode.Layout, Command.ScrollStart, _scrollStart + lines);
            }
        }

        /// <summary>Enters partial mode, which shows only some lines to save power (PTLAR, PTLON). Lines count as for <see cref="SetScrollArea"/>. This ends scrolling.</summary>
        /// <exception cref="ArgumentOutOfRangeException">The lines are not on the screen.</exception>
        public void ShowPart(int firstLine, int lineCount)
        {
            lock (Gate)
            {
                Orientation screen = Link.Orientation;
                Require.InRange(firstLine, 0, screen.Lines - 1, nameof(firstLine));
                Require.InRange(lineCount, 1, screen.Lines - firstLine, nameof(lineCount));
                int first = screen.MemoryLine(firstLine, lineCount);
                Link.SetWords(Mode.PartialArea, Command.PartialArea, first, first + lineCount - 1);
                Link.Set(Mode.Layout, Command.PartialMode);
            }
        }

        /// <summary>Ends scrolling and partial mode (NORON).</summary>
        public void ShowWhole()
        {
            lock (Gate)
            {
                _scrollLength = 0;
                Link.Set(Mode.Layout, Command.NormalMode);
            }
        }

        /// <summary>
        /// Called on the panel's thread, without the gate, to write the picture again. After a power-up the memory is
        /// lost, and every pixel must be written; otherwise the screen may be lit and healthy, and must not blink.
        /// </summary>
        internal virtual void Repaint(bool memoryIsLost)
        {
            if (memoryIsLost)
            {
                Fill(0, 0, Width, Height, 0);
            }

            RaiseRedrawNeeded();
        }

        internal void RaiseRedrawNeeded() => RedrawNeeded?.Invoke(this, EventArgs.Empty);

        /// <summary>Called after the rotation or mirroring changed, under the gate.</summary>
        internal virtual void OrientationChanged()
        {
        }

        internal override PowerPlan CreatePlan() => _power.CreatePlan(_guard);

        internal override long RecoverFromNoise(long now) =>
            Machine.Level == PowerLevel.Lit ? _guard.Advance(now) : Duration.Forever;

        /// <summary>Moves a start onto the screen and returns the length that is left, without overflowing.</summary>
        private static int Clip(ref int start, int length, int limit)
        {
            if (start < 0 && length > 0)
            {
                length += start;
                start = 0;
            }

            return start >= 0 && length > limit - start ? limit - start : length;
        }

        private void Orient(Orientation orientation)
        {
            lock (Gate)
            {
                Orientation before = Link.Orientation;
                if (orientation.AddressMode == before.AddressMode && !_isHalfTurned)
                {
                    return;
                }

                try
                {
                    Turn(orientation);
                }
                catch (Exception)
                {
                    Turn(before);
                    throw;
                }
            }
        }

        private void Turn(Orientation orientation)
        {
            _isHalfTurned = true;
            Link.Orient(orientation);
            ShowWhole();
            OrientationChanged();
            _isHalfTurned = false;
        }
    }
}
