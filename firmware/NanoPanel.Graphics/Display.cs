using System;
using NanoPanel.Depths;
using NanoPanel.Graphics.Rendering;
using NanoPanel.Graphics.Targets;
using NanoPanel.St7789;

namespace NanoPanel.Graphics
{
    /// <summary>
    /// An ST7789 panel with a <see cref="Canvas"/>. What is flushed is kept, and shown again after a power-up or a recovery;
    /// where it cannot be, <see cref="St7789Panel.RedrawNeeded"/> is raised. Changing the rotation or mirroring clears
    /// the screen, the canvas and its clip rectangle.
    /// </summary>
    public sealed partial class Display : St7789Panel
    {
        private readonly Scan? _scan;
        private readonly bool _hasAmpleHeap;
        private MemoryBudget _memory;
        private PixelTarget _target;
        private Renderer _renderer = null!;
        private int _memoryBudgetBytes;
        private bool _isTearFree;
        private bool _hasWarnedOfTearing;

        internal Display(St7789Hardware hardware)
            : base(hardware)
        {
            _scan = hardware.Tearing == null ? null : new Scan(this, hardware.Tearing, hardware.Model.Tuning);
            _hasAmpleHeap = hardware.HasPsram;
            _watchesFlushTime = Link.Bus is IParallelBus;
            _target = new ControllerTarget(Writer);
            _memory = new MemoryBudget(0, Width, Height, _hasAmpleHeap, Canvas.Glyphs);
            StartAfresh();
        }

        /// <summary>What to draw on.</summary>
        public Canvas Canvas { get; } = new();

        /// <summary>
        /// The most heap that the canvas takes for its display list, band and glyphs, and for pictures that only it keeps alive.
        /// It keeps a framebuffer, at 2 bytes a pixel, if that leaves 24 KB. The default, 0, takes a framebuffer with PSRAM,
        /// and otherwise 33,000 bytes. Setting it clears the screen, the canvas and its clip rectangle.
        /// </summary>
        /// <exception cref="ArgumentOutOfRangeException">The value is neither 0 nor at least 8,192.</exception>
        /// <exception cref="OutOfMemoryException">There is no room for a band. The message gives its size, and nothing has changed.</exception>
        public int MemoryBudgetBytes
        {
            get => _memoryBudgetBytes;
            set
            {
                if (value != 0)
                {
                    Require.InRange(value, MemoryBudget.SmallestBytes, int.MaxValue, nameof(MemoryBudgetBytes));
                }

                lock (Gate)
                {
                    _memory = new MemoryBudget(value, Width, Height, _hasAmpleHeap, Canvas.Glyphs);
                    _memoryBudgetBytes = value;
                    StartAfresh();
                }
            }
        }

        /// <summary>Whether the canvas keeps a framebuffer, and so can always restore its picture.</summary>
        public bool HasFrame => _memory.Framebuffer != null;

        /// <summary>
        /// Whether a flush follows the panel's scan, so that no refresh shows part of it. The panel then refreshes at 39 Hz, and a
        /// flush waits up to 50 ms longer. Beside a framebuffer this takes a second one, outside the budget, if there is room.
        /// </summary>
        /// <exception cref="InvalidOperationException">TE is not wired.</exception>
        public bool IsTearFree
        {
            get => _isTearFree;
            set
            {
                if (value == _isTearFree)
                {
                    return;
                }

                Scan scan = _scan ?? throw new InvalidOperationException("Tear-free mode needs the panel's TE line, and this board has no pin for it.");
                lock (Gate)
                {
                    scan.Follow(value);
                    _isTearFree = value;
                    SendTo(_target);
                }
            }
        }

        /// <summary>
        /// Sends what has changed since the last flush, and returns when it is sent. While the panel is off, the picture
        /// is kept for when it comes on. A bus error reaches the caller and also fails the panel.
        /// </summary>
        public void Flush()
        {
            if (_watchesFlushTime)
            {
                FlushAndWatchTime();
            }
            else
            {
                _renderer.Flush();
            }

            if (_isTearFree && _scan!.TimedOut && !_hasWarnedOfTearing)
            {
                _hasWarnedOfTearing = true;
                Warn("No edge came on TE, so flushes are slow and may tear. Check its wire.");
            }
        }

        internal override void Repaint(bool memoryIsLost)
        {
            bool isRestored;
            lock (Gate)
            {
                // The packed framebuffer holds the whole picture, even what the canvas has not kept.
                if (Depth is EightColorWriter packed)
                {
                    packed.SendAll();
                    return;
                }

                isRestored = !Writer.Ready() || _renderer.Repaint(memoryIsLost);
            }

            if (!isRestored)
            {
                RaiseRedrawNeeded();
            }
        }

        internal override void OrientationChanged() => StartAfresh();

        // Under the lock.
        private void SendTo(PixelTarget target)
        {
            DisplayList list = _renderer.List;

            // The packed framebuffer follows the scan itself, as it is sent.
            var packed = Depth as EightColorWriter;
            packed?.Follow(_isTearFree ? _scan : null);
            _renderer.SendBy(_isTearFree && packed == null ? new TearFreeSender(target, list, _memory.Band, Link.Orientation, _scan!) : new Sender(target, list, _memory.Band));
            _target = target;
        }

        private void StartAfresh()
        {
            _renderer = new Renderer(Gate, Width, Height, _memory, Canvas.Glyphs);
            SendTo(_target);
            Link.WrittenDirectly = _renderer.NoteDirectWrite;
            Canvas.Attach(_renderer, Width, Height);
            Canvas.Clear();
            _renderer.Flush();
        }
    }
}
