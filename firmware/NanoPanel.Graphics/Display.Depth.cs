using System;
using NanoPanel.Depths;
using NanoPanel.Graphics.Targets;
using NanoPanel.Power;

namespace NanoPanel.Graphics
{
    public sealed partial class Display
    {
        private ColorDepth _colorDepth;

        // True on a direct 8080 bus, until a slow flush in full colour has been reported.
        private bool _watchesFlushTime;

        /// <summary>
        /// How many colours a direct 8080 bus shows: with fewer it is much faster. The depth applies to the canvas, to
        /// <see cref="St7789.St7789Panel.Fill"/> and to <see cref="St7789.St7789Panel.Write"/>. A change shows the flushed picture again
        /// before it returns, or raises <see cref="St7789.St7789Panel.RedrawNeeded"/>. Any other bus keeps the value and shows full colour.
        /// </summary>
        /// <exception cref="ArgumentOutOfRangeException">The depth is unknown.</exception>
        /// <exception cref="InvalidOperationException">The PWM timer, SPI bus or spare pin that the depth needs is not free. No pin has moved.</exception>
        /// <exception cref="OutOfMemoryException">There is no room for the depth's table or framebuffer.</exception>
        public ColorDepth ColorDepth
        {
            get => _colorDepth;
            set
            {
                Require.InRange((int)value, 0, (int)ColorDepth.Colors8, nameof(ColorDepth));
                bool isRestored = true;
                lock (Gate)
                {
                    if (value != _colorDepth && Link.Bus is IParallelBus bus)
                    {
                        ChangeDepth(value, bus);
                        isRestored = _renderer.Repaint(memoryIsLost: true);
                    }

                    _colorDepth = value;
                }

                if (!isRestored)
                {
                    RaiseRedrawNeeded();
                }
            }
        }

        private void ChangeDepth(ColorDepth depth, IParallelBus bus)
        {
            DepthWriter? before = Depth;
            try
            {
                Depth = CreateWriter(depth, bus);
                SendTo(Depth == null ? new ControllerTarget(Writer) : new DepthTarget(Depth));
                _colorDepth = depth;
            }
            finally
            {
                Depth = _colorDepth == depth ? Depth : before;
                if (Depth is not EightColorWriter)
                {
                    bus.ReleaseSpi();
                }
            }

            Controller.UseEightColors(depth == ColorDepth.Colors8);
        }

        private DepthWriter? CreateWriter(ColorDepth depth, IParallelBus bus)
        {
            for (; ; )
            {
                try
                {
                    return depth == ColorDepth.Colors8 ? new EightColorWriter(Link, bus) : depth == ColorDepth.Colors256 ? new EqualByteWriter(Link, bus) : null;
                }
                catch (OutOfMemoryException)
                {
                    if (!_renderer.GiveBack())
                    {
                        throw;
                    }
                }
            }
        }

        private void FlushAndWatchTime()
        {
            long start = Clock.Microseconds;
            _renderer.Flush();
            long milliseconds = (Clock.Microseconds - start) / Duration.Millisecond;
            if (milliseconds > 1000 && _colorDepth == ColorDepth.Full)
            {
                _watchesFlushTime = false;
                Warn("A flush took " + milliseconds + " ms, because a direct 8080 bus is slow in full colour. Set ColorDepth to Colors256 or Colors8.");
            }
        }
    }
}
